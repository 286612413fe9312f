//! What `TABLE` tells the printer of patterns that share tokens.

use crate::model::{distinct, Choice, Fields, Grammar, Key};
use proc_macro2::TokenStream;
use quote::quote;
use std::collections::BTreeMap;

/// An entry for each token's name and each other pattern that may match it.
pub fn overlaps(grammar: &Grammar) -> Vec<TokenStream> {
    let (mut entries, patterns) = (BTreeMap::new(), distinct(grammar.mentioned_tokens()));
    for token in grammar.known_tokens() {
        for pattern in patterns.iter().filter(|pattern| pattern.name != token.name) {
            if let Some(share) = share(token, pattern) {
                entries.entry((&token.name, &pattern.name)).or_insert(share);
            }
        }
    }
    entries
        .into_iter()
        .map(|((token, pattern), share)| quote!((#token, #pattern, #share)))
        .collect()
}

/// The runtime's `Share`: how many of the tokens of `token` match `pattern`.
fn share(token: &Choice, pattern: &Choice) -> Option<TokenStream> {
    let covers = |it: &Choice| it.key.covers(&token.key) || it.outline.covers(&token.outline);
    if covers(pattern) || pattern.stand_ins().iter().any(covers) {
        return Some(quote!(Share::All));
    }
    if matches!(pattern.key, Key::Range(..)) && is_constant(token) {
        let (constant, range) = (&token.test, &pattern.test);
        return Some(
            quote!(const { match #constant { #range if true => Share::All, _ => Share::Nothing } }),
        );
    }
    // The text of a token tells if it is one that the table spells.
    let is_narrower = !pattern.varies || token.key.covers(&pattern.key);
    (!is_narrower && token.outline.overlaps(&pattern.outline)).then(|| quote!(Share::Part))
}

/// Beside a range, a path can be nothing else.
fn is_constant(token: &Choice) -> bool {
    let is_path = syn::parse2::<syn::ExprPath>(token.test.clone()).is_ok();
    is_path && matches!(token.key, Key::Named { fields: Fields::Any, .. })
}
