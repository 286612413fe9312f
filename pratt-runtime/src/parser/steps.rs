//! Reading tokens, and the errors for tokens that do not fit.

use crate::error::wording::{self, Mention};
use crate::error::{Error, ErrorKind, Expected, Quoted};
use crate::input::cursor::Cursor;
use crate::input::hints::Hints;
use crate::input::token_names::name_at;
use alloc::{format, string::String, vec::Vec};
use core::ops::Range;

#[inline]
pub fn peek<C: Cursor>(input: &mut C) -> Option<&C::Token> {
    input.fill(0);
    nth(input, 0)
}

#[inline]
pub fn nth<C: Cursor>(input: &C, n: usize) -> Option<&C::Token> {
    Some(input.lookahead(n)?.0)
}

#[inline]
pub fn is<C: Cursor>(input: &mut C, n: usize, test: impl FnOnce(&C::Token) -> bool) -> bool {
    input.fill(n);
    nth(input, n).is_some_and(test)
}

#[inline]
pub fn at_end(input: &mut impl Cursor) -> bool {
    peek(input).is_none() && input.invalid(0).is_none()
}

#[inline]
pub fn bump(input: &mut impl Cursor) {
    input.discard();
}

/// Consumes a token that was just peeked. Only a cursor that contradicts itself makes it fail.
#[inline]
pub fn take<C: Cursor>(input: &mut C) -> Result<C::Token, Error> {
    input.advance().ok_or_else(|| unexpected(input, &[]))
}

/// For a token that is not the one that was peeked.
#[cold]
pub fn inconsistent<T>(input: &mut impl Cursor) -> Result<T, Error> {
    Err(unexpected(input, &[]))
}

#[inline]
pub fn next_span(input: &mut impl Cursor) -> Range<usize> {
    input.fill(0);
    match input.lookahead(0) {
        Some((_, span)) => span,
        None => span_past_tokens(input),
    }
}

#[inline]
fn span_past_tokens(input: &impl Cursor) -> Range<usize> {
    let end = input.last_span().end;
    input.invalid(0).map_or(end..end, |error| error.span())
}

/// Changes whenever a token is consumed, even one with an empty span.
#[inline]
pub fn position(input: &mut impl Cursor) -> [Range<usize>; 2] {
    [input.last_span(), next_span(input)]
}

/// Where the next token starts.
#[inline]
pub fn start(input: &mut impl Cursor) -> usize {
    input.fill(0);
    match input.lookahead(0) {
        Some((_, span)) => span.start,
        None => input.last_span().end,
    }
}

#[inline]
pub fn last_span(input: &impl Cursor) -> Range<usize> {
    input.last_span()
}

/// From `start` to the end of the last consumed token.
#[inline]
pub fn span_from(input: &impl Cursor, start: usize) -> Range<usize> {
    start..input.last_span().end.max(start)
}

#[inline]
fn hints(input: &mut impl Cursor) -> &mut Hints {
    let position = input.last_span().end;
    Hints::at(&mut input.session().hints, position)
}

/// Passes `present` through. If it is false, an error at the next token will list `expected` too.
#[inline]
pub fn optional(present: bool, input: &mut impl Cursor, expected: &'static [Expected]) -> bool {
    if !present {
        hints(input).add(0, expected);
    }
    present
}

/// Tests token `n` of a run whose earlier tokens match, and remembers where the run broke.
#[inline]
pub fn follows<C: Cursor>(
    input: &mut C,
    n: usize,
    expected: &'static [Expected],
    test: impl FnOnce(&C::Token) -> bool,
) -> bool {
    let matches = is(input, n, test);
    if !matches {
        hints(input).add(n, expected);
    }
    matches
}

/// A run of `length` tokens matched whole. A longer one that broke later still explains an error
/// right behind this one: `IS DISTINCT b` lacks `FROM`, although `IS` is an operator too.
#[inline]
pub fn selected(input: &mut impl Cursor, length: usize) -> bool {
    let end = input.lookahead(length - 1).map_or(0, |(_, span)| span.end);
    hints(input).carry_past(length, end);
    true
}

/// The next token looks like a run-time operator, but has no definition here.
pub fn undefined(input: &mut impl Cursor, after_operand: bool) {
    hints(input).undefined = Some(after_operand);
}

/// The error at the next token, or at the later one that broke a run.
#[cold]
fn mismatch(input: &mut impl Cursor, kind: ErrorKind, wanted: &[Expected], after: &str) -> Error {
    let hints = hints(input).clone();
    let n = hints.matched;
    let found = name_at(input, n);
    if let Some(error) = input.invalid(n) {
        return error;
    }
    let mut expected = hints.expected();
    if n > 0 {
        let run: Vec<String> = (0..n).filter_map(|n| name_at(input, n)).collect();
        let end = input.lookahead(n - 1).map_or(0, |(_, span)| span.end);
        let span = input.lookahead(n).map_or(end..end, |(_, span)| span);
        let kind = ErrorKind::UnexpectedToken;
        return wording::mismatch(kind, span, expected, &wording::name_of_run(&run), found);
    }
    let span = next_span(input);
    if let (Some(after_operand), Some(name)) = (hints.undefined, &found) {
        return wording::undefined(&Mention { name, span }, after_operand);
    }
    // A hint that names the token that is there comes from a row that is off.
    let is_found =
        |hint: &Expected| matches!(hint, Expected::Token(name) if found.as_deref() == Some(name));
    expected.retain(|hint| !wanted.contains(hint) && !is_found(hint));
    expected.extend(wanted);
    wording::mismatch(kind, span, expected, after, found)
}

#[cold]
pub fn missing_operand(input: &mut impl Cursor, after: &str) -> Error {
    mismatch(input, ErrorKind::MissingOperand, &[Expected::Expression], after)
}

#[cold]
pub fn unexpected(input: &mut impl Cursor, expected: &[Expected]) -> Error {
    mismatch(input, ErrorKind::UnexpectedToken, expected, "")
}

#[cold]
pub fn unexpected_after(input: &mut impl Cursor, expected: &[Expected], after: &str) -> Error {
    mismatch(input, ErrorKind::UnexpectedToken, expected, after)
}

/// A token is missing in the middle of the row that `opener` began.
#[cold]
pub fn unfinished(
    input: &mut impl Cursor,
    expected: &[Expected],
    opener: &str,
    span: &Range<usize>,
) -> Error {
    let error = unexpected(input, expected);
    match error.kind() {
        ErrorKind::UnexpectedToken => {
            error.with_label(span.clone(), format!("to go with this {}", Quoted(opener)))
        }
        _ => error,
    }
}

#[cold]
pub fn unclosed(
    input: &mut impl Cursor,
    expected: &[Expected],
    opener: &str,
    span: &Range<usize>,
) -> Error {
    let error = mismatch(input, ErrorKind::Unclosed, expected, "");
    match error.kind() {
        ErrorKind::Unclosed => {
            error.with_label(span.clone(), format!("unclosed {}", Quoted(opener)))
        }
        _ => error,
    }
}

#[cold]
pub fn leftover(input: &mut impl Cursor) -> Error {
    let expected = [Expected::Operator, Expected::EndOfInput];
    mismatch(input, ErrorKind::LeftoverInput, &expected, "")
}

#[inline(always)]
pub fn finish<T>(input: &mut impl Cursor, result: Result<T, Error>) -> Result<T, Error> {
    if result.is_ok() && !at_end(input) {
        return Err(leftover(input));
    }
    result
}
