//! The types, parameters and arguments that generated functions share.

use super::syntax::number;
use crate::model::Grammar;
use crate::plan::Flow;
use proc_macro2::TokenStream;
use quote::quote;

/// What `nud` and `led` return. The tree grows on the side, so there it is `()`.
pub fn output(grammar: &Grammar) -> TokenStream {
    grammar.types.output.clone().unwrap_or_else(|| quote!(()))
}

/// That of a shape is left to inference.
pub fn rule_output(grammar: &Grammar, rule: usize) -> TokenStream {
    match &grammar.rules[rule] {
        own if own.is_shape && !grammar.builds_tree() => quote!(_),
        own => own.output.clone().unwrap_or_else(|| output(grammar)),
    }
}

pub fn span(grammar: &Grammar) -> TokenStream {
    grammar.types.span.clone().unwrap_or_else(|| quote!(__rt::Bytes))
}

pub fn error(grammar: &Grammar) -> TokenStream {
    let span = grammar.types.span.iter();
    quote!(__rt::Error #(<#span>)*)
}

pub fn result(grammar: &Grammar, value: &TokenStream) -> TokenStream {
    let span = grammar.types.span.iter();
    quote!(__rt::Result<#value #(, #span)*>)
}

pub fn output_result(grammar: &Grammar) -> TokenStream {
    result(grammar, &output(grammar))
}

pub fn cursor(grammar: &Grammar) -> TokenStream {
    grammar.types.cursor.clone().unwrap_or_else(|| quote!(__In))
}

pub fn cursor_bound(grammar: &Grammar) -> TokenStream {
    let (token, span) = (&grammar.types.token, grammar.types.span.iter());
    quote!(__rt::Cursor<#(#span,)* Token = #token>)
}

/// What a function that only looks at tokens takes.
pub fn reader_parameters(grammar: &Grammar) -> TokenStream {
    let (cursor, state) = (cursor(grammar), grammar.types.state.iter());
    // Behind an alias, clippy does not ask for a slice in place of a `Vec`.
    quote!(_input: &mut #cursor #(, _state: &mut __rt::Same<#state>)*)
}

pub fn reader(grammar: &Grammar) -> TokenStream {
    let state = grammar.types.state.as_ref().map(|_| quote!(, _state));
    quote!(_input #state)
}

/// What a function that parses takes.
pub fn parameters(grammar: &Grammar) -> TokenStream {
    let (reader, token) = (reader_parameters(grammar), &grammar.types.token);
    let tree = grammar.builds_tree().then(|| quote!(, _tree: &mut __rt::TreeBuilder<#token>));
    quote!(#reader #tree)
}

pub fn arguments(grammar: &Grammar) -> TokenStream {
    let (reader, tree) = (reader(grammar), grammar.builds_tree().then(|| quote!(, _tree)));
    quote!(#reader #tree)
}

/// For a function with `more` parameters than those, if clippy would object.
pub fn allow_many(grammar: &Grammar, more: usize) -> Option<TokenStream> {
    let shared = [true, grammar.types.state.is_some(), grammar.builds_tree()];
    let count = shared.into_iter().filter(|has| *has).count() + more;
    (count > 7).then(|| quote!(#[allow(clippy::too_many_arguments)]))
}

pub fn start_type(grammar: &Grammar) -> TokenStream {
    let span = span(grammar);
    quote!(&__rt::Start<#span>)
}

/// What an open-ended rule asks about the next token: its caller's error there, if it has one.
pub fn objection_type(grammar: &Grammar) -> TokenStream {
    let (cursor, state, error) = (cursor(grammar), grammar.types.state.iter(), error(grammar));
    quote!(&dyn __rt::Fn(&mut #cursor #(, &mut __rt::Same<#state>)*) -> __rt::Option<#error>)
}

pub fn flags_parameter(grammar: &Grammar) -> Option<TokenStream> {
    (!grammar.flags.is_empty()).then(|| quote!(, _flags: __rt::Flags))
}

/// The flags inside a hole.
pub fn flags(grammar: &Grammar, flow: Flow) -> TokenStream {
    let (keeps, sets) = (number(flow.keeps), number(flow.sets));
    match flow {
        _ if grammar.flags.is_empty() => quote!(__rt::Flags::NONE),
        Flow::UNCHANGED => quote!(_flags),
        Flow { keeps: 0, .. } => quote!(__rt::flags(#sets)),
        Flow { keeps: u32::MAX, .. } => quote!(_flags | __rt::flags(#sets)),
        _ => quote!(__rt::flags_within(_flags, #keeps, #sets)),
    }
}

pub fn flags_argument(grammar: &Grammar, flow: Flow) -> Option<TokenStream> {
    let flags = flags(grammar, flow);
    (!grammar.flags.is_empty()).then(|| quote!(, #flags))
}

pub fn same_flags(grammar: &Grammar) -> Option<TokenStream> {
    flags_argument(grammar, Flow::UNCHANGED)
}

pub fn flags_clear(unless: u32) -> Option<TokenStream> {
    let bits = number(unless);
    (unless != 0).then(|| quote!(!_flags.intersects(__rt::flags(#bits))))
}

/// With the macro's span, so that an entry point that goes unused is no dead code of the user's.
pub fn visibility(written: &TokenStream) -> Option<TokenStream> {
    let after_pub = written.clone().into_iter().skip(1);
    (!written.is_empty()).then(|| quote!(pub #(#after_pub)*))
}
