//! Calling the user's code: actions, guards and hand-written functions.

use crate::binding::{Fixity, Position};
use crate::error::Error;
use crate::input::cursor::Cursor;
use crate::parser::context::{Context, GuardContext};
use core::{fmt::Display, ops::Range};

#[inline]
pub fn context<S: ?Sized>(
    span: Range<usize>,
    operator: Range<usize>,
    state: &mut S,
) -> Context<'_, S> {
    Context { state, span, operator }
}

/// The state of a grammar that has none. Leaking a zero-sized value allocates nothing.
#[inline]
pub fn no_state() -> &'static mut () {
    alloc::boxed::Box::leak(alloc::boxed::Box::new(()))
}

/// Hides from rustc that an action such as `todo!()` never returns, or it would warn about our code.
#[inline]
pub fn run<T>(action: impl FnOnce() -> T) -> T {
    action()
}

/// Calls a hand-written function in a grammar with no state.
#[inline]
pub fn call<C, T>(
    function: impl FnOnce(&mut C) -> Result<T, Error>,
    input: &mut C,
) -> Result<T, Error> {
    function(input)
}

#[inline]
pub fn guard_context<'a, C, S: ?Sized>(
    input: &'a C,
    run: usize,
    state: &'a S,
) -> GuardContext<'a, C, S> {
    GuardContext { state, input, run }
}

/// Runs an action that may use `?`. Its error gets the row's span.
#[inline]
pub fn attempt<T, E: ActionError>(
    span: Range<usize>,
    action: impl FnOnce() -> Result<T, E>,
) -> Result<T, Error> {
    action().map_err(|error| error.at(span))
}

#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be a grammar's `type Error`",
    note = "it must be `Display + Send + Sync + 'static`"
)]
pub trait ActionError {
    fn at(self, span: Range<usize>) -> Error;
}

impl<E: Display + Send + Sync + 'static> ActionError for E {
    fn at(self, span: Range<usize>) -> Error {
        Error::custom(span, self)
    }
}

/// What `?` converts to in a grammar with no `type Error`.
pub struct AnyError(alloc::boxed::Box<dyn FnOnce(Range<usize>) -> Error>);

impl<E: Display + Send + Sync + 'static> From<E> for AnyError {
    fn from(error: E) -> Self {
        Self(alloc::boxed::Box::new(|span| Error::custom(span, error)))
    }
}

impl ActionError for AnyError {
    fn at(self, span: Range<usize>) -> Error {
        self.0(span)
    }
}

impl core::fmt::Debug for AnyError {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        f.write_str("AnyError")
    }
}

/// A hand-written function in a grammar with a state. It may take the state or not: `Arity` is
/// inferred, and keeps the two impls apart.
#[diagnostic::on_unimplemented(
    message = "this function does not fit a hole",
    note = "it takes `&mut impl Cursor` and optionally `&mut State`, and returns `Result<_, pratt_runtime::Error>`"
)]
pub trait Hole<C, S: ?Sized, T, Arity> {
    fn parse(self, input: &mut C, state: &mut S) -> Result<T, Error>;
}

impl<C, S: ?Sized, T, F: FnOnce(&mut C) -> Result<T, Error>> Hole<C, S, T, [(); 1]> for F {
    #[inline]
    fn parse(self, input: &mut C, _: &mut S) -> Result<T, Error> {
        self(input)
    }
}

impl<C, S: ?Sized, T, F: FnOnce(&mut C, &mut S) -> Result<T, Error>> Hole<C, S, T, [(); 2]> for F {
    #[inline]
    fn parse(self, input: &mut C, state: &mut S) -> Result<T, Error> {
        self(input, state)
    }
}

// A run-time row applies only to a fixity of its own position.

#[inline]
pub fn as_prefix(fixity: Option<Fixity>) -> Option<Fixity> {
    fixity.filter(|fixity| fixity.position() == Position::Prefix)
}

#[inline]
pub fn as_infix(fixity: Option<Fixity>) -> Option<Fixity> {
    fixity.filter(|fixity| fixity.position() == Position::Infix)
}

#[inline]
pub fn as_postfix(fixity: Option<Fixity>) -> Option<Fixity> {
    fixity.filter(|fixity| fixity.position() == Position::Postfix)
}

/// Makes `lookahead` ready for a guard that reads up to `n` tokens ahead.
#[inline]
pub fn fill(input: &mut impl Cursor, n: usize) {
    input.fill(n);
}
