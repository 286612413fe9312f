//! Small pieces of Rust that the other files put together.

use crate::model::{Associativity, Code, Exit, Fixity, Grammar};
use proc_macro2::{Delimiter, Literal, TokenStream, TokenTree};
use quote::{quote, quote_spanned, ToTokens};

pub fn number(value: impl Into<u64>) -> Literal {
    Literal::u64_unsuffixed(value.into())
}

pub fn index_literal(index: usize) -> Literal {
    Literal::usize_unsuffixed(index)
}

/// Forced inlining would only make a debug build's frames larger.
pub fn inline_always() -> TokenStream {
    quote!(#[cfg_attr(not(debug_assertions), inline(always))])
}

/// A debug build gives every temporary of a function a slot of its own. Those in a closure cost a
/// deep input no stack unless it runs.
pub fn in_own_frame(code: &TokenStream, result: Option<TokenStream>) -> TokenStream {
    let (inline, result) = (inline_always(), result.into_iter());
    quote!(__rt::run(#inline || #(-> #result)* { #code }))
}

/// The runtime's `Fixity`. `prefix` is the path that its names stand under.
pub fn fixity(fixity: Fixity, prefix: &TokenStream) -> TokenStream {
    let (left, right) = fixity.powers();
    let (left, right) = (number(left), number(right));
    match fixity {
        Fixity::Prefix(_) => quote!(#prefix Prefix(#left)),
        Fixity::StrictPrefix(_) => quote!(#prefix StrictPrefix(#left)),
        Fixity::Postfix(_) => quote!(#prefix Postfix(#left)),
        Fixity::Pair(..) => quote!(#prefix Pair(#left, #right)),
        Fixity::Infix(Associativity::Left, _) => quote!(#prefix Infix(#prefix Left, #left)),
        Fixity::Infix(Associativity::Right, _) => quote!(#prefix Infix(#prefix Right, #left)),
        Fixity::Infix(Associativity::None, _) => {
            quote!(#prefix Infix(#prefix NonAssociative, #left))
        }
    }
}

pub fn forbidden_pairs(grammar: &Grammar) -> TokenStream {
    let pairs = grammar.forbidden.iter().map(|forbid| {
        let (a, b) = (number(forbid.levels.0), number(forbid.levels.1));
        quote!((#a, #b))
    });
    quote!(&[#(#pairs),*])
}

/// A `match` whose last arm takes whatever is left, for a value that is known to be one of them.
pub fn total_match(
    scrutinee: &TokenStream,
    mut arms: Vec<(TokenStream, TokenStream)>,
) -> TokenStream {
    let (_, last) = arms.pop().unwrap_or_default();
    if arms.is_empty() {
        return last;
    }
    let arms = arms.iter().map(|(pattern, value)| quote!(#pattern => #value,));
    quote!(match #scrutinee { #(#arms)* _ => #last })
}

/// `if … { result } else if …`, as far as the first link that needs no test.
pub fn chain(links: Vec<(Vec<TokenStream>, &TokenStream)>, otherwise: &TokenStream) -> TokenStream {
    let first_sure = links.iter().position(|(tests, _)| tests.is_empty());
    let (links, last) =
        first_sure.map_or((&links[..], otherwise), |at| (&links[..at], links[at].1));
    let is = |code: &TokenStream, word: &str| matches!(&Vec::from_iter(code.clone().into_iter().take(2))[..], [TokenTree::Ident(only)] if only == word);
    let conditions = links.iter().map(|(tests, _)| quote!(#(#tests)&&*));
    match links {
        [] => last.clone(),
        _ if is(last, "false") && links.iter().all(|(_, result)| is(result, "true")) => {
            quote!(#(#conditions)||*)
        }
        _ => {
            let results = links.iter().map(|(_, result)| result);
            quote!(#(if #conditions { #results } else)* { #last })
        }
    }
}

/// `code` where an expression stands, without the lints that only our placing of it would cause.
pub fn expression(code: &Code) -> TokenStream {
    let value = match &Vec::from_iter(code.tokens.clone())[..] {
        [TokenTree::Group(block)] if block.delimiter() == Delimiter::Brace => {
            let inside = block.stream();
            quote_spanned!(code.nearby()=> { #inside })
        }
        _ => code.to_token_stream(),
    };
    match code.diverges() && code.exit() == Exit::Never {
        true => quote!(__rt::run(|| #value)),
        false => value,
    }
}
