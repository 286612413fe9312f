//! The start of an operand: `nud`, and the functions of its rows.

use super::body::body;
use super::families::{block_body, by_function};
use super::identifiers;
use super::patterns::{match_ahead, match_token};
use super::readings::contextual_kinds;
use super::select::{candidates, select, Candidate};
use super::signature::{
    arguments, flags_parameter, output_result, parameters, reader, reader_parameters, same_flags,
};
use super::site::Site;
use super::syntax::{in_own_frame, inline_always};
use crate::model::{Choice, Hole, Item, Position, Row};
use crate::plan::{Branch, Lead, Plan};
use proc_macro2::TokenStream;
use quote::quote;

/// With more functions, `nud` calls through a pointer: in a debug build, each call takes stack.
const MOST_CALLS: usize = 32;

pub fn functions(plan: &Plan<'_>, shapes: &[TokenStream]) -> TokenStream {
    let grammar = plan.grammar;
    let (parameters, flags, result) =
        (parameters(grammar), flags_parameter(grammar), output_result(grammar));
    let all = by_function(plan, &plan.nud, Position::Prefix);
    let functions = all.iter().map(|entries| {
        let name = identifiers::function(plan, entries[0]);
        let hole =
            takes_hole(plan, entries[0]).then(|| quote!(, _pending: __rt::Pending, _after: &str));
        let inline = match entries[0].plain_row() {
            Some(row) if row.position == Position::Atom => inline_always(),
            _ => quote!(#[inline(never)]),
        };
        let body = match entries[..] {
            [only] => body(&Site::new(plan, shapes, only)),
            _ => block_body(plan, entries),
        };
        quote!(#inline fn #name(#parameters #hole #flags) -> #result { #body })
    });
    [nud(plan, &all)].into_iter().chain(functions).chain([starts_operand(plan)]).collect()
}

fn is_wide(plan: &Plan<'_>) -> bool {
    plan.nud.next.len() > MOST_CALLS
}

/// Whether the function of `branch` is told of the hole that it fills.
fn takes_hole(plan: &Plan<'_>, branch: &Branch<'_>) -> bool {
    is_wide(plan) || branch.rows.iter().any(|row| plan.grammar.demand(row).is_some())
}

pub fn operand_signature(plan: &Plan<'_>) -> TokenStream {
    let grammar = plan.grammar;
    let (parameters, flags, result) =
        (parameters(grammar), flags_parameter(grammar), output_result(grammar));
    quote!((#parameters, _pending: __rt::Pending, _after: &str #flags) -> #result)
}

/// A copy of the dispatch at each hole saves a call and helps the branch predictor. In a grammar
/// with many holes it would only fill the instruction cache.
pub fn inline_if_small(plan: &Plan<'_>) -> TokenStream {
    const MOST_COPIES: usize = 12;
    let copies = plan.branches().into_iter().filter(|branch| {
        branch.hole().is_some_and(Hole::is_operand)
            && !branch.plain_row().is_some_and(|row| row.left.is_some())
    });
    match plan.is_one_lookup() && copies.count() <= MOST_COPIES {
        true => inline_always(),
        false => quote!(#[inline]),
    }
}

/// Atoms of one token that nothing else starts with.
fn plain_atoms<'p, 'g>(plan: &'p Plan<'g>) -> Vec<&'p Branch<'g>> {
    const MOST: usize = 8;
    let is_plain = |branch: &&Branch<'g>| {
        let is_rival = |leads: &&Vec<Lead<'g>>| {
            leads.iter().filter_map(Lead::run).any(|run| run[0].may_overlap(branch.run()[0]))
        };
        branch
            .plain_row()
            .is_some_and(|row| row.position == Position::Atom && !row.is_conditional())
            && plan.ways(&plan.nud).iter().filter(is_rival).count() == 1
    };
    // A contextual token may start where one of them does.
    let most = if contextual_kinds(plan.first_operand_tokens()).is_some() { 0 } else { MOST };
    plan.nud.next.iter().filter(is_plain).take(most).collect()
}

/// Calls `nud`, but takes a plain atom without a call.
pub fn operand(plan: &Plan<'_>, pending: &TokenStream, after: &TokenStream) -> TokenStream {
    let (arguments, flags) = (arguments(plan.grammar), same_flags(plan.grammar));
    let hole = quote!(, #pending, #after);
    let atoms = plain_atoms(plan).into_iter().map(|branch| {
        let (function, hole) =
            (identifiers::function(plan, branch), is_wide(plan).then_some(&hole));
        (Vec::from_iter(&branch.run()[0].choices), quote!(Self::#function(#arguments #hole #flags)))
    });
    // Each `?` spares a release build a copy of the operand, and costs a debug build stack.
    let mut first = Vec::from_iter(atoms);
    let others = first.split_off(first.len().min(2));
    first.iter_mut().for_each(|(_, call)| call.extend(quote!(?)));
    let rest = match_ahead(plan, 0, others, &quote!(Self::nud(#arguments #hole #flags)));
    match_ahead(plan, 0, first, &quote!(#rest?))
}

fn nud<'g>(plan: &Plan<'g>, functions: &[Vec<&Branch<'g>>]) -> TokenStream {
    let grammar = plan.grammar;
    let (arguments, reader, flags) = (arguments(grammar), reader(grammar), same_flags(grammar));
    let call = |function: TokenStream, takes_hole: bool| {
        let hole = takes_hole.then(|| quote!(, _pending, _after));
        if is_wide(plan) {
            function
        } else {
            quote!(#function(#arguments #hole #flags))
        }
    };
    let offer =
        quote!(if __rt::suggests(_input) { Self::offer_operands(#reader, _pending #flags); });
    let has_rows = plan.operands.iter().any(|lead| lead.run().is_some());
    let mut all = Vec::new();
    for (branch, leads) in plan.nud.next.iter().zip(plan.ways(&plan.nud)) {
        let holds =
            |entries: &&Vec<&Branch<'g>>| entries.iter().any(|it| std::ptr::eq(*it, branch));
        let first = functions.iter().find(holds).map_or(branch, |entries| entries[0]);
        let function = identifiers::function(plan, first);
        all.extend(candidates(leads, &call(quote!(Self::#function), takes_hole(plan, first))));
    }
    // Such a lead has been refused.
    all.retain(|candidate| candidate.lead.run().is_some() || candidate.lead.is_function());
    for Candidate { result, .. } in all.iter_mut().filter(|it| has_rows && it.lead.is_function()) {
        *result = quote!({ __rt::hint(_input, &[__rt::Expression]); #offer #result });
    }
    let mut dispatch = select(plan, all, &call(quote!(Self::missing_operand), true));
    let signature = operand_signature(plan);
    if is_wide(plan) {
        let row = in_own_frame(&dispatch, Some(quote!(fn #signature)));
        dispatch = quote!(let _row = #row; _row(#arguments, _pending, _after #flags));
    }
    let missing = match grammar.recovers() {
        true => quote!(Self::recover_operand(#arguments, _pending, _after #flags)),
        false => quote!(__rt::Err(__rt::missing_operand(_input, _after))),
    };
    let inline = inline_if_small(plan);
    quote! {
        #inline
        fn nud #signature { #dispatch }

        #[cold]
        fn missing_operand #signature { #offer #missing }
    }
}

fn starts_operand(plan: &Plan<'_>) -> TokenStream {
    let grammar = plan.grammar;
    let mut all = candidates(&plan.operands, &quote!(true));
    all.retain(|candidate| candidate.lead.run().is_some() || candidate.lead.is_function());
    for candidate in all.iter_mut().filter(|it| it.lead.is_function() && it.lead.guards.is_empty())
    {
        candidate.enabled = Some(quote!(__rt::peek(_input).is_some_and(Self::may_start_by_hand)));
    }
    let (parameters, flags) = (reader_parameters(grammar), flags_parameter(grammar));
    let (test, by_hand) = (select(plan, all, &quote!(false)), may_start_by_hand(plan));
    quote! {
        #[inline]
        fn starts_operand(#parameters #flags) -> bool { #test }

        #by_hand
    }
}

/// A function of last resort may start with any token but those that only ever go on with a row.
fn may_start_by_hand(plan: &Plan<'_>) -> Option<TokenStream> {
    plan.operands.iter().find(|lead| lead.is_function())?;
    let rows = &plan.grammar.rows;
    let leads_a_row = |choice: &Choice| {
        let first = |row: &Row| {
            row.items.first().and_then(Item::token).is_some_and(|it| it.covers(&choice.key))
        };
        rows.iter().any(first)
    };
    let later = plan.grammar.mentioned_tokens().filter(|it| !it.varies && !leads_a_row(it));
    let test = match_token(plan, vec![(later.collect(), quote!(false))], &quote!(true));
    let token = &plan.grammar.types.token;
    Some(quote!(fn may_start_by_hand(_token: &#token) -> bool { #test }))
}
