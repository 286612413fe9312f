//! Which tokens recovery may skip, and skipping them.

use crate::input::cursor::Cursor;
use crate::input::mismatch::CLOSER_LOOKAHEAD;
use crate::input::recovered::{Bracket, Depth, Landmark, Recovered, Test};
use crate::input::reporting::{self, report, settle};
use crate::input::source::Source;
use crate::parser::steps::{at_end, nth, peek};
use crate::span::Span;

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

/// Whether `open` brackets are closed after the next token, and before the statement can have ended.
fn closes_in_statement<S: Span, C: Cursor<S>>(
    input: &mut C,
    depth_of: Depth<C::Token>,
    mut open: usize,
) -> bool {
    for n in 1..CLOSER_LOOKAHEAD.min(input.room()) {
        input.fill(n);
        match nth(input, n).map(depth_of) {
            Some(_) if input.landmark(n) != Landmark::None => return false,
            Some(change) => open = open.saturating_add_signed(change.into()),
            None if input.ends_at(n) => return false,
            None => {}
        }
        if open == 0 {
            return true;
        }
    }
    false
}

/// [`stuck`], for a token that nothing inside the innermost bracket can use.
fn stuck_in_block<S: Span>(input: &mut impl Cursor<S>) -> bool {
    let is_wanted =
        passes_any(input, |recovery| &recovery.awaited[recovery.first_test_in_block()..])
            || (!matches!(input.landmark(0), Landmark::None | Landmark::Terminator)
                && passes_any(input, |recovery| &recovery.awaited_outside));
    match input.recovered().and_then(|recovery| recovery.bracket) {
        Some(bracket) if is_wanted => {
            let opens = input.passes(0, |token| (bracket.depth_of)(token) > 0);
            !closes_in_statement(input, bracket.depth_of, bracket.open + usize::from(opens))
        }
        _ => is_wanted,
    }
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

pub(super) fn note_skip<S: Span>(input: &mut impl Cursor<S>) {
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
