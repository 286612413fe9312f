//! Reading a peeked token anew: as a contextual one, or a soft keyword as a name.

use super::cursor::{Scanned, Text};
use super::lexeme::{Lexeme, INVALID};
use super::rule::Form;
use crate::input::cursor::Cursor;

/// Whether `test` passes with token `n` read as one of the contextual `kinds`, or else as usual.
/// Where it passes for both `>` and `>>`, the longer spelling wins.
#[inline]
pub fn trying<'s>(
    input: &mut Text<'s>,
    n: usize,
    kinds: &[usize],
    mut test: impl FnMut(&mut Text<'s>) -> bool,
) -> bool {
    input.fill(n);
    let spelling = |kind: usize| {
        let rule = (kind < INVALID).then(|| input.lexer.rule(kind))?;
        (rule.form == Form::Spelling).then_some(rule.name)
    };
    let usual = input.item(n).and_then(|item| spelling(item.lexeme.kind));
    let is_shorter = |&kind: &usize| {
        spelling(kind).zip(usual).is_some_and(|(own, usual)| own != usual && usual.starts_with(own))
    };
    if kinds.iter().any(is_shorter) {
        return test(input) || passes_as(input, n, kinds, test);
    }
    passes_as(input, n, kinds, &mut test) || test(input)
}

/// Whether token `n` can be read as one of the contextual `kinds`, and `test` then passes. Only
/// then does it stay so.
#[inline]
pub fn passes_as<'s>(
    input: &mut Text<'s>,
    n: usize,
    kinds: &[usize],
    test: impl FnOnce(&mut Text<'s>) -> bool,
) -> bool {
    input.fill(n);
    let Some(start) = contextual_start(input, n).filter(|&at| rescan(input, n, at, kinds)) else {
        return false;
    };
    // A token that never ends stays an error, or each of many would search the whole text.
    if input.lookahead(n).is_none() {
        return false;
    }
    let passes = test(input);
    if !passes {
        let item = input.scan(start);
        input.replace(n, item);
    }
    passes
}

/// Whether token `n` could be read as one of the contextual `kinds`.
pub fn could_be(input: &Text<'_>, n: usize, kinds: &[usize]) -> bool {
    let Some(at) = contextual_start(input, n) else { return false };
    let notes = &mut *input.notes.borrow_mut();
    notes.milestones.start_if_due(input.source);
    input.lexer.contextual(input.source, at, kinds.iter().copied(), notes).is_some()
}

/// Where token `n` starts, if a contextual one may start there too. A comment comes first, even one
/// that never ends.
#[inline]
fn contextual_start(input: &Text<'_>, n: usize) -> Option<usize> {
    let item = input.item(n)?;
    let first = *item.lexeme.text.as_bytes().first()?;
    if input.lexer.begins_contextual[usize::from(first)] != 1 {
        return None;
    }
    let (usual, notes) = ((item.lexeme.kind, item.span()), &mut input.notes.borrow_mut());
    (!input.lexer.is_failed_skip(input.source, &usual, notes)).then(|| item.span().start)
}

#[inline(never)]
fn rescan(input: &mut Text<'_>, n: usize, start: usize, kinds: &[usize]) -> bool {
    if input.item(n).is_some_and(|item| kinds == [item.lexeme.kind]) {
        return true;
    }
    let Text { source, lexer, .. } = *input;
    let found = lexer.contextual(source, start, kinds.iter().copied(), input.notes.get_mut());
    found.map(|found| input.replace(n, Scanned::new(source, found))).is_some()
}

/// Gives the next token the kind that a row takes it as.
#[inline]
pub fn soften(input: &mut Text<'_>, kind_for: impl FnOnce(Lexeme<'_>) -> usize) {
    input.next.lexeme.kind = kind_for(input.next.lexeme);
}
