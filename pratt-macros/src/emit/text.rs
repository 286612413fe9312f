//! What a grammar over text has besides the parser.

use super::identifiers::public_constant;
use super::inputs;
use super::signature::visibility;
use crate::model::{Grammar, Scanner};
use crate::plan::Plan;
use proc_macro2::TokenStream;
use quote::quote;

/// The lexer, and the functions that take text. They have a block of their own, where the text's
/// lifetime is each function's: only so is `Name::parse` a `Fn(&str)`.
pub fn items(plan: &Plan<'_>, Scanner { tables, constants }: &Scanner) -> TokenStream {
    let grammar @ Grammar { name, generics, .. } = plan.grammar;
    let (visibility, (parameters, arguments, clause)) =
        (visibility(&grammar.visibility), generics.split_for_impl());
    let constants = constants.iter().map(|(name, kind)| {
        let constant = public_constant(grammar, name);
        quote!(#[doc = " A token's `kind`."] #constant: usize = #kind;)
    });
    let (hidden, text) = (grammar.hidden_lifetime(), grammar.text_lifetime());
    let inputs = inputs::functions(plan);
    quote! {
        static __LEXER: __rt::lexer::Lexer = #tables;

        impl #parameters #name #arguments #clause {
            #(#constants)*

            /// A cursor at the start of the text, with the default limits.
            #[inline]
            #visibility fn lex<#hidden>(_text: &#text str) -> __rt::lexer::Text<#text> {
                let mut _input = __rt::lexer::lex(_text, &__LEXER);
                __rt::lexer::begin(&mut _input);
                Self::name_tokens(&mut _input);
                _input
            }

            #inputs
        }
    }
}
