//! The public functions that read from a cursor.

use super::identifiers;
use super::led::go_on_body;
use super::signature::{
    self, arguments, cursor_bound, error, flags_argument, reader, result, rule_output, same_flags,
};
use super::values::parts_argument;
use crate::model::{mentions, Grammar};
use crate::plan::{Flow, Plan};
use proc_macro2::TokenStream;
use quote::{quote, ToTokens};

/// What the user gets for a parse that yields `output`.
fn public(grammar: &Grammar, output: TokenStream) -> TokenStream {
    let token = &grammar.types.token;
    if grammar.builds_tree() {
        quote!(__rt::Tree<#token>)
    } else {
        output
    }
}

pub fn whole_output(grammar: &Grammar) -> TokenStream {
    public(
        grammar,
        grammar.start.map_or_else(|| signature::output(grammar), |rule| rule_output(grammar, rule)),
    )
}

pub fn recovered_output(grammar: &Grammar) -> TokenStream {
    let (whole, error) = (whole_output(grammar), error(grammar));
    quote!((#whole, __rt::Vec<#error>))
}

pub fn parser_type(grammar: &Grammar) -> TokenStream {
    let own = grammar.generics.params.iter().map(|parameter| match parameter {
        syn::GenericParam::Lifetime(each) => each.lifetime.to_token_stream(),
        syn::GenericParam::Type(each) => each.ident.to_token_stream(),
        syn::GenericParam::Const(each) => each.ident.to_token_stream(),
    });
    let cursor = grammar.types.cursor.is_none().then(|| quote!(_));
    match grammar.generics.params.is_empty() {
        true => quote!(__Parser),
        false => quote!(__Parser::<#(#own,)* #cursor>),
    }
}

fn public_cursor(grammar: &Grammar) -> TokenStream {
    let bound = cursor_bound(grammar);
    grammar.types.cursor.clone().unwrap_or_else(|| quote!(impl #bound))
}

pub fn public_state(grammar: &Grammar) -> Option<TokenStream> {
    let state = grammar.types.state.as_ref()?;
    // Right behind `&mut`, a trait object would get another lifetime than the parser's has.
    Some(match mentions(state, "dyn") {
        true => quote!(, _state: &mut __rt::Same<#state>),
        false => quote!(, _state: &mut #state),
    })
}

pub fn public_parameters(grammar: &Grammar) -> TokenStream {
    let (cursor, state) = (public_cursor(grammar), public_state(grammar));
    quote!(_input: &mut #cursor #state)
}

/// `body`, with the grammar's own lexer at work in it.
fn with_own_lexer(grammar: &Grammar, body: TokenStream) -> TokenStream {
    match grammar.scanner {
        Some(_) => quote!(__rt::lexer::reading(_input, &__LEXER, |_input| { #body })),
        None => body,
    }
}

/// `body` gives a `Result`, and finds the tree's builder in `_tree`.
fn entering(grammar: &Grammar, body: &TokenStream) -> TokenStream {
    with_own_lexer(grammar, with_builder(grammar, body))
}

fn with_builder(grammar: &Grammar, body: &TokenStream) -> TokenStream {
    let parser = parser_type(grammar);
    if !grammar.builds_tree() {
        return quote!(#parser::enter(_input); #body);
    }
    quote! {
        #parser::enter(_input);
        let mut _builder = __rt::TreeBuilder::new();
        let _tree = &mut _builder;
        let _parsed: __rt::Result<()> = { #body };
        _parsed.map(|()| _builder.finish())
    }
}

/// The same, for a `call` after which the user's own code goes on. In a recovering session, its
/// tokens must not be skipped.
fn embedded(grammar: &Grammar, call: &TokenStream) -> TokenStream {
    let parser = parser_type(grammar);
    let call = match grammar.recovers() {
        true => quote!(#parser::sparing_foreign_tokens(_input, |_input| #call)),
        false => call.clone(),
    };
    entering(grammar, &quote!(let _result = #call; __rt::catch_up(_input); _result))
}

/// Calls `rule`, or else `expression`. `objection` is the error for a token after it, if any is one.
fn call(
    plan: &Plan<'_>,
    parser: &TokenStream,
    rule: Option<usize>,
    objection: &TokenStream,
) -> TokenStream {
    let grammar = plan.grammar;
    let (arguments, reader, flags) =
        (arguments(grammar), reader(grammar), flags_argument(grammar, Flow::CLEARED));
    let Some(rule) = rule else {
        return quote!(#parser::expression(#arguments, __rt::Pending::ANY, "" #flags));
    };
    let objection = plan.is_open_ended[rule].then(|| quote!(, &|#reader| #objection));
    let function = identifiers::of_rule(grammar, "rule", rule);
    quote!(#parser::#function(#arguments, "" #objection #flags))
}

fn parse_all(plan: &Plan<'_>) -> TokenStream {
    let (grammar, parser) = (plan.grammar, parser_type(plan.grammar));
    let call = call(plan, &parser, grammar.start, &quote!(__rt::leftover(_input)));
    if !grammar.recovers() {
        return quote!(let _result = #call; __rt::finish(_input, _result));
    }
    let (arguments, flags) = (arguments(grammar), flags_argument(grammar, Flow::CLEARED));
    let step = match grammar.start.map_or(true, |rule| grammar.rule_yields_output(rule)) {
        true => {
            quote!(_value = #parser::resume(#arguments, _value, __rt::Pending::ANY, _start #flags)?;)
        }
        false => quote!(__rt::skip(_input);),
    };
    quote! {
        let _start = &__rt::start(_input);
        let mut _value = #call?;
        let mut _strayed = false;
        while let __rt::Some(_error) = __rt::leftover(_input) {
            __rt::stray(_error, _input, &mut _strayed)?;
            #step
        }
        __rt::Ok(_value)
    }
}

/// The private function behind `parse_after`.
pub fn go_on_function(plan: &Plan<'_>) -> TokenStream {
    let grammar = plan.grammar;
    let (parameters, flags) = (signature::parameters(grammar), signature::flags_parameter(grammar));
    let (output, result, start) = (
        signature::output(grammar),
        signature::output_result(grammar),
        signature::start_type(grammar),
    );
    let body = go_on_body(plan);
    quote! {
        fn go_on(#parameters, _left: #output, _pending: __rt::Pending, _start: #start #flags) -> #result {
            #body
        }
    }
}

fn parse_after(grammar: &Grammar) -> TokenStream {
    let (visibility, parameters, parser) = (
        signature::visibility(&grammar.visibility),
        public_parameters(grammar),
        parser_type(grammar),
    );
    let (arguments, flags, span) =
        (arguments(grammar), same_flags(grammar), signature::span(grammar));
    let operand = public(grammar, signature::output(grammar));
    let (known, left) = match grammar.builds_tree() {
        true => (quote!(__rt::Some(_left.root().span())), quote!(let _left = _tree.graft(_left);)),
        false => (quote!(__rt::None), quote!()),
    };
    let body = embedded(
        grammar,
        &quote!({
            let (_pending, _flags, _start) = __rt::entry_after(_input, _entry, #known);
            #left
            #parser::go_on(#arguments, _left, _pending, &_start #flags)
        }),
    );
    let result = result(grammar, &operand);
    quote! {
        /// Goes on from an operand that is parsed already. The last argument is what `parse_at`
        /// takes, or a pair of that and the operand's span, which is otherwise its last token's.
        #visibility fn parse_after(#parameters, _left: #operand, _entry: impl __rt::EntryAfter<#span>) -> #result {
            #body
        }
    }
}

fn starts_expression(grammar: &Grammar) -> TokenStream {
    let (visibility, parameters, parser) = (
        signature::visibility(&grammar.visibility),
        public_parameters(grammar),
        parser_type(grammar),
    );
    let (reader, flags) = (reader(grammar), flags_argument(grammar, Flow::CLEARED));
    let body = with_own_lexer(
        grammar,
        quote!(#parser::enter(_input); #parser::starts_operand(#reader #flags)),
    );
    quote! {
        /// Whether the next token can start an expression. Nothing is consumed.
        #visibility fn starts_expression(#parameters) -> bool { #body }
    }
}

fn public_rule(plan: &Plan<'_>, rule: usize) -> Option<TokenStream> {
    let (grammar, own) = (plan.grammar, &plan.grammar.rules[rule]);
    let (visibility, name) =
        (signature::visibility(&own.visibility)?, identifiers::of_rule(grammar, "parse", rule));
    let (parameters, result) =
        (public_parameters(grammar), result(grammar, &public(grammar, rule_output(grammar, rule))));
    let body =
        embedded(grammar, &call(plan, &parser_type(grammar), Some(rule), &quote!(__rt::None)));
    let doc = format!(" Parses the rule `{}` from a cursor, and stops after it.", own.name);
    Some(quote!(#[doc = #doc] #visibility fn #name(#parameters) -> #result { #body }))
}

fn parse_all_recovering(grammar: &Grammar) -> TokenStream {
    let (visibility, parameters) =
        (signature::visibility(&grammar.visibility), public_parameters(grammar));
    let (parser, arguments, reader) = (parser_type(grammar), arguments(grammar), reader(grammar));
    let state = grammar.types.state.as_ref().map_or(quote!(&mut ()), |_| quote!(_state));
    let (parts, result) = (parts_argument(grammar, &[]), recovered_output(grammar));
    let node = quote!(#parser::error_node(#arguments, _start #parts));
    let give_up = match grammar.start.filter(|&rule| !grammar.rule_yields_output(rule)) {
        _ if grammar.builds_tree() => quote!({
            let mut _builder = __rt::TreeBuilder::new();
            let (_tree, _mark) = (&mut _builder, 0);
            #node;
            _builder.finish()
        }),
        Some(rule) => {
            let output = rule_output(grammar, rule);
            quote!(<#output as __rt::Unparsed>::nothing())
        }
        None => node,
    };
    quote! {
        /// Parses from a cursor to the end of its input, going on after errors.
        #visibility fn parse_all_recovering(#parameters) -> #result {
            let _start = &__rt::start(_input);
            __rt::recover_all(_input, #state, |_input, _state| Self::parse_all(#reader), |_input, _state| #give_up)
        }
    }
}

pub fn functions(plan: &Plan<'_>) -> TokenStream {
    let (grammar, parser) = (plan.grammar, parser_type(plan.grammar));
    let (visibility, parameters) =
        (signature::visibility(&grammar.visibility), public_parameters(grammar));
    let (arguments, flags, cursor) =
        (arguments(grammar), same_flags(grammar), public_cursor(grammar));
    let whole = result(grammar, &whole_output(grammar));
    let operand = result(grammar, &public(grammar, signature::output(grammar)));
    let all = entering(grammar, &parse_all(plan));
    let from = embedded(grammar, &call(plan, &parser, grammar.start, &quote!(__rt::None)));
    let at = embedded(grammar, &quote!(#parser::expression(#arguments, _pending, "" #flags)));
    let after = (!grammar.names_constant("parse_after")).then(|| parse_after(grammar));
    let starts = (!grammar.names_constant("starts_expression")).then(|| starts_expression(grammar));
    let rules = (0..plan.rules.len()).filter_map(|rule| public_rule(plan, rule));
    let recovering = grammar.recovers().then(|| parse_all_recovering(grammar));
    let names = with_own_lexer(grammar, quote!(#parser::enter(_input);));
    quote! {
        /// Parses from a cursor to the end of its input.
        #[inline]
        #visibility fn parse_all(#parameters) -> #whole { #all }

        /// Parses from a cursor, and stops at the first token that does not belong.
        #visibility fn parse_from(#parameters) -> #whole { #from }

        /// Parses an operand at a level, with flags, or with both as a pair.
        #visibility fn parse_at(#parameters, _entry: impl __rt::Into<__rt::Entry>) -> #operand {
            let (_pending, _flags) = __rt::entry(_entry);
            #at
        }

        #after #starts #(#rules)* #recovering

        /// Lets the errors of a hand-written parser use this grammar's names for tokens.
        #visibility fn name_tokens(_input: &mut #cursor) { #names }
    }
}
