//! One row of `TABLE`, and its items.

use crate::emit::listing::shape;
use crate::emit::refusals::restraint;
use crate::emit::syntax::{fixity, index_literal, number};
use crate::model::{Choice, Filler, Hole, Item, Position, Power, Role, Row, TokenPattern};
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

/// Whether the printer may group with it: round parentheses, even if their action leaves a mark,
/// and other brackets that only hand their operand on.
fn groups(row: &Row) -> bool {
    [row.role(), Row { action: None, ..row.clone() }.role()].contains(&Some(Role::Group))
}

pub fn table_row(plan: &Plan<'_>, row: &Row, selection: &TokenStream) -> TokenStream {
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
