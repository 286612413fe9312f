//! The function of one branch: its steps, the ways on from each, and the ends of its rows.

use super::actions::{action, binds_token, consume, Family};
use super::decisions::{decide, Decision};
use super::hints::pending;
use super::holes::hole;
use super::identifiers;
use super::patterns::{is_next, match_known, test};
use super::refusals::{check_conflict, check_demand, next_operator, restrain};
use super::repairs::{fail, later_tokens};
use super::select::{candidates, guard_tests};
use super::signature::{arguments, flags_clear, reader, same_flags};
use super::site::Site;
use super::syntax::{in_own_frame, index_literal, total_match};
use super::values::{grow, mark};
use crate::model::{distinct, spell_run, Choice, Count, Filler, Item, Position, Row, TokenPattern};
use crate::plan::{Branch, Flow, Guard, Lead, Start};
use proc_macro2::TokenStream;
use quote::{format_ident, quote};

/// In a debug build, each way's closure has a copy of the operands that it captures.
const MOST_COPIES: usize = 4;

/// For a branch of `nud` or `led` that has been selected, or for the root of a rule.
pub fn body(site: &Site<'_, '_>) -> TokenStream {
    let grammar = site.plan.grammar;
    let needs_start = !site.has_left() && grammar.needs_start(&site.top.rows);
    let start = needs_start.then(|| quote!(let _start = &__rt::start(_input);));
    let mark = mark(grammar, site.has_left().into());
    let code = if site.rule.is_some() { go_on(site, true) } else { enter(site, true) };
    quote!(#start #mark #code)
}

/// A branch from the start of its rows. `is_selected` says that its tokens have been peeked.
fn enter(site: &Site<'_, '_>, is_selected: bool) -> TokenStream {
    let (plan, grammar, top) = (site.plan, site.plan.grammar, site.top);
    let enabled = top.rows.iter().filter(|row| row.is_conditional() && top.has_mixed_conditions());
    let enabled = enabled.map(|row| {
        let guard = guard_tests(plan, &Guard { row, at: 0, flow: Flow::UNCHANGED });
        let (local, tests) =
            (identifiers::enabled(row), flags_clear(row.unless).into_iter().chain(guard));
        quote!(let #local = #(#tests)&&*;)
    });
    let fixity = top.leader().run_time_power().map(|_| {
        let (power, reader, flags) = (identifiers::power(plan, top.leader()), reader(grammar), same_flags(grammar));
        quote!(let __rt::Some(_fixity) = Self::#power(#reader #flags) else { return __rt::inconsistent(_input) };)
    });
    let name = site.has_name_variable().then(|| name_ahead(site)).into_iter();
    let binds_left_span = top.rows.iter().any(|row| row.left_span.is_some());
    let left_span =
        binds_left_span.then(|| quote!(let _left_span = __rt::span_from(_input, _start);));
    let (markers, step) = (markers(site), step(site, is_selected));
    let (step, is_checked) = match top.run().len() {
        _ if !grammar.needs_run_span(&top.rows) => (step, false),
        0 => {
            let demand = shared_demand(site);
            (quote!(let _run_span = __rt::next_span(_input); #demand #step), demand.is_some())
        }
        1 => (quote!(#step let _run_span = __rt::last_span(_input);), false),
        _ => (
            quote!(let _run = __rt::start(_input); #step let _run_span = __rt::span_from(_input, &_run);),
            false,
        ),
    };
    let rest = go_on(site, is_checked);
    quote!(#(#enabled)* #fixity #(let _name = #name;)* #left_span #markers #step #rest)
}

/// The name of the leading tokens, which have not been consumed yet.
fn name_ahead(site: &Site<'_, '_>) -> TokenStream {
    let (plan, run) = (site.plan, site.top.run());
    if site.top.leader().run_time_power().is_some() {
        return quote!(&*__rt::next_name(_input));
    }
    let Some(at) = run.iter().position(|token| token.only_name().is_none()) else {
        let leads = plan.branch_leads(site.top);
        let firsts: Vec<_> = leads.iter().filter_map(|lead| Some(lead.run()?[0])).collect();
        let choices = distinct(firsts.iter().flat_map(|token| &token.choices));
        let mut arms: Vec<_> =
            choices.into_iter().map(|it @ Choice { name, .. }| (vec![it], quote!(#name))).collect();
        arms.extend(
            leads.iter().any(|it| it.run().is_none()).then(|| (Vec::new(), quote!("an operand"))),
        );
        return if arms.is_empty() { quote!("") } else { match_known(plan, 0, arms) };
    };
    let arms = distinct(&run[at].choices).into_iter().map(|choice| {
        let parts = [spell_run(&run[..at]), choice.name.clone(), spell_run(&run[at + 1..])];
        let name = Vec::from_iter(parts.into_iter().filter(|part| !part.is_empty())).join(" ");
        (vec![choice], quote!(#name))
    });
    match_known(plan, at, arms.collect())
}

fn markers(site: &Site<'_, '_>) -> TokenStream {
    let (grammar, markers) = (site.plan.grammar, &site.top.rows[0].markers);
    let (arguments, flags) = (arguments(grammar), same_flags(grammar));
    let mut code =
        TokenStream::from_iter(markers.first().map(|_| quote!(__rt::row_goes_on(_input);)));
    if site.top.rows.iter().flat_map(|row| &row.markers).any(|hole| hole.span.is_some()) {
        code.extend(quote!(let _marker_span = __rt::empty_at(&__rt::start(_input));));
    }
    for (index, marker) in markers.iter().enumerate() {
        let Filler::Rule(rule) = marker.filler else { continue };
        let (local, function) =
            (identifiers::marker(index), identifiers::of_rule(grammar, "rule", rule));
        let (call, fail) =
            (quote!(Self::#function(#arguments, "" #flags)), fail(site, 0, &quote!(_error)));
        code.extend(match grammar.recovers() {
            true => quote!(let #local = match #call { __rt::Ok(_value) => _value, __rt::Err(_error) => { #fail } };),
            false => quote!(let #local = #call?;),
        });
    }
    code
}

fn step<'g>(site: &Site<'_, 'g>, is_selected: bool) -> TokenStream {
    let branch = site.branch;
    if let Some(own) = branch.hole() {
        return hole(site, own);
    }
    let one = |(index, own): (usize, &'g TokenPattern)| {
        let (token, span) = (token(site, index, own, is_selected), identifiers::span(index));
        let span =
            branch.needs_span_of(index).then(|| quote!(let #span = __rt::last_span(_input);));
        let position = (index == 0 && span.is_some() && site.plan.grammar.recovers())
            .then(|| quote!(let _after_first = __rt::position(_input);));
        quote!(#token #span #position)
    };
    branch.step.clone().zip(branch.run()).map(one).collect()
}

fn token<'g>(
    site: &Site<'_, 'g>,
    index: usize,
    token: &'g TokenPattern,
    is_selected: bool,
) -> TokenStream {
    let (plan, branch) = (site.plan, site.branch);
    let consume = consume(plan.grammar, &branch.rows, index);
    if is_selected {
        return consume;
    }
    let error =
        site.missing(index, &candidates(&[Lead::always(Start::Run(vec![token]))], &quote!()));
    let is_next = is_next(plan, token);
    if plan.grammar.recovers() && !token.varies() && !binds_token(&branch.rows, index) {
        let useful = test(plan, later_tokens(branch, index));
        let skip = quote!(__rt::skip_to(#error, _input, Self::bracket_depth, #useful));
        let skip = in_own_frame(&skip, None);
        return quote! {
            if !#is_next { #skip?; }
            if #is_next { #consume }
        };
    }
    let fail = fail(site, index, &error);
    quote!(if !#is_next { #fail } #consume)
}

/// Refuses the rows where they cannot stand, once they all ask the same of the hole.
fn shared_demand(site: &Site<'_, '_>) -> Option<TokenStream> {
    let (grammar, rows) = (site.plan.grammar, &site.branch.rows);
    let demand = grammar.demand(rows.first()?)?;
    let is_shared = rows.iter().all(|row| grammar.demand(row) == Some(demand));
    is_shared.then(|| check_demand(grammar, demand, &site.name()))
}

/// All that follows the branch's step. `is_checked` says that its demand has been seen to.
fn go_on<'p, 'g>(site: &Site<'p, 'g>, is_checked: bool) -> TokenStream {
    let (branch, at) = (site.branch, site.branch.step.end);
    let demand = shared_demand(site).filter(|_| !is_checked);
    let is_checked = is_checked || demand.is_some();
    let take = |next: &'p Branch<'g>, is_selected| match at {
        0 => enter(&Site { top: next, ..site.at(next) }, is_selected),
        _ => TokenStream::from_iter([
            step(&site.at(next), is_selected),
            go_on(&site.at(next), is_checked),
        ]),
    };
    let is_named = site.rule.is_some_and(|rule| site.plan.grammar.rules[rule].called.is_some());
    let needs_no_test = |next: &Branch<'g>| {
        next.hole().is_some() && !is_named && !next.rows.iter().any(|row| row.is_conditional())
    };
    let rest = match (&branch.next[..], &branch.ends[..]) {
        // Recovery fills the frame that stays on the stack while the holes are parsed.
        ([], [row]) if row.holes().next().is_some() && site.plan.grammar.recovers() => {
            in_own_frame(&end(site, row, is_checked), Some(site.result()))
        }
        ([], [row]) if at > 0 || !row.is_conditional() => end(site, row, is_checked),
        ([next], []) if at > 0 || needs_no_test(next) => take(next, false),
        _ => {
            let Decision { way, unchecked, failure } = decide(site);
            let going_on = branch.next.iter().enumerate();
            let going_on = going_on.map(|(index, next)| take(next, unchecked != Some(index)));
            let ends = branch.ends.iter().map(|row| end(site, row, is_checked));
            let dispatch = dispatch(site, going_on.chain(ends).chain(failure).collect());
            quote!(let _way = #way; #dispatch)
        }
    };
    quote!(#demand #rest)
}

fn dispatch(site: &Site<'_, '_>, ways: Vec<TokenStream>) -> TokenStream {
    let before = site.branch.rows.first().map_or(&[][..], |row| &row.items[..site.branch.step.end]);
    let operands = (0..before.len()).filter(|&index| before[index].hole().is_some());
    let left = site.has_left().then(|| format_ident!("_left"));
    let carried: Vec<_> = left.into_iter().chain(operands.map(identifiers::operand)).collect();
    let (pack, unpack) = match ways.len() > MOST_COPIES && !carried.is_empty() {
        true => (
            quote!(let mut _carried = __rt::Some((#(#carried,)*));),
            quote!(let __rt::Some((#(#carried,)*)) = _carried.take() else { return __rt::inconsistent(_input) };),
        ),
        false => Default::default(),
    };
    let arms = ways.into_iter().enumerate().map(|(index, code)| {
        let index = index_literal(index);
        (quote!(#index), in_own_frame(&quote!(#unpack #code), Some(site.result())))
    });
    let dispatch = total_match(&quote!(_way), arms.collect());
    quote!(#pack #dispatch)
}

fn end<'g>(site: &Site<'_, 'g>, row: &'g Row, is_checked: bool) -> TokenStream {
    let (plan, grammar, name) = (site.plan, site.plan.grammar, site.name());
    let last = row.items.len().saturating_sub(1);
    let operand = identifiers::operand(last);
    let (is_filled, is_empty) = match row.items.last().and_then(Item::hole).map(|hole| &hole.count)
    {
        Some(Count::Optional) => {
            (Some(quote!(#operand.is_some())), Some(quote!(#operand.is_none())))
        }
        Some(Count::List(_)) => {
            (Some(quote!(!#operand.is_empty())), Some(quote!(#operand.is_empty())))
        }
        _ => (None, None),
    };
    let only_if = |condition: Option<TokenStream>, code: TokenStream| match condition {
        Some(condition) => quote!(if #condition { #code }),
        None => code,
    };
    let demand =
        grammar.demand(row).filter(|_| !is_checked).map(|own| check_demand(grammar, own, &name));
    let conflict = grammar.may_conflict(row).then(|| {
        let (next, check) =
            (next_operator(grammar), check_conflict(grammar, &pending(plan, row, last), &name));
        only_if(is_filled, quote!(let _next = #next; #check))
    });
    let is_empty = is_empty.filter(|_| row.position == Position::Prefix);
    let restrain =
        restrain(grammar, row, &site.operator_name()).map(|code| only_if(is_empty, code));
    let has_operands = row.left.is_some() || row.holes().next().is_some();
    let grow =
        (site.rule.is_none() && has_operands && !row.passes_through()).then(|| grow(grammar));
    let action = action(plan, &Family::of(row));
    quote!(#demand #conflict #restrain #grow #action __rt::Ok(_value))
}
