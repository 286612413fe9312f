//! The generics of a grammar, as generated items can repeat them.

use super::input::{as_group, flatten, is_punct, is_word};
use proc_macro2::{Delimiter, Group, Ident, Span, TokenStream, TokenTree};
use quote::{quote, ToTokens};

/// Spells out `Self`, which would mean another type on the generated items.
pub fn without_self(name: &Ident, generics: &syn::Generics) -> syn::Generics {
    let (_, arguments, _) = generics.split_for_impl();
    let arguments = arguments.as_turbofish();
    let own = quote!(#name #arguments);
    let parameters = syn::parse2(replace_self(generics.to_token_stream(), &own));
    let clause = syn::parse2(replace_self(generics.where_clause.to_token_stream(), &own));
    match (parameters, clause) {
        (Ok(parameters), Ok(where_clause)) => syn::Generics { where_clause, ..parameters },
        _ => generics.clone(),
    }
}

fn replace_self(tokens: TokenStream, own: &TokenStream) -> TokenStream {
    let replace = |token| match token {
        TokenTree::Ident(ident) if ident == "Self" => own.clone(),
        TokenTree::Group(group) => {
            let mut rebuilt = Group::new(group.delimiter(), replace_self(group.stream(), own));
            rebuilt.set_span(group.span());
            rebuilt.into_token_stream()
        }
        other => other.into(),
    };
    tokens.into_iter().map(replace).collect()
}

/// The lifetimes that `ty` names and does not declare itself, but for `'static` and `'_`.
pub fn named_lifetimes(ty: &TokenStream) -> Vec<syn::Lifetime> {
    let tokens = flatten(ty.clone());
    let (mut named, mut own, mut is_binder) = (Vec::new(), Vec::new(), false);
    for pair in tokens.windows(2) {
        is_binder = is_word(&pair[0], "for") || is_binder && !is_punct(&pair[0], '>');
        if let (true, TokenTree::Ident(ident)) = (is_punct(&pair[0], '\''), &pair[1]) {
            let lifetime = syn::Lifetime { apostrophe: pair[0].span(), ident: ident.clone() };
            if is_binder { &mut own } else { &mut named }.push(lifetime);
        }
    }
    for (index, token) in tokens.iter().enumerate() {
        let is_macro = index > 0 && is_punct(&tokens[index - 1], '!');
        if let (TokenTree::Group(group), false) = (token, is_macro) {
            named.extend(named_lifetimes(&group.stream()));
        }
    }
    named.retain(|it| {
        it.ident != "static" && it.ident != "_" && own.iter().all(|own| own.ident != it.ident)
    });
    named
}

/// `ty` with `lifetime` wherever it leaves one out, as `&str` and `Token<'_>` do. Those places are
/// added to `elided`.
pub fn fill_elided(
    ty: &TokenStream,
    lifetime: &syn::Lifetime,
    elided: &mut Vec<Span>,
) -> TokenStream {
    let tokens = flatten(ty.clone());
    // A function type has lifetimes of its own, and a macro may have anything.
    let is_opaque = |it| ["fn", "dyn"].iter().any(|word| is_word(it, word)) || is_punct(it, '!');
    if tokens.iter().any(is_opaque) {
        return ty.clone();
    }
    let (mut filled, mut rest) = (TokenStream::new(), &tokens[..]);
    while let [token, after @ ..] = rest {
        rest = after;
        match (token, after.first()) {
            (_, Some(next)) if is_punct(token, '\'') && is_word(next, "_") => {
                elided.push(next.span());
                lifetime.to_tokens(&mut filled);
                rest = &after[1..];
            }
            (_, Some(next)) if is_punct(token, '&') && !is_punct(next, '\'') => {
                elided.push(token.span());
                filled.extend(quote!(& #lifetime));
            }
            (TokenTree::Group(group), _) if as_group(token, Delimiter::Parenthesis).is_some() => {
                let inside = fill_elided(&group.stream(), lifetime, elided);
                filled.extend(quote!((#inside)));
            }
            _ => token.to_tokens(&mut filled),
        }
    }
    filled
}
