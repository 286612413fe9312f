//! Rewrites the bindings in a Rust pattern. It works on tokens, which spares users syn's `full`.

use super::input::{flatten, is_punct, is_word, starts_with};
use super::outline::is_camel_case;
use crate::editor;
use proc_macro2::{Delimiter, Group, Ident, TokenStream, TokenTree};
use quote::{quote, quote_spanned, ToTokens};

#[derive(Clone, Copy, PartialEq)]
pub enum Bind {
    ByValue,
    ByReference,
    Nothing,
}

/// Rewrites `group`, the fields of a variant, and adds the names that it binds to `bindings`.
pub fn fields(group: &Group, bind: Bind, bindings: &mut Vec<Ident>) -> TokenTree {
    let tokens = flatten(group.stream());
    let mut output = TokenStream::new();
    let mut index = 0;
    while let Some(token) = tokens.get(index) {
        let (before, after) = (&tokens[..index], &tokens[index + 1..]);
        index += 1;
        let ident = match token {
            TokenTree::Ident(ident) if stands_alone(before, after) => ident,
            TokenTree::Group(inner) if !before.last().is_some_and(|last| is_punct(last, '!')) => {
                output.extend([fields(inner, bind, bindings)]);
                continue;
            }
            _ => {
                token.to_tokens(&mut output);
                continue;
            }
        };
        let text = ident.to_string();
        let modifiers = before.iter().rev().take_while(|token| is_modifier(token)).count();
        let (ahead, modifiers) = before.split_at(before.len() - modifiers);
        if is_modifier(token) {
            continue;
        }
        if matches!(&*text, "_" | "true" | "false") || text.starts_with(char::is_uppercase) {
            // Braces keep a misspelt variant from becoming a catch-all. Constants cannot have them.
            output.extend(if is_camel_case(&text) { quote!(#ident {}) } else { quote!(#ident) });
            continue;
        }
        if !bindings.contains(ident) {
            bindings.push(ident.clone());
        }
        let has_subpattern = starts_with(after, "@");
        let starts_field = ahead.last().map_or(true, |last| is_punct(last, ','));
        let is_shorthand = group.delimiter() == Delimiter::Brace && starts_field;
        output.extend(match bind {
            Bind::ByValue => quote!(#(#modifiers)* #ident),
            // rust-analyzer renames no binding that is partly ours, and clippy lints any that is not.
            Bind::ByReference if editor::is_asking() => quote_spanned!(ident.span()=> ref #ident),
            Bind::ByReference => quote!(ref #ident),
            Bind::Nothing if is_shorthand => quote!(#ident: _),
            Bind::Nothing if has_subpattern => {
                index += 1;
                continue;
            }
            Bind::Nothing => quote!(_),
        });
    }
    let mut rewritten = Group::new(group.delimiter(), output);
    rewritten.set_span(group.span());
    rewritten.into()
}

fn is_modifier(token: &TokenTree) -> bool {
    is_word(token, "ref") || is_word(token, "mut")
}

/// Whether the identifier between `before` and `after` is no path segment, field or range end.
fn stands_alone(before: &[TokenTree], after: &[TokenTree]) -> bool {
    let tail = |count: usize| &before[before.len().saturating_sub(count)..];
    let continues =
        starts_with(tail(2), "::") || starts_with(tail(2), "..") || starts_with(tail(3), "..=");
    let goes_on = matches!(after.first(), Some(TokenTree::Group(_)))
        || [":", "!", ".."].iter().any(|symbol| starts_with(after, symbol));
    !continues && !goes_on
}

/// How many values a pattern without bindings tells apart.
#[derive(Default)]
pub struct Survey {
    pub tests: bool,
    pub has_wildcard: bool,
    pub has_alternatives: bool,
}

pub fn survey(group: &Group) -> Survey {
    let tokens = flatten(group.stream());
    let mut found = Survey::default();
    for (index, token) in tokens.iter().enumerate() {
        let after = &tokens[index + 1..];
        match token {
            TokenTree::Group(inner) => {
                let inside = survey(inner);
                found.tests |= inside.tests || inner.delimiter() == Delimiter::Bracket;
                found.has_wildcard |= inside.has_wildcard;
                found.has_alternatives |= inside.has_alternatives;
            }
            TokenTree::Punct(punct) => {
                found.has_wildcard |= punct.as_char() == '.';
                found.has_alternatives |= punct.as_char() == '|';
            }
            _ if is_word(token, "_") => found.has_wildcard = true,
            _ if starts_with(after, ":") && !starts_with(after, "::") => {}
            _ => found.tests = true,
        }
    }
    found
}
