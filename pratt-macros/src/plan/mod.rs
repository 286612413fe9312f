//! Decides which tokens select which row.

mod branch;
pub mod junctions;
mod leads;
pub mod reserved;

pub use branch::Branch;
pub use leads::{Flow, Lead, Start};

use crate::model::{Filler, Grammar, Item, Position, Row};
use junctions::Junctions;
use std::collections::BTreeMap;

pub struct Plan<'g> {
    pub grammar: &'g Grammar,
    /// The rows that start an operand.
    pub nud: Branch<'g>,
    /// The rows that continue one.
    pub led: Branch<'g>,
    pub rules: Vec<Branch<'g>>,
    pub junctions: Junctions<'g>,
    /// By row and item.
    holes: BTreeMap<(usize, usize), Sharing<'g>>,
    rule_leads: Vec<Vec<Lead<'g>>>,
}

/// What a hole is, given all the rows that share it.
#[derive(Clone, Copy)]
struct Sharing<'g> {
    /// The row whose open operand it is.
    open_in: Option<&'g Row>,
    inherits_flags: bool,
}

impl<'g> Plan<'g> {
    pub fn new(grammar: &'g Grammar) -> Self {
        let root = |wanted: &[Position]| {
            Branch::root(grammar.rows.iter().filter(|row| wanted.contains(&row.position)).collect())
        };
        let mut plan = Self {
            grammar,
            nud: root(&[Position::Atom, Position::Prefix]),
            led: root(&[Position::Infix, Position::Postfix]),
            rules: (0..grammar.rules.len()).map(|rule| root(&[Position::Rule(rule)])).collect(),
            junctions: Junctions::default(),
            holes: BTreeMap::new(),
            rule_leads: vec![Vec::new(); grammar.rules.len()],
        };
        plan.holes = plan.branches().into_iter().flat_map(sharing).collect();
        plan.find_rule_leads();
        plan.junctions = Junctions::new(&plan);
        plan
    }

    /// Every branch, roots included.
    pub fn branches(&self) -> Vec<&Branch<'g>> {
        let mut all: Vec<_> = [&self.nud, &self.led].into_iter().chain(&self.rules).collect();
        let mut index = 0;
        while let Some(&branch) = all.get(index) {
            all.extend(&branch.next);
            index += 1;
        }
        all
    }

    /// The row whose open operand item `index` of `row` is.
    pub fn open_in(&self, row: &Row, index: usize) -> Option<&'g Row> {
        self.holes.get(&(row.id, index))?.open_in
    }

    /// How flags pass into item `index` of `row`.
    pub fn flow(&self, row: &Row, index: usize) -> Flow {
        let inherits = self.holes.get(&(row.id, index)).is_some_and(|hole| hole.inherits_flags);
        Flow { inherits, sets: row.items[index].hole().map_or(0, |hole| hole.sets) }
    }

    /// Whether `rule` can come back to itself through the holes that `follows` lets through.
    pub fn reaches_itself(&self, rule: usize, follows: impl Fn(&'g Row, usize) -> bool) -> bool {
        let mut seen = vec![false; self.rules.len()];
        let mut pending = vec![rule];
        while let Some(current) = pending.pop() {
            for row in self.grammar.rule_rows(current) {
                for (index, item) in row.items.iter().enumerate() {
                    let Some(Filler::Rule(next)) = item.hole().map(|hole| &hole.filler) else {
                        continue;
                    };
                    if follows(row, index) && !std::mem::replace(&mut seen[*next], true) {
                        pending.push(*next);
                    }
                }
            }
        }
        seen[rule]
    }
}

fn sharing<'g>(branch: &Branch<'g>) -> Vec<((usize, usize), Sharing<'g>)> {
    if branch.hole().is_none() {
        return Vec::new();
    }
    let index = branch.step.start;
    let is_unclosed =
        |row: &&Row| row.items[index..].iter().all(|item| matches!(item, Item::Hole(_)));
    let shared = Sharing {
        open_in: branch.ends.iter().copied().find(|row| row.position.is_open()),
        inherits_flags: branch.rows.iter().any(is_unclosed),
    };
    branch.rows.iter().map(|row| ((row.id, index), shared)).collect()
}
