//! Running the user's code for a value: `cx`, errors, reports and `wrap`. Error nodes too.

use super::signature::{arguments, error, output, output_result, parameters, span, start_type};
use super::syntax::{expression, index_literal, inline_always};
use crate::model::{Code, Exit, Grammar};
use crate::plan::Effects;
use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};

/// One piece of the user's code, and the place where it runs. `_start` is in scope if it needs it.
pub struct Evaluation<'c> {
    pub code: &'c Code,
    /// Statements that may use `cx` too.
    pub prelude: TokenStream,
    pub effects: Effects,
    pub output: TokenStream,
    /// Those of `wrap`, if the value goes through it.
    pub wrapping: Option<Effects>,
    /// Whether an error node can take the value's place.
    pub can_stand_in: bool,
    pub span: TokenStream,
    pub operator_span: TokenStream,
}

/// Counts a node toward the height limit. The flat tree has no need.
pub fn grow(grammar: &Grammar) -> Option<TokenStream> {
    let output = grammar.types.output.as_ref()?;
    Some(quote!(__rt::grow::<#output, _>(_input)?;))
}

/// Where a node of the tree begins, with `operands` finished on its left.
pub fn mark(grammar: &Grammar, operands: usize) -> Option<TokenStream> {
    let operands = index_literal(operands);
    grammar.builds_tree().then(|| quote!(let _mark = _tree.mark(#operands);))
}

/// An error node from `_start` on. Each of `parts` can be iterated for operands that did parse.
pub fn error_node(grammar: &Grammar, parts: &[TokenStream]) -> TokenStream {
    let (arguments, parts) = (arguments(grammar), parts_argument(grammar, parts));
    quote!(Self::error_node(#arguments, _start #parts))
}

pub fn parts_argument(grammar: &Grammar, parts: &[TokenStream]) -> TokenStream {
    match &grammar.recover {
        None => quote!(, _mark),
        Some(recover) if recover.parts.is_none() => quote!(),
        Some(_) if parts.is_empty() => quote!(, __rt::Vec::new()),
        Some(_) => quote!(, {
            let mut _parts = __rt::Vec::new();
            #(__rt::Extend::extend(&mut _parts, #parts);)*
            _parts
        }),
    }
}

/// Makes one of our errors of `_error`, whose type is known there, at `_span`.
pub fn conversion() -> TokenStream {
    quote!({
        use __rt::causes::*;
        (&&&__rt::probe(&_error)).pratt_error(_error, _span)
    })
}

impl Evaluation<'_> {
    /// Statements that leave the result in `_value`.
    pub fn statements(&self, grammar: &Grammar) -> TokenStream {
        let (Self { code, prelude, effects, span, .. }, action) = (self, expression(self.code));
        let needs_span = effects.needs_span() || self.wrapping.is_some_and(Effects::needs_span);
        let span = needs_span.then(|| quote!(let _span = #span;));
        let kind = if self.wrapping.is_some() { quote!(_) } else { self.output.clone() };
        let evaluate = quote_spanned!(code.nearby()=> let _value: #kind = #action;);
        let ((cx, settle), wrap) = (self.context(grammar), self.wrap(grammar));
        if effects.exit == Exit::Never {
            return quote!(#span #cx #prelude #evaluate #settle #wrap);
        }
        let (error, convert) = match (&grammar.types.error, effects.exit) {
            (Some(own), _) => (own.clone(), conversion()),
            (None, Exit::ByMacro) => (error(grammar), quote!(_error)),
            (None, _) => (quote!(__rt::AnyError<_>), quote!(_error.at(_span))),
        };
        let returns_at_once =
            code.tokens.clone().into_iter().next().is_some_and(|it| it.to_string() == "return");
        let body = if returns_at_once { action } else { quote!(#evaluate __rt::Ok(_value)) };
        let failure = match grammar.recovers() && self.can_stand_in {
            true => {
                let node = error_node(grammar, &[]);
                quote!({ __rt::report(_input, __rt::failed(#convert, _start))?; #node })
            }
            false => quote!(return __rt::Err(__rt::failed(#convert, _start))),
        };
        let success = wrap.map_or(quote!(_value), |wrap| quote!({ #wrap _value }));
        quote! {
            #span
            #cx
            let _result = __rt::attempt::<#kind, #error>(|| { #prelude #body });
            #settle
            let _value = match _result { __rt::Ok(_value) => #success, __rt::Err(_error) => #failure };
        }
    }

    /// What declares `cx`, and what must follow its last use.
    fn context(&self, grammar: &Grammar) -> (TokenStream, TokenStream) {
        let Some(cx) = grammar.cx.as_ref().filter(|_| self.effects.uses_cx) else {
            return Default::default();
        };
        let (state, catch_up) = match (&grammar.types.state, grammar.state_is_cursor()) {
            (Some(_), _) => (quote!(&mut *_state), None),
            (None, true) => (quote!(&mut *_input), Some(quote!(__rt::catch_up(_input);))),
            (None, false) => (quote!(__rt::no_state()), None),
        };
        let (declare, reports, deliver) = match self.effects.reports {
            true => (
                quote!(let _reports = __rt::reports(_input, _start);),
                quote!(__rt::Some(&_reports)),
                quote!(__rt::deliver(_input, &_reports)?;),
            ),
            false => (quote!(), quote!(__rt::None), quote!()),
        };
        let operator = &self.operator_span;
        // Code that may report may also be lending `cx` to a function that changes the state.
        let mutable = self.effects.reports.then(|| quote!(mut));
        let before = quote! {
            #catch_up
            #declare
            let #mutable #cx = __rt::context(__rt::Clone::clone(&_span), #operator, #state, #reports);
            let _ = &#mutable #cx;
        };
        (before, quote!(#catch_up #deliver))
    }

    fn wrap(&self, grammar: &Grammar) -> Option<TokenStream> {
        let (effects, kind) = self.wrapping.zip(grammar.wrap.as_ref().map(|wrap| &wrap.kind))?;
        let (arguments, output, operator) = (arguments(grammar), &self.output, &self.operator_span);
        let start = effects.may_fail().then(|| quote!(, _start));
        let span = effects.needs_span().then(|| quote!(, _span));
        let operator = effects.uses_cx.then(|| quote!(, #operator));
        let wrap = quote!(|_kind| Self::wrap(#arguments, _kind #start #span #operator));
        let (method, question) = if effects.may_fail() {
            (quote!(try_output), quote!(?))
        } else {
            (quote!(output), quote!())
        };
        let value = quote_spanned!(self.code.nearby()=> _value);
        Some(
            quote!(let _value = __rt::Yield::<#output, #kind, _>::#method(#value, #wrap) #question;),
        )
    }
}

pub fn wrap_function(grammar: &Grammar) -> Option<TokenStream> {
    let wrap = grammar.wrap.as_ref()?;
    let effects = grammar.wrap_effects()?;
    let evaluation = Evaluation {
        code: &wrap.action,
        prelude: quote!(),
        effects,
        output: output(grammar),
        wrapping: None,
        can_stand_in: true,
        span: quote!(_span),
        operator_span: quote!(_operator_span),
    };
    let (body, parameters, inline) =
        (evaluation.statements(grammar), parameters(grammar), inline_always());
    let (binding, kind, span_type, start) =
        (&wrap.binding, &wrap.kind, span(grammar), start_type(grammar));
    let start = effects.may_fail().then(|| quote!(, _start: #start));
    let span = effects.needs_span().then(|| quote!(, _span: #span_type));
    let operator = effects.uses_cx.then(|| quote!(, _operator_span: #span_type));
    let (result, value) = match effects.may_fail() {
        true => (output_result(grammar), quote!(__rt::Ok(_value))),
        false => (output(grammar), quote!(_value)),
    };
    Some(quote! {
        #inline
        fn wrap(#parameters, #binding: #kind #start #span #operator) -> #result { #body #value }
    })
}

pub fn error_node_function(grammar: &Grammar) -> TokenStream {
    let (parameters, output, start) = (parameters(grammar), output(grammar), start_type(grammar));
    let Some(recover) = &grammar.recover else {
        return quote! {
            fn error_node(#parameters, _start: #start, _mark: usize) {
                _tree.error(_mark, __rt::span_since(_input, _start));
            }
        };
    };
    let evaluation = Evaluation {
        code: &recover.action,
        prelude: quote!(),
        // It stands in for what has failed, and so cannot fail itself.
        effects: Effects {
            exit: Exit::Never,
            reports: false,
            ..Effects::of(grammar, [&recover.action])
        },
        output: output.clone(),
        wrapping: grammar.wrapping(&recover.action).filter(|wrap| !wrap.may_fail()),
        can_stand_in: false,
        span: quote!(__rt::span_since(_input, _start)),
        operator_span: quote!(__rt::empty_at(_start)),
    };
    let (parts, body) = (recover.parts.iter(), evaluation.statements(grammar));
    quote! {
        #[cold]
        fn error_node(#parameters, _start: #start #(, #parts: __rt::Vec<#output>)*) -> #output {
            #body
            _value
        }
    }
}
