//! The lookup from the next tokens to an operator, and the table that it reads.

use super::identifiers;
use super::patterns::match_ahead;
use super::readings::contextual_kinds;
use super::refusals::grammar_id;
use super::select::{candidates, select};
use super::signature::{flags_parameter, reader, reader_parameters, same_flags};
use super::site::is_spelled;
use super::syntax::{fixity, index_literal, inline_always};
use crate::model::{spell_run, Row, TokenPattern};
use crate::plan::Plan;
use proc_macro2::TokenStream;
use quote::quote;

/// A constant for each branch of `led`, and its entry in the table of operators.
pub fn table(plan: &Plan<'_>) -> TokenStream {
    let constants = plan.led.next.iter().enumerate().map(|(index, branch)| {
        let (row, index) = (identifiers::constant(plan, branch), index_literal(index));
        quote!(const #row: usize = #index;)
    });
    let entries = plan.led.next.iter().map(|branch| {
        let Some(fixity) = branch.fixity().map(|own| fixity(own, &quote!(__rt::))) else {
            return quote!(__rt::NO_OPERATOR);
        };
        let (row, run) = (identifiers::constant(plan, branch), branch.run());
        let is_chain = branch.hole().is_some_and(|hole| !hole.is_operand());
        // A token whose text varies is no part of the name: `as`, for `"as" Name(_)`.
        let fixed =
            run.iter().rposition(|token| !token.varies()).map_or(run.len(), |last| last + 1);
        let run = &run[..fixed];
        let (name, length) = (spell_run(run), index_literal(run.len()));
        match is_spelled(run) && !is_chain {
            true => quote!(__rt::spelled(#row, #fixity, #name, #length)),
            false => quote!(__rt::unspelled(#row, #fixity)),
        }
    });
    quote! {
        #(#constants)*
        const __OPERATORS: &[__rt::OperatorEntry] = &[#(#entries),*];
    }
}

pub fn lookup(plan: &Plan<'_>) -> TokenStream {
    let grammar = plan.grammar;
    let (reader, flags) = (reader(grammar), same_flags(grammar));
    // A `match` that yields references compiles to a table. With values, it becomes a jump.
    let is_constant = plan.led.rows.iter().all(|row| row.run_time_power().is_none());
    let entry =
        |entry: TokenStream| if is_constant { quote!(&#entry) } else { quote!(#entry.operator) };
    let none = entry(quote!(__rt::NO_OPERATOR));
    let mut all = Vec::new();
    for (branch, leads) in plan.led.next.iter().zip(plan.ways(&plan.led)) {
        let (row, power) =
            (identifiers::constant(plan, branch), identifiers::power(plan, branch.leader()));
        let operator = match branch.fixity() {
            Some(_) => entry(quote!(__OPERATORS[#row])),
            None => {
                quote!(Self::#power(#reader #flags).map_or(#none, |_fixity| __rt::Operator::new(#row, _fixity)))
            }
        };
        all.extend(candidates(leads, &operator));
    }
    let lookup = select(plan, all, &none);
    let (statements, mut operator) = match is_constant {
        // Text that is no token as it stands may be a contextual one.
        true if contextual_kinds(grammar.mentioned_tokens()).is_some() => {
            (quote!(let _entry = #lookup;), quote!(_entry.operator))
        }
        // So it does only while the end of the input is kept apart.
        true => (
            quote! {
                if __rt::peek(_input).is_none() { return __rt::NO_OPERATOR.operator; }
                let _entry = #lookup;
            },
            quote!(_entry.operator),
        ),
        false => (quote!(let _operator = #lookup;), quote!(_operator)),
    };
    let mut held_back = None;
    if grammar.rows.iter().any(|row| row.strict_level().is_some()) {
        let id = grammar_id(grammar);
        held_back = loosest_by_first_token(plan).map(|loosest| {
            quote!(if __rt::holds_back(_input, #id, __OPERATORS, |_input| #loosest) { return __rt::NO_OPERATOR.operator; })
        });
        operator = quote!(__rt::unless_restrained(_input, #id, #operator));
    }
    let inline = if plan.is_one_lookup() { inline_always() } else { quote!(#[inline]) };
    let (parameters, flags) = (reader_parameters(grammar), flags_parameter(grammar));
    quote!(#inline fn operator(#parameters #flags) -> __rt::Operator { #held_back #statements #operator })
}

/// For a token that begins an operator of several, the loosest operator that it could be. If a
/// strict row refuses even that, the tokens after it do not matter, and no error should ask for them.
fn loosest_by_first_token(plan: &Plan<'_>) -> Option<TokenStream> {
    let ways = plan.led.next.iter().zip(plan.ways(&plan.led));
    let leads =
        Vec::from_iter(ways.flat_map(|(branch, all)| all.iter().map(move |it| (branch, it))));
    let least_strict = plan.grammar.rows.iter().filter_map(Row::strict_level).min()?;
    let (mut firsts, mut links) = (Vec::<&TokenPattern>::new(), Vec::new());
    for (_, lead) in leads.iter().filter(|(_, lead)| lead.is_unconditional()) {
        let Some([first, _, ..]) = lead.run() else { continue };
        if firsts.iter().any(|known| first.same(known)) {
            continue;
        }
        firsts.push(*first);
        let rivals =
            leads.iter().filter(|(_, it)| it.run().map_or(true, |run| run[0].may_overlap(first)));
        let powers = rivals.map(|(branch, _)| (branch.fixity().map(|it| it.powers().0), branch));
        let (power, loosest) = powers.min_by_key(|(power, _)| *power)?;
        if power > Some(least_strict) {
            let arms = vec![(Vec::from_iter(&first.choices), quote!(true))];
            let (is_next, row) =
                (match_ahead(plan, 0, arms, &quote!(false)), identifiers::constant(plan, loosest));
            links.push(quote!((#is_next, #row)));
        }
    }
    links.first()?;
    Some(quote!([#(#links),*]))
}
