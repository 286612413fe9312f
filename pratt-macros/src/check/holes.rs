//! Holes that could never end, or whose presence no token tells.

use crate::diagnostics::{Diagnostics, Mistake, Result};
use crate::model::{Filler, Grammar, Hole, Position, Row, Rule};
use crate::plan::{Branch, Lead, Plan, Start};

/// Says whether the rules are sound enough for the other checks to make sense.
pub fn check(plan: &Plan<'_>, diagnostics: &mut Diagnostics) -> bool {
    // Only through a named rule can a shape come back to itself.
    let named = (0..plan.rules.len()).filter(|&rule| !plan.grammar.rules[rule].is_shape);
    let recursions: Vec<Mistake> = named.filter_map(|rule| left_recursion(plan, rule)).collect();
    let is_sound = recursions.is_empty();
    diagnostics.extend(recursions);
    for branch in plan.branches() {
        if let Some(hole) = branch.hole() {
            diagnostics.keep(presence_can_be_told(plan, branch, hole));
        }
    }
    for &row in &plan.led.rows {
        diagnostics.keep(consumes_something(plan, row));
    }
    for &row in &plan.nud.rows {
        diagnostics.keep(starts_by_itself(plan, row));
    }
    is_sound
}

/// Reports the rules that no finite input matches.
pub fn rules_end(grammar: &Grammar, diagnostics: &mut Diagnostics) {
    let mut endless: Vec<usize> = (0..grammar.rules.len()).collect();
    let needed = |row: &Row| -> Vec<usize> {
        let holes = row.holes().filter(|hole| !hole.may_be_absent());
        let rule =
            |hole: &Hole| if let Filler::Rule(rule) = hole.filler { Some(rule) } else { None };
        holes.filter_map(rule).collect()
    };
    // A rule without rows is one that `#[cfg]` has emptied.
    let ends = |rule: usize, endless: &[usize]| {
        let mut rows = grammar.rule_rows(rule).peekable();
        rows.peek().is_none() || rows.any(|row| needed(row).iter().all(|r| !endless.contains(r)))
    };
    while let Some(index) = endless.iter().position(|&rule| ends(rule, &endless)) {
        endless.remove(index);
    }
    // The others may only depend on this one.
    let needs_itself =
        |rule: &&usize| grammar.rule_rows(**rule).any(|row| needed(row).contains(rule));
    if let Some(&rule) = endless.iter().find(needs_itself).or(endless.first()) {
        let name = &grammar.rules[rule].name;
        let message = format!("the rule `{name}` can never end: each of its rows recurs");
        let help = format!("add a row that does not, or make the hole optional: `<x: {name}?>`");
        diagnostics.report(Mistake::new(name.span(), message).help(help));
    }
}

fn left_recursion<'g>(plan: &Plan<'g>, rule: usize) -> Option<Mistake> {
    let may_be_empty = |row: &'g Row, index: usize| {
        let is_empty = |hole: &Hole| {
            hole.may_be_absent() || plan.element_leads(row, index).iter().any(Lead::is_nothing)
        };
        row.items[index].hole().is_some_and(is_empty)
    };
    let comes_first =
        |row: &'g Row, index: usize| (0..index).all(|before| may_be_empty(row, before));
    let own = Position::Rule(rule);
    let holes = plan
        .grammar
        .rule_rows(rule)
        .flat_map(|row| (0..row.items.len()).map(move |index| (row, index)));
    let (row, index) = holes.into_iter().find(|&(culprit, at)| {
        plan.reaches_itself(rule, |row, index| {
            comes_first(row, index) && (row.position != own || (row.id, index) == (culprit.id, at))
        })
    })?;
    let name = &plan.grammar.rules[rule].name;
    let message = format!(
        "the rule `{name}` is left-recursive: it comes back to itself before it reads a token"
    );
    Some(
        Mistake::new(row.items[index].spot(), message)
            .help("use a list, such as `<items: item+ sep \",\">`, or a `postfix` row"),
    )
}

fn presence_can_be_told<'g>(plan: &Plan<'g>, branch: &Branch<'g>, hole: &Hole) -> Result<()> {
    if !hole.is_tested() {
        return Ok(());
    }
    let leads = plan.element_leads(branch.rows[0], branch.step.start);
    if let (Filler::Rule(rule), true) = (&hole.filler, leads.iter().any(Lead::is_nothing)) {
        return Err(matches_nothing(&plan.grammar.rules[*rule], hole));
    }
    if !leads.iter().any(|lead| matches!(lead.start, Start::Function)) {
        return Ok(());
    }
    let is_closed = plan.follow(branch).iter().all(|lead| lead.run().is_some());
    if is_closed {
        return Ok(());
    }
    let help =
        "put a closing token after the hole, or let the function return an `Option` or a `Vec`";
    let message = "no token tells whether this hand-written function applies";
    Err(Mistake::new(hole.spot, message).help(help))
}

fn matches_nothing(rule: &Rule, hole: &Hole) -> Mistake {
    let name = &rule.spelling;
    let (what, help) = match rule.is_shape {
        true => ("shape", "let it need a token or an operand: remove a `?` inside it".into()),
        false => ("rule", format!("let every row of `{name}` need a token or an operand")),
    };
    let verb = if hole.list().is_some() { "repeated" } else { "optional" };
    let message = format!("the {what} `{name}` can match nothing, so it cannot be {verb}");
    let or_plus = hole.separator().map_or("", |_| ", or write `+` without `?` and `trailing`");
    Mistake::new(hole.spot, message).help(help + or_plus)
}

fn consumes_something<'g>(plan: &Plan<'g>, row: &'g Row) -> Result<()> {
    if plan.leads(row, 0).iter().all(Lead::is_testable) {
        return Ok(());
    }
    Err(Mistake::new(
        row.items[0].spot(),
        "no token selects this row, so it would apply after every operand",
    )
    .help("start it with a token, an operand, or a rule that needs one; remove a `?`, and repeat with `+`, not `*`"))
}

fn starts_by_itself<'g>(plan: &Plan<'g>, row: &'g Row) -> Result<()> {
    let leads = plan.leads(row, 0);
    let (message, help) = if leads.iter().any(Lead::is_nothing) {
        ("this row can match nothing", "start it with a token, or with a rule that needs one")
    } else if leads.iter().any(Lead::is_operand) {
        (
            "this row is left-recursive: it can start with an operand",
            match row.items[0].hole().is_some_and(Hole::may_be_absent) {
                true => "let this be required: remove the `?`, or write `+` for `*`",
                false => "make the row that starts with an operand `infix` or `postfix`",
            },
        )
    } else {
        return Ok(());
    };
    Err(Mistake::new(row.items[0].spot(), message).help(help))
}
