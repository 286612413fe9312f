//! The alternatives of a token in a shape, and the aliases that stand for them.

use super::input::{flatten, is_punct, starts_with};
use super::outline;
use super::rewrite::{self, Bind};
use crate::diagnostics::Spot;
use crate::model::{Choice, Fields, Key};
use proc_macro2::{Delimiter, Group, Ident, TokenStream, TokenTree};
use quote::quote;

pub struct Alias {
    pub name: String,
    pub spot: Spot,
    /// Empty if its declaration is broken.
    pub choices: Vec<Choice>,
    /// The names in its patterns, which it does not bind, each with its pattern as written.
    pub unbound: Vec<(Ident, String)>,
}

impl Choice {
    pub(super) fn literal(pattern: TokenStream, key: Key, name: String) -> Self {
        Self {
            owned: pattern.clone(),
            borrowed: pattern.clone(),
            outline: outline::of(&pattern),
            test: pattern,
            bindings: Vec::new(),
            variant: None,
            has_one_field: false,
            varies: key == Key::Any || matches!(key, Key::Range(low, high) if low != high),
            key,
            name,
            found_as: None,
            is_aliased: false,
            lexed: None,
        }
    }

    /// A name like "a number" describes its tokens, where "+" spells them.
    pub fn call(&mut self, name: &str) {
        self.name = name.into();
        self.is_aliased = true;
        self.varies |= is_prose(name);
    }
}

pub fn is_prose(name: &str) -> bool {
    name.starts_with("a ") || name.starts_with("an ")
}

pub fn with_fields(path: TokenStream, head: String, group: &Group) -> Choice {
    let mut bindings = Vec::new();
    let [owned, borrowed, test] = [Bind::ByValue, Bind::ByReference, Bind::Nothing]
        .map(|bind| rewrite::fields(group, bind, &mut bindings));
    let (inside, survey) = match &test {
        TokenTree::Group(group) => (flatten(group.stream()), rewrite::survey(group)),
        _ => Default::default(),
    };
    let is_exact = survey.tests && !survey.has_wildcard && !survey.has_alternatives;
    let variant_name = head.rsplit("::").next().unwrap_or_default();
    let name = match &inside[..] {
        [TokenTree::Literal(_)] => spelled(&inside),
        _ if survey.tests => format!("{variant_name}({})", spelled(&inside).replace("{}", "")),
        _ => variant_name.into(),
    };
    let fields = match (is_exact, survey.tests) {
        (true, _) => Fields::Exact(test.to_string()),
        (_, true) => Fields::Several(test.to_string()),
        _ => Fields::Any,
    };
    let is_tuple = group.delimiter() == Delimiter::Parenthesis && !path.is_empty();
    let has_several = inside.iter().any(|token| is_punct(token, ',')) || starts_with(&inside, "..");
    Choice {
        owned: quote!(#path #owned),
        borrowed: quote!(#path #borrowed),
        test: quote!(#path #test),
        outline: outline::of(&quote!(#path #test)),
        bindings,
        has_one_field: is_tuple && !inside.is_empty() && !has_several,
        variant: (!path.is_empty()).then_some(path),
        key: Key::Named { head, fields },
        name,
        found_as: None,
        is_aliased: false,
        lexed: None,
        varies: !is_exact && !inside.is_empty(),
    }
}

/// Tokens as a reader would say them: literals without quotes, punctuation without gaps.
pub(super) fn spelled(tokens: &[TokenTree]) -> String {
    let text = |token: &TokenTree| match token {
        TokenTree::Literal(literal) => match syn::Lit::new(literal.clone()) {
            syn::Lit::Str(string) => string.value(),
            syn::Lit::Char(character) => character.value().into(),
            syn::Lit::Byte(byte) => char::from(byte.value()).into(),
            _ => literal.to_string(),
        },
        other => other.to_string(),
    };
    tokens.iter().map(text).collect()
}
