//! Code that looks at the next tokens and picks a way on, consuming nothing.

use super::patterns::{is_next, match_ahead, test, Arm};
use super::readings::{contextual_kinds, trying};
use super::signature::{flags_argument, flags_clear, reader};
use super::syntax::{chain, index_literal};
use super::{identifiers, wants::wants};
use crate::model::{distinct, Choice, TokenPattern};
use crate::plan::{Guard, Lead, Plan, Start};
use proc_macro2::TokenStream;
use quote::quote;
use std::cmp::Reverse;

#[derive(Clone)]
pub struct Candidate<'g> {
    pub lead: Lead<'g>,
    /// A further condition.
    pub enabled: Option<TokenStream>,
    pub result: TokenStream,
}

pub fn candidates<'g>(leads: &[Lead<'g>], result: &TokenStream) -> Vec<Candidate<'g>> {
    let candidate =
        |lead: &Lead<'g>| Candidate { lead: lead.clone(), enabled: None, result: result.clone() };
    leads.iter().map(candidate).collect()
}

/// The order in which leads are tried: the longest run, then an operand, then a function, then
/// nothing. Among equals the first wins.
pub fn rank(lead: &Lead<'_>) -> (u8, Reverse<usize>, usize) {
    match &lead.start {
        Start::Run(run) => (0, Reverse(run.len()), lead.added),
        Start::Operand(_) => (1, Reverse(0), 0),
        Start::Function => (2, Reverse(0), 0),
        Start::Nothing => (3, Reverse(0), 0),
    }
}

/// Whether one of `leads` applies.
pub fn at<'g>(plan: &Plan<'g>, leads: &[Lead<'g>]) -> TokenStream {
    let test = select(plan, candidates(leads, &quote!(true)), &quote!(false));
    quote!((#test))
}

/// The result of the best candidate that applies.
pub fn select<'g>(
    plan: &Plan<'g>,
    mut candidates: Vec<Candidate<'g>>,
    otherwise: &TokenStream,
) -> TokenStream {
    let all = plan.grammar.mentioned_tokens().filter(|it| it.contextual_kind().is_some());
    let contextual = Vec::from_iter(all);
    candidates.sort_by_cached_key(|candidate| precedence(&candidate.lead, &contextual));
    let groups: Vec<&[Candidate<'g>]> = candidates.chunk_by(differ_in_last_token).collect();
    let link = |group: &&'_ [Candidate<'g>]| Link {
        first: group[0].lead.run().map(|run| run[0]),
        tests: tests(plan, group),
        result: group[0].result.clone(),
    };
    let links: Vec<Link<'g>> = groups.iter().map(link).collect();
    chain(contextual_links(plan, &groups, &links), &by_first_token(plan, &links, otherwise))
}

/// As `rank`. But a contextual token goes before any other in its place, except a spelling that
/// extends it, and between runs of one length a soft keyword goes before a name.
fn precedence(lead: &Lead<'_>, all_contextual: &[&Choice]) -> impl Ord {
    let run = lead.run().unwrap_or_default();
    let extends = |own: &Choice| all_contextual.iter().any(|other| own.extends(other));
    let goes_first = |(n, token): (usize, &&TokenPattern)| {
        let is_contextual = token.choices.iter().all(|it| it.contextual_kind().is_some());
        (is_contextual || token.choices.iter().any(extends)).then_some((n, is_contextual))
    };
    let contextual =
        run.iter().enumerate().skip(1).find_map(goes_first).unwrap_or((usize::MAX, false));
    let keywords =
        run.iter().map(|token| Reverse(token.choices.iter().any(Choice::is_soft_keyword)));
    let (class, length, added) = rank(lead);
    (contextual, class, length, Vec::from_iter(keywords), added)
}

/// The tests for a first token that is contextual, which come before all others. Only those for a
/// spelling that extends it come earlier still, or `a >> b` would be read as `a > > b`.
fn contextual_links<'l, 'g>(
    plan: &Plan<'g>,
    groups: &[&[Candidate<'g>]],
    links: &'l [Link<'g>],
) -> Vec<(Vec<TokenStream>, &'l TokenStream)> {
    // An operator goes before juxtaposition, whatever the next operand would start with.
    let juxtaposes =
        |lead: &Lead<'_>| lead.hole.is_some_and(|(row, at)| row.left.is_some() && at == 0);
    let firsts = |(group, link): (&&[Candidate<'g>], &Link<'g>)| {
        let lead = &group[0].lead;
        let all = match link.first {
            None if lead.is_operand() && links[0].first.is_some() && !juxtaposes(lead) => {
                plan.first_operand_tokens().collect()
            }
            first => Vec::from_iter(first.into_iter().flat_map(|token| &token.choices)),
        };
        Vec::from_iter(all.into_iter().filter(|choice| choice.contextual_kind().is_some()))
    };
    let firsts = Vec::from_iter(groups.iter().zip(links).map(firsts));
    let Some(kinds) = contextual_kinds(firsts.iter().flatten().copied()) else { return Vec::new() };
    let extending = links.iter().filter_map(|link| {
        let extends = |own: &&Choice| firsts.iter().flatten().any(|other| own.extends(other));
        let choices = Vec::from_iter(link.first?.choices.iter().filter(extends));
        choices.first()?;
        let is_next = match_ahead(plan, 0, vec![(choices, quote!(true))], &quote!(false));
        Some(([&[quote!((#is_next))], &link.tests[..]].concat(), &link.result))
    });
    let extending = Vec::from_iter(extending);
    let contextual =
        firsts.into_iter().zip(groups.iter().zip(links)).filter(|(choices, _)| !choices.is_empty());
    let link = |(choices, (group, link)): (Vec<&Choice>, (&&[Candidate<'g>], &'l Link<'g>))| {
        let (own, tests) = link.tests.split_at(conditions(&group[0]).len());
        let is_next = match_ahead(plan, 0, vec![(choices, quote!(true))], &quote!(false));
        let test =
            quote!(__rt::lexer::passes_as(_input, 0, #kinds, |_input| (#is_next) #(&& #tests)*));
        ([own, &[test]].concat(), &link.result)
    };
    extending.into_iter().chain(contextual.map(link)).collect()
}

fn by_first_token<'g>(plan: &Plan<'g>, links: &[Link<'g>], otherwise: &TokenStream) -> TokenStream {
    let (runs, others) = links.split_at(links.partition_point(|link| link.first.is_some()));
    let rest = chain(others.iter().map(|it| (it.tests.clone(), &it.result)).collect(), otherwise);
    let mut choices =
        distinct(runs.iter().filter_map(|link| link.first).flat_map(|it| &it.choices));
    choices.retain(|choice| choice.contextual_kind().is_none());
    if plan.has_doubt && Choice::are_in_doubt(&choices) {
        return in_turn(plan, runs, &rest);
    }
    let (mut arms, mut texts): (Vec<Arm<'g>>, Vec<String>) = Default::default();
    for &choice in &choices {
        // The narrower choices have had their arms.
        let takes = |token: &TokenPattern| token.accepted().any(|it| it.key.covers(&choice.key));
        let own = runs.iter().filter(|link| link.first.is_some_and(takes));
        let body = chain(own.map(|link| (link.tests.clone(), &link.result)).collect(), &rest);
        let text = body.to_string();
        let stands_apart = || choices.iter().filter(|it| it.key.overlaps(&choice.key)).count() == 1;
        match texts.iter().position(|known| *known == text).filter(|_| stands_apart()) {
            Some(index) => arms[index].0.push(choice),
            None => {
                arms.push((vec![choice], body));
                texts.push(text);
            }
        }
    }
    match_ahead(plan, 0, arms, &rest)
}

/// For first tokens that may overlap in ways that we cannot see. The last links need no more than
/// their token, and a `match` tries those in turn by itself, with one lookup.
fn in_turn(plan: &Plan<'_>, runs: &[Link<'_>], otherwise: &TokenStream) -> TokenStream {
    let tested = runs.iter().rposition(|link| !link.tests.is_empty()).map_or(0, |last| last + 1);
    let (mut arms, mut taken): (Vec<Arm<'_>>, Vec<&Choice>) = Default::default();
    for link in &runs[tested..] {
        let is_free = |choice: &&Choice| !taken.iter().any(|it| it.key.covers(&choice.key));
        let own = Vec::from_iter(link.first.iter().flat_map(|it| &it.choices).filter(is_free));
        taken.extend(&own);
        arms.push((own, link.result.clone()));
    }
    let links = runs[..tested].iter().map(|link| {
        let first = link.first.map(|token| is_next(plan, token));
        (first.into_iter().chain(link.tests.clone()).collect(), &link.result)
    });
    chain(links.collect(), &match_ahead(plan, 0, arms, otherwise))
}

struct Link<'g> {
    first: Option<&'g TokenPattern>,
    /// All else that must hold.
    tests: Vec<TokenStream>,
    result: TokenStream,
}

/// Whether one test of the last token serves both, as for the rows of a rule that a run ends in.
fn differ_in_last_token(a: &Candidate<'_>, b: &Candidate<'_>) -> bool {
    let (Some([own @ .., _]), Some([other @ .., _])) = (a.lead.run(), b.lead.run()) else {
        return false;
    };
    let text =
        |it: &Candidate<'_>| (it.result.to_string(), it.enabled.as_ref().map(ToString::to_string));
    !own.is_empty()
        && own.len() == other.len()
        && a.lead.is_implied_by(&b.lead)
        && b.lead.is_implied_by(&a.lead)
        && own.iter().zip(other).all(|(a, b)| a.same(b))
        && text(a) == text(b)
}

/// The first of a candidate's tests, which look at no token.
fn conditions(Candidate { lead, enabled, .. }: &Candidate<'_>) -> Vec<TokenStream> {
    enabled.iter().cloned().chain(flags_clear(lead.unless)).collect()
}

fn tests<'g>(plan: &Plan<'g>, group: &[Candidate<'g>]) -> Vec<TokenStream> {
    let lead = &group[0].lead;
    let leads: Vec<&Lead<'g>> = group.iter().map(|candidate| &candidate.lead).collect();
    let mut tests = Vec::from_iter(lead.guards.iter().flat_map(|guard| guard_tests(plan, guard)));
    for n in (1..lead.run().map_or(0, <[_]>::len)).rev() {
        let choices = leads.iter().filter_map(|lead| lead.run()).flat_map(|run| &run[n].choices);
        let (wants, test, at) =
            (wants(plan, &leads, n), test(plan, choices.clone()), index_literal(n));
        tests.insert(0, quote!(__rt::follows(_input, #at, #wants, #test)));
        tests = trying(n, contextual_kinds(choices), tests);
    }
    tests.splice(..0, conditions(&group[0]));
    if let Start::Operand(flow) = lead.start {
        let (reader, flags) = (reader(plan.grammar), flags_argument(plan.grammar, flow));
        tests.push(quote!(Self::starts_operand(#reader #flags)));
        // In `x = 1 2`, a statement is missing, and not parentheses.
        let refused = plan.too_loose_atoms(lead);
        if lead.called_at(0).is_some() && !refused.is_empty() {
            let fits = match_ahead(plan, 0, vec![(refused, quote!(false))], &quote!(true));
            tests.push(quote!((#fits)));
        }
    }
    tests
}

pub fn guard_tests(plan: &Plan<'_>, &Guard { row, at, flow }: &Guard<'_>) -> Vec<TokenStream> {
    let (reader, flags) = (reader(plan.grammar), flags_argument(plan.grammar, flow));
    let (guard, power) = (identifiers::guard(plan, row), identifiers::power(plan, row));
    let at = index_literal(at);
    let holds = row.guard.as_ref().map(|_| quote!(Self::#guard(#reader, #at #flags)));
    let is_defined = row.run_time_power().map(|_| quote!(Self::#power(#reader #flags).is_some()));
    holds.into_iter().chain(is_defined).collect()
}
