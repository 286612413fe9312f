//! Finds the row that a node's tokens and operands spell.
//!
//! All rows are followed at once, through their helper rules. The rows that are still possible at
//! each point also tell which tokens the parser would take there in place of an operand.

use crate::binding::{FlagFlow, Pending};
use crate::table::{leading_run, Content, Item, Row, Table};
use alloc::{collections::BTreeMap, collections::BTreeSet, string::String, vec, vec::Vec};

/// Only helper rules that are ambiguous at every level of a recursion come near this.
const MOST_THREADS: usize = 4096;

/// A token or an operand, without the text that does not affect the layout.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Symbol {
    Operand,
    Named(String),
    Text,
}

impl Symbol {
    /// `lenient` lets a token of any name fill a place whose text varies.
    pub(super) fn fits(&self, item: &Item, lenient: bool) -> bool {
        item.tokens().any(|(name, varies)| match self {
            Self::Operand => false,
            Self::Named(own) => own == name || (varies && lenient),
            Self::Text => varies,
        })
    }
}

pub(super) type Run = &'static [Item];

/// What the parser could take next.
#[derive(Clone, Debug, Default)]
pub(super) struct Choices {
    pub(super) runs: Vec<Choice>,
    pub(super) operand: bool,
}

/// A run of tokens, the row that it would continue, and the flags that turn it off.
#[derive(Clone, Copy, Debug)]
pub(super) struct Choice {
    pub(super) run: Run,
    pub(super) row: &'static Row,
    pub(super) unless: u32,
}

/// The hole that an operand fills.
#[derive(Clone, Copy, Debug)]
pub(super) struct Filled {
    pub(super) content: Content,
    pub(super) flags: FlagFlow,
}

pub(super) struct Match {
    pub(super) row: &'static Row,
    pub(super) holes: Vec<Filled>,
    /// The flags that turn off the row, or a helper rule's row that the match went through.
    pub(super) unless: u32,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Phase {
    Before,
    /// At an item that must be there now.
    Due,
    /// After one occurrence of the item.
    After,
    Separator,
}

/// A position in a row. `caller` is where a helper rule's row returns to.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
struct Place {
    top_row: usize,
    /// The rule and the row in it; `None` in the top row.
    rule_row: Option<(usize, usize)>,
    item: usize,
    phase: Phase,
    caller: Option<usize>,
    flags: FlagFlow,
    /// The flags around the node that turn off a row on the way here.
    unless: u32,
}

/// A place, and the last hole filled on the way there.
type Thread = (Place, Option<usize>);

pub(super) struct Matcher<'t> {
    table: &'t Table,
    top_rows: &'static [Row],
    callers: Vec<Place>,
    caller_ids: BTreeMap<Place, usize>,
    filled: Vec<(Filled, Option<usize>)>,
    /// Threads that wait for a token or an operand.
    waiting: Vec<Thread>,
    finished: Vec<Thread>,
}

impl<'t> Matcher<'t> {
    /// `top_rows` are the table's rows, or its start rule's.
    pub(super) fn new(
        table: &'t Table,
        top_rows: &'static [Row],
        admits: impl Fn(&Row) -> bool,
    ) -> Self {
        let mut matcher = Self {
            table,
            top_rows,
            callers: Vec::new(),
            caller_ids: BTreeMap::new(),
            filled: Vec::new(),
            waiting: Vec::new(),
            finished: Vec::new(),
        };
        let start = |top_row: usize| Place {
            top_row,
            rule_row: None,
            item: 0,
            phase: Phase::Before,
            caller: None,
            flags: FlagFlow::UNCHANGED,
            unless: top_rows[top_row].unless,
        };
        let rows = (0..top_rows.len()).filter(|&index| admits(&top_rows[index]));
        matcher.settle(rows.map(|index| (start(index), None)).collect());
        matcher
    }

    fn items(&self, place: Place) -> &'static [Item] {
        let row = match place.rule_row {
            Some((rule, row)) => &self.table.rules[rule][row],
            None => &self.top_rows[place.top_row],
        };
        &row.items[place.item..]
    }

    /// What a waiting thread needs, and what follows that in its row.
    fn needs(&self, place: Place) -> &'static [Item] {
        match (place.phase, self.items(place)) {
            (Phase::Separator, [list, ..]) => list.separator,
            (_, items) => items,
        }
    }

    /// Follows every way that consumes nothing. Earlier rows stay first.
    fn settle(&mut self, mut threads: Vec<Thread>) {
        threads.reverse();
        (self.waiting, self.finished) = (Vec::new(), Vec::new());
        let mut seen = BTreeSet::new();
        while let Some((place, path)) = threads.pop() {
            if seen.len() < MOST_THREADS + self.table.rows.len() * 4 && seen.insert(place) {
                let next = self.ways_on((place, path));
                threads.extend(next.into_iter().rev().map(|place| (place, path)));
            }
        }
    }

    fn ways_on(&mut self, thread @ (place, _): Thread) -> Vec<Place> {
        let at = |phase| Place { phase, ..place };
        let past = Place { item: place.item + 1, ..at(Phase::Before) };
        let Some(item) = self.items(place).first() else {
            match place.caller {
                Some(caller) => {
                    return vec![Place { unless: place.unless, ..self.callers[caller] }]
                }
                None => self.finished.push(thread),
            }
            return Vec::new();
        };
        match (place.phase, item.content) {
            (Phase::Before, _) if item.optional => vec![at(Phase::Due), past],
            (Phase::Before, _) => vec![at(Phase::Due)],
            (Phase::After, _) if !item.repeats => vec![past],
            (Phase::After, _) if item.separator.is_empty() => vec![at(Phase::Due), past],
            (Phase::After, _) => vec![at(Phase::Separator), past],
            (Phase::Due, Content::Rule(rule)) => {
                let caller = *self.caller_ids.entry(at(Phase::After)).or_insert_with(|| {
                    self.callers.push(at(Phase::After));
                    self.callers.len() - 1
                });
                let flags = place.flags.then(item.flags);
                let enter = |(index, row): (usize, &Row)| Place {
                    rule_row: Some((rule, index)),
                    item: 0,
                    caller: Some(caller),
                    flags,
                    unless: place.unless | row.unless & flags.keeps,
                    ..at(Phase::Before)
                };
                let rows = self.table.rules[rule].iter().enumerate();
                rows.filter(|(_, row)| row.unless & flags.sets == 0).map(enter).collect()
            }
            (Phase::Due | Phase::Separator, _) => {
                self.waiting.push(thread);
                Vec::new()
            }
        }
    }

    pub(super) fn feed(&mut self, symbol: &Symbol, lenient: bool) {
        let mut moved = Vec::new();
        for (place, mut path) in core::mem::take(&mut self.waiting) {
            let item = &self.needs(place)[0];
            if *symbol == Symbol::Operand && !item.is_token() {
                let content = match item.content {
                    Content::Function => Content::Operand(Pending::ANY),
                    content => content,
                };
                self.filled.push((Filled { content, flags: place.flags.then(item.flags) }, path));
                path = Some(self.filled.len() - 1);
            } else if !symbol.fits(item, lenient)
                && !matches!((symbol, item.content), (Symbol::Text, Content::Function))
            {
                continue;
            }
            if place.phase != Phase::Separator {
                moved.push((Place { phase: Phase::After, ..place }, path));
                continue;
            }
            moved.push((Place { phase: Phase::Due, ..place }, path));
            if self.items(place)[0].trailing {
                moved.push((Place { item: place.item + 1, phase: Phase::Before, ..place }, path));
            }
        }
        self.settle(moved);
    }

    pub(super) fn choices(&self) -> Choices {
        let mut choices = Choices::default();
        for &(place, _) in &self.waiting {
            match leading_run(self.needs(place)) {
                [] => choices.operand = true,
                run => {
                    let row = &self.top_rows[place.top_row];
                    choices.runs.push(Choice { run, row, unless: place.unless });
                }
            }
        }
        choices
    }

    /// The first row that everything fed so far completes.
    pub(super) fn result(&self) -> Option<Match> {
        let &(place, last) = self.finished.first()?;
        let path = core::iter::successors(last, |&index| self.filled[index].1);
        let mut holes: Vec<Filled> = path.map(|index| self.filled[index].0).collect();
        holes.reverse();
        Some(Match { row: &self.top_rows[place.top_row], holes, unless: place.unless })
    }
}
