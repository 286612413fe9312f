//! The points at which the parser looks at the next tokens and picks a way on.

use super::leads::{lengthened, run_of, Lead, Leads, Run, Start};
use super::vocabulary::all_rows;
use crate::binding::{Fixity, Position};
use crate::table::{Content, Item, Power, Row, Scanner, Table};
use alloc::{collections::BTreeMap, rc::Rc, vec, vec::Vec};
use core::ops::Range;

/// The first of the two ways of a fork that asks whether an element or a separator comes.
pub(super) const PRESENT: usize = 0;

/// Rows that agree up to the end of `step`.
#[derive(Clone, Debug)]
pub(super) struct Branch {
    pub(super) rows: Vec<&'static Row>,
    /// Those that no flag and no absent operand has ruled out.
    pub(super) live: Vec<&'static Row>,
    /// A run of tokens, or one hole. It is empty at the start of the rows and at the end of one.
    pub(super) step: Range<usize>,
    /// How many steps the rows have taken.
    depth: usize,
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
    /// The runs that hold a contextual token, or a spelling that extends one.
    pub(super) contextual: Vec<Run>,
}

impl Fork {
    pub(super) fn is_run_time(&self, way: usize) -> bool {
        self.ways.get(way).is_some_and(|way| matches!(way.power(), Power::RunTime(_)))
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
        Rc::new(Self { live: rows.clone(), rows, step: at..at, depth: 0 })
    }

    /// The power that stands for all: that of a row with an open operand, if there is one.
    pub(super) fn power(&self) -> Power {
        self.rows.iter().find(|row| is_open(row)).unwrap_or(&self.rows[0]).power
    }

    /// The hole that is its step, as the row that tells most about it has it.
    pub(super) fn hole(&self) -> (&'static Row, &'static Item) {
        let at = self.step.start;
        let open = |row: &&&Row| is_open(row) && row.items.len() == self.step.end;
        let row = self.rows.iter().find(open).unwrap_or(&self.rows[0]);
        (row, &row.items[at])
    }

    /// The same, where the hole that is its step is absent.
    pub(super) fn lacking_hole(&self) -> Self {
        let mut branch = self.clone();
        branch.live.retain(|row| row.items[self.step.start].optional);
        branch
    }

    /// The ways on after its step. Their order does not depend on `flags`, so one may be dead.
    fn ways(&self, flags: u32) -> Vec<Rc<Self>> {
        let at = self.step.end;
        let (ends, going_on): (Vec<&Row>, Vec<&Row>) =
            self.rows.iter().partition(|row| row.items.len() == at);
        let mut groups: Vec<Vec<&'static Row>> = Vec::new();
        for row in going_on {
            match row.joins.get(self.depth).and_then(|&way| groups.get_mut(way)) {
                Some(group) => group.push(row),
                None => groups.push(vec![row]),
            }
        }
        groups.extend(ends.into_iter().map(|row| vec![row]));
        let is_live = |row: &&Row| {
            row.unless & flags == 0 && self.live.iter().any(|live| core::ptr::eq(*live, *row))
        };
        let way = |rows: Vec<&'static Row>| {
            let rest = &rows[0].items[at..];
            let step = at..at + run_of(rest).len().max(1).min(rest.len());
            let live = rows.iter().copied().filter(is_live).collect();
            Rc::new(Self { rows, live, step, depth: self.depth + 1 })
        };
        groups.into_iter().map(way).collect()
    }
}

type Key = (Question, Vec<*const Row>, usize, u32);

pub(super) struct Forks {
    leads: Leads,
    scanner: Option<Scanner>,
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
            scanner: table.scanner,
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

    /// The same, if a plan has asked for them.
    pub(super) fn known_operators(&self, flags: u32) -> Option<&Fork> {
        self.at_roots.iter().find(|(own, _)| *own == flags).map(|(_, forks)| &*forks[1])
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
        let lengthened = all_rows(table).flat_map(|row| row.long_runs).map(|run| run.tokens);
        leads.filter_map(|lead| lead.run()).chain(lengthened).filter(|run| run.len() > 1).collect()
    }

    pub(super) fn get(&mut self, question: Question, branch: &Branch, flags: u32) -> Rc<Fork> {
        let rows = branch.live.iter().map(|row| core::ptr::from_ref(*row)).collect();
        let key = (question, rows, branch.step.end, flags);
        if let Some(fork) = self.known.get(&key) {
            return fork.clone();
        }
        let ways = if question == Question::Rows { branch.ways(flags) } else { Vec::new() };
        let candidates = match question {
            Question::Rows => {
                let leads: Vec<_> = ways.iter().map(|way| self.leads_of(way, flags)).collect();
                // An operator goes before juxtaposition, whatever that would start with.
                let is_operator = branch.depth == 0 && branch.step.start == 1;
                self.ranked(leads, !is_operator)
            }
            Question::Element => self.element(branch, flags),
            Question::Separator => self.separator(branch, flags),
        };
        let runs = candidates.iter().filter_map(|candidate| candidate.lead.run());
        let extends = |item| self.scanner.is_some_and(|it| it.extending(item).next().is_some());
        let contextual =
            runs.filter(|run| run.iter().any(|it| self.is_contextual(it) || extends(it))).collect();
        let fork = Rc::new(Fork { id: self.known.len(), candidates, ways, contextual });
        self.known.insert(key, fork.clone());
        fork
    }

    /// What selects `way`. Past the first step, a row that is ruled out still lends it its leads.
    fn leads_of(&mut self, way: &Branch, flags: u32) -> Vec<Lead> {
        let (at, is_first) = (way.step.start, way.depth == 1);
        if way.live.is_empty() {
            return Vec::new();
        }
        let mut leads = Vec::new();
        for row in if is_first { &way.live } else { &way.rows } {
            let own = self.leads.of_items(&row.items[at..], flags).into_iter();
            leads.extend(own.map(|lead| if is_first { lead.under(row) } else { lead }));
        }
        let mut leads = lengthened(leads, (way.rows[0], at), false, flags);
        if !is_first && way.live.iter().all(|row| row.guarded) {
            leads.iter_mut().for_each(|lead| lead.is_guarded = true);
        }
        leads
    }

    /// How the rows of `branch` can go on after its step.
    fn follow(&mut self, branch: &Branch, flags: u32) -> Vec<Lead> {
        let rests = branch.rows.iter().map(|row| &row.items[branch.step.end..]);
        rests.flat_map(|rest| self.leads.of_items(rest, flags)).collect()
    }

    /// What follows the hole goes before a hand-written function, and before a name that it spells.
    fn element(&mut self, branch: &Branch, flags: u32) -> Vec<Candidate> {
        let (_, item) = branch.hole();
        let leads = self.leads.of_element(item, flags);
        let leads = lengthened(leads, (branch.rows[0], branch.step.start), true, flags);
        let is_hand_written = leads.iter().any(|lead| self.is_hand_written(lead));
        let mut going_on = branch.clone();
        going_on
            .rows
            .retain(|row| is_hand_written || item.repeats || row.items[branch.step.start].optional);
        let mut closers = self.follow(&going_on, flags);
        closers.retain(|lead| lead.run().is_some());
        if is_hand_written {
            closers.extend(item.gaps.then(|| Lead::always(Start::Run(item.separator))));
        } else {
            let operands = self.scanner.map(|_| self.operands_in(&leads)).unwrap_or_default();
            let is_taken = |keyword: &Item| {
                let mut runs = leads.iter().chain(&operands).filter_map(Lead::run);
                runs.any(|run| run[0].tokens().any(|own| keyword.tokens().any(|it| it == own)))
            };
            closers.retain(|it| {
                it.run().is_some_and(|run| self.is_soft(&run[0]) && !is_taken(&run[0]))
            });
        }
        let mut candidates = self.ranked([Vec::new(), closers], true);
        candidates.extend(self.ranked([leads, vec![Lead::always(Start::Nothing)]], true));
        candidates
    }

    fn is_hand_written(&mut self, lead: &Lead) -> bool {
        let is_function = |lead: &Lead| matches!(lead.start, Start::Function);
        match lead.start {
            Start::Operand(_) => self
                .operands(0)
                .candidates
                .iter()
                .any(|candidate| is_function(&candidate.lead) && !candidate.lead.is_guarded),
            _ => is_function(lead),
        }
    }

    /// In `<xs+ sep ","> "," "..."`, the longer run wins.
    fn separator(&mut self, branch: &Branch, flags: u32) -> Vec<Candidate> {
        let mut closers = self.follow(branch, flags);
        closers.retain(|lead| lead.run().is_some_and(|run| run.len() > 1));
        closers.push(Lead::always(Start::Nothing));
        self.ranked([vec![Lead::always(Start::Run(branch.hole().1.separator))], closers], true)
    }

    /// How the operands among `leads` can begin.
    fn operands_in(&mut self, leads: &[Lead]) -> Vec<Lead> {
        let mut all = Vec::new();
        for lead in leads {
            if let Start::Operand(flags) = lead.start {
                all.extend(self.operands(flags).candidates.iter().map(|it| it.lead.clone()));
            }
        }
        all
    }

    fn is_contextual(&self, item: &Item) -> bool {
        self.scanner.is_some_and(|scanner| scanner.lexed(item).any(|it| it.is_contextual))
    }

    /// Whether it takes both contextual tokens and others.
    fn is_mixed(&self, item: &Item) -> bool {
        self.is_contextual(item)
            && self.scanner.is_some_and(|scanner| scanner.lexed(item).any(|it| !it.is_contextual))
    }

    fn is_soft(&self, item: &Item) -> bool {
        self.scanner.is_some_and(|scanner| scanner.lexed(item).any(|it| it.is_soft))
    }

    /// The leads of each way, in the order in which the parser tries them. Over text, a contextual
    /// token goes first, and a soft keyword before a name.
    fn ranked(
        &mut self,
        ways: impl IntoIterator<Item = Vec<Lead>>,
        sees_operands: bool,
    ) -> Vec<Candidate> {
        let mut candidates = Vec::new();
        for (way, mut leads) in ways.into_iter().enumerate() {
            if sees_operands && self.scanner.is_some() {
                let mut starts = self.operands_in(&leads);
                starts.retain(|lead| lead.run().is_some_and(|run| self.is_contextual(&run[0])));
                leads.extend(starts);
            }
            candidates.extend(leads.into_iter().map(|lead| Candidate { lead, way }));
        }
        // In `Name | Regex`, a name has no such right: it competes with its like as usual.
        let firsts = candidates.iter().filter_map(|it| it.lead.run()?.first());
        let mixed: Vec<&Item> = firsts.filter(|it| self.is_mixed(it)).collect();
        let rivals_mixed = |item: &Item| {
            let meets = |other: &&Item| item.tokens().any(|own| other.tokens().any(|it| it == own));
            (!self.is_contextual(item) || self.is_mixed(item))
                && mixed.iter().any(|other| meets(other) || self.is_soft(item))
        };
        candidates.sort_by_cached_key(|Candidate { lead, .. }| {
            let (run, (class, length, added)) = (lead.run().unwrap_or_default(), lead.rank());
            let contextual = match run.first() {
                Some(first) if rivals_mixed(first) => (0, true),
                _ => {
                    (run.iter().position(|it| self.is_contextual(it)).unwrap_or(usize::MAX), false)
                }
            };
            let names: Vec<bool> = run.iter().map(|it| !self.is_soft(it)).collect();
            (contextual, class, length, names, added)
        });
        candidates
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
