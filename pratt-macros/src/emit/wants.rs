//! How errors and suggestions list what could stand at a token.

use crate::model::Choice;
use crate::plan::{Lead, Plan};
use proc_macro2::TokenStream;
use quote::quote;

#[derive(PartialEq)]
enum Want<'g> {
    Token(&'g str),
    Expression,
    Rule(&'g str),
    /// A token that another want covers.
    Within(&'g str),
}

fn written(all: Vec<Want<'_>>) -> TokenStream {
    let mut wants = Vec::new();
    for want in all {
        if !wants.contains(&want) {
            wants.push(want);
        }
    }
    let wants = wants.iter().map(|want| match want {
        Want::Token(name) => quote!(__rt::Token(#name)),
        Want::Expression => quote!(__rt::Expression),
        Want::Rule(name) => quote!(__rt::Rule(#name)),
        Want::Within(name) => quote!(__rt::Within(#name)),
    });
    quote!(&[#(#wants),*])
}

/// What `leads` want at their token `at`. "An expression" covers the tokens that start one.
pub fn wants(plan: &Plan<'_>, leads: &[&Lead<'_>], at: usize) -> TokenStream {
    let has_operand = leads.iter().any(|lead| lead.is_operand() && lead.called_at(at).is_none());
    let starts_operand = |choice: &Choice| {
        plan.operands.iter().filter_map(Lead::run).any(|run| run[0].covers(&choice.key))
    };
    let mut all = Vec::from_iter(has_operand.then_some(Want::Expression));
    for lead in leads.iter().filter(|lead| !lead.is_nothing()) {
        let called = lead.called_at(at);
        all.extend(called.map(Want::Rule));
        for choice in lead.run().iter().flat_map(|run| &run[at].choices) {
            let is_covered = called.is_some() || (has_operand && starts_operand(choice));
            all.push(if is_covered {
                Want::Within(&choice.name)
            } else {
                Want::Token(&choice.name)
            });
        }
    }
    written(all)
}
