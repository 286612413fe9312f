//! The public functions that take a whole input, and make the cursor themselves.

use super::entry::{public_parameters, public_state, recovered_output, whole_output};
use super::signature::{reader, result, span, visibility};
use super::values::conversion;
use crate::model::{Filler, Grammar, Row};
use crate::plan::Plan;
use proc_macro2::TokenStream;
use quote::{format_ident, quote};

/// The parameter for the input, and the cursor over it.
fn source(plan: &Plan<'_>) -> (TokenStream, TokenStream) {
    let grammar = plan.grammar;
    if grammar.scanner.is_some() {
        let text = grammar.text_lifetime();
        return (quote!(_text: &#text str), quote!(__rt::lexer::lex(_text, &__LEXER)));
    }
    let (token, span) = (&grammar.types.token, span(grammar));
    let may_peek = |row: &Row| {
        row.is_guarded() || row.holes().any(|hole| matches!(hole.filler, Filler::Function(_)))
    };
    let cursor =
        match grammar.recovers() || plan.lookahead() > 1 || grammar.rows.iter().any(may_peek) {
            true => quote!(__rt::Tokens),
            false => quote!(__rt::Stream),
        };
    let own_span = grammar.types.span.iter();
    let Some(error) = &grammar.types.lexer_error else {
        let item = quote!(impl __rt::TokenItem<#token #(, #own_span)*>);
        return (
            quote!(_tokens: impl __rt::IntoIterator<Item = #item>),
            quote!(#cursor::new(_tokens)),
        );
    };
    let convert = conversion();
    let keep = quote!(|_item| __rt::keep_cause::<#token, #span, #error, _>(_item, |_error, _span| #convert));
    (
        quote!(_tokens: impl __rt::IntoIterator<Item = impl __rt::Fallible<#token, #span, #error>>),
        quote!(#cursor::new(__rt::Iterator::map(__rt::IntoIterator::into_iter(_tokens), #keep))),
    )
}

fn next_tokens(grammar: &Grammar) -> (TokenStream, TokenStream) {
    let reader = reader(grammar);
    let body = quote!(__rt::next_tokens(_input, |_input| Self::parse_all(#reader)));
    (result(grammar, &quote!(__rt::Vec<&'static str>)), body)
}

pub fn functions(plan: &Plan<'_>) -> TokenStream {
    const NEXT: &str = " The name of every token that can come next. It fails if the input is wrong before its end.";
    let grammar = plan.grammar;
    let (visibility, (names, suggest)) = (visibility(&grammar.visibility), next_tokens(grammar));
    let suggests = !grammar.names_constant("next_tokens");
    if grammar.has_own_cursor() {
        let parameters = public_parameters(grammar);
        let function =
            quote!(#[doc = #NEXT] #visibility fn next_tokens(#parameters) -> #names { #suggest });
        return TokenStream::from_iter(suggests.then_some(function));
    }
    let ((parameter, cursor), state, reader) =
        (source(plan), public_state(grammar), reader(grammar));
    let lifetime = grammar.hidden_lifetime().map(|lifetime| quote!(<#lifetime>));
    let begin = grammar.scanner.as_ref().map(|_| quote!(__rt::lexer::begin(_input);));
    let function = |name: &str, doc: &str, result: TokenStream, body: TokenStream| {
        let name = format_ident!("{name}{}", if state.is_some() { "_with" } else { "" });
        quote! {
            #[doc = #doc]
            #visibility fn #name #lifetime(#parameter #state) -> #result {
                let _input = &mut #cursor;
                #begin
                #body
            }
        }
    };
    let whole = result(grammar, &whole_output(grammar));
    let parse =
        function("parse", " Parses all of the input.", whole, quote!(Self::parse_all(#reader)));
    let recovering = grammar.recovers().then(|| {
        let doc =
            " Parses all of the input, going on after errors. Returns a result and every error.";
        function(
            "parse_recovering",
            doc,
            recovered_output(grammar),
            quote!(Self::parse_all_recovering(#reader)),
        )
    });
    let next = suggests.then(|| function("next_tokens", NEXT, names, suggest));
    quote!(#parse #recovering #next)
}
