//! The entries of a parser's operator table, and the refusals that name operators.

use super::steps::next_span;
use crate::binding::{Fixity, Forbidden, Operator, Pending, Winner};
use crate::error::wording::{self, Mention};
use crate::error::Error;
use crate::input::cursor::Cursor;
use crate::input::token_names::name_at;
use alloc::string::String;
use core::ops::Range;

#[derive(Clone, Copy, Debug)]
pub struct OperatorEntry {
    pub operator: Operator,
    name: &'static str,
    /// How many tokens `name` stands for. `None` where the token must tell the name.
    length: Option<usize>,
}

pub const NO_OPERATOR: OperatorEntry =
    OperatorEntry { operator: Operator::none(0), name: "", length: None };

pub const fn unspelled(row: usize, fixity: Fixity) -> OperatorEntry {
    OperatorEntry { operator: Operator::new(row, fixity), ..NO_OPERATOR }
}

pub const fn spelled(
    row: usize,
    fixity: Fixity,
    name: &'static str,
    length: usize,
) -> OperatorEntry {
    OperatorEntry { operator: Operator::new(row, fixity), name, length: Some(length) }
}

impl Operator {
    #[inline]
    pub fn is(&self, row: usize) -> bool {
        self.exists() && self.row == row
    }

    #[inline]
    pub fn name(&self, table: &[OperatorEntry]) -> &'static str {
        table.get(self.row).map_or("", |entry| entry.name)
    }
}

/// The next token's name, for an operator whose row has several.
pub fn next_name(input: &mut impl Cursor) -> String {
    name_at(input, 0).unwrap_or_default()
}

/// Refuses a strict prefix, just consumed, that is looser than the hole it stands in.
#[inline]
pub fn check_strict(
    fixity: Fixity,
    name: &str,
    span: &Range<usize>,
    pending: Pending,
    after: &str,
) -> Result<(), Error> {
    if fixity.may_follow(pending) {
        return Ok(());
    }
    let span = span.clone();
    Err(wording::strict_prefix(&Mention { name, span }, after))
}

/// Refuses `next` where `none` or `forbid` keeps it from the operator whose operand just ended.
#[inline]
pub fn check_next(
    input: &mut impl Cursor,
    (pending, name, span): (Pending, &str, &Range<usize>),
    next: &Operator,
    table: &[OperatorEntry],
    forbidden: Forbidden<'_>,
) -> Result<(), Error> {
    match pending.winner(next, forbidden) {
        Winner::Pending | Winner::Next => Ok(()),
        winner => refuse(
            input,
            winner,
            name,
            span,
            table.get(next.row).and_then(|entry| Some((entry.name, entry.length?))),
        ),
    }
}

#[cold]
fn refuse(
    input: &mut impl Cursor,
    winner: Winner,
    name: &str,
    span: &Range<usize>,
    next: Option<(&str, usize)>,
) -> Result<(), Error> {
    let asked = next_name(input);
    let (next_name, run) = next.unwrap_or((&asked, 1));
    let mut next_span = next_span(input);
    if let Some((_, last)) = input.lookahead(run.saturating_sub(1)) {
        next_span.end = last.end;
    }
    let first = Mention { name, span: span.clone() };
    let second = Mention { name: next_name, span: next_span };
    wording::conflict(winner, &first, &second).map_or(Ok(()), Err)
}
