//! Recovery in a block, which is a list of statements.
//!
//! A repair stays inside its statement: it skips nothing that starts the next one, and it does not
//! end the block for the sake of a row outside.

use crate::error::Error;
use crate::input::cursor::Cursor;
use crate::input::recovered::{Depth, Landmark, Test};
use crate::input::reporting::{report, settle};
use crate::input::source::Source;
use crate::parser::skipping::{passes_any, skip, skip_tree, stuck};
use crate::span::Span;

/// Runs `body`, which parses a block, with `test` as the only awaited one.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn in_block<S: Span, C: Cursor<S>, V>(
    input: &mut C,
    landmark_of: fn(&C::Token) -> Landmark,
    test: Test<C::Token>,
    body: impl FnOnce(&mut C) -> V,
) -> V {
    let outer = input.recovered().map(|recovery| recovery.open_block(landmark_of, test));
    let value = body(input);
    if let Some((outer, recovery)) = outer.zip(input.recovered()) {
        recovery.close_block(outer);
    }
    value
}

/// Where skipping has stopped at a name, that may well be the middle of the damaged statement. So
/// the errors of what starts there are echoes.
#[inline]
pub fn begin_statement<S: Span>(input: &mut impl Cursor<S>) {
    if input.session().is_recovering() {
        let (position, is_plain) = (input.position(), input.landmark(0) == Landmark::None);
        if let Some(recovery) = input.recovered() {
            recovery.is_adrift = is_plain && recovery.skipped_to == Some(position);
        }
    }
}

/// Marks an error in a row that has a block to come. The row may be no such row at all.
#[cold]
pub fn before_block<S: Span>(error: Error<S>, input: &mut impl Cursor<S>) -> Error<S> {
    if let Some(recovery) = input.recovered() {
        recovery.doubts_nesting = true;
    }
    error
}

/// Reports a token that is neither a statement nor the block's end. Skips it, if the block goes on.
#[cold]
pub fn between_statements<S: Span, C: Cursor<S>>(
    error: Error<S>,
    input: &mut C,
    depth_of: Depth<C::Token>,
    starts: Test<C::Token>,
    strayed: &mut bool,
) -> Result<bool, Error<S>> {
    let position = input.position();
    let Some(recovery) = input.recovered() else { return Err(error) };
    let (had_doubts, is_echo) = (recovery.doubts_nesting, recovery.is_echo(position));
    // In `x then`, an action has refused `x` as a statement, and that is the same mistake.
    let follows_refusal = recovery.reported_at == Some(position);
    // As in `f(function() g() )`.
    let closes_around = !is_echo
        && input.passes(0, |token| depth_of(token) < 0)
        && passes_any(input, |recovery| &recovery.awaited_outside);
    // A token that `starts` a statement is junk here only because those after it do not fit.
    let ends = closes_around || (!input.passes(0, starts) && stuck(input));
    let landmark = input.landmark(0);
    let is_about_nesting = ends
        || (matches!(landmark, Landmark::Frame | Landmark::Closer) && !input.passes(0, starts));
    let is_known = if ends { *strayed } else { follows_refusal };
    if is_known || (had_doubts && is_about_nesting) {
        settle(input);
    } else {
        report(input, error)?;
    }
    *strayed = !ends;
    if landmark == Landmark::Closer && !ends {
        // This is the closer that was one too many, so the nesting is right again.
        skip(input);
        if let Some(recovery) = input.recovered() {
            recovery.doubts_nesting = false;
            recovery.skipped_to = recovery.skipped_to.filter(|_| is_echo);
        }
    } else if !ends {
        skip_tree(input, depth_of);
    }
    Ok(!ends)
}
