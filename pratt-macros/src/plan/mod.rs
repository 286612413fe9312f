//! Decides which tokens select which row.

mod blocks;
pub mod brackets;
mod branch;
pub mod junctions;
mod labels;
mod leads;
pub mod markers;
mod needs;
pub mod reserved;
mod runs;
mod selection;

pub use blocks::{Blocks, Landmarks};
pub use branch::Branch;
pub use leads::{Flow, Guard, Lead, Start};
pub use needs::{Demand, Effects};

use crate::model::{Choice, Filler, Grammar, Hole, Item, Position, Row};
use junctions::Junctions;
use selection::Selection;
use std::collections::BTreeMap;

pub struct Plan<'g> {
    pub grammar: &'g Grammar,
    /// The rows that start an operand.
    pub nud: Branch<'g>,
    /// The rows that continue one.
    pub led: Branch<'g>,
    pub rules: Vec<Branch<'g>>,
    /// How an operand can begin, and how it can go on.
    pub operands: Vec<Lead<'g>>,
    pub operators: Vec<Lead<'g>>,
    pub junctions: Junctions<'g>,
    pub sure_brackets: Vec<brackets::Bracket<'g>>,
    pub blocks: Blocks,
    /// By row, a name for its generated code.
    pub labels: Vec<String>,
    /// By rule, whether it asks its caller what may follow it.
    pub is_open_ended: Vec<bool>,
    /// Whether two patterns may share a token in a way that their spelling does not show.
    pub has_doubt: bool,
    /// Whether `led` needs to know where its left operand starts.
    pub tracks_start: bool,
    /// By row and item.
    holes: BTreeMap<(usize, usize), Sharing<'g>>,
    rule_leads: Vec<Vec<Lead<'g>>>,
    selections: BTreeMap<Option<(usize, usize)>, Selection<'g>>,
}

/// What a hole is, given all the rows that share it.
#[derive(Clone, Copy)]
struct Sharing<'g> {
    /// The row whose open operand it is.
    open_in: Option<&'g Row>,
    inherits_flags: bool,
    is_optional: bool,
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
            operands: Vec::new(),
            operators: Vec::new(),
            junctions: Junctions::default(),
            sure_brackets: if grammar.recovers() { brackets::sure(grammar) } else { Vec::new() },
            blocks: Blocks::default(),
            labels: labels::of_rows(grammar),
            is_open_ended: Vec::new(),
            has_doubt: Choice::are_in_doubt(&grammar.known_tokens()),
            tracks_start: false,
            selections: BTreeMap::new(),
            holes: BTreeMap::new(),
            rule_leads: vec![Vec::new(); grammar.rules.len()],
        };
        plan.holes = plan.branches().into_iter().flat_map(sharing).collect();
        plan.find_rule_leads();
        (plan.operands, plan.operators) = (plan.follow(&plan.nud), plan.follow(&plan.led));
        let selection = |branch: &Branch<'g>| (branch.key(), Selection::new(&plan, branch));
        plan.selections = plan.branches().into_iter().map(selection).collect();
        plan.junctions = Junctions::new(&plan);
        plan.blocks = Blocks::new(&plan);
        plan.is_open_ended = plan.find_open_ended_rules();
        plan.tracks_start = grammar.needs_start(&plan.led.rows);
        plan
    }

    /// What selects each of `branch`'s `next`, and then each of its `ends`.
    pub fn ways(&self, branch: &Branch<'g>) -> &[Vec<Lead<'g>>] {
        self.selections.get(&branch.key()).map_or(&[], |selection| &selection.ways)
    }

    /// What tells that an occurrence of `branch`'s hole starts.
    pub fn element(&self, branch: &Branch<'g>) -> &[Lead<'g>] {
        self.selections.get(&branch.key()).map_or(&[], |selection| &selection.element)
    }

    /// Whether `row` needs its item `index`, which is parsed as optional for another row's sake.
    pub fn is_shared_as_optional(&self, row: &Row, index: usize) -> bool {
        row.items[index].hole().is_some_and(Hole::is_single)
            && self.holes.get(&(row.id, index)).is_some_and(|hole| hole.is_optional)
    }

    /// The tokens that an operand can start with.
    pub fn first_operand_tokens(&self) -> impl Iterator<Item = &'g Choice> + '_ {
        self.operands.iter().filter_map(Lead::run).flat_map(|run| &run[0].choices)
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
        let (sets, clears) =
            row.items[index].hole().map_or((0, 0), |hole| (hole.sets, hole.clears));
        Flow { keeps: if inherits { !clears } else { 0 }, sets }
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
        is_optional: branch.hole().is_some_and(|hole| !hole.is_single()),
    };
    branch.rows.iter().map(|row| ((row.id, index), shared)).collect()
}
