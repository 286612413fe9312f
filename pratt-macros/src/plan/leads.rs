//! How a stretch of a shape can begin, seen through helper rules.

use super::{Branch, Plan};
use crate::model::{leading_run, Filler, Hole, Row, TokenPattern};

/// How flags pass from a row into a hole.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Flow {
    pub keeps: u32,
    pub sets: u32,
}

impl Flow {
    pub const UNCHANGED: Self = Self { keeps: u32::MAX, sets: 0 };
    pub const CLEARED: Self = Self { keeps: 0, sets: 0 };

    pub fn then(self, inner: Self) -> Self {
        Self { keeps: self.keeps & inner.keeps, sets: self.sets & inner.keeps | inner.sets }
    }
}

/// A row whose guard or run-time power must agree.
#[derive(Clone, Copy)]
pub struct Guard<'g> {
    pub row: &'g Row,
    /// How many tokens come before the row's own.
    pub at: usize,
    pub flow: Flow,
}

/// One way to begin.
#[derive(Clone)]
pub struct Lead<'g> {
    pub start: Start<'g>,
    pub guards: Vec<Guard<'g>>,
    /// Flags that rule it out.
    pub unless: u32,
    /// The row and the item, for an operand.
    pub hole: Option<(&'g Row, usize)>,
    /// The names of the rules that it enters, outermost first, each with the tokens before it.
    pub called: Vec<(usize, &'g str)>,
    /// How many of its tokens lie beyond the first run of the shape.
    pub added: usize,
}

#[derive(Clone)]
pub enum Start<'g> {
    Run(Vec<&'g TokenPattern>),
    Operand(Flow),
    /// A hand-written function, which may start with anything.
    Function,
    /// It may be empty.
    Nothing,
}

impl<'g> Lead<'g> {
    pub fn always(start: Start<'g>) -> Self {
        Self { start, guards: Vec::new(), unless: 0, hole: None, called: Vec::new(), added: 0 }
    }

    pub fn run(&self) -> Option<&[&'g TokenPattern]> {
        match &self.start {
            Start::Run(run) => Some(run),
            _ => None,
        }
    }

    pub fn is_unconditional(&self) -> bool {
        self.guards.is_empty() && self.unless == 0
    }

    /// Whether the next tokens tell if it applies.
    pub fn is_testable(&self) -> bool {
        matches!(self.start, Start::Run(_) | Start::Operand(_))
    }

    pub fn is_nothing(&self) -> bool {
        matches!(self.start, Start::Nothing)
    }

    pub fn is_operand(&self) -> bool {
        matches!(self.start, Start::Operand(_))
    }

    pub fn is_function(&self) -> bool {
        matches!(self.start, Start::Function)
    }

    /// What errors say in place of token `at`.
    pub fn called_at(&self, at: usize) -> Option<&'g str> {
        self.called.iter().find(|(own, _)| *own == at).map(|(_, name)| *name)
    }

    pub(super) fn call(&mut self, name: Option<&'g str>) {
        if let Some(name) = name {
            self.called.retain(|(at, _)| *at > 0);
            self.called.push((0, name));
        }
    }

    /// Whether its conditions hold wherever `other`'s do.
    pub fn is_implied_by(&self, other: &Self) -> bool {
        let shared = |own: &Guard<'_>| {
            other.guards.iter().any(|Guard { row, at, .. }| {
                *at == own.at
                    && row.guard == own.row.guard
                    && row.position == own.row.position
                    && row.run_time_power() == own.row.run_time_power()
            })
        };
        self.unless & !other.unless == 0 && self.guards.iter().all(shared)
    }

    pub fn under(mut self, row: &'g Row) -> Self {
        if row.is_guarded() && !self.guards.iter().any(|known| known.row.id == row.id) {
            self.guards.insert(0, Guard { row, at: 0, flow: Flow::UNCHANGED });
        }
        self.unless |= row.unless;
        self
    }

    /// The lead of a rule, seen from outside a hole. `None` if the hole turns it off.
    fn through(mut self, flow: Flow, name: Option<&'g str>) -> Option<Self> {
        if let Start::Operand(inner) = &mut self.start {
            *inner = flow.then(*inner);
        }
        self.guards.iter_mut().for_each(|guard| guard.flow = flow.then(guard.flow));
        self.call(name);
        let is_off = self.unless & flow.sets != 0;
        self.unless &= flow.keeps;
        (!is_off).then_some(self)
    }

    fn includes(&self, other: &Self) -> bool {
        let same_start = match (&self.start, &other.start) {
            (Start::Run(a), Start::Run(b)) => {
                a.len() == b.len() && a.iter().zip(b).all(|(a, b)| a.same(b))
            }
            (Start::Operand(a), Start::Operand(b)) => a == b,
            (Start::Function, Start::Function) | (Start::Nothing, Start::Nothing) => true,
            _ => false,
        };
        same_start && self.is_implied_by(other)
    }
}

pub(super) fn add<'g>(leads: &mut Vec<Lead<'g>>, more: impl IntoIterator<Item = Lead<'g>>) {
    for lead in more {
        if !leads.iter().any(|known| known.includes(&lead)) {
            leads.push(lead);
        }
    }
}

impl<'g> Plan<'g> {
    /// Rules may refer to each other in any order, so this repeats until nothing is added.
    pub(super) fn find_rule_leads(&mut self) {
        let total = |plan: &Self| plan.rule_leads.iter().map(Vec::len).sum::<usize>();
        let mut before = None;
        while before.replace(total(self)) != Some(total(self)) {
            for rule in 0..self.rules.len() {
                for row in self.grammar.rule_rows(rule) {
                    let leads = self.leads(row, 0).into_iter().map(|lead| lead.under(row));
                    add(&mut self.rule_leads[rule], leads);
                }
            }
        }
    }

    /// How one occurrence of the hole at `index` can begin.
    pub fn element_leads(&self, row: &'g Row, index: usize) -> Vec<Lead<'g>> {
        let flow = self.flow(row, index);
        match row.items[index].hole().map(|hole| &hole.filler) {
            Some(Filler::Rule(rule)) => self.rule_leads[*rule]
                .iter()
                .filter_map(|lead| {
                    lead.clone().through(flow, self.grammar.rules[*rule].called.as_deref())
                })
                .collect(),
            Some(Filler::Function(_)) => vec![Lead::always(Start::Function)],
            _ => vec![Lead { hole: Some((row, index)), ..Lead::always(Start::Operand(flow)) }],
        }
    }

    /// Whether the list at `index` may start with an element of no tokens.
    pub(super) fn starts_empty(&self, row: &'g Row, index: usize) -> bool {
        row.items[index].hole().is_some_and(Hole::has_gaps)
            || self.element_leads(row, index).iter().any(Lead::is_nothing)
    }

    /// How `row` can go on from item `from`.
    pub fn leads(&self, row: &'g Row, from: usize) -> Vec<Lead<'g>> {
        let mut leads = Vec::new();
        for (index, item) in row.items.iter().enumerate().skip(from) {
            let Some(hole) = item.hole() else {
                add(&mut leads, [Lead::always(Start::Run(leading_run(&row.items[index..])))]);
                return leads;
            };
            let (empty, own): (Vec<_>, Vec<_>) =
                self.element_leads(row, index).into_iter().partition(Lead::is_nothing);
            add(&mut leads, own);
            if let Some(separator) = hole.separator().filter(|_| self.starts_empty(row, index)) {
                add(&mut leads, [Lead::always(Start::Run(vec![separator]))]);
            }
            if empty.is_empty() && !hole.may_be_absent() && !hole.has_gaps() {
                return leads;
            }
        }
        add(&mut leads, [Lead::always(Start::Nothing)]);
        leads
    }

    /// How `branch` can begin. A row's own conditions count where it is selected, at its start.
    pub fn branch_leads(&self, branch: &Branch<'g>) -> Vec<Lead<'g>> {
        let mut leads = Vec::new();
        for &row in &branch.rows {
            let own = self.leads(row, branch.step.start).into_iter();
            add(
                &mut leads,
                own.map(|lead| if branch.step.start == 0 { lead.under(row) } else { lead }),
            );
        }
        leads
    }

    /// How the input can go on after `branch`'s own step.
    pub fn follow(&self, branch: &Branch<'g>) -> Vec<Lead<'g>> {
        let mut leads = Vec::new();
        for next in &branch.next {
            add(&mut leads, self.branch_leads(next));
        }
        let ends = branch.ends.iter().map(|&row| match branch.step.end {
            0 => Lead::always(Start::Nothing).under(row),
            _ => Lead::always(Start::Nothing),
        });
        add(&mut leads, ends);
        leads
    }
}
