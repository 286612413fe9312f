//! The functions of guards and of run-time powers.

use super::identifiers;
use super::patterns::{is_next, place, test};
use super::readings::{or_could_be, patterns, Form};
use super::signature::{cursor, flags, flags_clear, flags_parameter, reader_parameters};
use super::syntax::{chain, expression, index_literal, number};
use crate::model::{mentions, Code, Grammar, Row, TokenPattern};
use crate::plan::{Flow, Lead, Plan};
use proc_macro2::{Ident, Span, TokenStream};
use quote::{format_ident, quote, quote_spanned};

pub fn functions(plan: &Plan<'_>) -> TokenStream {
    let rows = plan.grammar.rows.iter();
    let mut functions: TokenStream =
        rows.flat_map(|row| [guard(plan, row), power(plan, row)]).flatten().collect();
    let mut conditions = plan.grammar.rows.iter().flat_map(Row::conditions);
    if conditions.any(|code| sees_far(plan.grammar, code)) {
        functions.extend(starts_operand_at(plan));
    }
    functions.extend(flags_of_self(plan.grammar));
    functions
}

/// In `cx.has(Self::no_in)`, `Self` is the parser and not the grammar.
fn flags_of_self(grammar: &Grammar) -> TokenStream {
    let constant = |(index, flag): (usize, &Ident)| {
        let mut conditions = grammar.rows.iter().flat_map(Row::conditions);
        let is_used = conditions.any(|code| mentions(&code.tokens, "Self") && code.mentions(flag));
        let (mut name, bit) = (flag.clone(), number(1u32 << index));
        name.set_span(Span::call_site());
        is_used.then(|| quote!(const #name: __rt::Flags = __rt::flags(#bit);))
    };
    grammar.flags.iter().enumerate().filter_map(constant).collect()
}

/// Whether `code` may look beyond the token after the leading ones.
fn sees_far(grammar: &Grammar, code: &Code) -> bool {
    const NEAR: [&str; 10] = [
        "state",
        "has",
        "span",
        "span_before",
        "span_after",
        "token_after",
        "gap_before",
        "gap_after",
        "touching",
        "source",
    ];
    grammar.cx.as_ref().is_some_and(|cx| !code.uses_only(cx, &NEAR))
}

/// `_at` tokens stand before the row's own.
fn guard(plan: &Plan<'_>, row: &Row) -> Option<TokenStream> {
    let (grammar, code, name) = (plan.grammar, row.guard.as_ref()?, identifiers::guard(plan, row));
    let (parameters, flags) = (reader_parameters(grammar), flags_parameter(grammar));
    let body = peeking(grammar, row, code, &quote!(bool), &quote!(false));
    Some(quote! {
        #[inline]
        fn #name(#parameters, _at: usize #flags) -> bool { #body }
    })
}

fn power(plan: &Plan<'_>, row: &Row) -> Option<TokenStream> {
    let (grammar, code, name) =
        (plan.grammar, row.run_time_power()?, identifiers::power(plan, row));
    let (parameters, flags) = (reader_parameters(grammar), flags_parameter(grammar));
    let result = quote!(__rt::Option<__rt::Fixity>);
    let body = peeking(grammar, row, code, &result, &quote!(__rt::None));
    // A token that another row spells out is defined, if only for another position.
    let first = row.run()[0];
    let fixed = grammar.mentioned_tokens().filter(|choice| {
        !choice.varies
            && first.covers(&choice.key)
            && !first.choices.iter().any(|own| own.key == choice.key)
    });
    let fixed = TokenPattern::new(fixed.cloned().collect(), row.spot);
    let is_compiled = (!fixed.choices.is_empty()).then(|| is_next(plan, &fixed)).into_iter();
    let (fits, after_operand) =
        (format_ident!("as_{}", row.position.keyword()), row.left.is_some());
    Some(quote! {
        fn #name(#parameters #flags) -> #result {
            let _at = 0;
            let _fixity = __rt::#fits({ #body });
            if _fixity.is_none() #(&& !#is_compiled)* { __rt::undefined(_input, 0, #after_operand); }
            _fixity
        }
    })
}

/// Evaluates `code` to a `result`, with the row's leading tokens peeked.
fn peeking(
    grammar: &Grammar,
    row: &Row,
    code: &Code,
    result: &TokenStream,
    otherwise: &TokenStream,
) -> TokenStream {
    let (bindings, value) = (bindings(grammar, row, code, otherwise), expression(code));
    let evaluate = quote_spanned!(code.nearby()=> let _verdict: #result = #value;);
    let Some(cx) = grammar.cx.as_ref().filter(|cx| code.mentions(cx)) else {
        return quote!(#bindings #evaluate _verdict);
    };
    let state = match (&grammar.types.state, grammar.state_is_cursor()) {
        (Some(_), _) => quote!(&*_state),
        (None, true) => quote!(&*_input),
        (None, false) => quote!(&()),
    };
    let (after, flags) = (beyond_at(row.visible_run()), flags(grammar, Flow::UNCHANGED));
    let body = |sight: TokenStream| {
        quote! {
            #bindings
            let #cx = __rt::guard_context(&*_input, _at..#after, #state, #flags, #sight);
            let _ = &#cx;
            #evaluate
            _verdict
        }
    };
    if sees_far(grammar, code) {
        let (body, ready) = (
            body(quote!(__rt::Some((_window, Self::starts_operand_at)))),
            beyond_at(row.run().len()),
        );
        return quote!(__rt::looking_ahead(_input, #ready, |_input, _window| { #body }));
    }
    let body = body(quote!(__rt::None));
    quote!(__rt::fill(_input, #after); #body)
}

fn beyond_at(count: usize) -> TokenStream {
    let more = (count > 0).then(|| index_literal(count)).into_iter();
    quote!(_at #(+ #more)*)
}

/// Binds what `code` uses of the row's leading tokens, by reference, and their spans.
fn bindings(grammar: &Grammar, row: &Row, code: &Code, otherwise: &TokenStream) -> TokenStream {
    let (mut statements, place) = (TokenStream::new(), place(grammar));
    for (index, token) in row.run().into_iter().enumerate() {
        let n = beyond_at(index);
        if token.bindings().any(|name| code.mentions(name)) {
            let (whole, all) = (token.binding.iter(), token.bindings());
            let patterns = patterns(&token.choices, Form::Borrowed);
            statements.extend(quote! {
                let &__rt::Some(_token) = &__rt::nth(_input, #n) else { return #otherwise };
                let (#(#patterns)|*) = #place else { return #otherwise };
                #(let #whole = _token;)*
                let _ = (#(#all,)*);
            });
        }
        if let Some(span) = token.span.as_ref().filter(|name| code.mentions(name)) {
            statements.extend(quote! {
                let __rt::Some(#span) = __rt::nth_span(&*_input, #n) else { return #otherwise };
                let _ = &#span;
            });
        }
    }
    statements
}

/// What `cx.starts_operand(n)` calls.
fn starts_operand_at(plan: &Plan<'_>) -> TokenStream {
    let (cursor, yes) = (cursor(plan.grammar), quote!(true));
    let passes = |index: usize, test: TokenStream| {
        let n = beyond_at(index);
        quote!(_window.token(_input, #n).is_some_and(#test))
    };
    let link = |lead: &Lead<'_>| {
        let mut tests = Vec::from_iter(flags_clear(lead.unless));
        match lead.run() {
            Some(run) => {
                tests.extend(run.iter().enumerate().map(|(n, token)| {
                    or_could_be(passes(n, test(plan, &token.choices)), &beyond_at(n), token)
                }));
            }
            None => tests.push(passes(0, quote!(Self::may_start_by_hand))),
        }
        (tests, &yes)
    };
    let leads = plan.operands.iter().filter(|lead| lead.run().is_some() || lead.is_function());
    let test = chain(leads.map(link).collect(), &quote!(false));
    quote! {
        fn starts_operand_at(_input: &#cursor, _window: &__rt::Window, _at: usize, _flags: __rt::Flags) -> bool {
            #test
        }
    }
}
