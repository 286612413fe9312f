//! Keeps the precedence of `macro_rules!` fragments in the user's code.
//!
//! rustc ignores the invisible group around `$e` once a procedural macro has handled it, so with
//! `a + b` for `$e`, `$e * 2` would become `a + b * 2`.

use super::input::{is_punct, is_word, starts_with};
use crate::diagnostics::Spot;
use crate::model::Code;
use proc_macro2::{Delimiter, Group, TokenTree};

pub fn code(tokens: &[TokenTree]) -> Code {
    Code { spot: Spot::of(tokens), ..Code::new(&protect(tokens)) }
}

fn protect(tokens: &[TokenTree]) -> Vec<TokenTree> {
    let protected = tokens.iter().enumerate().map(|(index, token)| match token {
        TokenTree::Group(group) if holds_fragment(token) => {
            let inside = Vec::from_iter(group.stream());
            let stream = protect(&inside).into_iter().collect();
            let is_fragment = group.delimiter() == Delimiter::None;
            if is_fragment && may_come_apart(&tokens[..index], &inside, &tokens[index + 1..]) {
                // With the macro's span, rustc does not call the parentheses unneeded.
                return Group::new(Delimiter::Parenthesis, stream).into();
            }
            let mut rebuilt = Group::new(group.delimiter(), stream);
            rebuilt.set_span(group.span());
            rebuilt.into()
        }
        _ => token.clone(),
    });
    protected.collect()
}

fn holds_fragment(token: &TokenTree) -> bool {
    let TokenTree::Group(group) = token else { return false };
    group.delimiter() == Delimiter::None || group.stream().into_iter().any(|t| holds_fragment(&t))
}

fn may_come_apart(before: &[TokenTree], fragment: &[TokenTree], after: &[TokenTree]) -> bool {
    let is_operator = |token: &TokenTree| {
        is_word(token, "as") || "+-*/%^!&|<>=.?".chars().any(|symbol| is_punct(token, symbol))
    };
    let is_called = matches!(after.first(), Some(TokenTree::Group(group))
        if matches!(group.delimiter(), Delimiter::Parenthesis | Delimiter::Bracket));
    match fragment {
        [] | [_] => false,
        // As the end of a range pattern, `-1` cannot have parentheses.
        [sign, TokenTree::Literal(_)] if is_punct(sign, '-') => {
            starts_with(after, ".") && !starts_with(after, "..")
        }
        [quote, _] if is_punct(quote, '\'') => false,
        _ if is_word(&fragment[0], "pub") => false,
        _ if syn::parse2::<syn::TypePath>(fragment.iter().cloned().collect()).is_ok() => false,
        _ => is_called || before.last().into_iter().chain(after.first()).any(is_operator),
    }
}
