//! Where a hole meets the rest of its row, and what may still be open there.
//!
//! In `"[" <x: 50> "|"`, the `|` follows an operand that takes any operator from 50 up. The check
//! for swallowed tokens and the symbols that `TABLE` reserves both come from these.

use super::{Flow, Lead, Plan, Start};
use crate::model::{Filler, Fixity, Hole, Position, Row, TokenPattern};
use std::collections::{BTreeMap, BTreeSet};

/// Each of the `followers` can come right after each of the `endings`, where `row` needs it.
pub struct Junction<'g> {
    pub row: &'g Row,
    /// The hole itself, or what its rule ends with.
    pub endings: Vec<Ending<'g>>,
    /// What the operator rows inside those operands end with: a loose prefix's operand, say.
    pub inner_endings: Vec<Ending<'g>>,
    pub followers: Vec<Lead<'g>>,
}

#[derive(Clone, Copy)]
pub struct Ending<'g> {
    pub row: &'g Row,
    pub hole: &'g Hole,
    pub takes: Takes,
    /// How flags reach it.
    pub flow: Flow,
}

/// What an ending would take in, if it came next.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Takes {
    /// After an operand: operators whose left power is at least `floor`. A strict prefix inside the
    /// operand has at least its `power`.
    Operators { floor: u32, power: u16 },
    /// Where an operand may be absent: whatever starts one.
    Operand,
}

impl Ending<'_> {
    /// Whether `lead` may be on here. Flags that come from outside the junction's row may be clear.
    pub fn allows(&self, lead: &Lead<'_>) -> bool {
        lead.unless & self.flow.sets == 0
    }

    pub fn floor(&self) -> Option<u32> {
        match self.takes {
            Takes::Operators { floor, .. } => Some(floor),
            Takes::Operand => None,
        }
    }

    /// Whether the operand that ends here can itself end with `row`.
    fn can_hold(&self, row: &Row) -> bool {
        let Takes::Operators { floor, power } = self.takes else { return false };
        let reaches = match row.fixity() {
            None | Some(Fixity::Prefix(_)) => true,
            Some(Fixity::StrictPrefix(level)) => level >= power,
            Some(fixity) => u32::from(fixity.powers().0) >= floor,
        };
        reaches && row.unless & self.flow.sets == 0
    }
}

/// Whether a run of tokens selects `lead`, guards aside.
pub fn begins(lead: &Lead<'_>, run: &[&TokenPattern]) -> bool {
    lead.run().is_some_and(|own| {
        own.len() <= run.len() && own.iter().zip(run).all(|(a, b)| a.overlaps(b))
    })
}

#[derive(Default)]
pub struct Junctions<'g> {
    pub all: Vec<Junction<'g>>,
    /// What the operator rows end with.
    pub row_endings: Vec<(&'g Row, Ending<'g>)>,
    /// How an operand can go on, each with its row.
    pub operators: Vec<(&'g Row, Lead<'g>)>,
}

impl<'g> Junctions<'g> {
    pub(super) fn new(plan: &Plan<'g>) -> Self {
        let finder = Finder::new(plan);
        let mut row_endings = Vec::new();
        for row in plan.grammar.rows.iter().filter(|row| !matches!(row.position, Position::Rule(_)))
        {
            let mut found = Vec::new();
            finder.row_endings(row, Flow::UNCHANGED, &mut Vec::new(), &mut found);
            row_endings.extend(found.into_iter().map(|ending| (row, ending)));
        }
        let operators = plan.led.next.iter().flat_map(|branch| {
            plan.branch_leads(branch).into_iter().map(|lead| (branch.leader(), lead))
        });
        let mut all = Vec::new();
        for row in &plan.grammar.rows {
            (0..row.items.len()).for_each(|index| finder.junctions(row, index, &mut all));
        }
        for junction in &mut all {
            junction.inner_endings = inside(&junction.endings, &row_endings);
        }
        Self { all, row_endings, operators: operators.collect() }
    }
}

/// The endings of the rows that can stand last in one of `endings`, however deep.
fn inside<'g>(endings: &[Ending<'g>], row_endings: &[(&'g Row, Ending<'g>)]) -> Vec<Ending<'g>> {
    let mut found = BTreeMap::new();
    let (mut pending, mut explored) = (endings.to_vec(), BTreeSet::new());
    while let Some(outer) = pending.pop() {
        if !explored.insert((outer.takes, outer.flow.sets)) {
            continue;
        }
        for (index, (row, ending)) in row_endings.iter().enumerate() {
            if outer.can_hold(row) {
                let ending = Ending { flow: outer.flow.then(ending.flow), ..*ending };
                if found.insert((index, ending.flow.sets), ending).is_none() {
                    pending.push(ending);
                }
            }
        }
    }
    found.into_values().collect()
}

struct Finder<'p, 'g> {
    plan: &'p Plan<'g>,
    /// By row, the items after which it can end.
    last_items: Vec<Vec<usize>>,
    /// For a row that ends where a longer one goes on with an operand, that row and its hole.
    longer: BTreeMap<usize, (&'g Row, usize)>,
}

impl<'p, 'g> Finder<'p, 'g> {
    fn new(plan: &'p Plan<'g>) -> Self {
        let last_items = |row: &'g Row| {
            let holes = (0..row.items.len()).filter(|&index| row.items[index].hole().is_some());
            holes.filter(|index| plan.leads(row, index + 1).iter().any(Lead::is_nothing)).collect()
        };
        let mut longer = BTreeMap::new();
        for branch in plan.branches().into_iter().filter(|branch| !branch.ends.is_empty()) {
            let has_operand = |it: &&_| plan.branch_leads(it).iter().any(Lead::is_operand);
            if let Some(next) = branch.next.iter().find(has_operand) {
                longer.extend(
                    branch.ends.iter().map(|row| (row.id, (next.rows[0], next.step.start))),
                );
            }
        }
        Self { plan, last_items: plan.grammar.rows.iter().map(last_items).collect(), longer }
    }

    fn junctions(&self, row: &'g Row, index: usize, all: &mut Vec<Junction<'g>>) {
        let Some(hole) = row.items[index].hole() else { return };
        let mut add = |endings: Vec<Ending<'g>>, mut followers: Vec<Lead<'g>>| {
            followers.retain(Lead::is_testable);
            if !endings.is_empty() && !followers.is_empty() {
                all.push(Junction { row, endings, inner_endings: Vec::new(), followers });
            }
        };
        let closers = self.plan.leads(row, index + 1);
        let mut followers = closers.clone();
        match hole.separator() {
            Some(separator) => followers.push(Lead::always(Start::Run(vec![separator]))),
            None if hole.list().is_some() => followers.extend(self.plan.element_leads(row, index)),
            None => {}
        }
        let mut endings = Vec::new();
        self.element_endings(row, index, Flow::UNCHANGED, &mut Vec::new(), &mut endings);
        add(endings, followers);
        add(Vec::from_iter(self.absence(row, index, Flow::UNCHANGED)), closers);
    }

    /// The ending where the hole has no more occurrences, if an operand could start one.
    fn absence(&self, row: &'g Row, index: usize, outer: Flow) -> Option<Ending<'g>> {
        row.items[index].hole().filter(|hole| hole.is_tested())?;
        self.operand_start(row, index, outer)
    }

    fn operand_start(&self, row: &'g Row, index: usize, outer: Flow) -> Option<Ending<'g>> {
        let hole = row.items[index].hole()?;
        let leads = self.plan.element_leads(row, index);
        leads.iter().find_map(|lead| match lead.start {
            Start::Operand(flow) => {
                Some(Ending { row, hole, takes: Takes::Operand, flow: outer.then(flow) })
            }
            _ => None,
        })
    }

    /// What one occurrence of the hole at `index` can end with.
    fn element_endings(
        &self,
        row: &'g Row,
        index: usize,
        outer: Flow,
        seen: &mut Vec<usize>,
        found: &mut Vec<Ending<'g>>,
    ) {
        let Some(hole) = row.items[index].hole() else { return };
        let flow = outer.then(self.plan.flow(row, index));
        match hole.filler {
            Filler::Operand(power) => {
                let takes = match (power, self.plan.open_in(row, index)) {
                    (None, Some(open)) => open.fixity().map(|it| (it.floor(), it.powers().1)),
                    _ => Some(power.map_or((0, 0), |power| (power.into(), power))),
                };
                let takes = takes.map(|(floor, power)| Takes::Operators { floor, power });
                found.extend(takes.map(|takes| Ending { row, hole, takes, flow }));
            }
            Filler::Rule(rule) if !seen.contains(&rule) => {
                seen.push(rule);
                let rows = self.plan.grammar.rule_rows(rule);
                rows.for_each(|row| self.row_endings(row, flow, seen, found));
            }
            _ => {}
        }
        if hole.list().is_some_and(|list| list.gaps) {
            found.extend(self.operand_start(row, index, outer));
        }
    }

    fn row_endings(
        &self,
        row: &'g Row,
        flow: Flow,
        seen: &mut Vec<usize>,
        found: &mut Vec<Ending<'g>>,
    ) {
        for &index in &self.last_items[row.id] {
            self.element_endings(row, index, flow, seen, found);
            found.extend(self.absence(row, index, flow));
        }
        let longer = self.longer.get(&row.id);
        found.extend(longer.and_then(|&(longer, index)| self.operand_start(longer, index, flow)));
    }
}
