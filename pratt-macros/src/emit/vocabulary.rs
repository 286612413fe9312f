//! What the parser calls tokens, in errors and in the tree.

use super::patterns::{match_token, place};
use super::signature::cursor;
use crate::model::{distinct, Choice, Fields, Grammar, Key};
use crate::plan::{brackets, Lead, Plan};
use proc_macro2::{Delimiter, TokenStream, TokenTree};
use quote::{quote, quote_spanned};

pub fn functions(plan: &Plan<'_>) -> TokenStream {
    let grammar = plan.grammar;
    let (cursor, brackets, names) = (cursor(grammar), bracket_names(plan), token_name(plan));
    let (leaf, exhaustive) =
        (grammar.builds_tree().then(|| take_leaf(plan)), exhaustiveness(grammar));
    let look_far = grammar.recover.as_ref().map(|_| quote!(__rt::look_far(_input);));
    quote! {
        #[inline]
        fn enter(_input: &mut #cursor) {
            const BRACKETS: __rt::Brackets = &[#(#brackets),*];
            __rt::enter(_input, Self::token_name, &BRACKETS);
            #look_far
        }

        #names #leaf #exhaustive
    }
}

/// The pairs whose closer has no other use, and so is unmatched wherever it is not expected.
fn bracket_names(plan: &Plan<'_>) -> Vec<TokenStream> {
    let leads = || plan.operands.iter().chain(&plan.operators).filter_map(Lead::run);
    let names = brackets::all(plan.grammar).into_iter().filter_map(|((opener, closer), _)| {
        let is_taken = leads().any(|run| run[0].same(closer));
        let (opener, closer) = opener.only_name().zip(closer.only_name()).filter(|_| !is_taken)?;
        Some(quote!((#opener, #closer)))
    });
    names.collect()
}

fn text_of(value: &TokenStream) -> TokenStream {
    quote!((&&&__rt::Shown(#value)).pratt_text())
}

/// The text of a token that matches `choice`: its one field, or else the token itself.
fn text(grammar: &Grammar, choice: &Choice) -> TokenStream {
    let (place, field) = (place(grammar), text_of(&quote!(_field)));
    match choice.variant.as_ref().filter(|_| choice.has_one_field) {
        Some(variant) => quote!(match #place { #variant(ref _field) => #field, _ => __rt::None }),
        None => text_of(&quote!(_token)),
    }
}

fn token_name(plan: &Plan<'_>) -> TokenStream {
    let grammar = plan.grammar;
    let run_time_rows = grammar.rows.iter().filter(|row| row.run_time_power().is_some());
    let run_time: Vec<_> = run_time_rows.map(|row| row.run()[0]).collect();
    let arms = grammar.known_tokens().into_iter().map(|choice @ Choice { name, .. }| {
        let is_nameless = !choice.is_aliased && !matches!(choice.key, Key::Named { .. });
        if choice.varies && (is_nameless || run_time.iter().any(|it| it.covers(&choice.key))) {
            let text = text(grammar, choice);
            (vec![choice], quote!(__rt::Name::spelled(#text, #name)))
        } else {
            let name = choice.found_as.as_ref().unwrap_or(name);
            (vec![choice], quote!(__rt::Name::known(#name)))
        }
    });
    let guess =
        text_of(&grammar.types.kind.as_ref().map_or(quote!(_token), |_| quote!(&_token.kind)));
    let (token, name) = (
        &grammar.types.token,
        match_token(plan, arms.collect(), &quote!(__rt::Name::Guessed(#guess))),
    );
    quote! {
        fn token_name(_token: &#token) -> __rt::Name {
            use __rt::text::*;
            #name
        }
    }
}

/// Consumes a token, and describes it for the tree.
fn take_leaf(plan: &Plan<'_>) -> TokenStream {
    let grammar = plan.grammar;
    let mut tokens = grammar.known_tokens();
    // A constant goes before a range that holds it, as the narrower always does.
    tokens.sort_by_key(|it| {
        (it.key == Key::Any, matches!(it.key, Key::Range(low, high) if low < high))
    });
    let arms = tokens.into_iter().map(|choice @ Choice { name, .. }| {
        let is_bare_variant = matches!(
            &choice.key,
            Key::Named { head, fields: Fields::Any }
                if head.ends_with(name.as_str()) && !head.contains('!')
        );
        let is_spelled = !choice.varies && (choice.is_aliased || !is_bare_variant);
        let own = text(grammar, choice);
        let text = match grammar.scanner {
            _ if !is_spelled => own,
            // It may have an alias, or stand in another letter case.
            Some(_) => quote!(if _token.text == #name { __rt::None } else { #own }),
            None => quote!(__rt::None),
        };
        (vec![choice], quote!((#name, #text)))
    });
    let description = match_token(plan, arms.collect(), &quote!(("", __rt::None)));
    let (cursor, token) = (cursor(grammar), &grammar.types.token);
    quote! {
        fn take_leaf(_input: &mut #cursor) -> __rt::Result<__rt::Described<#token>> {
            use __rt::text::*;
            let _taken = __rt::take(_input)?;
            let _token = &_taken;
            let (_name, _text) = #description;
            __rt::Ok((_taken, __rt::last_span(_input), _name, _text))
        }
    }
}

/// A `match` with no wildcard, so that rustc names each kind of token that was forgotten.
fn exhaustiveness(grammar: &Grammar) -> Option<TokenStream> {
    let exhaustive = grammar.exhaustive.as_ref().filter(|_| grammar.doubtful_string.is_none())?;
    // In other brackets than the row's, a misspelt variant would get a second error.
    let any_fields = |choice: &Choice| match choice.test.clone().into_iter().last() {
        Some(TokenTree::Group(it)) if it.delimiter() == Delimiter::Parenthesis => quote!((..)),
        Some(TokenTree::Group(_)) => quote!({ .. }),
        _ => quote!(),
    };
    let whole_kind = |choice: &Choice| match (&choice.variant, &choice.key) {
        (Some(variant), Key::Named { head, .. }) => Choice {
            test: TokenStream::from_iter([variant.clone(), any_fields(choice)]),
            key: Key::Named { head: head.clone(), fields: Fields::Any },
            ..choice.clone()
        },
        _ => choice.clone(),
    };
    let kinds: Vec<Choice> =
        grammar.mentioned_tokens().chain(&exhaustive.ignored).map(whole_kind).collect();
    let (kinds, span) = (distinct(&kinds), exhaustive.spot.start);
    let allow = Choice::are_in_doubt(&kinds).then(|| quote!(#[allow(unreachable_patterns)]));
    let (name, token) = (quote_spanned!(span=> token_), &grammar.types.token);
    let place = match grammar.types.kind {
        Some(_) => quote_spanned!(span=> #name.kind),
        None => quote_spanned!(span=> *#name),
    };
    let tests = kinds.iter().map(|choice| &choice.test);
    let arms = quote_spanned!(span=> { #(#tests => {})* });
    Some(quote! {
        #allow
        fn every_token_has_a_row_or_is_excepted(#name: &#token) {
            match #place #arms
        }
    })
}
