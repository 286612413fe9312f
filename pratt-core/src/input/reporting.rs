//! Recording an error and going on, if the session is recovering.

use crate::error::{Error, ErrorKind};
use crate::input::recovered::{Landmark, Test};
use crate::input::source::Source;
use crate::span::Span;

/// An error within this many tokens of a repair is taken for the repair's echo.
const ECHO_TOKENS: usize = 2;

#[cold]
pub(crate) fn report<S: Span>(input: &mut impl Source<S>, error: Error<S>) -> Result<(), Error<S>> {
    use ErrorKind::{AfterStrict, Custom, Forbidden, InvalidToken, NonAssociative, StrictPrefix};
    let (kind, here) = (error.kind(), input.position());
    let Some(recovery) = input.recovered().filter(|_| !error.is_limit()) else {
        return Err(error);
    };
    // A hand-written function has consumed what it finds fault with.
    let position = error.0.position.unwrap_or(here.saturating_sub(usize::from(kind == Custom)));
    let is_new = if kind == InvalidToken {
        // The lexer's errors are never echoes of the parser's, but a run of them is one mistake.
        let previous = recovery.invalid_until;
        recovery.invalid_until = previous.max(Some(position + 1));
        previous.map_or(true, |end| position > end)
    } else if kind == ErrorKind::MissingOperand && error.is_incomplete() {
        // In `a + *`, the `*` has been blamed already, and so its operand is not missed.
        !recovery.is_echo(position) && recovery.erred_at != Some(position.wrapping_sub(1))
    } else {
        !recovery.is_echo(position)
    };
    if is_new && !error.0.is_reported {
        recovery.errors.push(error);
        recovery.erred_at = Some(position);
    }
    recovery.quiet_until = recovery.quiet_until.max(position + 1);
    match kind {
        AfterStrict => input.memory().barrier = None,
        // After these nothing is repaired, so only errors about the same stretch are echoes.
        Custom | NonAssociative | Forbidden | StrictPrefix => {}
        _ => {
            doubt_at_frame(input);
            settle(input);
        }
    }
    Ok(())
}

/// A token of a block's row has met a repair, so it may have been taken for more or less than it is.
pub(crate) fn doubt_at_frame<S: Span>(input: &mut impl Source<S>) {
    let is_frame = matches!(input.landmark(0), Landmark::Frame | Landmark::Closer);
    if let Some(recovery) = input.recovered() {
        recovery.doubts_nesting |= is_frame;
    }
}

/// Marks the end of a repair.
pub(crate) fn settle<S: Span>(input: &mut impl Source<S>) {
    let position = input.position();
    // The end of the input is an echo only right behind the repair.
    let reach = (1..=ECHO_TOKENS).take_while(|&n| n >= input.room() || !input.ends_at(n)).count();
    if let Some(recovery) = input.recovered() {
        recovery.quiet_until = recovery.quiet_until.max(position + reach + 1);
    }
}

/// Runs `body` with `test` among the awaited tokens.
#[inline(always)]
pub(crate) fn awaiting<S: Span, C: Source<S>, V>(
    input: &mut C,
    test: Test<C::Item>,
    body: impl FnOnce(&mut C) -> V,
) -> V {
    let before = begin_awaiting(input, test);
    let value = body(input);
    end_awaiting(input, before);
    value
}

/// Returns what [`end_awaiting`] takes.
#[inline]
pub(crate) fn begin_awaiting<S: Span, C: Source<S>>(
    input: &mut C,
    test: Test<C::Item>,
) -> (usize, usize) {
    input.recovered().map_or((0, 0), |recovery| recovery.await_tokens(test))
}

#[inline]
pub(crate) fn end_awaiting<S: Span>(input: &mut impl Source<S>, (all, inside): (usize, usize)) {
    if let Some(recovery) = input.recovered() {
        recovery.awaited.truncate(all);
        recovery.awaited_inside.truncate(inside);
    }
}
