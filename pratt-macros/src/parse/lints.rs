//! The user's lint attributes, as generated items can repeat them.

use super::input::{as_group, flatten, is_punct, is_word};
use proc_macro2::{Delimiter, Group, Ident, TokenStream, TokenTree};
use quote::{quote, ToTokens};

/// `attribute` with `allow` for `expect`. It goes on several items, and the lint fires on one.
pub fn without_expectations(attribute: TokenStream) -> TokenStream {
    let rewrite = |token| match as_group(&token, Delimiter::Bracket) {
        Some(group) => in_list(group),
        None => token,
    };
    attribute.into_iter().map(rewrite).collect()
}

/// `list` holds attributes: it is the brackets after `#`, or the parentheses of `cfg_attr`.
fn in_list(list: &Group) -> TokenTree {
    let mut tokens = flatten(list.stream());
    for index in 1..tokens.len() {
        let starts_entry = index == 1 || is_punct(&tokens[index - 2], ',');
        let (name, arguments) = (&tokens[index - 1], &tokens[index]);
        match as_group(arguments, Delimiter::Parenthesis).filter(|_| starts_entry) {
            Some(inner) if is_word(name, "cfg_attr") => tokens[index] = in_list(inner),
            Some(_) if is_word(name, "expect") => {
                tokens[index - 1] = Ident::new("allow", name.span()).into();
            }
            _ => {}
        }
    }
    // With the macro's span, clippy does not ask for `expect` in its place.
    Group::new(list.delimiter(), tokens.into_iter().collect()).into()
}

/// What an enum allows, it allows in the code that is derived from it.
pub fn allowed_on(attributes: &[syn::Attribute]) -> Vec<TokenStream> {
    let allows = |it: &&syn::Attribute| it.path().is_ident("allow") || it.path().is_ident("expect");
    let metas = attributes.iter().filter(allows).map(|it| it.meta.to_token_stream());
    metas.map(|meta| without_expectations(quote!(#[#meta]))).collect()
}
