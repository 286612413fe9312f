//! A name that an action and a guard both use is two variables, and `cx` is one in every row. Here
//! all their uses meet in one variable, so that renaming any of them renames the rest.

use crate::model::{Code, Grammar, Row};
use proc_macro2::{Delimiter, Ident, TokenStream, TokenTree};
use quote::quote;

pub fn of(grammar: &Grammar) -> TokenStream {
    let mut joined = TokenStream::new();
    for row in grammar.rows.iter().filter(|row| row.is_guarded()) {
        let tokens = row.run().into_iter();
        for name in tokens.flat_map(|token| token.bindings().chain(&token.span)) {
            joined.extend(join(name, code_of(row)));
        }
    }
    if let Some(cx) = &grammar.cx {
        let recover = grammar.recover.iter().map(|recover| &recover.action);
        let wrap = grammar.wrap.iter().map(|wrap| &wrap.action);
        joined.extend(join(cx, grammar.rows.iter().flat_map(code_of).chain(recover).chain(wrap)));
    }
    joined
}

fn code_of(row: &Row) -> impl Iterator<Item = &Code> {
    let value = row.block.iter().filter_map(|entry| Some(&entry.value.as_ref()?.1));
    row.guard.iter().chain(row.run_time_power()).chain(value).chain(&row.action)
}

fn join<'c>(name: &Ident, code: impl Iterator<Item = &'c Code>) -> TokenStream {
    let uses = code.flat_map(|code| uses(&code.tokens, name, false));
    // Without a type, it adds nothing wrong to what hovering shows.
    quote!({ let #name; #(#uses;)* })
}

/// Where `name` is a variable, and not a field, a method or a part of a path.
fn uses(code: &TokenStream, name: &Ident, in_braces: bool) -> Vec<TokenStream> {
    let tokens = Vec::from_iter(code.clone());
    let symbol = |index: Option<usize>| match index.and_then(|index| tokens.get(index)) {
        Some(TokenTree::Punct(punct)) => Some(punct.as_char()),
        Some(_) => Some(' '),
        None => None,
    };
    let at = |(index, token): (usize, &TokenTree)| match token {
        TokenTree::Group(group) => {
            let before = index.checked_sub(1).map(|before| tokens[before].to_string());
            let is_struct = before.is_some_and(|before| before.starts_with(char::is_uppercase));
            uses(&group.stream(), name, is_struct && group.delimiter() == Delimiter::Brace)
        }
        TokenTree::Ident(used) if used == name => {
            let [far, before] = [2, 1].map(|distance| symbol(index.checked_sub(distance)));
            match (far, before, symbol(Some(index + 1))) {
                (_, _, Some(':' | '!')) if symbol(Some(index + 2)) != Some('=') => Vec::new(),
                (Some(':'), Some(':'), _) => Vec::new(),
                (far, Some('.'), _) if far != Some('.') => Vec::new(),
                // The server spells out the shorthand `Node { n }` when it renames `n`.
                (_, None | Some(','), None | Some(',')) if in_braces => {
                    vec![quote!(__Any { #used })]
                }
                _ => vec![quote!(#used)],
            }
        }
        _ => Vec::new(),
    };
    tokens.iter().enumerate().flat_map(at).collect()
}
