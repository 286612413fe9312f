//! Entering a grammar, and keeping to the limits on the way down and up.

use crate::binding::{Entry, FlagFlow, Flags, Pending};
use crate::error::{wording, Error, ErrorKind};
use crate::input::cursor::Cursor;
use crate::input::nesting;
use crate::input::source::Source;
use crate::input::token_names::{Brackets, Name, Vocabulary};
use crate::input::tracking;
use crate::parser::spans::Start;
use crate::span::Span;
use core::mem::needs_drop;

/// Called by every entry point.
#[inline]
pub fn enter<S: Span, C: Cursor<S>>(
    input: &mut C,
    name: fn(&C::Token) -> Name,
    brackets: &'static Brackets,
) {
    let (session, own) = (input.session(), Some(Vocabulary { name, brackets }));
    session.vocabularies = [session.vocabularies[0].or(own), own];
    nesting::mark_stack(session);
    tracking::catch_up(input);
}

#[inline]
pub fn entry(entry: impl Into<Entry>) -> (Pending, Flags) {
    let Entry { level, flags } = entry.into();
    (Pending::at(level), flags)
}

/// What `parse_after` takes.
#[diagnostic::on_unimplemented(
    message = "`{Self}` does not say how to go on",
    note = "give what `parse_at` takes, such as a level, or a pair of that and the left operand's span"
)]
pub trait EntryAfter<S> {
    fn split(self) -> (Entry, Option<S>);
}

macro_rules! entries_without_a_span {
    ($($entry:ty),*) => {$(
        impl<S> EntryAfter<S> for $entry {
            fn split(self) -> (Entry, Option<S>) {
                (self.into(), None)
            }
        }
    )*};
}

entries_without_a_span!(u16, Flags, (u16, Flags), Entry);

impl<S: Span, E: Into<Entry>> EntryAfter<S> for (E, S) {
    fn split(self) -> (Entry, Option<S>) {
        (self.0.into(), Some(self.1))
    }
}

/// `known` is the left operand's span, where the operand itself has one.
pub fn entry_after<S: Span>(
    input: &mut impl Cursor<S>,
    given: impl EntryAfter<S>,
    known: Option<S>,
) -> (Pending, Flags, Start<S>) {
    let (given, span) = given.split();
    let (pending, flags) = entry(given);
    let span = span.or(known).unwrap_or_else(|| input.last_span());
    // The operand has a token, even if it came from another cursor.
    (pending, flags, Start { span, position: input.position().wrapping_sub(1) })
}

#[inline]
pub const fn flags(bits: u32) -> Flags {
    Flags(bits)
}

/// The flags inside a hole that keeps some of `outer`, and sets others.
#[inline]
pub const fn flags_within(outer: Flags, keeps: u32, sets: u32) -> Flags {
    Flags(FlagFlow { keeps, sets }.apply(outer.0))
}

/// Runs `body` one level deeper. Every cycle of calls in a generated parser passes through here or
/// through [`nested`]. A `body` that owned `operand` would need dropping, and be built in memory.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn deeper<S: Span, C: Cursor<S>, T>(
    input: &mut C,
    operand: T,
    body: impl FnOnce(&mut C, T) -> Result<T, Error<S>>,
) -> Result<T, Error<S>> {
    if let Some(error) = nesting::descend(input) {
        return Err(error);
    }
    let result = nesting::with_room(input, operand, body);
    input.session().depth -= 1;
    result
}

/// [`deeper`], for a `body` that parses an operand of its own.
#[inline(always)]
pub fn nested<S: Span, C: Cursor<S>, T>(
    input: &mut C,
    body: impl FnOnce(&mut C) -> Result<T, Error<S>>,
) -> Result<T, Error<S>> {
    nesting::nested(input, [false; 2], body)
}

/// [`nested`], for a whole operand. An error right after it lists what could have gone on with it:
/// an operator, and a juxtaposed operand.
#[inline(always)]
pub fn operand<S: Span, C: Cursor<S>, T>(
    input: &mut C,
    could_go_on: [bool; 2],
    body: impl FnOnce(&mut C) -> Result<T, Error<S>>,
) -> Result<T, Error<S>> {
    nesting::nested(input, could_go_on, body)
}

/// A block that may use `?`, with a stack frame of its own in a debug build. A release build gets
/// the bare block, and so no `Result` to copy the value through.
#[cfg(debug_assertions)]
#[doc(hidden)]
#[macro_export]
macro_rules! __own_frame {
    ($result:ty, $code:block) => {
        $crate::__private::run(|| -> $result { $crate::__private::Ok($code) })?
    };
}

#[cfg(not(debug_assertions))]
#[doc(hidden)]
#[macro_export]
macro_rules! __own_frame {
    ($result:ty, $code:block) => {
        $code
    };
}

/// Starts measuring another operand, and returns the height of those before it.
#[inline]
pub fn set_aside<T, S: Span>(input: &mut impl Cursor<S>) -> usize {
    nesting::set_aside::<T, _, _>(input.session())
}

#[inline]
pub fn take_back<T, S: Span>(input: &mut impl Cursor<S>, siblings: usize) {
    nesting::take_back::<T, _, _>(input.session(), siblings);
}

/// Counts a node that is about to be built over the operands parsed so far.
#[inline]
pub fn grow<T, S: Span>(input: &mut impl Cursor<S>) -> Result<(), Error<S>> {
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
pub fn grow_beside<T, S: Span>(
    input: &mut impl Cursor<S>,
    siblings: usize,
) -> Result<(), Error<S>> {
    take_back::<T, S>(input, siblings);
    grow::<T, S>(input)
}
