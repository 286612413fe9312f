//! The points at which the parser looks at the next tokens and picks a way on.

use super::leads::{run_of, Lead, Leads, Run, Start};
use super::vocabulary::all_rows;
use crate::binding::{Fixity, Position};
use crate::table::{Content, Item, Power, Row, Table};
use alloc::{collections::BTreeMap, rc::Rc, vec, vec::Vec};
use core::ops::Range;

/// The first of the two ways of a fork that asks whether an element or a separator comes.
pub(super) const PRESENT: usize = 0;

/// Rows that agree up to the end of `step`.
#[derive(Debug)]
pub(super) struct Branch {
    pub(super) rows: Vec<&'static Row>,
    /// A run of tokens, or one hole. It is empty at the start of the rows and at the end of one.
    pub(super) step: Range<usize>,
    /// The power that stands for all: that of a row with an open operand, if there is one.
    pub(super) power: Power,
}

#[derive(Debug)]
pub(super) struct Candidate {
    pub(super) lead: Lead,
    pub(super) way: usize,
}

#[derive(Debug)]
pub(super) struct Fork {
    pub(super) id: usize,
    /// In the order in which the parser tries them.
    pub(super) candidates: Vec<Candidate>,
    /// Empty unless the fork picks rows.
    pub(super) ways: Vec<Rc<Branch>>,
}

impl Fork {
    pub(super) fn is_run_time(&self, way: usize) -> bool {
        self.ways.get(way).is_some_and(|way| matches!(way.power, Power::RunTime(_)))
    }
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Question {
    /// Which rows go on after the branch's step?
    Rows,
    /// Does an occurrence of the branch's hole come?
    Element,
    /// Does the separator of its list?
    Separator,
}

pub(super) fn position(row: &Row) -> Option<Position> {
    match row.power {
        Power::None => None,
        Power::Fixed(fixity) => Some(fixity.position()),
        Power::RunTime(position) => Some(position),
    }
}

pub(super) fn is_open(row: &Row) -> bool {
    matches!(position(row), Some(Position::Prefix | Position::Infix))
}

/// The index of the first item after the left operand.
pub(super) fn first_item(row: &Row) -> usize {
    usize::from(matches!(row.items.first(), Some(Item { content: Content::Left, .. })))
}

impl Branch {
    pub(super) fn root(rows: impl Iterator<Item = &'static Row>) -> Rc<Self> {
        let rows: Vec<_> = rows.collect();
        let at = rows.first().map_or(0, |row| first_item(row));
        Rc::new(Self { rows, step: at..at, power: Power::None })
    }

    /// The hole that is its step, as the row that tells most about it has it.
    pub(super) fn hole(&self) -> (&'static Row, &'static Item) {
        let holes = self.rows.iter().rev().map(|&row| (row, &row.items[self.step.start]));
        let best = holes.max_by_key(|(_, item)| matches!(item.content, Content::Open(_)));
        best.unwrap_or((self.rows[0], &self.rows[0].items[self.step.start]))
    }

    /// The rows that can do without the hole that is its step.
    pub(super) fn lacking_hole(&self) -> Self {
        let rows = self.rows.iter().copied().filter(|row| row.items[self.step.start].optional);
        Self { rows: rows.collect(), step: self.step.clone(), power: self.power }
    }
}

fn step_at(row: &Row, at: usize) -> &'static [Item] {
    let rest = &row.items[at..];
    &rest[..run_of(rest).len().max(1).min(rest.len())]
}

fn same_tokens(a: &Item, b: &Item) -> bool {
    let within = |a: &Item, b: &Item| a.tokens().all(|token| b.tokens().any(|it| it == token));
    within(a, b) && within(b, a)
}

/// Whether two rows read this item as one. `<e>` and `<e?>` do.
fn same_item(a: &Item, b: &Item) -> bool {
    let same_content = match (a.content, b.content) {
        (Content::Rule(a), Content::Rule(b)) => a == b,
        (Content::Open(a), Content::Open(b)) => a == b,
        (Content::Operand(a), Content::Operand(b)) => a == b,
        (Content::Open(_), Content::Operand(shared))
        | (Content::Operand(shared), Content::Open(_)) => shared.is_operator(),
        (Content::Function, Content::Function) => true,
        _ => a.is_token() && same_tokens(a, b) && a.optional == b.optional,
    };
    let list = |item: &Item| item.repeats.then_some((item.optional, item.trailing, item.gaps));
    let same_separator = match (a.separator, b.separator) {
        ([a], [b]) => same_tokens(a, b),
        (a, b) => a.len() == b.len(),
    };
    same_content && a.flags == b.flags && list(a) == list(b) && same_separator
}

fn same_step(a: &Row, b: &Row, at: usize) -> bool {
    let (a, b) = (step_at(a, at), step_at(b, at));
    a.len() == b.len() && a.iter().zip(b).all(|(a, b)| same_item(a, b))
}

/// Whether one decision, which has one power, selects `row` along with `group`.
fn may_join(group: &[&Row], row: &Row) -> bool {
    let powers_agree = |other: &&Row| match (row.power, other.power) {
        (Power::RunTime(_), _) | (_, Power::RunTime(_)) => false,
        (Power::Fixed(a), Power::Fixed(b)) if a.position() == b.position() => a == b,
        (Power::Fixed(a), Power::Fixed(b)) => a.left_power() == b.left_power(),
        _ => true,
    };
    let run = run_of(&row.items[first_item(row)..]);
    let goes_with = |other: &&Row| {
        (other.guarded, other.unless) == (row.guarded, row.unless)
            || run.is_empty()
            || same_step(other, row, first_item(row) + run.len())
    };
    group.iter().all(powers_agree) && group.iter().any(goes_with)
}

/// The ways on after `branch`. Their order does not depend on `flags`, so one may have no rows.
fn ways(branch: &Branch, flags: u32) -> Vec<Rc<Branch>> {
    let at = branch.step.end;
    let (ends, going_on): (Vec<_>, Vec<_>) =
        branch.rows.iter().partition(|row| row.items.len() == at);
    let mut groups: Vec<Vec<&'static Row>> = Vec::new();
    for row in going_on {
        let fits = |group: &&mut Vec<&Row>| {
            same_step(group[0], row, at) && (!branch.step.is_empty() || may_join(group, row))
        };
        match groups.iter_mut().find(fits) {
            Some(group) => group.push(row),
            None => groups.push(vec![row]),
        }
    }
    groups.extend(ends.into_iter().map(|row| vec![row]));
    let way = |mut rows: Vec<&'static Row>| {
        let power = rows.iter().find(|row| is_open(row)).unwrap_or(&rows[0]).power;
        let step = at..at + step_at(rows[0], at).len();
        rows.retain(|row| row.unless & flags == 0);
        Rc::new(Branch { rows, step, power })
    };
    groups.into_iter().map(way).collect()
}

type Key = (Question, Vec<*const Row>, usize, u32);

pub(super) struct Forks {
    leads: Leads,
    known: BTreeMap<Key, Rc<Fork>>,
    /// The rows that start an operand, and those that go on from one.
    roots: [Rc<Branch>; 2],
    /// The forks of `roots` under some flags. Every node asks for them.
    at_roots: Vec<(u32, [Rc<Fork>; 2])>,
}

impl Forks {
    pub(super) fn new(table: &Table) -> Self {
        let root = |at| Branch::root(table.rows.iter().filter(move |row| first_item(row) == at));
        Self {
            leads: Leads::new(table),
            known: BTreeMap::new(),
            roots: [0, 1].map(root),
            at_roots: Vec::new(),
        }
    }

    pub(super) fn root(&self, has_left: bool) -> Rc<Branch> {
        self.roots[usize::from(has_left)].clone()
    }

    /// The rows that start an operand.
    pub(super) fn operands(&mut self, flags: u32) -> Rc<Fork> {
        self.at_roots(flags)[0].clone()
    }

    /// The rows that go on from an operand.
    pub(super) fn operators(&mut self, flags: u32) -> Rc<Fork> {
        self.at_roots(flags)[1].clone()
    }

    fn at_roots(&mut self, flags: u32) -> &[Rc<Fork>; 2] {
        let at = self.at_roots.iter().position(|(own, _)| *own == flags).unwrap_or_else(|| {
            let forks = self.roots.clone().map(|root| self.get(Question::Rows, &root, flags));
            self.at_roots.push((flags, forks));
            self.at_roots.len() - 1
        });
        &self.at_roots[at].1
    }

    /// Every run of several tokens that a fork may look for.
    pub(super) fn long_runs(&mut self, table: &Table) -> Vec<Run> {
        let stretches =
            all_rows(table).flat_map(|row| (0..row.items.len()).map(|at| &row.items[at..]));
        let leads = stretches.flat_map(|items| self.leads.of_items(items, 0));
        let long = |lead: Lead| match lead.start {
            Start::Run(run) if run.len() > 1 => Some(run),
            _ => None,
        };
        leads.filter_map(long).collect()
    }

    pub(super) fn get(&mut self, question: Question, branch: &Branch, flags: u32) -> Rc<Fork> {
        let rows = branch.rows.iter().map(|row| core::ptr::from_ref(*row)).collect();
        let key = (question, rows, branch.step.end, flags);
        if let Some(fork) = self.known.get(&key) {
            return fork.clone();
        }
        let ways = if question == Question::Rows { ways(branch, flags) } else { Vec::new() };
        let leads = match question {
            Question::Rows => {
                ways.iter().map(|way| self.leads_of(way, way.step.start, flags)).collect()
            }
            Question::Element => self.element(branch, flags).into(),
            Question::Separator => Vec::from(self.separator(branch, flags)),
        };
        let of_way = |(way, leads): (usize, Vec<Lead>)| {
            leads.into_iter().map(move |lead| Candidate { lead, way })
        };
        let mut candidates: Vec<_> = leads.into_iter().enumerate().flat_map(of_way).collect();
        candidates.sort_by_key(|candidate| candidate.lead.rank());
        let fork = Rc::new(Fork { id: self.known.len(), candidates, ways });
        self.known.insert(key, fork.clone());
        fork
    }

    /// How the rows of `branch` can go on from item `from`.
    fn leads_of(&mut self, branch: &Branch, from: usize, flags: u32) -> Vec<Lead> {
        let of_row = |row: &&'static Row| {
            let leads = self.leads.of_items(&row.items[from..], flags);
            leads.into_iter().map(|lead| lead.under(row)).collect::<Vec<_>>()
        };
        branch.rows.iter().flat_map(of_row).collect()
    }

    /// What the next tokens cannot tell, such as a function, comes unless what follows it does.
    fn element(&mut self, branch: &Branch, flags: u32) -> [Vec<Lead>; 2] {
        let leads = self.leads.of_element(branch.hole().1, flags);
        if leads.iter().all(Lead::is_testable) {
            return [leads, vec![Lead::always(Start::Nothing)]];
        }
        let mut closers = self.leads_of(branch, branch.step.end, flags);
        let separator = branch.hole().1.separator.first().filter(|_| branch.hole().1.gaps);
        closers.extend(separator.map(|token| Lead::always(Start::Run(vec![token]))));
        [vec![Lead::always(Start::Function)], closers]
    }

    /// In `<xs+ sep ","> "," "..."`, the longer run wins.
    fn separator(&mut self, branch: &Branch, flags: u32) -> [Vec<Lead>; 2] {
        let separator = Lead::always(Start::Run(branch.hole().1.separator.iter().collect()));
        let mut closers = self.leads_of(branch, branch.step.end, flags);
        closers.retain(|lead| matches!(&lead.start, Start::Run(run) if run.len() > 1));
        closers.push(Lead::always(Start::Nothing));
        [vec![separator], closers]
    }
}

/// The fixity of `power`, or `given` if that comes at run time.
pub(super) fn fixity_of(power: Power, given: Option<Fixity>) -> Option<Fixity> {
    match power {
        Power::Fixed(fixity) => Some(fixity),
        Power::RunTime(_) => given,
        Power::None => None,
    }
}
