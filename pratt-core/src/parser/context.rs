//! What `cx` is in an action.

use crate::error::Error;
use crate::input::{cursor::Cursor, source::Source};
use crate::parser::spans::Start;
use crate::span::Span;
use alloc::vec::Vec;
use core::{cell::RefCell, fmt, ops::Range};

/// The errors that one action has reported.
#[derive(Debug)]
pub struct Reports<P> {
    pub(super) errors: RefCell<Vec<Error<P>>>,
    is_repaired: bool,
}

/// `cx` in an action. `S` is the grammar's `type State`, and `P` its `type Span`.
#[derive(Debug)]
pub struct Context<'a, S: ?Sized = (), P = Range<usize>> {
    /// The grammar's `type State`. With a `type Cursor` and no `State`, it is the cursor.
    pub state: &'a mut S,
    span: P,
    operator: P,
    /// `None` where the macro has seen that the action cannot report.
    reports: Option<&'a Reports<P>>,
}

impl<S: ?Sized, P: Span> Context<'_, S, P> {
    /// The whole row's span, parentheses around its operands included.
    #[inline]
    pub fn span(&self) -> P {
        self.span.clone()
    }

    /// The span of the row's leading tokens: `not in` in `a not in b`. It is empty if there are
    /// none.
    #[inline]
    pub fn operator_span(&self) -> P {
        self.operator.clone()
    }

    /// Reports an error at the row's span, and lets the action go on to return its node. A strict
    /// parse then fails with the error, and a recovering one keeps both.
    #[cold]
    pub fn report(&self, error: impl fmt::Display + Send + Sync + 'static) {
        self.report_at(self.span(), error);
    }

    /// [`report`](Self::report), at another span.
    #[cold]
    pub fn report_at(&self, span: P, error: impl fmt::Display + Send + Sync + 'static) {
        if let Some(reports) = self.reports {
            let error = Error::at(span, error);
            reports.errors.borrow_mut().push(error);
        }
    }

    /// Whether recovery has met an error within the row, or right before it. The operands may then
    /// not be what the user meant, and a [`report`](Self::report) about them would only add noise.
    #[inline]
    pub fn is_repaired(&self) -> bool {
        // Only the action of `recover` can ask without them.
        self.reports.map_or(true, |reports| reports.is_repaired)
    }
}

#[inline]
pub fn context<'a, S: ?Sized, P>(
    span: P,
    operator: P,
    state: &'a mut S,
    reports: Option<&'a Reports<P>>,
) -> Context<'a, S, P> {
    Context { state, span, operator, reports }
}

#[inline]
pub fn reports<P: Span>(input: &mut impl Cursor<P>, start: &Start<P>) -> Reports<P> {
    let is_repaired = input.recovered().is_some_and(|it| it.is_echo(start.position));
    Reports { errors: RefCell::default(), is_repaired }
}

/// The state of a grammar that has none. Leaking a zero-sized value allocates nothing.
#[inline]
pub fn no_state() -> &'static mut () {
    alloc::boxed::Box::leak(alloc::boxed::Box::new(()))
}
