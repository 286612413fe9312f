//! How a row goes on after an error inside it. Only grammars that can recover get any of this.
//!
//! Every repair starts by reporting, which returns the error unless the session is recovering. So
//! one parser serves both modes.

use super::hints::{hints, pending};
use super::identifiers;
use super::patterns::test;
use super::select::{select, Candidate};
use super::signature::{arguments, flags_argument, reader};
use super::site::Site;
use super::syntax::in_own_frame;
use super::values::{error_node, grow};
use crate::model::{Choice, Filler, Grammar, Hole, Item, Position, Row};
use crate::plan::Branch;
use proc_macro2::TokenStream;
use quote::quote;

/// The fixed tokens that `branch`'s rows have from item `index` on. Recovery never skips them.
pub fn later_tokens<'g>(branch: &Branch<'g>, index: usize) -> Vec<&'g Choice> {
    let items = branch.rows.iter().flat_map(|row| &row.items[index..]);
    let choices = items.filter_map(Item::own_token).flat_map(|token| &token.choices);
    choices.filter(|choice| choice.bindings.is_empty()).collect()
}

pub fn yields_output(grammar: &Grammar, hole: &Hole) -> bool {
    match hole.filler {
        Filler::Operand(_) => true,
        Filler::Rule(rule) => grammar.rule_yields_output(rule),
        Filler::Function(_) => false,
    }
}

/// Leaves the function with `error`, which stands at item `index`.
pub fn fail<'g>(site: &Site<'_, 'g>, index: usize, error: &TokenStream) -> TokenStream {
    let (plan, grammar, rows) = (site.plan, site.plan.grammar, &site.branch.rows);
    if !grammar.recovers() {
        return quote!(return __rt::Err(#error););
    }
    let is_begun = |row: &&&'g Row| index >= row.run().len().max(1) && row.holes().next().is_some();
    let closers = rows.iter().filter(is_begun).filter_map(|row| row.items.last()?.token());
    let closers: Vec<&Choice> = closers.flat_map(|closer| &closer.choices).collect();
    let closer = match closers.is_empty() {
        true => quote!(__rt::None),
        false => {
            let test = test(plan, closers);
            quote!(__rt::Some(#test))
        }
    };
    let abandon = quote!(__rt::abandon(#error, _input, Self::bracket_depth, #closer)?);
    let leave = |code: TokenStream| {
        let code = in_own_frame(&code, Some(site.result()));
        quote!(return #code;)
    };
    if !site.rule.map_or(true, |rule| grammar.rule_yields_output(rule)) {
        return leave(quote!(__rt::Err(#abandon)));
    }
    let parsed = rows.first().into_iter().flat_map(|row| {
        row.items[..index].iter().enumerate().filter_map(move |(index, item)| {
            let hole = item.hole().filter(|hole| yields_output(grammar, hole))?;
            let local = identifiers::operand(index);
            Some(match hole.is_single() && !plan.is_shared_as_optional(row, index) {
                true => quote!([#local]),
                false if hole.has_gaps() => {
                    quote!(__rt::Iterator::flatten(__rt::IntoIterator::into_iter(#local)))
                }
                false => quote!(#local),
            })
        })
    });
    let parts: Vec<_> =
        site.has_left().then(|| quote!([_left])).into_iter().chain(parsed).collect();
    let (grow, node) = (site.rule.is_none().then(|| grow(grammar)), error_node(grammar, &parts));
    leave(quote!(#abandon; #grow __rt::Ok(#node)))
}

/// Gets rid of one stray token, or parses on from it. `item` began at `_first`.
pub fn resume(site: &Site<'_, '_>, item: &TokenStream) -> TokenStream {
    let (plan, row, index) = (site.plan, site.branch.rows[0], site.branch.step.start);
    let (arguments, pending) = (arguments(plan.grammar), pending(plan, row, index));
    let flags = flags_argument(plan.grammar, plan.flow(row, index));
    quote!(Self::resume(#arguments, #item, #pending, &_first #flags)?)
}

/// Whether one of `follow` must come, and the next tokens tell if it does.
pub fn is_certain(grammar: &Grammar, follow: &[Candidate<'_>]) -> bool {
    grammar.recovers()
        && follow.iter().any(|it| it.lead.run().is_some())
        && follow.iter().all(|it| it.lead.is_testable())
}

/// A strict parse finds the same error once the rule has ended. But the rule's action may fail
/// first, and both parses must have one first error. Only where that action may change what a
/// guard sees could asking early refuse valid input.
fn objects_when_strict(grammar: &Grammar) -> bool {
    let has_state = grammar.types.state.is_some() || grammar.state_is_cursor();
    let in_rules = || grammar.rows.iter().filter(|row| matches!(row.position, Position::Rule(_)));
    in_rules().any(|row| grammar.effects(row).may_fail())
        && !(has_state && grammar.rows.iter().any(Row::is_guarded))
}

/// An `Option` of the error that the next token would be after the hole. `None` for a hole after
/// which anything may come.
pub fn objection<'g>(site: &Site<'_, 'g>, follow: &[Candidate<'g>]) -> Option<TokenStream> {
    let plan = site.plan;
    let error = if is_certain(plan.grammar, follow) {
        let error = site.missing(site.branch.step.end, follow);
        quote!(__rt::Some(#error))
    } else if site.rule.is_some_and(|rule| plan.is_open_ended[rule])
        && follow.iter().any(|it| it.lead.is_nothing())
        && !follow.iter().any(|it| it.lead.is_function())
    {
        let (hints, reader) = (hints(plan, follow), reader(plan.grammar));
        match objects_when_strict(plan.grammar) {
            true => quote!(#hints _objection(#reader)),
            false => quote! {
                #hints if __rt::is_recovering(_input) { _objection(#reader) } else { __rt::None }
            },
        }
    } else {
        return None;
    };
    let testable: Vec<_> = follow.iter().filter(|it| it.lead.is_testable()).cloned().collect();
    if testable.is_empty() {
        return Some(quote!({ #error }));
    }
    let fits = select(plan, testable, &quote!(false));
    Some(quote!(if (#fits) { __rt::None } else { #error }))
}

/// For `<e>` beside `<e?>` with no operand in sight: reports if no row can go on without one, and
/// says so. An error node then fills the hole, which keeps all the rows open, as in `f(, b)`.
pub fn is_due_after_all(site: &Site<'_, '_>) -> Option<TokenStream> {
    let (plan, branch, follow) = (site.plan, site.branch, site.follow(false));
    let is_shared =
        branch.rows.iter().any(|row| plan.is_shared_as_optional(row, branch.step.start));
    let takes_operand =
        plan.element(branch).iter().any(|it| it.is_operand() && it.is_unconditional());
    (is_shared && takes_operand && is_certain(plan.grammar, &follow)).then(|| {
        let error = site.missing(branch.step.end, &follow);
        let fits = select(plan, follow, &quote!(false));
        quote!((!(#fits) && { let _error = #error; __rt::report(_input, _error)?; true }))
    })
}

/// Works on what stands between the hole's `_item`, if it is filled, and what must follow it.
pub fn until_follow(site: &Site<'_, '_>, is_filled: bool) -> Option<TokenStream> {
    let follow = site.follow(is_filled);
    if !is_certain(site.plan.grammar, &follow) {
        return None;
    }
    let step = match is_filled && site.branch.hole().is_some_and(Hole::is_operand) {
        true => {
            let resumed = resume(site, &quote!(_item));
            quote!(_item = #resumed;)
        }
        false => quote!(__rt::skip_tree(_input, Self::bracket_depth);),
    };
    let error = site.missing(site.branch.step.end, &follow);
    let fits = select(site.plan, follow, &quote!(false));
    Some(quote! {
        let mut _strayed = false;
        while !(#fits) && __rt::stray(#error, _input, &mut _strayed)? { #step }
    })
}
