//! Going on after an error: what to report, what to skip and where to stop.
//!
//! Each function here hands the error back unless the session is recovering, so one generated
//! parser serves both modes, and its first error is the same in both.

use crate::error::{Error, ErrorKind};
use crate::input::cursor::Cursor;
use crate::input::mismatch::CLOSER_LOOKAHEAD;
use crate::input::recovered::{Bracket, Depth, Recovered, Test};
use crate::input::reporting::{self, settle};
use crate::input::source::Source;
use crate::input::tracking::presume_moved;
use crate::parser::blocks::{closes_in_statement, stuck_in_block};
use crate::parser::spans::Start;
use crate::parser::steps::{at_end, nth, peek, unexpected};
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

/// Whether the next token must not be skipped: the input has ended, or an enclosing row can use it.
///
/// Rows outside the innermost bracket only count if a closer may be missing. In `f(a[x y, z], u)`,
/// the comma after `y` is not the call's.
pub fn stuck<S: Span>(input: &mut impl Cursor<S>) -> bool {
    let first = input.recovered().map_or(0, |recovery| recovery.first_test_inside());
    if at_end(input) || passes_any(input, |recovery| &recovery.awaited_inside[first..]) {
        true
    } else if is_in_block(input) {
        stuck_in_block(input)
    } else {
        passes_any(input, |recovery| &recovery.awaited) && !closers_lie_ahead(input)
    }
}

fn is_in_block<S: Span>(input: &mut impl Cursor<S>) -> bool {
    input.recovered().is_some_and(|recovery| recovery.block.is_some())
}

pub(super) fn passes_any<S: Span, C: Cursor<S>>(
    input: &mut C,
    tests: impl Fn(&Recovered<C::Token, S>) -> &[Test<C::Token>],
) -> bool {
    let mut index = 0;
    while let Some(test) =
        input.recovered().and_then(|recovery| tests(recovery).get(index).copied())
    {
        if input.passes(0, test) {
            return true;
        }
        index += 1;
    }
    false
}

/// Whether every open bracket is closed after the next token.
fn closers_lie_ahead<S: Span>(input: &mut impl Cursor<S>) -> bool {
    let bracket = input.recovered().and_then(|recovery| recovery.bracket.as_ref());
    let Some(&Bracket { depth_of, mut open, .. }) = bracket else { return false };
    for n in 0..CLOSER_LOOKAHEAD.min(input.room()) {
        input.fill(n);
        match nth(input, n).map(depth_of) {
            Some(..0) if n == 0 => return false,
            Some(change) => open = open.saturating_add_signed(change.into()),
            None if input.invalid(n).is_none() => return false,
            None => {}
        }
        if open == 0 {
            return true;
        }
    }
    false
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

/// Skips one token, which an error has covered.
pub fn skip<S: Span>(input: &mut impl Cursor<S>) {
    input.fill(0);
    if let Some(error) = input.invalid(0) {
        // Only a session that is not recovering hands it back, and that skips nothing.
        let _ = report(input, error);
    }
    reporting::doubt_at_frame(input);
    input.pass();
    settle(input);
    note_skip(input);
}

fn note_skip<S: Span>(input: &mut impl Cursor<S>) {
    let position = input.position();
    if let Some(recovery) = input.recovered() {
        recovery.skipped_to = Some(position);
    }
}

/// Skips one token or, if it opens a bracket, through its closer. That must not take it past
/// the end of a statement.
pub fn skip_tree<S: Span, C: Cursor<S>>(input: &mut C, depth_of: Depth<C::Token>) {
    let opens = input.passes(0, |token| depth_of(token) > 0);
    if opens && is_in_block(input) && !closes_in_statement(input, depth_of, 1) {
        return skip(input);
    }
    let mut depth = 0isize;
    while !at_end(input) {
        depth += isize::from(peek(input).map_or(0, depth_of));
        skip(input);
        if depth <= 0 {
            return;
        }
    }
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
