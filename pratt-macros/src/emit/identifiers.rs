//! The names of generated functions, constants and variables.
//!
//! Every variable starts with `_`. Hygiene hides it from the user's code, but not from a variant
//! such as `name` that the user has imported, which would turn its `let` into a pattern.

use super::signature::visibility;
use crate::editor;
use crate::model::{Grammar, Row};
use crate::plan::{Branch, Plan};
use proc_macro2::{Ident, Span, TokenStream};
use quote::{format_ident, quote};

/// `__PLUS`, for a branch of `led`.
pub fn constant(plan: &Plan<'_>, branch: &Branch<'_>) -> Ident {
    format_ident!("__{}", plan.labels[branch.rows[0].id].to_uppercase())
}

/// `infix_plus`
pub fn function(plan: &Plan<'_>, branch: &Branch<'_>) -> Ident {
    prefixed(plan, "", branch.rows[0])
}

pub fn guard(plan: &Plan<'_>, row: &Row) -> Ident {
    prefixed(plan, "guard_", row)
}

pub fn power(plan: &Plan<'_>, row: &Row) -> Ident {
    prefixed(plan, "power_", row)
}

fn prefixed(plan: &Plan<'_>, prefix: &str, row: &Row) -> Ident {
    format_ident!("{prefix}{}_{}", row.position.keyword(), plan.labels[row.id])
}

/// `rule_block`, or another word in place of `rule`.
pub fn of_rule(grammar: &Grammar, word: &str, rule: usize) -> Ident {
    let name = grammar.rules[rule].name.to_string();
    Ident::new(&format!("{word}_{}", name.trim_start_matches("r#")), Span::call_site())
}

pub fn operand(index: usize) -> Ident {
    format_ident!("_operand_{index}")
}

pub fn token(index: usize) -> Ident {
    format_ident!("_token_{index}")
}

pub fn span(index: usize) -> Ident {
    format_ident!("_span_{index}")
}

pub fn marker(index: usize) -> Ident {
    format_ident!("_marker_{index}")
}

pub fn enabled(row: &Row) -> Ident {
    format_ident!("_enabled_{}", row.id)
}

/// `pub const Name`, for a name of the user's. With the macro's span, no lint minds its letter
/// case. An editor needs the user's span, to rename it.
pub fn public_constant(grammar: &Grammar, name: &Ident) -> TokenStream {
    let (visibility, mut name) = (visibility(&grammar.visibility), name.clone());
    if editor::is_asking() {
        return quote!(#[allow(non_upper_case_globals)] #visibility const #name);
    }
    name.set_span(Span::call_site());
    quote!(#visibility const #name)
}
