//! The entries of a parser's operator table, and what refuses an operator or an operand.

use crate::binding::{Fixity, Forbidden, Operator, Pending, Restraint, Winner};
use crate::error::wording::{self, Mention};
use crate::error::Error;
use crate::input::cursor::Cursor;
use crate::input::session::Barrier;
use crate::input::source::Source;
use crate::span::Span;
use alloc::string::String;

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
pub fn next_name<S: Span>(input: &mut impl Cursor<S>) -> String {
    input.name_at(0).unwrap_or_default()
}

/// What a row that starts an operand asks of the hole that it stands in.
#[derive(Clone, Copy, Debug)]
pub enum Demand {
    None,
    Prefix(Fixity),
    StrictAtom(u16),
}

impl Demand {
    #[inline]
    pub(crate) fn is_met(self, pending: Pending) -> bool {
        match self {
            Self::None => true,
            Self::Prefix(fixity) => fixity.may_follow(pending),
            Self::StrictAtom(level) => pending.admits_strict(level),
        }
    }
}

/// Refuses the row `name` where it cannot stand in the hole of `pending`, which follows `after`.
#[inline]
pub fn check_demand<S: Span>(
    input: &mut impl Cursor<S>,
    demand: Demand,
    (name, span): (&str, &S),
    (pending, after): (Pending, &str),
) -> Result<(), Error<S>> {
    if demand.is_met(pending) {
        return Ok(());
    }
    let row = Mention { name, span: span.clone() };
    let error = match demand {
        Demand::Prefix(Fixity::Prefix(level) | Fixity::StrictPrefix(level))
            if !pending.admits_prefix(level) =>
        {
            wording::repeated_prefix(&row, after)
        }
        Demand::Prefix(_) => wording::strict_prefix(&row, after),
        _ => wording::strict_atom(&row, after),
    };
    Err(error.after_tokens(input.position().saturating_sub(1)))
}

/// Refuses `next` where `none` or `forbid` keeps it from the operator whose operand just ended.
#[inline]
pub fn check_next<S: Span>(
    input: &mut impl Cursor<S>,
    (pending, name, span): (Pending, &str, &S),
    next: &Operator,
    table: &[OperatorEntry],
    forbidden: Forbidden<'_>,
) -> Result<(), Error<S>> {
    match pending.winner(next, forbidden) {
        Winner::Pending | Winner::Next => Ok(()),
        winner => refuse(input, winner, (name, span), table.get(next.row)),
    }
}

/// Refuses `next` after the `postfix none` row `name`.
#[inline]
pub fn check_postfix<S: Span>(
    input: &mut impl Cursor<S>,
    (restraint, name, span): (Restraint, &str, &S),
    next: &Operator,
    table: &[OperatorEntry],
) -> Result<(), Error<S>> {
    if restraint.refuses_postfix(next) {
        return refuse(input, Winner::NonAssociative, (name, span), table.get(next.row));
    }
    Ok(())
}

#[cold]
fn refuse<S: Span>(
    input: &mut impl Cursor<S>,
    winner: Winner,
    (name, span): (&str, &S),
    next: Option<&OperatorEntry>,
) -> Result<(), Error<S>> {
    let asked = next_name(input);
    let spelled = next.and_then(|entry| Some((entry.name, entry.length?)));
    let (next_name, run) = spelled.unwrap_or((&asked, 1));
    let mut next_span = input.span_ahead();
    if let Some((_, last)) = input.lookahead(run.saturating_sub(1)) {
        next_span = next_span.through(&last);
    }
    let first = Mention { name, span: span.clone() };
    let second = Mention { name: next_name, span: next_span };
    wording::conflict(winner, &first, &second).map_or(Ok(()), Err)
}

/// The restraint of `grammar`'s rows that end right before the next token.
#[inline]
pub(crate) fn barrier<'i, S: Span, C: Cursor<S>>(
    input: &'i mut C,
    grammar: u32,
) -> Option<&'i mut Barrier>
where
    C::Token: 'i,
{
    let position = input.position();
    input.session().barrier.as_mut().filter(|it| it.position == position && it.grammar == grammar)
}

/// Notes that the row `name` has ended. Where a stricter one ends with it, that one counts.
#[inline]
pub fn restrain<S: Span>(
    input: &mut impl Cursor<S>,
    grammar: u32,
    restraint: Restraint,
    bars_all: [bool; 2],
    name: &'static str,
) {
    let level = |restraint: Restraint| restraint.strict.map_or(u32::MAX, u32::from);
    match barrier(input, grammar) {
        Some(inner) if level(inner.restraint) <= level(restraint) => {
            inner.restraint.none = restraint.none;
        }
        _ => {
            let (position, ends) = (input.position(), input.session().operand_ends);
            // The row's own last operand could still have taken one.
            let bars_all = [0, 1].map(|way| bars_all[way] && ends[way] != position);
            input.session().barrier =
                Some(Barrier { position, grammar, restraint, name, bars_all, has_held: false });
        }
    }
}

/// `next`, unless a strict row ends the expression before it.
#[inline]
pub fn unless_restrained<S: Span>(
    input: &mut impl Cursor<S>,
    grammar: u32,
    next: Operator,
) -> Operator {
    match barrier(input, grammar) {
        Some(barrier) if barrier.restraint.ends_before(&next) => {
            barrier.has_held = true;
            forget_later_hints(input);
            NO_OPERATOR.operator
        }
        _ => next,
    }
}

/// Whether a strict row ends the expression before a token that only begins an operator. `begun`
/// has, for each such token, whether it is next and the loosest row that it could begin.
#[inline]
pub fn holds_back<S: Span, C: Cursor<S>, const N: usize>(
    input: &mut C,
    grammar: u32,
    table: &[OperatorEntry],
    begun: impl FnOnce(&mut C) -> [(bool, usize); N],
) -> bool {
    if barrier(input, grammar).is_none() {
        return false;
    }
    // The row's own operand may have wanted the rest of the operator, as in `1..a.`.
    let position = input.position();
    if input.session().hints.as_ref().is_some_and(|hints| hints.position > position) {
        return false;
    }
    let entry = begun(input).iter().find(|(is_next, _)| *is_next).and_then(|it| table.get(it.1));
    entry.is_some_and(|entry| !unless_restrained(input, grammar, entry.operator).exists())
}

/// Longer operators that were tried in vain say nothing about one that is refused.
#[cold]
fn forget_later_hints<S: Span>(input: &mut impl Cursor<S>) {
    let position = input.position();
    if let Some(hints) = &mut input.session().hints {
        hints.forget_beyond(position);
    }
}
