//! Matching one token against the table's patterns.

use super::readings::{contextual_kinds, patterns, stand_ins, trying, Form};
use super::syntax::index_literal;
use crate::model::{distinct, Choice, Grammar, Key, TokenPattern};
use crate::plan::Plan;
use proc_macro2::{Span, TokenStream, TokenTree};
use quote::{quote, quote_spanned};

/// The choices of an arm, and its value.
pub type Arm<'c> = (Vec<&'c Choice>, TokenStream);

/// What patterns are matched against, given `_token: &Token`.
pub fn place(grammar: &Grammar) -> TokenStream {
    match grammar.types.kind {
        _ if grammar.doubtful_string.is_some() => quote!(*Self::string(_token)),
        Some(_) => quote!(_token.kind),
        None => quote!(*_token),
    }
}

/// If tokens turn out not to be strings, this fails once, where each pattern would fail many times.
pub fn string_function(grammar: &Grammar) -> Option<TokenStream> {
    let span = Span::call_site().located_at(grammar.doubtful_string?);
    let (token, kind) = (&grammar.types.token, grammar.types.kind.as_ref());
    let value = kind.map_or(quote_spanned!(span=> _token), |_| quote_spanned!(span=> &_token.kind));
    let string = quote_spanned!(span=> __rt::IsString::as_string(#value));
    Some(
        quote!(#[inline] fn string<'__t>(_token: &'__t #token) -> &'__t &'__t ::core::primitive::str { #string }),
    )
}

/// The alternatives of `A | B('x' | 'y')`, which bind nothing.
fn alternatives(choices: &[&Choice]) -> Vec<TokenStream> {
    if choices.iter().any(|choice| choice.lexed.is_some()) {
        return patterns(choices.iter().copied(), Form::Test);
    }
    let mut families: Vec<Vec<&Choice>> = Vec::new();
    for &choice in choices {
        let same_variant = |family: &&mut Vec<&Choice>| match (&family[0].key, &choice.key) {
            (Key::Named { head: a, .. }, Key::Named { head: b, .. }) => a == b,
            _ => false,
        };
        match families.iter_mut().find(same_variant) {
            Some(family) if family[0].has_one_field && choice.has_one_field => family.push(choice),
            _ => families.push(vec![choice]),
        }
    }
    let field = |choice: &&Choice| match choice.test.clone().into_iter().last() {
        Some(TokenTree::Group(fields)) => Some(fields.stream()),
        _ => None,
    };
    let test = |family: &Vec<&Choice>| match &family[..] {
        [only] => only.test.clone(),
        _ => {
            let (variant, fields) = (&family[0].variant, family.iter().filter_map(field));
            quote!(#variant(#(#fields)|*))
        }
    };
    families.iter().map(test).collect()
}

/// `is_peeked` says that `scrutinee` is an `Option` of a reference.
fn matching(
    plan: &Plan<'_>,
    (scrutinee, is_peeked): (TokenStream, bool),
    arms: Vec<Arm<'_>>,
    otherwise: &TokenStream,
) -> TokenStream {
    let pattern = |alternatives: &[TokenStream]| {
        let has_bar = |only: &TokenStream| {
            only.clone()
                .into_iter()
                .any(|it| matches!(it, TokenTree::Punct(p) if "|.".contains(p.as_char())))
        };
        // With the macro's own bar in front, clippy does not ask for `1 | 2 | 3` as a range.
        let is_number = |it: &TokenStream| it.to_string().starts_with(|c: char| c.is_ascii_digit());
        let bar = (alternatives.len() > 1 && alternatives.iter().all(is_number)).then(|| quote!(|));
        match alternatives {
            _ if !is_peeked => quote!(#bar #(#alternatives)|*),
            [only] if !has_bar(only) => quote!(__rt::Some(&#only)),
            _ => quote!(__rt::Some(&(#bar #(#alternatives)|*))),
        }
    };
    let all = || distinct(arms.iter().flat_map(|(choices, _)| choices.iter().copied()));
    let is_in_doubt = plan.has_doubt && Choice::are_in_doubt(&all());
    let keywords = Vec::from_iter(
        arms.iter().flat_map(|(own, _)| own).copied().filter(|it| it.is_soft_keyword()),
    );
    let mut written = Vec::new();
    for (choices, value) in &arms {
        let soft = choices.iter().flat_map(|choice| stand_ins(choice, &keywords));
        let choices = distinct(choices.iter().copied().chain(soft));
        if is_in_doubt {
            // An arm with a guard never makes rustc call a later one unreachable.
            let patterns = choices.iter().map(|choice| pattern(std::slice::from_ref(&choice.test)));
            written.extend(patterns.map(|pattern| quote!(#pattern if true => #value,)));
        } else if !choices.is_empty() {
            let pattern = pattern(&alternatives(&choices));
            written.push(quote!(#pattern => #value,));
        }
    }
    match written[..] {
        [] => otherwise.clone(),
        _ => quote!(match #scrutinee { #(#written)* _ => #otherwise }),
    }
}

/// A `match` on `_token`.
pub fn match_token(plan: &Plan<'_>, arms: Vec<Arm<'_>>, otherwise: &TokenStream) -> TokenStream {
    matching(plan, (place(plan.grammar), false), arms, otherwise)
}

/// A `match` on the next token, or on a later one that has been peeked.
pub fn match_ahead(
    plan: &Plan<'_>,
    n: usize,
    arms: Vec<Arm<'_>>,
    otherwise: &TokenStream,
) -> TokenStream {
    let (grammar, place) = (plan.grammar, place(plan.grammar));
    let is_whole = grammar.types.kind.is_none() && grammar.doubtful_string.is_none();
    let kind = (!is_whole).then(|| quote!(.map(|_token| &#place)));
    let token = match index_literal(n) {
        _ if n == 0 => quote!(__rt::peek(_input)),
        n => quote!(__rt::nth(_input, #n)),
    };
    matching(plan, (quote!(#token #kind), true), arms, otherwise)
}

/// The same, for a token that is known to match one of `arms`.
pub fn match_known(plan: &Plan<'_>, n: usize, mut arms: Vec<Arm<'_>>) -> TokenStream {
    let (choices, last) = arms.pop().unwrap_or_default();
    // Or an arm for names would take it.
    arms.extend(choices.iter().any(|it| it.is_soft_keyword()).then(|| (choices, last.clone())));
    match_ahead(plan, n, arms, &last)
}

/// A closure from `&Token` to `bool`.
pub fn test<'c>(plan: &Plan<'_>, choices: impl IntoIterator<Item = &'c Choice>) -> TokenStream {
    let body = match_token(plan, vec![(Vec::from_iter(choices), quote!(true))], &quote!(false));
    quote!(|_token| #body)
}

pub fn is_next(plan: &Plan<'_>, token: &TokenPattern) -> TokenStream {
    let arms = vec![(Vec::from_iter(&token.choices), quote!(true))];
    let test = match_ahead(plan, 0, arms, &quote!(false));
    TokenStream::from_iter(trying(0, contextual_kinds(&token.choices), vec![quote!((#test))]))
}
