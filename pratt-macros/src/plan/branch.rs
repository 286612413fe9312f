//! The tree of decisions that rows with a common beginning make.

use crate::model::{leading_run, Fixity, Hole, Item, Position, Power, Row, TokenPattern};
use std::ops::Range;

/// Rows that agree up to the end of `step`.
pub struct Branch<'g> {
    pub rows: Vec<&'g Row>,
    /// The items that this branch reads: a whole run of tokens, or one hole. A root reads none.
    pub step: Range<usize>,
    pub next: Vec<Branch<'g>>,
    /// The rows that end after `step`.
    pub ends: Vec<&'g Row>,
}

fn step_at(row: &Row, index: usize) -> &[Item] {
    let rest = &row.items[index..];
    &rest[..leading_run(rest).len().max(1).min(rest.len())]
}

fn same_step(a: &Row, b: &Row, index: usize) -> bool {
    let (a, b) = (step_at(a, index), step_at(b, index));
    a.len() == b.len() && a.iter().zip(b).all(|(a, b)| a.same(b))
}

/// The same, or `<e>` beside `<e?>`.
fn shares_step(a: &Row, b: &Row, index: usize) -> bool {
    match (&a.items[index], &b.items[index]) {
        (Item::Hole(a), Item::Hole(b)) if a.same_but_for_presence(b) => true,
        _ => same_step(a, b, index),
    }
}

/// Whether both rows can be selected by one decision, which has one power.
fn powers_agree(a: &Row, b: &Row) -> bool {
    match (&a.power, &b.power) {
        (Power::RunTime(_), _) | (_, Power::RunTime(_)) => false,
        (Power::Fixed(x), Power::Fixed(y)) if a.position != b.position => {
            x.powers().0 == y.powers().0
        }
        (Power::Fixed(x), Power::Fixed(y)) => x == y,
        _ => true,
    }
}

/// Rows under different conditions stay apart, so that the conditions choose between them, unless
/// they go on alike and the input must choose later.
fn may_join(group: &[&Row], row: &Row) -> bool {
    let after = step_at(row, 0).len();
    let goes_with = |other: &&Row| {
        let same_condition = other.guard == row.guard && other.unless == row.unless;
        same_condition || row.run().is_empty() || same_step(other, row, after)
    };
    let same_markers =
        group[0].markers.iter().map(|it| &it.filler).eq(row.markers.iter().map(|it| &it.filler));
    same_markers
        && group.iter().all(|other| powers_agree(other, row))
        && group.iter().any(goes_with)
}

impl<'g> Branch<'g> {
    pub fn root(rows: Vec<&'g Row>) -> Self {
        Self::new(rows, 0..0)
    }

    fn new(rows: Vec<&'g Row>, step: Range<usize>) -> Self {
        let at = step.end;
        let (ends, going_on): (Vec<_>, Vec<_>) = rows.iter().partition(|row| row.items.len() == at);
        let mut groups: Vec<Vec<&Row>> = Vec::new();
        for row in going_on {
            let fits = |group: &&mut Vec<&Row>| {
                shares_step(group[0], row, at) && (at > 0 || may_join(group, row))
            };
            match groups.iter_mut().find(fits) {
                Some(group) => group.push(row),
                None => groups.push(vec![row]),
            }
        }
        let branch = |group: Vec<&'g Row>| {
            let end = at + step_at(group[0], at).len();
            Self::new(group, at..end)
        };
        Self { next: groups.into_iter().map(branch).collect(), rows, step, ends }
    }

    fn items(&self) -> &'g [Item] {
        self.rows.first().map_or(&[], |row| &row.items[self.step.clone()])
    }

    pub fn run(&self) -> Vec<&'g TokenPattern> {
        leading_run(self.items())
    }

    /// If it is optional in some of the rows, it is one of those.
    pub fn hole(&self) -> Option<&'g Hole> {
        let first = self.items().first()?.hole()?;
        let mut all = self.rows.iter().filter_map(|row| row.items[self.step.start].hole());
        all.find(|hole| !hole.is_single()).or(Some(first))
    }

    /// No other branch that has rows has the same.
    pub(super) fn key(&self) -> Option<(usize, usize)> {
        Some((self.rows.first()?.id, self.step.end))
    }

    /// The row whose power stands for all: one with an open operand, if there is one.
    pub fn leader(&self) -> &'g Row {
        self.rows.iter().find(|row| row.position.is_open()).unwrap_or(&self.rows[0])
    }

    pub fn fixity(&self) -> Option<Fixity> {
        self.leader().fixity()
    }

    /// Whether some of its rows may be off while others are on.
    pub fn has_mixed_conditions(&self) -> bool {
        let first = self.rows[0];
        self.rows.iter().any(|row| row.guard != first.guard || row.unless != first.unless)
    }

    /// Its only row, if that is one token with nothing but the usual operands around it.
    pub fn plain_row(&self) -> Option<&'g Row> {
        let [row] = self.rows[..] else { return None };
        let is_plain = match (&row.items[..], row.position) {
            ([Item::Token(_)], Position::Atom | Position::Postfix) => true,
            ([Item::Token(_), Item::Hole(hole)], Position::Prefix | Position::Infix) => {
                hole.is_plain()
            }
            _ => false,
        };
        let binds_span = row.left_span.is_some() || row.items.iter().any(|it| it.span().is_some());
        let has_more = binds_span || !row.markers.is_empty() || row.strict.is_some() || row.is_none;
        (is_plain && !has_more && row.run_time_power().is_none()).then_some(row)
    }
}
