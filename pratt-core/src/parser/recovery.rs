//! Going on after an error: what to report, and how a row or a loop goes on.
//!
//! Each function here hands the error back unless the session is recovering, so one generated
//! parser serves both modes, and its first error is the same in both.

use crate::error::{Error, ErrorKind};
use crate::input::cursor::Cursor;
use crate::input::recovered::{Bracket, Depth, Test};
use crate::input::reporting::{self, settle};
use crate::input::source::Source;
use crate::input::tracking::presume_moved;
use crate::parser::skipping::{note_skip, skip, skip_tree, stuck};
use crate::parser::spans::Start;
use crate::parser::steps::{at_end, unexpected};
use crate::span::Span;
use alloc::{string::ToString, vec::Vec};

/// Runs a whole recovering parse. `give_up` makes the result if a limit ends it.
pub fn recover_all<S: Span, C: Cursor<S>, State: ?Sized, T>(
    input: &mut C,
    state: &mut State,
    parse: impl FnOnce(&mut C, &mut State) -> Result<T, Error<S>>,
    give_up: impl FnOnce(&mut C, &mut State) -> T,
) -> (T, Vec<Error<S>>) {
    input.session().start_recovering();
    let value = parse(input, state).unwrap_or_else(|error| {
        if let Some(recovery) = input.recovered().filter(|_| !error.0.is_reported) {
            recovery.errors.push(error);
        }
        while !at_end(input) {
            input.pass();
        }
        give_up(input, state)
    });
    (value, input.session().finish_recovering())
}

/// What a start rule with a type of its own gives if a limit ends the parse.
#[diagnostic::on_unimplemented(
    message = "an error node cannot stand for a start rule that yields `{Self}`",
    note = "implement `Default` for it, or let the start rule yield `Output`"
)]
pub trait Unparsed {
    fn nothing() -> Self;
}

impl<T: Default> Unparsed for T {
    fn nothing() -> Self {
        Self::default()
    }
}

/// A grammar with `recover` looks far ahead in a strict parse too, or its first error would differ.
#[inline]
pub fn look_far<S: Span>(input: &mut impl Cursor<S>) {
    input.session().lookahead.get_or_insert(usize::MAX);
}

#[inline]
pub fn is_recovering<S: Span>(input: &mut impl Cursor<S>) -> bool {
    input.session().is_recovering()
}

#[cold]
pub fn report<S: Span>(input: &mut impl Cursor<S>, error: Error<S>) -> Result<(), Error<S>> {
    reporting::report(input, error)
}

/// Reports `result`'s error, for a refusal after which the node can still be built.
#[inline]
pub fn tolerate<S: Span>(
    result: Result<(), Error<S>>,
    input: &mut impl Cursor<S>,
) -> Result<(), Error<S>> {
    result.or_else(|error| report(input, error))
}

/// Runs `body` with `test` among the awaited tokens.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn awaiting<S: Span, C: Cursor<S>, V>(
    input: &mut C,
    test: Test<C::Token>,
    body: impl FnOnce(&mut C) -> V,
) -> V {
    let before = reporting::begin_awaiting(input, test);
    let value = body(input);
    reporting::end_awaiting(input, before);
    value
}

/// [`awaiting`], for a hole between brackets.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn bracketed<S: Span, C: Cursor<S>, V>(
    input: &mut C,
    depth_of: Depth<C::Token>,
    test: Test<C::Token>,
    body: impl FnOnce(&mut C) -> V,
) -> V {
    let outer = open_bracket(input, depth_of);
    let before = reporting::begin_awaiting(input, test);
    let value = body(input);
    reporting::end_awaiting(input, before);
    if let Some(recovery) = input.recovered() {
        recovery.bracket = outer;
    }
    value
}

/// Returns the bracket around it.
#[inline]
fn open_bracket<S: Span, C: Cursor<S>>(
    input: &mut C,
    depth_of: Depth<C::Token>,
) -> Option<Bracket<C::Token>> {
    let recovery = input.recovered()?;
    let open = recovery.bracket.as_ref().map_or(0, |outer| outer.open) + 1;
    let first_test = recovery.awaited_inside.len();
    recovery.bracket.replace(Bracket { depth_of, open, first_test })
}

/// Reports a token that stands where a row's next part should, and says whether to work on it.
/// `strayed` keeps a part that never comes from being reported twice.
#[cold]
pub fn stray<S: Span>(
    error: Error<S>,
    input: &mut impl Cursor<S>,
    strayed: &mut bool,
) -> Result<bool, Error<S>> {
    let stuck = input.session().is_recovering() && stuck(input);
    if *strayed && stuck {
        settle(input);
    } else {
        report(input, error)?;
    }
    *strayed = true;
    Ok(!stuck)
}

#[inline]
pub fn position<S: Span>(input: &mut impl Cursor<S>) -> usize {
    input.position()
}

/// Takes `error`, about the rest of a row, for an echo if the latest error touched the row's first
/// token, which ends at `after_first`. In `a if + b`, the `if` is the mistake, and not the `else`.
#[cold]
pub fn unless_stray_row<S: Span>(
    mut error: Error<S>,
    input: &mut impl Cursor<S>,
    after_first: usize,
) -> Error<S> {
    let latest = input.recovered().and_then(|recovery| recovery.erred_at);
    let touches = latest.is_some_and(|at| at == after_first || at + 1 == after_first);
    error.0.is_reported |= touches && error.kind() != ErrorKind::InvalidToken;
    error
}

/// Ends a round of a loop that began at `start`. If the round has consumed nothing, the next would
/// not either, so the next token is an error and is skipped.
#[inline]
pub fn insist_on_progress<S: Span>(
    input: &mut impl Cursor<S>,
    start: &Start<S>,
) -> Result<(), Error<S>> {
    if has_moved(input, start) {
        return Ok(());
    }
    force_progress(input)
}

#[cold]
fn force_progress<S: Span>(input: &mut impl Cursor<S>) -> Result<(), Error<S>> {
    let error = unexpected(input, &[], "");
    if at_end(input) {
        return Err(error);
    }
    report(input, error)?;
    skip(input);
    Ok(())
}

#[inline]
pub fn has_moved<S: Span>(input: &mut impl Cursor<S>, start: &Start<S>) -> bool {
    input.position() != start.position
        || (input.consumed().is_none() && presume_moved(&mut input.session().tracker))
}

/// Reports `error`, and skips to a token that passes `test` or that an enclosing row can use. Says
/// whether it is the former.
#[cold]
pub fn skip_to<S: Span, C: Cursor<S>>(
    error: Error<S>,
    input: &mut C,
    depth_of: Depth<C::Token>,
    test: Test<C::Token>,
) -> Result<bool, Error<S>> {
    report(input, error)?;
    while !input.passes(0, test) {
        if stuck(input) {
            return Ok(false);
        }
        skip_tree(input, depth_of);
    }
    Ok(true)
}

/// Gives up on a row: reports `error`, and skips through the row's closer. A stand-in for the error
/// comes back, for a helper rule to pass on; reporting that does nothing.
#[cold]
pub fn abandon<S: Span, C: Cursor<S>>(
    error: Error<S>,
    input: &mut C,
    depth_of: Depth<C::Token>,
    closer: Option<Test<C::Token>>,
) -> Result<Error<S>, Error<S>> {
    let mut stand_in = Error::new(ErrorKind::UnexpectedToken, error.span(), error.to_string(), "");
    stand_in.0.is_reported = true;
    match closer {
        Some(closer) => {
            if skip_to(error, input, depth_of, closer)? {
                skip(input);
            }
        }
        None => report(input, error)?,
    }
    note_skip(input);
    Ok(stand_in)
}
