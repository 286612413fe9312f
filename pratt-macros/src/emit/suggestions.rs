//! What the parser offers `next_tokens` where an operand or an operator could start.

use super::hints::blind_conditions;
use super::identifiers;
use super::refusals::{demand, grammar_id};
use super::select::rank;
use super::signature::{flags_clear, flags_parameter, reader_parameters};
use super::syntax::forbidden_pairs;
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
    quote!(#operands #operators)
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

/// Whether an operator, and a juxtaposed operand, could go on with the operand of `_pending`.
pub fn could_go_on(plan: &Plan<'_>) -> TokenStream {
    let takes = |branch: &Branch<'_>| {
        let row = identifiers::constant(plan, branch);
        quote!(_pending.yields_to(&__OPERATORS[#row].operator))
    };
    let left_power = |branch: &Branch<'_>| branch.fixity().map_or(u16::MAX, |own| own.powers().0);
    let (juxtaposed, spelled): (Vec<_>, Vec<_>) =
        ranked(plan, &plan.led).into_iter().partition(|(_, lead)| lead.is_operand());
    let is_out_of_reach = |branch: &Branch<'_>| {
        let mut holes = plan.grammar.rows.iter().flat_map(Row::holes);
        holes.any(|it| matches!(it.filler, Filler::Operand(Some(own)) if own > left_power(branch)))
    };
    let operator = match spelled.iter().map(|(branch, _)| *branch).max_by_key(|it| left_power(it)) {
        None => quote!(false),
        Some(tightest) if is_out_of_reach(tightest) => takes(tightest),
        Some(_) => quote!(true),
    };
    let operands = juxtaposed.iter().map(|(branch, lead)| {
        let (takes, is_on) = (takes(branch), flags_clear(lead.unless).into_iter());
        quote!(#takes #(&& #is_on)*)
    });
    match juxtaposed[..] {
        [] => quote!([#operator, false]),
        _ => quote!([#operator, #(#operands)||*]),
    }
}
