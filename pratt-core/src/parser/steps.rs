//! Reading tokens, and the errors for tokens that do not fit.

use crate::error::wording::Mention;
use crate::error::{Error, Expected};
use crate::input::cursor::Cursor;
use crate::input::hints::Wants;
use crate::input::mismatch::{self, Situation};
use crate::input::source::Source;
use crate::input::tracking;
use crate::span::Span;
use alloc::vec::Vec;

#[inline]
pub fn peek<S: Span, C: Cursor<S>>(input: &mut C) -> Option<&C::Token> {
    input.fill(0);
    nth(input, 0)
}

#[inline]
pub fn nth<S: Span, C: Cursor<S>>(input: &C, n: usize) -> Option<&C::Token> {
    Some(input.lookahead(n)?.0)
}

/// Makes the tokens up to `n` ready for [`nth`].
#[inline]
pub fn fill<S: Span>(input: &mut impl Cursor<S>, n: usize) {
    input.fill(n);
}

#[inline]
pub fn at_end<S: Span>(input: &mut impl Cursor<S>) -> bool {
    input.ends_at(0)
}

#[inline]
pub fn bump<S: Span>(input: &mut impl Cursor<S>) {
    input.discard();
    input.count();
}

/// Consumes a token that was just peeked. Only a cursor that contradicts itself makes it fail.
#[inline]
pub fn take<S: Span, C: Cursor<S>>(input: &mut C) -> Result<C::Token, Error<S>> {
    input.count();
    input.advance().ok_or_else(|| unexpected(input, &[], ""))
}

/// For a token that is not the one that was peeked.
#[cold]
pub fn inconsistent<S: Span, T>(input: &mut impl Cursor<S>) -> Result<T, Error<S>> {
    Err(unexpected(input, &[], ""))
}

/// Notes tokens that the user's code may have consumed. Call it before and after that code.
#[inline]
pub fn catch_up<S: Span>(input: &mut impl Cursor<S>) {
    tracking::catch_up(input);
}

/// An error at the next token will list `wants` too.
#[inline]
pub fn hint<S: Span>(input: &mut impl Cursor<S>, wants: Wants) {
    input.hint(0, wants);
}

/// Tests token `n` of a run whose earlier tokens match, and remembers where the run broke.
#[inline]
pub fn follows<S: Span, C: Cursor<S>>(
    input: &mut C,
    n: usize,
    wants: Wants,
    test: impl FnOnce(&C::Token) -> bool,
) -> bool {
    let matches = input.passes(n, test);
    if !matches {
        input.hint(n, wants);
    }
    matches
}

/// Token `n` looks like a run-time operator, but has no definition here.
pub fn undefined<S: Span>(input: &mut impl Cursor<S>, n: usize, after_operand: bool) {
    if let Some(hints) = input.hints_at(n) {
        // Juxtaposition also tries it as a prefix, which is the less likely reading.
        hints.undefined = hints.undefined.max(Some(after_operand));
    }
}

#[cold]
fn lacking<S: Span>(
    input: &mut impl Cursor<S>,
    wants: Wants,
    situation: Situation<'_, S>,
) -> Error<S> {
    input.hint(0, wants);
    let wanted: Vec<Expected> = wants.iter().filter_map(|want| want.shown()).collect();
    mismatch::error(input, &wanted, situation)
}

#[cold]
pub fn missing_operand<S: Span>(input: &mut impl Cursor<S>, after: &str) -> Error<S> {
    mismatch::error(input, &[Expected::Expression], Situation::Operand(after))
}

#[cold]
pub fn unexpected<S: Span>(input: &mut impl Cursor<S>, wants: Wants, after: &str) -> Error<S> {
    lacking(input, wants, Situation::Token(after))
}

/// A token is missing in the middle of the row that the token `name` began.
#[cold]
pub fn unfinished<S: Span>(
    input: &mut impl Cursor<S>,
    wants: Wants,
    name: &str,
    span: &S,
) -> Error<S> {
    lacking(input, wants, Situation::InRow(Mention { name, span: span.clone() }))
}

/// The last of `wants` would close the bracket `name`.
#[cold]
pub fn unclosed<S: Span>(
    input: &mut impl Cursor<S>,
    wants: Wants,
    name: &str,
    span: &S,
) -> Error<S> {
    lacking(input, wants, Situation::InBrackets(Mention { name, span: span.clone() }))
}

/// The error for input that goes on, if it does.
#[inline]
pub fn leftover<S: Span>(input: &mut impl Cursor<S>) -> Option<Error<S>> {
    let error = |input| mismatch::error(input, &[Expected::EndOfInput], Situation::Leftover);
    (!at_end(input)).then(|| error(input))
}

#[inline(always)]
pub fn finish<S: Span, T>(
    input: &mut impl Cursor<S>,
    result: Result<T, Error<S>>,
) -> Result<T, Error<S>> {
    if result.is_ok() {
        if let Some(error) = leftover(input) {
            return Err(error);
        }
    }
    result
}
