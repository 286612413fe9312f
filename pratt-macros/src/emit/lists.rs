//! The loop of a repeated hole.
//!
//! `_due` says that an element must come, and `_open` that one may. The block `'_repair` says
//! whether the list goes on.

use super::elements::{element, is_present};
use super::hints::hints;
use super::patterns::{is_next, test};
use super::repairs::{objection, resume, yields_output};
use super::select::{at, candidates};
use super::signature::{flags_argument, reader, result};
use super::site::Site;
use super::values::{error_node, mark};
use crate::model::{Choice, Hole, List, TokenPattern};
use crate::plan::{Lead, Plan, Start};
use proc_macro2::TokenStream;
use quote::quote;

pub fn list<'g>(site: &Site<'_, 'g>, hole: &'g Hole, list: &'g List) -> TokenStream {
    let (plan, grammar) = (site.plan, site.plan.grammar);
    let List { at_least_one, trailing, separator, gaps } = list;
    let is_first_due = *at_least_one && !gaps;
    let wanted = match hole.is_tested() || grammar.recovers() {
        true => {
            let present = is_present(site, hole);
            quote!(_due || (_open && #present))
        }
        false => quote!(_due),
    };
    let (push, stays_open) = (push(site, hole, list), separator.is_none());
    let next = separator.as_ref().map(|separator| separate(site, list, separator));
    let repair = repair(site, hole, list);
    let first = plan.may_stall().then(|| quote!(let mut _first = __rt::start(_input);));
    let strayed = grammar.recovers().then(|| quote!(let mut _strayed = false;));
    // A repair makes its own element taller, and not the next one too.
    let output = grammar.types.output.as_ref().filter(|_| grammar.recovers());
    let (height, set_aside, take_back) = (
        output.map(|_| quote!(let mut _height = 0;)),
        output.map(
            |output| quote!(_height = __rt::max(_height, __rt::set_aside::<#output, _>(_input));),
        ),
        output.map(|output| quote!(__rt::take_back::<#output, _>(_input, _height);)),
    );
    let begin = plan.blocks.is_block(hole).then(|| quote!(__rt::begin_statement(_input);));
    let last_gap = match (trailing, at_least_one) {
        (true, false) => None,
        (true, true) => Some(quote!(_items.is_empty())),
        (false, false) => Some(quote!(_open && !_items.is_empty())),
        (false, true) => Some(quote!(_open)),
    };
    let last_gap = last_gap.filter(|_| *gaps).into_iter();
    quote!({
        let mut _items = __rt::Vec::new();
        let (mut _due, mut _open) = (#is_first_due, true);
        #first #strayed #height
        loop {
            if #wanted {
                #begin #set_aside
                #push
                (_due, _open) = (false, #stays_open);
            } #next else {
                #repair
            }
        }
        #take_back
        #(if #last_gap { _items.push(__rt::None); })*
        _items
    })
}

fn entry(list: &List, value: TokenStream) -> TokenStream {
    match list.gaps {
        true => quote!(__rt::Some(#value)),
        false => value,
    }
}

fn push<'g>(site: &Site<'_, 'g>, hole: &Hole, list: &List) -> TokenStream {
    let (plan, grammar) = (site.plan, site.plan.grammar);
    let (before, later) = (site.after(), list.separator.as_ref().and_then(TokenPattern::only_name));
    let later = later.unwrap_or_default();
    let element = element(site, hole, &quote!(if _items.is_empty() { #before } else { #later }));
    let push = if grammar.recovers() && !hole.is_operand() {
        // A list outlives an element that fails, unless it would then be empty and must not be.
        let is_needed = (list.at_least_one && !list.gaps)
            .then(|| quote!(__rt::Err(_error) if _items.is_empty() => return __rt::Err(_error),));
        let item = entry(list, quote!(_item));
        quote! {
            match #element {
                __rt::Ok(_item) => _items.push(#item),
                #is_needed
                __rt::Err(_error) => __rt::report(_input, _error)?,
            }
        }
    } else {
        let item = entry(list, quote!(#element?));
        quote!(let _item = #item; _items.push(_item);)
    };
    let note = plan.may_stall().then(|| quote!(_first = __rt::start(_input);));
    if list.separator.is_some() {
        return quote!(#note #push);
    }
    // With no separator to consume, an element that reads nothing would come again for ever.
    if plan.element(site.branch).iter().any(Lead::is_function) {
        let error = site.missing(site.branch.step.end, &site.follow(true));
        let stop = match grammar.recovers() {
            true => quote! {
                if !__rt::stray(#error, _input, &mut _strayed)? { break; }
                __rt::skip_tree(_input, Self::bracket_depth);
            },
            false => quote!(return __rt::Err(#error);),
        };
        let note = note.unwrap_or_else(|| quote!(let _first = __rt::start(_input);));
        return quote!(#note #push if !__rt::has_moved(_input, &_first) { #stop });
    }
    let insist = plan.may_stall().then(|| {
        quote!(if !_due {
            __rt::insist_on_progress(_input, &_first)?;
        })
    });
    quote!(#note #push #insist)
}

fn separate<'g>(site: &Site<'_, 'g>, list: &List, separator: &'g TokenPattern) -> TokenStream {
    let (plan, grammar) = (site.plan, site.plan.grammar);
    // `<xs+ sep ","> "," "..."`: the longer run wins here too.
    let mut closers = plan.follow(site.branch);
    closers.retain(|it| it.run().is_some_and(|run| run.len() > 1 && run[0].may_overlap(separator)));
    let closes = (!closers.is_empty()).then(|| at(plan, &closers)).into_iter();
    let own = candidates(&[Lead::always(Start::Run(vec![separator]))], &quote!());
    let (is_next, hints) = (is_next(plan, separator), hints(plan, &own));
    let consume = match grammar.builds_tree() {
        true => quote!(_tree.separator(Self::take_leaf(_input)?);),
        false => quote!(__rt::bump(_input);),
    };
    let (after_element, gap) = match list.gaps {
        true => (
            None,
            Some(quote!(if _open {
                _items.push(__rt::None);
            })),
        ),
        false => (Some(quote!(!_open &&)), None),
    };
    let is_due = !list.trailing && !list.gaps;
    let settle = grammar.recovers().then(|| quote!(_strayed = false;));
    quote!(else if #after_element (#is_next || { #hints false }) #(&& !#closes)* {
        #gap
        #consume
        #settle
        (_due, _open) = (#is_due, true);
    })
}

/// The leads at which a list of rules resumes, however deep the error is. Where a comma parts
/// the elements, a token that expressions use too is more likely a part of the damaged one.
fn resumption_leads<'g>(plan: &Plan<'g>, leads: &[Lead<'g>], hole: &Hole) -> Vec<Lead<'g>> {
    let is_in_expressions = |token: &TokenPattern| {
        let mut runs = plan.operands.iter().chain(&plan.operators).filter_map(Lead::run);
        runs.any(|run| run[0].overlaps(token))
    };
    let resumes = |lead: &&Lead<'g>| match lead.run() {
        _ if !hole.is_rule() => false,
        _ if hole.separator().is_none() || plan.blocks.is_block(hole) => lead.is_testable(),
        run => run.is_some_and(|run| !is_in_expressions(run[0])),
    };
    leads.iter().filter(resumes).cloned().collect()
}

/// The tokens that recovery must not skip inside the list, since they start its next element.
pub fn element_starts<'g>(site: &Site<'_, 'g>, hole: &Hole) -> Vec<&'g Choice> {
    first_tokens(site, hole, |_| true)
}

fn first_tokens<'g>(
    site: &Site<'_, 'g>,
    hole: &Hole,
    is_wanted: fn(&Lead<'g>) -> bool,
) -> Vec<&'g Choice> {
    let plan = site.plan;
    if hole.list().is_none() || (site.has_left() && site.branch.step.start == 0) {
        return Vec::new();
    }
    let mut leads = resumption_leads(plan, plan.element(site.branch), hole);
    if leads.iter().any(Lead::is_operand) {
        leads.extend(plan.operands.iter().cloned());
    }
    let firsts = leads.iter().filter(|it| is_wanted(it)).filter_map(|it| Some(it.run()?[0]));
    let choices = firsts.flat_map(|token| &token.choices);
    choices.filter(|choice| choice.key != crate::model::Key::Any).collect()
}

/// Skips a token that only looks like the start of an element, as `let` in `let = 1`. The list
/// awaits it, and so would end there.
fn skip_false_start(site: &Site<'_, '_>, hole: &Hole) -> Option<TokenStream> {
    let may_mislead =
        |lead: &Lead<'_>| !lead.is_unconditional() || lead.run().is_some_and(|run| run.len() > 1);
    let tokens = first_tokens(site, hole, may_mislead);
    let test = (!tokens.is_empty()).then(|| test(site.plan, tokens))?;
    Some(quote! {
        if __rt::peek(_input).is_some_and(#test) {
            __rt::report(_input, _error)?;
            __rt::skip_tree(_input, Self::bracket_depth);
            _strayed = true;
            break '_repair true;
        }
    })
}

/// Ends the list, or repairs what keeps it from going on.
fn repair<'g>(site: &Site<'_, 'g>, hole: &Hole, list: &List) -> TokenStream {
    let (plan, grammar) = (site.plan, site.plan.grammar);
    let follow = site.follow(true);
    let is_open_ended = follow.iter().any(|it| it.lead.is_nothing());
    let Some(objection) = objection(site, &follow).filter(|_| hole.is_rule() || !is_open_ended)
    else {
        return quote!(break;);
    };
    let doubled = list.separator.as_ref().filter(|_| !list.gaps).map(|separator| {
        let is_next = is_next(plan, separator);
        // An error node keeps the later elements in their places.
        let stand_in = yields_output(grammar, hole).then(|| {
            let (mark, node) = (mark(grammar, 0), error_node(grammar, &[]));
            quote!(let _start = &__rt::start(_input); #mark __rt::row_goes_on(_input); _items.push(#node);)
        });
        quote!(if #is_next { __rt::report(_input, _error)?; #stand_in __rt::skip(_input); break '_repair true; })
    });
    let repairing = |goes_on: TokenStream| {
        let result = result(grammar, &quote!(bool));
        let repair = quote! {
            let _objected = #objection;
            let __rt::Some(_error) = _objected else { break '_repair false };
            #doubled
            #goes_on
        };
        quote!(if !__rt::own_frame!(#result, { '_repair: { #repair } }) {
            break;
        })
    };
    let mut leads = plan.element(site.branch).to_vec();
    leads.retain(Lead::is_testable);
    let starts = |leads: &[Lead<'g>]| {
        let starts = at(plan, leads);
        (!leads.is_empty() && list.separator.is_some())
            .then(|| quote!(__rt::has_moved(_input, &_first) && #starts))
    };
    if plan.blocks.is_block(hole) {
        let (resumes, starts) =
            (starts(&leads).into_iter(), test(plan, element_starts(site, hole)));
        return repairing(quote! {
            #(if #resumes { __rt::report(_input, _error)?; _due = true; break '_repair true; })*
            __rt::between_statements(_error, _input, Self::bracket_depth, #starts, &mut _strayed)?
        });
    }
    let resumes = starts(&resumption_leads(plan, &leads, hole)).into_iter();
    let false_start = skip_false_start(site, hole);
    let lacks_separator = starts(&leads).into_iter();
    let mut step = quote!(#(if #lacks_separator { _due = true; } else)* {
        __rt::skip_tree(_input, Self::bracket_depth);
    });
    if hole.is_operand() {
        let flow = plan.flow(site.branch.rows[0], site.branch.step.start);
        let (reader, flags) = (reader(grammar), flags_argument(grammar, flow));
        let (last, resumed) =
            (entry(list, quote!(_last)), entry(list, resume(site, &quote!(_last))));
        step = quote! {
            if !_open && Self::operator(#reader #flags).exists() {
                if let __rt::Some(#last) = _items.pop() { _items.push(#resumed); }
            } else #step
        };
    }
    repairing(quote! {
        #(if #resumes { __rt::report(_input, _error)?; _due = true; break '_repair true; })*
        #false_start
        if !__rt::stray(_error, _input, &mut _strayed)? { break '_repair false; }
        #step
        true
    })
}
