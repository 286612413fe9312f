//! The table as data: the constant `TABLE`, and the constants beside it.

mod overlaps;
mod rows;
mod selection;

use super::identifiers::public_constant;
use super::listing::markdown;
use super::signature::visibility;
use super::syntax::{forbidden_pairs, index_literal, number};
use crate::model::{Choice, Fields, Key};
use crate::plan::reserved::{reserved, Clash, Reserved};
use crate::plan::Plan;
use overlaps::overlaps;
use proc_macro2::TokenStream;
use quote::quote;
use rows::table_row;

pub fn constants(plan: &Plan<'_>) -> TokenStream {
    let (grammar, visibility) = (plan.grammar, visibility(&plan.grammar.visibility));
    let levels = grammar.levels.iter().map(|level| {
        let (constant, value) = (public_constant(grammar, &level.name), number(level.value));
        quote!(#[doc = " A level, for `parse_at`."] #constant: u16 = #value;)
    });
    let flags = grammar.flags.iter().enumerate().map(|(index, name)| {
        let (constant, bit) = (public_constant(grammar, name), number(1u32 << index));
        quote!(#[doc = " A flag, for `parse_at`."] #constant: __rt::Flags = __rt::flags(#bit);)
    });
    let selection = selection::of_rows(plan);
    let rows = grammar.operator_rows().map(|row| table_row(plan, row, &selection[row.id]));
    let rules = (0..grammar.rules.len()).map(|rule| {
        let rows = grammar.rule_rows(rule).map(|row| table_row(plan, row, &selection[row.id]));
        quote!(&[#(#rows),*])
    });
    let forbidden = forbidden_pairs(grammar);
    let mut table = quote!(table(&[#(#rows),*], &[#(#rules),*], #forbidden));
    if let Some(rule) = grammar.start.map(index_literal) {
        table = quote!(starting_with(#rule, #table));
    }
    let overlaps = overlaps(grammar);
    if !overlaps.is_empty() {
        table = quote!(overlapping(&[#(#overlaps),*], #table));
    }
    let reserved = reservations(plan);
    if !reserved.is_empty() {
        table = quote!(reserving(&[#(#reserved),*], #table));
    }
    if grammar.scanner.is_some() {
        let first_token = quote!(|_text, _contextual| __LEXER.first_token(_text, _contextual));
        let names = grammar.known_tokens().into_iter().filter_map(lexed);
        table = quote!(scanned_by(#first_token, &[#(#names),*], #table));
    }
    let doc = match grammar.origin {
        crate::model::Origin::Macro => {
            " The operator table, to read, to print, or to print trees with.".into()
        }
        crate::model::Origin::Derive => {
            format!(" The operator table.\n{}", markdown(grammar))
        }
    };
    let lookahead = (!grammar.names_constant("LOOKAHEAD")).then(|| {
        let count = index_literal(plan.lookahead());
        quote! {
            /// How many tokens the table sees at once, unless it repairs an error or a guard asks for more.
            #visibility const LOOKAHEAD: usize = #count;
        }
    });
    quote! {
        #lookahead
        #(#levels)*
        #(#flags)*
        #[doc = #doc]
        #visibility const TABLE: __rt::Table = {
            use __rt::table::*;
            #table
        };
    }
}

fn lexed(Choice { name, key, lexed, .. }: &Choice) -> Option<TokenStream> {
    let lexed = lexed.as_ref()?;
    let is_one_text = matches!(key, Key::Named { fields: Fields::Exact(_), .. });
    let (kind, one_text) = (index_literal(lexed.kind), is_one_text.then(|| quote!(.one_text())));
    let contextual = lexed.is_contextual.then(|| quote!(.contextual()));
    let soft = lexed.is_soft_keyword.then(|| quote!(.soft()));
    Some(quote!(lexed(#name, #kind) #one_text #contextual #soft))
}

/// What `Operators::beside` refuses.
fn reservations(plan: &Plan<'_>) -> Vec<TokenStream> {
    let grammar = plan.grammar;
    let rules = (0..grammar.rules.len()).flat_map(|rule| grammar.rule_rows(rule));
    let order: Vec<usize> = grammar.operator_rows().chain(rules).map(|row| row.id).collect();
    let entry = |Reserved { symbol, row, clash }| {
        let row = order.iter().position(|id| *id == row.id).map(index_literal);
        let clash = match clash {
            Clash::Selects => quote!(Selects),
            Clash::Prefix => quote!(Prefix),
            Clash::From(floor) => quote!(From(#floor)),
            Clash::At(level) => quote!(At(#level)),
        };
        quote!(reserve(#symbol, #row, Clash::#clash))
    };
    reserved(plan).into_iter().map(entry).collect()
}
