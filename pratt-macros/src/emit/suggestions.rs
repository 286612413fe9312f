//! What the parser offers `next_tokens` where an operand or an operator could start.

use super::hints::blind_conditions;
use super::identifiers;
use super::refusals::{demand, grammar_id};
use super::select::rank;
use super::signature::{flags_clear, flags_parameter, reader, reader_parameters, same_flags};
use super::syntax::{forbidden_pairs, inline_always};
use crate::model::{Filler, Row};
use crate::plan::{Branch, Demand, Lead, Plan};
use proc_macro2::TokenStream;
use quote::quote;

pub fn functions(plan: &Plan<'_>) -> TokenStream {
    let grammar = plan.grammar;
    let (parameters, flags) = (reader_parameters(grammar), flags_parameter(grammar));
    let (id, forbidden) = (grammar_id(grammar), forbidden_pairs(grammar));
    let function = |name: TokenStream, offers: Vec<TokenStream>| {
        quote! {
            #[cold]
            fn #name(#parameters, _pending: __rt::Pending #flags) {
                let _offers = [#(#offers),*];
                __rt::suggest(_input, _pending, (#id, #forbidden), &_offers);
            }
        }
    };
    let operands = function(quote!(offer_operands), operand_offers(plan));
    let operators = (!plan.led.next.is_empty())
        .then(|| function(quote!(offer_operators), operator_offers(plan)));
    let end = operators.as_ref().map(|_| end_operand(plan));
    quote!(#operands #operators #end)
}

/// The leads of `root`'s branches, in the order in which they are tried.
fn ranked<'p, 'g>(plan: &'p Plan<'g>, root: &'p Branch<'g>) -> Vec<(&'p Branch<'g>, &'p Lead<'g>)> {
    let ways = root.next.iter().zip(plan.ways(root));
    let mut all: Vec<_> =
        ways.flat_map(|(branch, leads)| leads.iter().map(move |it| (branch, it))).collect();
    all.sort_by_key(|(_, lead)| rank(lead));
    all
}

fn conditions(plan: &Plan<'_>, lead: &Lead<'_>) -> TokenStream {
    let (tests, is_sure) = blind_conditions(plan, lead);
    let perhaps = (!is_sure).then(|| quote!(.perhaps()));
    quote!(#(.when(#tests))* #perhaps)
}

fn offer(plan: &Plan<'_>, lead: &Lead<'_>) -> Option<TokenStream> {
    let places = lead.run()?.iter().map(|token| {
        let names = token.choices.iter().map(|choice| &choice.name);
        quote!(&[#(#names),*])
    });
    let conditions = conditions(plan, lead);
    Some(quote!(__rt::offer(&[#(#places),*]) #conditions))
}

fn operand_offers(plan: &Plan<'_>) -> Vec<TokenStream> {
    let one = |(branch, lead): (&Branch<'_>, &Lead<'_>)| {
        let level = |own: &Demand| match own {
            Demand::Prefix(fixity) => fixity.map(|fixity| fixity.powers().0),
            Demand::StrictAtom(level) => Some(*level),
        };
        let all: Option<Vec<Demand>> =
            branch.rows.iter().map(|row| plan.grammar.demand(row)).collect();
        let least =
            all.and_then(|all| all.into_iter().max_by_key(level)).filter(|it| level(it).is_some());
        let (offer, least) = (offer(plan, lead)?, least.map(demand).into_iter());
        Some(quote!(#offer #(.demanding(#least))*))
    };
    ranked(plan, &plan.nud).into_iter().filter_map(one).collect()
}

fn operator_offers(plan: &Plan<'_>) -> Vec<TokenStream> {
    let mut offers = Vec::new();
    for (branch, lead) in ranked(plan, &plan.led) {
        let row = identifiers::constant(plan, branch);
        let entry = quote!(.of(&__OPERATORS[#row]));
        if lead.is_operand() {
            let conditions = conditions(plan, lead);
            offers
                .extend(operand_offers(plan).iter().map(|offer| quote!(#offer #conditions #entry)));
        }
        offers.extend(offer(plan, lead).map(|offer| quote!(#offer #entry)));
    }
    offers
}

/// Called where no operator has taken the operand that `_pending` waits for.
fn end_operand(plan: &Plan<'_>) -> TokenStream {
    let grammar = plan.grammar;
    let (parameters, reader) = (reader_parameters(grammar), reader(grammar));
    let (flags_parameter, flags, inline) =
        (flags_parameter(grammar), same_flags(grammar), inline_always());
    let left_power = |branch: &Branch<'_>| branch.fixity().map_or(u16::MAX, |own| own.powers().0);
    let tightest = plan.led.next.iter().max_by_key(|branch| left_power(branch));
    let mut holes = grammar.rows.iter().flat_map(Row::holes);
    let mut note = quote!(__rt::end_operand(_input););
    if let Some(branch) = tightest {
        if holes.any(
            |hole| matches!(hole.filler, Filler::Operand(Some(own)) if own > left_power(branch)),
        ) {
            let row = identifiers::constant(plan, branch);
            note = quote!(if _pending.yields_to(&__OPERATORS[#row].operator) { #note });
        }
    }
    for (branch, lead) in ranked(plan, &plan.led).into_iter().filter(|(_, lead)| lead.is_operand())
    {
        let (row, is_on) =
            (identifiers::constant(plan, branch), flags_clear(lead.unless).into_iter());
        note.extend(quote! {
            if _pending.yields_to(&__OPERATORS[#row].operator) #(&& #is_on)* {
                __rt::hint(_input, &[__rt::Expression]);
            }
        });
    }
    quote! {
        #inline
        fn end_operand(#parameters, _pending: __rt::Pending #flags_parameter) {
            #note
            if __rt::suggests(_input) { Self::offer_operators(#reader, _pending #flags); }
        }
    }
}
