//! `next_tokens`: parse to the end of the input, and note all that would be taken there.
//!
//! Hints know the tokens of rows. Only operands and operators, which errors name as a whole, have to
//! be spelt out. A parser offers them wherever one could start.

use crate::binding::{Forbidden, Operator, Pending, Winner};
use crate::error::{Error, ErrorKind, Expected};
use crate::input::cursor::Cursor;
use crate::input::hints::{Suggestions, Want};
use crate::input::source::Source;
use crate::parser::operators::{barrier, Demand, OperatorEntry};
use crate::span::Span;
use alloc::vec::Vec;

/// The names of the tokens that may stand at each place of a run.
type Run = &'static [&'static [&'static str]];

/// One way to start an operand or an operator.
#[derive(Clone, Copy, Debug)]
pub struct Offer {
    run: Run,
    /// It does not exist for an operand, nor where the power comes at run time.
    operator: Operator,
    demand: Demand,
    is_on: bool,
    /// False if a guard that needs the tokens has a say.
    is_sure: bool,
}

pub const fn offer(run: Run) -> Offer {
    Offer { run, operator: Operator::none(0), demand: Demand::None, is_on: true, is_sure: true }
}

impl Offer {
    pub const fn of(self, entry: &OperatorEntry) -> Self {
        Self { operator: entry.operator, ..self }
    }

    pub const fn demanding(self, demand: Demand) -> Self {
        Self { demand, ..self }
    }

    pub const fn when(self, is_on: bool) -> Self {
        Self { is_on, ..self }
    }

    pub const fn perhaps(self) -> Self {
        Self { is_sure: false, ..self }
    }

    /// Whether `pending` takes or refuses it. `None` leaves it to the enclosing operands.
    fn verdict<S: Span>(
        &self,
        input: &mut impl Cursor<S>,
        pending: Pending,
        (grammar, forbidden): (u32, Forbidden<'_>),
    ) -> Option<bool> {
        if !self.operator.exists() {
            return Some(self.demand.is_met(pending));
        }
        match barrier(input, grammar).map(|barrier| barrier.restraint) {
            Some(restraint) if restraint.refuses_postfix(&self.operator) => return Some(false),
            Some(restraint) if restraint.ends_before(&self.operator) => return None,
            _ => {}
        }
        match pending.winner(&self.operator, forbidden) {
            Winner::Pending => None,
            winner => Some(winner == Winner::Next && self.demand.is_met(self.operator.right())),
        }
    }

    /// How many of its tokens the rest of the input is, if that is fewer than all.
    fn begun<S: Span>(&self, input: &mut impl Cursor<S>) -> Option<usize> {
        let rest = (0..self.run.len()).find(|&n| input.ends_at(n))?;
        let mut matches = |n| input.name_at(n).is_some_and(|name| self.run[n].contains(&&*name));
        (0..rest).all(&mut matches).then_some(rest)
    }
}

#[inline]
pub fn suggests<S: Span>(input: &mut impl Cursor<S>) -> bool {
    input.session().suggests
}

/// Notes what the operand that `pending` waits for would do with each of `offers`.
#[cold]
pub fn suggest<S: Span>(
    input: &mut impl Cursor<S>,
    pending: Pending,
    rules: (u32, Forbidden<'_>),
    offers: &[Offer],
) {
    let position = input.position();
    // The first row that is sure to be selected leaves a token to no other.
    let mut claimed = Vec::new();
    for offer in offers.iter().filter(|offer| offer.is_on) {
        let Some(begun) = offer.begun(input) else { continue };
        let verdict = offer.verdict(input, pending, rules);
        let hinted = if begun == 0 { hinted_at_end(input) } else { Vec::new() };
        let is_held_back =
            barrier(input, rules.0).is_some_and(|it| it.restraint.ends_before(&offer.operator));
        let known = input.session().suggestions();
        for &name in offer.run[begun] {
            if begun + 1 < offer.run.len() {
                known.begun.extend((!is_held_back).then_some(name));
                continue;
            }
            match verdict {
                _ if claimed.contains(&name) || known.refused.contains(&name) => {}
                Some(true) => known.taken.push(name),
                Some(false) if offer.is_sure && !hinted.contains(&name) => known.refused.push(name),
                _ if begun > 0 => known.passed_over.push((position, name)),
                _ => {}
            }
            claimed.extend(offer.is_sure.then_some(name));
        }
    }
}

fn hinted_at_end<S: Span>(input: &mut impl Cursor<S>) -> Vec<&'static str> {
    let position = input.position();
    let Some(hints) = &input.session().hints else { return Vec::new() };
    let (ahead, names) =
        (hints.position.checked_sub(position), hints.wants().filter_map(Want::token).collect());
    if ahead.is_some_and(|n| input.ends_at(n)) {
        names
    } else {
        Vec::new()
    }
}

/// Runs `parse`, which reads to the end of the input, and returns what can come next.
pub fn next_tokens<S: Span, C: Cursor<S>, T>(
    input: &mut C,
    parse: impl FnOnce(&mut C) -> Result<T, Error<S>>,
) -> Result<Vec<&'static str>, Error<S>> {
    let recovery = input.session().recovery.take();
    input.session().suggests = true;
    let error = parse(input).err();
    input.session().recovery = recovery;
    input.session().suggests = false;
    let Suggestions { taken, begun, refused, passed_over } =
        core::mem::take(input.session().suggestions());

    // A hand-written function says what it lacks only in its error.
    let lacked = error.iter().flat_map(Error::expected).filter_map(|expected| match expected {
        Expected::Token(name) => Some(*name),
        _ => None,
    });
    let stop = input.position();
    let tried = hinted_at_end(input).into_iter().chain(lacked).chain(begun);
    let viable =
        tried.filter(|name| !refused.contains(name) && !passed_over.contains(&(stop, name)));
    let mut names = Vec::new();
    for name in taken.into_iter().chain(viable) {
        if !names.contains(&name) {
            names.push(name);
        }
    }
    let Some(error) = error else { return Ok(names) };
    let is_at_end = match error.kind() {
        // `1 / 0` fails as it stands, and yet may go on with `^ 0`.
        ErrorKind::Custom => input.ends_at(0) && !names.is_empty(),
        ErrorKind::InvalidToken => false,
        _ => error.is_incomplete(),
    };
    if is_at_end {
        Ok(names)
    } else {
        Err(error)
    }
}
