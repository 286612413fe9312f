//! One occurrence of a hole: whether it starts, and the call that parses it.

use super::hints::{hints, pending};
use super::identifiers;
use super::patterns::match_ahead;
use super::readings::stand_ins;
use super::refusals::next_operator;
use super::repairs::objection;
use super::select::{at, candidates, select, Candidate};
use super::signature::{
    arguments, flags, flags_argument, objection_type, reader, result, rule_output,
};
use super::site::Site;
use super::syntax::in_own_frame;
use super::values::conversion;
use crate::model::{Code, Filler, Grammar, Hole};
use crate::plan::{Flow, Lead, Start};
use proc_macro2::{TokenStream, TokenTree};
use quote::{quote, quote_spanned};

/// Parses one occurrence, to a `Result`.
pub fn element(site: &Site<'_, '_>, hole: &Hole, after: &TokenStream) -> TokenStream {
    let (plan, grammar) = (site.plan, site.plan.grammar);
    let (row, index) = (site.branch.rows[0], site.branch.step.start);
    let flow = plan.flow(row, index);
    let (arguments, flags_argument) = (arguments(grammar), flags_argument(grammar, flow));
    match hole.filler {
        Filler::Operand(_) => {
            let pending = pending(plan, row, index);
            quote!(Self::expression(#arguments, #pending, #after #flags_argument))
        }
        Filler::Function(ref function) => call(grammar, function, flow),
        Filler::Rule(_) if hole.is_bare_token => {
            let (consume, result) = match grammar.builds_tree() {
                true => {
                    (quote!(_tree.operator(Self::take_leaf(_input)?)), result(grammar, &quote!(())))
                }
                false => (quote!(__rt::bump(_input)), result(grammar, &quote!(()))),
            };
            quote!({ #consume; <#result>::Ok(()) })
        }
        Filler::Rule(rule) => {
            let objection =
                plan.is_open_ended[rule].then(|| objection_closure(site, hole)).into_iter();
            if !grammar.rules[rule].is_shape {
                let function = identifiers::of_rule(grammar, "rule", rule);
                return quote!(Self::#function(#arguments, #after #(, #objection)* #flags_argument));
            }
            let (kind, code) = (objection_type(grammar), &site.shapes[rule]);
            let flags = (flow != Flow::UNCHANGED && !grammar.flags.is_empty())
                .then(|| flags(grammar, flow));
            let flags = flags.into_iter();
            let code = quote! {
                #(let _objection: #kind = #objection;)*
                #(let _flags = #flags;)*
                let _after = #after;
                #code
            };
            in_own_frame(&code, Some(result(grammar, &rule_output(grammar, rule))))
        }
    }
}

/// What tells an open-ended rule in the hole whether the next token is an error here.
fn objection_closure(site: &Site<'_, '_>, hole: &Hole) -> TokenStream {
    let mut follow = site.follow(true);
    let again = match hole.separator() {
        _ if hole.list().is_none() => Vec::new(),
        Some(separator) => vec![Lead::always(Start::Run(vec![separator]))],
        None => site.plan.element(site.branch).to_vec(),
    };
    follow.splice(..0, candidates(&again, &quote!(true)));
    let (reader, body) =
        (reader(site.plan.grammar), objection(site, &follow).unwrap_or(quote!(__rt::None)));
    quote!(&|#reader| #body)
}

fn call(grammar: &Grammar, function: &Code, flow: Flow) -> TokenStream {
    let types = &grammar.types;
    let mut tokens = Vec::from_iter(function.tokens.clone());
    while let [TokenTree::Group(group)] = &tokens[..] {
        tokens = Vec::from_iter(group.stream());
    }
    let is = |symbol, token: &_| matches!(token, TokenTree::Punct(it) if it.as_char() == symbol);
    // Only `call` can tell a closure its types.
    let takes_only_the_cursor = match &tokens.split(|it| is('|', it)).collect::<Vec<_>>()[..] {
        [[] | [TokenTree::Ident(_)], parameters, _, ..] => !parameters.iter().any(|it| is(',', it)),
        _ => grammar.flags.is_empty() && types.error.is_none(),
    };
    let mut call = if types.state.is_none() && takes_only_the_cursor {
        quote_spanned!(function.nearby()=> __rt::call(#function, _input))
    } else {
        let state = types.state.as_ref().map_or(quote!(__rt::no_state()), |_| quote!(_state));
        let flags = flags(grammar, flow);
        quote_spanned!(function.nearby()=> __rt::call_with(#function, _input, #state, #flags))
    };
    if types.error.is_some() {
        let convert = conversion();
        call = quote!(#call.map_err(|_error| { let _span = __rt::next_span(_input); #convert }));
    }
    match grammar.builds_tree() {
        true => quote!(#call.map(|_parsed| _tree.graft(_parsed))),
        false => call,
    }
}

/// Whether the row goes on with a soft keyword that `leads` could only take as a name.
fn at_closing_keyword<'g>(site: &Site<'_, 'g>, leads: &[Lead<'g>]) -> Option<TokenStream> {
    let plan = site.plan;
    let operands = plan.operands.iter().filter(|_| leads.iter().any(Lead::is_operand));
    let firsts = leads.iter().chain(operands).filter_map(Lead::run).flat_map(|run| &run[0].choices);
    let firsts = Vec::from_iter(firsts);
    let words = Vec::from_iter(firsts.iter().flat_map(|choice| stand_ins(choice, &firsts)));
    words.first()?;
    let mut follow = site.follow(false);
    follow.retain(|it| it.lead.run().is_some());
    let closers = follow.iter().filter_map(|it| it.lead.run()).flat_map(|run| &run[0].choices);
    let closers = Vec::from_iter(closers.filter(|it| words.iter().any(|word| word.key == it.key)));
    closers.first()?;
    let is_next = match_ahead(plan, 0, vec![(closers, quote!(true))], &quote!(false));
    let goes_on = select(plan, follow, &quote!(false));
    Some(quote!(((#is_next) && (#goes_on))))
}

/// Whether an occurrence starts here. If none does, a later error lists what could have.
pub fn is_present<'g>(site: &Site<'_, 'g>, hole: &'g Hole) -> TokenStream {
    let (plan, branch) = (site.plan, site.branch);
    let is_chain = branch.step.start == 0
        && site.has_left()
        && branch.next.is_empty()
        && branch.rows[0].holes().all(|hole| hole.separator().is_none());
    if is_chain {
        // It goes on where its row would be selected again, so a longer operator ends it.
        let (next, own) = (next_operator(plan.grammar), identifiers::constant(plan, branch));
        return quote!(#next.is(#own));
    }
    let leads = plan.element(branch);
    let hints_own = hints(plan, &candidates(leads, &quote!()));
    let is_hand_written =
        |lead: &Lead<'_>| lead.is_function() || (lead.is_operand() && plan.takes_any_operand());
    if !leads.iter().any(is_hand_written) {
        let (starts, ends) = (at(plan, leads), at_closing_keyword(site, leads).into_iter());
        return quote!((#(!#ends &&)* #starts || { #hints_own false }));
    }
    // A function is there unless what follows the hole is.
    let mut follow: Vec<Candidate<'g>> = site.follow(true);
    follow.retain(|candidate| candidate.lead.run().is_some());
    let separator = hole.separator().filter(|_| hole.has_gaps());
    follow.extend(
        separator
            .iter()
            .flat_map(|it| candidates(&[Lead::always(Start::Run(vec![it]))], &quote!(true))),
    );
    let (hints_follow, closes) = (hints(plan, &follow), select(plan, follow, &quote!(false)));
    let starts = (!leads.iter().any(Lead::is_function)).then(|| at(plan, leads)).into_iter();
    quote!((if !(#closes) #(&& #starts)* { #hints_follow true } else { #hints_own false }))
}
