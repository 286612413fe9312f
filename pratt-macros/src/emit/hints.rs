//! Notes of what was tried in vain, which a later error or `next_tokens` reads.

use super::select::{guard_tests, Candidate};
use super::signature::{flags_argument, flags_clear, reader};
use super::syntax::{fixity, number};
use super::wants::wants;
use crate::model::{Filler, Grammar, Position, Row};
use crate::plan::{Lead, Plan, Start};
use proc_macro2::TokenStream;
use quote::quote;

/// What waits for the operand at item `index` of `row`.
pub fn pending(plan: &Plan<'_>, row: &Row, index: usize) -> TokenStream {
    let power = match row.items[index].hole().map(|hole| &hole.filler) {
        Some(Filler::Operand(power)) => power.map(number),
        _ => None,
    };
    let Some(open) = plan.open_in(row, index) else {
        return power.map_or(quote!(__rt::Pending::ANY), |power| quote!(__rt::Pending::at(#power)));
    };
    let own = open.fixity().map_or(quote!(_fixity), |own| fixity(own, &quote!(__rt::)));
    let is_none = open.is_none && open.position == Position::Prefix;
    let (power, none) = (power.iter(), is_none.then(|| quote!(.without_prefix())));
    quote!(__rt::Pending::after(#own) #(.with_power(#power))* #none)
}

/// Whether `row`'s guard can be asked with none of its tokens there.
fn is_blind(grammar: &Grammar, row: &Row) -> bool {
    let members: &[&str] = if grammar.state_is_cursor() { &["has"] } else { &["has", "state"] };
    row.run_time_power().is_none()
        && row.guard.as_ref().is_some_and(|guard| {
            !row.names().iter().any(|name| guard.mentions(name))
                && grammar.cx.as_ref().map_or(true, |cx| guard.uses_only(cx, members))
        })
}

/// The conditions of `lead` that need no tokens, and whether those are all.
pub fn blind_conditions(plan: &Plan<'_>, lead: &Lead<'_>) -> (Vec<TokenStream>, bool) {
    let blind: Vec<_> = lead.guards.iter().filter(|it| is_blind(plan.grammar, it.row)).collect();
    let guards = blind.iter().flat_map(|guard| guard_tests(plan, guard));
    (flags_clear(lead.unless).into_iter().chain(guards).collect(), blind.len() == lead.guards.len())
}

/// For none of `candidates` applying: statements, and the wants that hold whatever the flags and
/// the state are. The caller notes those, or makes an error of them.
pub fn lacking<'g>(
    plan: &Plan<'g>,
    candidates: &[Candidate<'g>],
) -> (TokenStream, Option<TokenStream>) {
    let mut groups: Vec<(String, TokenStream, Vec<&Lead<'g>>)> = Vec::new();
    let is_listed = |it: &&Candidate<'g>| {
        it.lead.is_testable() || it.lead.called_at(0).is_some() && it.lead.is_function()
    };
    for Candidate { lead, enabled, .. } in candidates.iter().filter(is_listed) {
        let tests = enabled.iter().cloned().chain(blind_conditions(plan, lead).0);
        let condition = quote!(#(#tests)&&*);
        let text = condition.to_string();
        match groups.iter_mut().find(|(known, ..)| *known == text) {
            Some((.., leads)) => leads.push(lead),
            None => groups.push((text, condition, vec![lead])),
        }
    }
    let (mut statements, mut sure) = (TokenStream::new(), None);
    for (_, condition, leads) in groups {
        let (wants, offers) =
            (wants(plan, &leads, 0), leads.iter().filter_map(|it| offer(plan, it)));
        if condition.is_empty() {
            statements.extend(offers);
            sure = Some(wants);
        } else {
            statements.extend(quote!(if #condition { __rt::hint(_input, #wants); #(#offers)* }));
        }
    }
    (statements, sure)
}

/// Statements that note that none of `candidates` applies.
pub fn hints<'g>(plan: &Plan<'g>, candidates: &[Candidate<'g>]) -> TokenStream {
    let (statements, wants) = lacking(plan, candidates);
    let wants = wants.iter();
    quote!(#(__rt::hint(_input, #wants);)* #statements)
}

/// Spells out an operand for `next_tokens`.
fn offer(plan: &Plan<'_>, lead: &Lead<'_>) -> Option<TokenStream> {
    let Start::Operand(flow) = lead.start else { return None };
    let pending = lead.hole.map_or(quote!(__rt::Pending::ANY), |(row, at)| pending(plan, row, at));
    let (reader, flags) = (reader(plan.grammar), flags_argument(plan.grammar, flow));
    Some(quote!(if __rt::suggests(_input) { Self::offer_operands(#reader, #pending #flags); }))
}
