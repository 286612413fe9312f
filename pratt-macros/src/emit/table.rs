//! The table as data: the constant `TABLE`, and the constants beside it.

use super::identifiers::public_constant;
use super::listing::{markdown, shape};
use super::refusals::restraint;
use super::signature::visibility;
use super::syntax::{fixity, forbidden_pairs, index_literal, number};
use super::table_overlaps::overlaps;
use super::table_selection;
use crate::model::{
    Choice, Fields, Filler, Hole, Item, Key, Position, Power, Role, Row, TokenPattern,
};
use crate::plan::reserved::{reserved, Clash, Reserved};
use crate::plan::Plan;
use proc_macro2::TokenStream;
use quote::quote;

pub fn token_item(token: &TokenPattern) -> TokenStream {
    let item = |Choice { name, varies, .. }: &Choice| {
        if *varies {
            quote!(value(#name))
        } else {
            quote!(token(#name))
        }
    };
    let choices = token.choices.iter().map(item);
    if token.choices.len() == 1 {
        quote!(#(#choices)*)
    } else {
        quote!(one_of(&[#(#choices),*]))
    }
}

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
    let selection = table_selection::of_rows(plan);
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

/// Whether the printer may group with it: round parentheses, even if their action leaves a mark,
/// and other brackets that only hand their operand on.
fn groups(row: &Row) -> bool {
    [row.role(), Row { action: None, ..row.clone() }.role()].contains(&Some(Role::Group))
}

fn table_row(plan: &Plan<'_>, row: &Row, selection: &TokenStream) -> TokenStream {
    let shape = shape(plan.grammar, row);
    let items = row.items.iter().enumerate().map(|(index, item)| match item {
        Item::Token(token) => token_item(token),
        Item::Hole(hole) => hole_item(plan, row, index, hole),
    });
    let items = row.left.iter().map(|_| quote!(LEFT)).chain(items);
    let parts = quote!(#shape, &[#(#items),*]);
    let mut code = match (&row.power, row.position) {
        (Power::Fixed(own), _) => {
            let own = fixity(*own, &quote!());
            quote!(row(#own, #parts))
        }
        (Power::RunTime(_), Position::Prefix) => quote!(run_time(Prefix(0), #parts)),
        (Power::RunTime(_), Position::Infix) => quote!(run_time(Pair(0, 0), #parts)),
        (Power::RunTime(_), _) => quote!(run_time(Postfix(0), #parts)),
        (Power::None, _) if groups(row) => quote!(group(#parts)),
        (Power::None, _) => quote!(atom(#parts)),
    };
    let (level, doc, guarded, unless) = (
        row.level.as_deref().unwrap_or_default(),
        &row.doc,
        row.guard.is_some(),
        number(row.unless),
    );
    code.extend((!level.is_empty() || !doc.is_empty()).then(|| quote!(.__notes(#level, #doc))));
    code.extend((guarded || row.unless != 0).then(|| quote!(.__conditions(#guarded, #unless))));
    code.extend(restraint(row).map(|restraint| quote!(.__restraint(#restraint))));
    quote!(#code #selection)
}

fn filler_item(plan: &Plan<'_>, row: &Row, open_in: Option<&Row>, hole: &Hole) -> TokenStream {
    match hole.filler {
        Filler::Function(_) => quote!(FUNCTION),
        Filler::Rule(rule) if hole.is_bare_token => {
            plan.grammar.rule_rows(rule).flat_map(Row::run).map(token_item).collect()
        }
        Filler::Rule(rule) => {
            let rule = index_literal(rule);
            quote!(rule(#rule))
        }
        Filler::Operand(power) => {
            let power = power.map(number);
            let borrowed = open_in
                .filter(|_| !row.position.is_open())
                .and_then(Row::fixity)
                .map(|other| fixity(other, &quote!()));
            match (open_in, borrowed, power) {
                (_, Some(other), power) => {
                    let power = power.iter();
                    quote!(operand(Pending::after(#other) #(.with_power(#power))*))
                }
                (Some(_), _, Some(power)) => quote!(open_at(#power)),
                (Some(_), _, None) => quote!(OPEN),
                (None, _, Some(power)) => quote!(operand(Pending::at(#power))),
                (None, _, None) => quote!(ANY),
            }
        }
    }
}

fn hole_item(plan: &Plan<'_>, row: &Row, index: usize, hole: &Hole) -> TokenStream {
    let mut code = filler_item(plan, row, plan.open_in(row, index), hole);
    code.extend(hole.has_gaps().then(|| quote!(.with_gaps())));
    code.extend(hole.may_be_absent().then(|| quote!(.optional())));
    code.extend(hole.list().map(|list| {
        let (separator, trailing) = (list.separator.as_ref().map(token_item), list.trailing);
        quote!(.repeated(&[#separator], #trailing))
    }));
    let flow = plan.flow(row, index);
    let keeps = number(flow.keeps);
    let sets = number(flow.sets);
    code.extend((!plan.grammar.flags.is_empty()).then(|| quote!(.flags(#keeps, #sets))));
    code
}
