//! Entering a grammar, and enforcing the limits on the way down and up.

use super::steps;
use crate::binding::{Entry, Flags, Pending};
use crate::error::{wording, Error, ErrorKind};
use crate::input::cursor::Cursor;
use crate::input::session::Session;
use crate::input::token_names::Namer;
use core::mem::needs_drop;

#[inline(always)]
fn stack_address() -> usize {
    let marker = 0u8;
    core::ptr::from_ref(&marker) as usize
}

#[inline]
pub(crate) fn mark_stack<T>(session: &mut Session<T>) {
    if session.depth == 0 {
        session.stack_floor = stack_address().saturating_sub(session.limits.stack);
    }
}

/// Called by every entry point.
#[inline]
pub fn enter<C: Cursor>(input: &mut C, namer: Namer<C::Token>) {
    let session = input.session();
    session.namers = [session.namers[0].or(Some(namer)), Some(namer)];
    mark_stack(session);
}

#[inline]
pub fn entry(entry: impl Into<Entry>) -> (Pending, Flags) {
    let Entry { level, flags } = entry.into();
    (Pending::at(level), flags)
}

#[inline]
pub const fn flags(bits: u32) -> Flags {
    Flags(bits)
}

/// Runs `body` one level deeper. Every cycle of calls in a generated parser passes through here or
/// through [`nested`]. A `body` that owned `operand` would need dropping, and be built in memory.
#[inline(always)]
pub fn deeper<C: Cursor, T>(
    input: &mut C,
    operand: T,
    body: impl FnOnce(&mut C, T) -> Result<T, Error>,
) -> Result<T, Error> {
    descend(input)?;
    let result = with_room(input, operand, body);
    input.session().depth -= 1;
    result
}

/// [`deeper`], for a `body` that parses an operand of its own.
#[inline(always)]
pub fn nested<C: Cursor, T>(
    input: &mut C,
    body: impl FnOnce(&mut C) -> Result<T, Error>,
) -> Result<T, Error> {
    descend(input)?;
    let siblings = set_aside::<T>(input);
    let result = with_room(
        input,
        body,
        #[inline(always)]
        |input, body| body(input),
    );
    input.session().depth -= 1;
    take_back::<T>(input, siblings);
    result
}

#[inline]
fn descend(input: &mut impl Cursor) -> Result<(), Error> {
    let session = input.session();
    if session.depth >= session.limits.depth || stack_address() < session.stack_floor {
        return Err(too_deep(input));
    }
    session.depth += 1;
    Ok(())
}

/// Starts measuring another operand, and returns the height of those before it.
#[inline]
pub fn set_aside<T>(input: &mut impl Cursor) -> usize {
    if needs_drop::<T>() {
        core::mem::take(&mut input.session().height)
    } else {
        0
    }
}

#[inline]
fn take_back<T>(input: &mut impl Cursor, siblings: usize) {
    if needs_drop::<T>() {
        let session = input.session();
        session.height = session.height.max(siblings);
    }
}

#[cold]
fn too_deep(input: &mut impl Cursor) -> Error {
    let span = steps::next_span(input);
    let Session { depth, limits, .. } = input.session();
    if *depth >= limits.depth {
        wording::limit(ErrorKind::DepthLimit, span, limits.depth)
    } else {
        wording::limit(ErrorKind::StackLimit, span, limits.stack)
    }
}

#[inline(always)]
fn with_room<C: Cursor, A, T>(input: &mut C, argument: A, body: impl FnOnce(&mut C, A) -> T) -> T {
    #[cfg(feature = "stacker")]
    if input.session().limits.stack == usize::MAX && is_short_of_stack() {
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

/// Counts a node that is about to be built over the operands parsed so far.
#[inline]
pub fn grow<T>(input: &mut impl Cursor) -> Result<(), Error> {
    if !needs_drop::<T>() {
        return Ok(());
    }
    let session = input.session();
    let limit = session.limits.height;
    if session.height >= limit {
        return Err(wording::limit(ErrorKind::HeightLimit, input.last_span(), limit));
    }
    session.height += 1;
    Ok(())
}

/// [`grow`], over operands that were set aside too.
#[inline]
pub fn grow_beside<T>(input: &mut impl Cursor, siblings: usize) -> Result<(), Error> {
    take_back::<T>(input, siblings);
    grow::<T>(input)
}
