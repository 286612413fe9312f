//! Refuses grammars that cannot work as they read. Each rule is one small function.

mod clashes;
mod holes;
mod levels;
mod presence;
mod rows;
mod swallowing;

use crate::diagnostics::{Diagnostics, Mistake};
use crate::model::{Grammar, Origin, Row};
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
    // The tokens of a row that was taken out are not forgotten ones.
    if !is_whole(grammar, diagnostics) {
        grammar.exhaustive = None;
    }
}

/// Checks the rows against each other.
pub fn plan(plan: &Plan<'_>, diagnostics: &mut Diagnostics) {
    // A row that was taken out may be the very one that is missing.
    let is_whole = is_whole(plan.grammar, diagnostics);
    if is_whole {
        something_starts(plan, diagnostics);
        levels::forbid_applies(plan.grammar, diagnostics);
    }
    levels::check(plan.grammar, diagnostics);
    if holes::check(plan, diagnostics) {
        if is_whole {
            holes::rules_end(plan.grammar, diagnostics);
        }
        clashes::check(plan, diagnostics);
        presence::check(plan, diagnostics);
        swallowing::check(plan, diagnostics);
    }
}

fn is_whole(grammar: &Grammar, diagnostics: &Diagnostics) -> bool {
    diagnostics.is_empty() && grammar.missing_types.is_empty()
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
