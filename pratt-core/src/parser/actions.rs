//! Running actions, and making our errors of theirs.

use crate::error::Error;
use crate::input::cursor::Cursor;
use crate::input::source::Source;
use crate::parser::context::Reports;
use crate::parser::spans::Start;
use crate::span::Span;
use alloc::boxed::Box;
use core::fmt::{self, Display};
use core::marker::PhantomData;

/// Gives `code` a stack frame of its own in a debug build. It also hides from rustc that an action
/// such as `todo!()` never returns, or it would warn about our code.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn run<T>(code: impl FnOnce() -> T) -> T {
    code()
}

/// Runs an action that may use `?`.
#[inline]
pub fn attempt<T, E>(action: impl FnOnce() -> Result<T, E>) -> Result<T, E> {
    action()
}

/// The error of the action of the row that began at `start`.
#[cold]
pub fn failed<S>(error: Error<S>, start: &Start<S>) -> Error<S> {
    error.after_tokens(start.position)
}

/// Hands on what an action has reported. Right behind a repair it has judged a guess, so that is an
/// echo. One report is never the echo of another.
#[inline]
pub fn deliver<S: Span>(input: &mut impl Cursor<S>, reports: &Reports<S>) -> Result<(), Error<S>> {
    if reports.errors.borrow().is_empty() {
        return Ok(());
    }
    let (mut errors, position) = (reports.errors.take(), input.position());
    let Some(recovery) = input.recovered() else { return Err(errors.swap_remove(0)) };
    if !recovery.is_echo(position.saturating_sub(1)) {
        recovery.errors.append(&mut errors);
    }
    recovery.reported_at = Some(position);
    Ok(())
}

/// What an action may yield in a grammar with `wrap`. `Which` is inferred, and keeps the two impls
/// apart.
#[diagnostic::on_unimplemented(
    message = "this action yields `{Self}`, but it must yield `{Output}` or `{Kind}`",
    label = "neither the grammar's `Output` nor what its `wrap` takes"
)]
pub trait Yield<Output, Kind, Which> {
    fn output(self, wrap: impl FnOnce(Kind) -> Output) -> Output;
    fn try_output<E>(self, wrap: impl FnOnce(Kind) -> Result<Output, E>) -> Result<Output, E>;
}

impl<Output, Kind> Yield<Output, Kind, [(); 0]> for Output {
    #[inline(always)]
    fn output(self, _: impl FnOnce(Kind) -> Output) -> Output {
        self
    }

    #[inline(always)]
    fn try_output<E>(self, _: impl FnOnce(Kind) -> Result<Output, E>) -> Result<Output, E> {
        Ok(self)
    }
}

impl<Output, Kind> Yield<Output, Kind, [(); 1]> for Kind {
    #[inline(always)]
    fn output(self, wrap: impl FnOnce(Kind) -> Output) -> Output {
        wrap(self)
    }

    #[inline(always)]
    fn try_output<E>(self, wrap: impl FnOnce(Kind) -> Result<Output, E>) -> Result<Output, E> {
        wrap(self)
    }
}

/// What `?` converts to in a grammar with no `type Error`.
pub struct AnyError<S>(Box<dyn FnOnce(S) -> Error<S>>);

impl<S: Span, E: Display + Send + Sync + 'static> From<E> for AnyError<S> {
    fn from(error: E) -> Self {
        Self(Box::new(|span| Error::at(span, error)))
    }
}

impl<S> AnyError<S> {
    #[cold]
    pub fn at(self, span: S) -> Error<S> {
        self.0(span)
    }
}

impl<S> fmt::Debug for AnyError<S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("AnyError")
    }
}

#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be a grammar's error",
    note = "it must be `Display + Send + Sync + 'static`"
)]
pub trait ActionError: Display + Send + Sync + 'static {}

impl<E: Display + Send + Sync + 'static> ActionError for E {}

/// `(&&&probe(&error)).pratt_error(error, span)` keeps all that the error's type offers. Method
/// lookup picks among the traits in [`causes`] where the macro is expanded and the type is known.
#[derive(Debug)]
pub struct Probe<E>(PhantomData<E>);

#[inline]
pub fn probe<E>(_: &E) -> Probe<E> {
    Probe(PhantomData)
}

/// The traits behind [`Probe`], for a glob import.
pub mod causes {
    use super::{ActionError, Error, Probe, Span};

    pub trait PrattErrorAsItIs<S> {
        fn pratt_error(&self, error: Error<S>, _: S) -> Error<S> {
            error
        }
    }

    impl<S> PrattErrorAsItIs<S> for &&Probe<Error<S>> {}

    pub trait PrattErrorWithSource<E: ActionError + core::error::Error> {
        fn pratt_error<S: Span>(&self, error: E, span: S) -> Error<S> {
            Error::caused_by(span, error)
        }
    }

    impl<E: ActionError + core::error::Error> PrattErrorWithSource<E> for &Probe<E> {}

    pub trait PrattErrorByDisplay<E> {
        fn pratt_error<S: Span>(&self, error: E, span: S) -> Error<S>
        where
            E: ActionError,
        {
            Error::at(span, error)
        }
    }

    impl<E> PrattErrorByDisplay<E> for Probe<E> {}
}
