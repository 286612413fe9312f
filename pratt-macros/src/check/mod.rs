//! Refuses grammars that cannot work as they read. Each rule is one small function.

mod clashes;
mod holes;
mod rows;
mod swallowing;

use crate::diagnostics::{Diagnostics, Mistake};
use crate::model::{Fixity, Grammar, Origin, Row};
use crate::plan::Plan;

/// Checks each row alone, and takes out those that no parser could be written for.
pub fn rows(grammar: &mut Grammar, diagnostics: &mut Diagnostics) {
    let mut kept = Vec::new();
    for row in std::mem::take(&mut grammar.rows) {
        if diagnostics.keep(rows::check(grammar, &row)).is_some() {
            kept.push(Row { id: kept.len(), ..row });
        }
    }
    grammar.rows = kept;
}

/// Checks the rows against each other.
pub fn plan(plan: &Plan<'_>, diagnostics: &mut Diagnostics) {
    // A row that was taken out may be the very one that is missing.
    if diagnostics.is_empty() && plan.grammar.missing_types.is_empty() {
        something_starts(plan, diagnostics);
    }
    one_associativity_per_level(plan.grammar, diagnostics);
    start_rule_recovers(plan.grammar, diagnostics);
    if holes::check(plan, diagnostics) {
        clashes::check(plan, diagnostics);
        swallowing::check(plan, diagnostics);
    }
}

fn something_starts(plan: &Plan<'_>, diagnostics: &mut Diagnostics) {
    let needs_operand =
        |row: &&Row| row.holes().any(|hole| hole.is_operand() && !hole.may_be_absent());
    if plan.nud.rows.iter().all(needs_operand) {
        let message = match plan.nud.rows[..] {
            [] => "no row can start an expression",
            _ => "no expression can end: every row that starts one needs another inside it",
        };
        let help = match plan.grammar.origin {
            Origin::Macro => "add an atom, such as `atom Num(n) => n;`",
            Origin::Derive => "put `#[pratt(atom)]` on a variant",
        };
        diagnostics.report(Mistake::new(plan.grammar.name.span(), message).help(help));
    }
}

fn one_associativity_per_level(grammar: &Grammar, diagnostics: &mut Diagnostics) {
    use crate::model::Associativity::{Left, Right};
    let infixes = || {
        grammar.rows.iter().filter_map(|row| match row.fixity()? {
            Fixity::Infix(associativity, level) => Some((row, associativity, level)),
            _ => None,
        })
    };
    for (row, own, level) in infixes() {
        let Some((first, other, _)) = infixes().find(|(.., each)| *each == level) else { continue };
        if other == own {
            continue;
        }
        let (name, keyword) = (grammar.level_name(level), own.keyword());
        let right_power = match own {
            Left => level.checked_add(1),
            Right => Some(level.saturating_sub(1)),
            _ => None,
        };
        let space = if grammar.origin == Origin::Macro { " " } else { "" };
        let help = match right_power {
            Some(right) => {
                format!("give it a level of its own, or the pair `infix{space}({name}, {right})`")
            }
            None => "give it a level of its own".into(),
        };
        let message =
            format!("level {name} is `{}`, so this row cannot be `{keyword}`", other.keyword());
        diagnostics.report(
            Mistake::new(row.spot, message)
                .help(help)
                .note(first.spot, format!("this row makes level {name} `{}`", other.keyword())),
        );
    }
}

fn start_rule_recovers(grammar: &Grammar, diagnostics: &mut Diagnostics) {
    if let (Some(rule), Some(recover)) = (grammar.start, &grammar.recover) {
        if !grammar.rule_yields_output(rule) {
            let message = format!(
                "an error node cannot stand for the start rule `{}`",
                grammar.rules[rule].name
            );
            diagnostics.report(
                Mistake::new(recover.action.spot, message)
                    .help("let the start rule yield `Output`"),
            );
        }
    }
}
