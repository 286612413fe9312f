//! The spans of rows and holes.

use crate::input::cursor::Cursor;
use crate::input::source::Source;
use crate::span::Span;

/// Where a row or a hole begins.
#[derive(Clone, Debug)]
pub struct Start<S> {
    /// That of its first token.
    pub(crate) span: S,
    pub(crate) position: usize,
}

#[inline]
pub fn start<S: Span>(input: &mut impl Cursor<S>) -> Start<S> {
    input.fill(0);
    let span = match input.lookahead(0) {
        Some((_, span)) => span,
        None => input.last_span().at_end(),
    };
    let position = input.position();
    if input.consumed().is_none() {
        input.session().tracker.began_at = position;
    }
    Start { span, position }
}

#[inline]
pub fn last_span<S: Span>(input: &impl Cursor<S>) -> S {
    input.last_span()
}

/// From `start` through the last consumed token, for a row that has consumed one.
#[inline]
pub fn span_from<S: Span>(input: &impl Cursor<S>, start: &Start<S>) -> S {
    start.span.through(&input.last_span())
}

/// The same for a row that may be empty. Its span then lies inside its parent's: before the next
/// token if the parent takes that, and else behind the last one.
#[inline]
pub fn span_since<S: Span>(input: &mut impl Cursor<S>, start: &Start<S>) -> S {
    if input.position() != start.position {
        span_from(input, start)
    } else if start.position == 0 || input.session().row_goes_on == start.position {
        start.span.at_start()
    } else {
        input.last_span().at_end()
    }
}

#[inline]
pub fn next_span<S: Span>(input: &mut impl Cursor<S>) -> S {
    input.span_ahead()
}

#[inline]
pub fn just_before<S: Span>(span: &S) -> S {
    span.at_start()
}

#[inline]
pub fn empty_at<S: Span>(start: &Start<S>) -> S {
    start.span.at_start()
}

/// Notes that the row being parsed takes the next token, whatever its next hole holds.
#[inline]
pub fn row_goes_on<S: Span>(input: &mut impl Cursor<S>) {
    input.session().row_goes_on = input.position();
}
