//! What selects each way at each decision, and what tells that a hole is filled.

use super::runs::{lengthen, Trail, Way};
use super::{Branch, Lead, Plan, Start};
use crate::model::{Filler, Item, Position, Row};

#[derive(Default)]
pub struct Selection<'g> {
    /// For each of a branch's `next`, and then for each of its `ends`.
    pub ways: Vec<Vec<Lead<'g>>>,
    /// For one occurrence of its hole.
    pub element: Vec<Lead<'g>>,
}

impl<'g> Selection<'g> {
    pub(super) fn new(plan: &Plan<'g>, branch: &Branch<'g>) -> Self {
        Self { ways: ways(plan, branch), element: element(plan, branch) }
    }
}

fn ways<'g>(plan: &Plan<'g>, branch: &Branch<'g>) -> Vec<Vec<Lead<'g>>> {
    let (at, is_root) = (branch.step.end, branch.step.end == 0);
    let going_on = branch.next.iter().map(|next| Way {
        leads: plan.branch_leads(next),
        trails: next.rows.iter().map(|row| Trail::at(row, at, is_root)).collect(),
    });
    let ends = branch.ends.iter().map(|row| {
        let lead = Lead::always(Start::Nothing);
        Way { leads: vec![if is_root { lead.under(row) } else { lead }], trails: Vec::new() }
    });
    let ways: Vec<Way<'g>> = going_on.chain(ends).collect();
    let has_rule =
        |row: &&Row| row.items[at..].iter().filter_map(Item::hole).any(|it| it.is_rule());
    let mut ways = match ways.len() > 1 && branch.rows.iter().any(has_rule) {
        true => lengthen(plan, ways, &[]),
        false => ways.into_iter().map(|way| way.leads).collect(),
    };
    if let (true, Some(Position::Rule(rule))) = (is_root, branch.rows.first().map(|it| it.position))
    {
        let name = plan.grammar.rules[rule].called.as_deref();
        ways.iter_mut().flatten().for_each(|lead| lead.call(name));
    }
    ways
}

fn element<'g>(plan: &Plan<'g>, branch: &Branch<'g>) -> Vec<Lead<'g>> {
    let Some(hole) = branch.hole() else { return Vec::new() };
    let (row, index) = (branch.rows[0], branch.step.start);
    let leads = plan.element_leads(row, index);
    let (Filler::Rule(rule), true) = (&hole.filler, hole.is_tested()) else { return leads };
    let mut followers = plan.follow(branch);
    // What follows a rule is not known, and a list of statements should not peek.
    followers.retain(|lead| !lead.is_nothing() || !matches!(row.position, Position::Rule(_)));
    let trails = Trail::within(plan, *rule, plan.flow(row, index));
    lengthen(plan, vec![Way { leads, trails }], &followers).concat()
}
