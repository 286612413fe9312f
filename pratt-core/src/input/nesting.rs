//! Enforcing the limits on the way down.

use crate::error::{wording, Error, ErrorKind};
use crate::input::session::Session;
use crate::input::source::Source;
use crate::span::Span;
use core::mem::needs_drop;

#[inline(always)]
fn stack_address() -> usize {
    let marker = 0u8;
    core::ptr::from_ref(&marker) as usize
}

#[inline]
pub(crate) fn mark_stack<T, S>(session: &mut Session<T, S>) {
    if session.depth == 0 {
        session.stack_floor = stack_address().saturating_sub(session.limits.stack);
    }
}

/// Runs `body` one level deeper, to parse an operand of its own.
// A debug build would only get larger frames from inlining.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn nested<S: Span, C: Source<S>, T>(
    input: &mut C,
    [by_operator, by_operand]: [bool; 2],
    body: impl FnOnce(&mut C) -> Result<T, Error<S>>,
) -> Result<T, Error<S>> {
    if let Some(error) = descend(input) {
        return Err(error);
    }
    let siblings = set_aside::<T, _, _>(input.memory());
    let result = with_room(
        input,
        body,
        #[inline(always)]
        |input, body| body(input),
    );
    input.memory().depth -= 1;
    take_back::<T, _, _>(input.memory(), siblings);
    // Noting this in a function around this one would copy the result once more.
    if by_operator {
        input.memory().operand_ends[0] = input.position();
    }
    if by_operand {
        input.memory().operand_ends[1] = input.position();
    }
    result
}

/// Every cycle of calls in a generated parser passes through here.
#[inline]
pub(crate) fn descend<S: Span>(input: &mut impl Source<S>) -> Option<Error<S>> {
    let session = input.memory();
    if session.depth >= session.limits.depth || stack_address() < session.stack_floor {
        return Some(too_deep(input));
    }
    session.depth += 1;
    None
}

/// Starts measuring another operand `V`, and returns the height of those before it.
#[inline]
pub(crate) fn set_aside<V, T, S>(session: &mut Session<T, S>) -> usize {
    if needs_drop::<V>() {
        core::mem::take(&mut session.height)
    } else {
        0
    }
}

#[inline]
pub(crate) fn take_back<V, T, S>(session: &mut Session<T, S>, siblings: usize) {
    if needs_drop::<V>() {
        session.height = session.height.max(siblings);
    }
}

#[cold]
fn too_deep<S: Span>(input: &mut impl Source<S>) -> Error<S> {
    let span = input.span_ahead();
    let Session { depth, limits, .. } = input.memory();
    if *depth >= limits.depth {
        wording::limit(ErrorKind::DepthLimit, span, limits.depth)
    } else {
        wording::limit(ErrorKind::StackLimit, span, limits.stack)
    }
}

#[inline(always)]
pub(crate) fn with_room<S: Span, C: Source<S>, A, T>(
    input: &mut C,
    argument: A,
    body: impl FnOnce(&mut C, A) -> T,
) -> T {
    #[cfg(feature = "stacker")]
    if input.memory().limits.stack == usize::MAX && is_short_of_stack() {
        return on_new_stack(input, |input| body(input, argument));
    }
    body(input, argument)
}

#[cfg(feature = "stacker")]
#[inline(never)]
fn is_short_of_stack() -> bool {
    // One level of a grammar with a large `Output` must fit the red zone in a debug build.
    const RED_ZONE: usize = 512 << 10;
    stacker::remaining_stack().map_or(true, |left| left < RED_ZONE)
}

/// Out of line, or its locals would enlarge the frame of every level.
#[cfg(feature = "stacker")]
#[cold]
#[inline(never)]
fn on_new_stack<C, T>(input: &mut C, body: impl FnOnce(&mut C) -> T) -> T {
    const SEGMENT: usize = 8 << 20;
    stacker::grow(SEGMENT, || body(input))
}
