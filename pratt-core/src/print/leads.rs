//! How a stretch of a row can begin, seen through helper rules.

use crate::table::{Content, Item, Row, Table};
use alloc::{collections::BTreeMap, vec, vec::Vec};
use core::cmp::Reverse;

pub(super) type Run = &'static [Item];

/// One way to begin.
#[derive(Clone, Debug)]
pub(super) struct Lead {
    pub(super) start: Start,
    /// Whether a guard has a say.
    pub(super) is_guarded: bool,
    /// How many of its tokens lie beyond the first run.
    added: usize,
}

#[derive(Clone, Debug)]
pub(super) enum Start {
    Run(Run),
    /// Under these flags.
    Operand(u32),
    Function,
    Nothing,
}

impl Lead {
    pub(super) fn always(start: Start) -> Self {
        Self { start, is_guarded: false, added: 0 }
    }

    pub(super) fn under(self, row: &Row) -> Self {
        Self { is_guarded: self.is_guarded || row.guarded, ..self }
    }

    pub(super) fn is_nothing(&self) -> bool {
        matches!(self.start, Start::Nothing)
    }

    pub(super) fn run(&self) -> Option<Run> {
        match self.start {
            Start::Run(run) => Some(run),
            _ => None,
        }
    }

    /// The parser tries the lowest first.
    pub(super) fn rank(&self) -> (u8, Reverse<usize>, usize) {
        match &self.start {
            Start::Run(run) => (0, Reverse(run.len()), self.added),
            Start::Operand(_) => (1, Reverse(0), 0),
            Start::Function => (2, Reverse(0), 0),
            Start::Nothing => (3, Reverse(0), 0),
        }
    }

    fn is_same(&self, other: &Self) -> bool {
        let same_start = match (&self.start, &other.start) {
            (Start::Run(a), Start::Run(b)) => core::ptr::eq(*a, *b),
            (Start::Operand(a), Start::Operand(b)) => a == b,
            _ => self.rank() == other.rank(),
        };
        same_start && self.is_guarded == other.is_guarded
    }
}

/// The tokens at the start of `items` that must be there.
pub(super) fn run_of(items: &'static [Item]) -> &'static [Item] {
    let is_due = |item: &&Item| item.is_token() && !item.optional && !item.repeats;
    &items[..items.iter().take_while(is_due).count()]
}

/// `leads` of item `item` of `row`, with the runs that the parser has in place of theirs, if any.
pub(super) fn lengthened(
    mut leads: Vec<Lead>,
    (row, item): (&Row, usize),
    is_element: bool,
    flags: u32,
) -> Vec<Lead> {
    let own = row.long_runs.iter().filter(|run| (run.item, run.is_element) == (item, is_element));
    if own.clone().next().is_some() {
        leads.retain(|lead| lead.run().is_none());
    }
    let on = own.filter(|run| run.unless & flags == 0);
    leads.extend(on.map(|run| Lead {
        start: Start::Run(run.tokens),
        is_guarded: run.guarded,
        added: run.added,
    }));
    leads
}

fn add(leads: &mut Vec<Lead>, more: impl IntoIterator<Item = Lead>) {
    for lead in more {
        if !leads.iter().any(|known| known.is_same(&lead)) {
            leads.push(lead);
        }
    }
}

pub(super) struct Leads {
    rules: &'static [&'static [Row]],
    /// By rule and flags.
    known: BTreeMap<(usize, u32), Vec<Lead>>,
}

impl Leads {
    pub(super) fn new(table: &Table) -> Self {
        Self { rules: table.rules, known: BTreeMap::new() }
    }

    /// How `items` can begin.
    pub(super) fn of_items(&mut self, items: &'static [Item], flags: u32) -> Vec<Lead> {
        let mut leads = Vec::new();
        for (index, item) in items.iter().enumerate() {
            let run = run_of(&items[index..]);
            if !run.is_empty() {
                add(&mut leads, [Lead::always(Start::Run(run))]);
                return leads;
            }
            let (empty, own): (Vec<_>, Vec<_>) =
                self.of_element(item, flags).into_iter().partition(Lead::is_nothing);
            add(&mut leads, own);
            let may_be_empty = item.gaps || !empty.is_empty();
            if may_be_empty && !item.separator.is_empty() {
                add(&mut leads, [Lead::always(Start::Run(item.separator))]);
            }
            if !may_be_empty && !item.optional {
                return leads;
            }
        }
        add(&mut leads, [Lead::always(Start::Nothing)]);
        leads
    }

    /// How one occurrence of `item` can begin, in a row that has `flags`.
    pub(super) fn of_element(&mut self, item: &'static Item, flags: u32) -> Vec<Lead> {
        let flags = item.flags.apply(flags);
        let start = match item.content {
            Content::Rule(rule) => return self.of_rule(rule, flags),
            Content::Function => Start::Function,
            Content::Token { .. } | Content::OneOf(_) => Start::Run(core::slice::from_ref(item)),
            Content::Left | Content::Open(_) | Content::Operand(_) => Start::Operand(flags),
        };
        vec![Lead::always(start)]
    }

    /// This recurses only as deep as the grammar has rules, since none starts with itself.
    fn of_rule(&mut self, rule: usize, flags: u32) -> Vec<Lead> {
        if let Some(leads) = self.known.get(&(rule, flags)) {
            return leads.clone();
        }
        self.known.insert((rule, flags), Vec::new());
        let mut leads = Vec::new();
        for row in self.rules[rule].iter().filter(|row| row.unless & flags == 0) {
            add(
                &mut leads,
                self.of_items(row.items, flags).into_iter().map(|lead| lead.under(row)),
            );
        }
        self.known.insert((rule, flags), leads.clone());
        leads
    }
}
