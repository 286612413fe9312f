//! Holes that may be absent, but that the token after them would always start.

use crate::diagnostics::{Diagnostics, Mistake};
use crate::model::{spell_run, Filler, Origin, Row, TokenPattern};
use crate::plan::{Lead, Plan, Start};
use std::collections::BTreeMap;

pub fn check(plan: &Plan<'_>, diagnostics: &mut Diagnostics) {
    let mut starts = BTreeMap::new();
    for branch in plan.branches().into_iter().filter(|branch| branch.hole().is_some()) {
        let places = branch.rows.iter().map(|row| (row.id, branch.step.start));
        starts.extend(places.map(|place| (place, plan.element(branch))));
    }
    for row in &plan.grammar.rows {
        let mistakes = (0..row.items.len())
            .filter_map(|at| mistaken_start(plan, starts.get(&(row.id, at))?, row, at));
        diagnostics.extend(mistakes);
    }
}

fn mistaken_start<'g>(
    plan: &Plan<'g>,
    starts: &[Lead<'g>],
    row: &'g Row,
    index: usize,
) -> Option<Mistake> {
    let hole = row.items[index].hole().filter(|hole| hole.is_tested())?;
    let takes = |run: &&[&TokenPattern]| {
        starts.iter().filter(|start| start.is_unconditional()).any(|start| match start.start {
            Start::Operand(_) => plan.operands.iter().any(|lead| always_begins(lead, run)),
            _ => always_begins(start, run),
        })
    };
    let followers = plan.leads(row, index + 1);
    let name = spell_run(followers.iter().filter_map(Lead::run).find(takes)?);
    let what = match hole.filler {
        Filler::Rule(rule) => format!("`{}`", plan.grammar.rules[rule].spelling),
        _ => "an operand".into(),
    };
    let message = format!("this hole would take the `{name}` after it for the start of {what}");
    Some(Mistake::new(hole.spot, message).help(match plan.grammar.origin {
        Origin::Macro if hole.is_bare_token => "put the optional token after the required one",
        Origin::Macro => "close it with another token, or fill it with a rule that cannot start so",
        Origin::Derive => "close it with another token",
    }))
}

fn always_begins(lead: &Lead<'_>, run: &[&TokenPattern]) -> bool {
    let begins = |own: &[&TokenPattern]| {
        own.len() <= run.len() && own.iter().zip(run).all(|(own, other)| own.shadows(other))
    };
    lead.is_unconditional() && lead.run().is_some_and(begins)
}
