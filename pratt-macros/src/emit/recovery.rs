//! The functions that repairs call. Only grammars that can recover get them.

use super::led::enter_led;
use super::nud::operand_signature;
use super::patterns::match_token;
use super::refusals::next_operator;
use super::signature::{
    arguments, cursor, flags_parameter, output, output_result, parameters, reader, same_flags,
    start_type,
};
use super::values::{error_node, error_node_function, grow, mark};
use crate::model::Choice;
use crate::plan::{Landmarks, Plan};
use proc_macro2::TokenStream;
use quote::quote;

pub fn functions(plan: &Plan<'_>) -> Option<TokenStream> {
    plan.grammar.recovers().then(|| {
        let node = error_node_function(plan.grammar);
        TokenStream::from_iter([
            recover_operand(plan),
            resume(plan),
            node,
            token_tests(plan),
            landmark(plan),
        ])
    })
}

/// Skips junk to an operand, or stands an error node in for one.
fn recover_operand(plan: &Plan<'_>) -> TokenStream {
    let grammar = plan.grammar;
    let (signature, arguments, reader) =
        (operand_signature(plan), arguments(grammar), reader(grammar));
    let (flags, operator) = (same_flags(grammar), next_operator(grammar));
    let (mark, node) = (mark(grammar, 0), error_node(grammar, &[]));
    quote! {
        #[cold]
        fn recover_operand #signature {
            let _start = &__rt::start(_input);
            let _error = __rt::missing_operand(_input, _after);
            __rt::report(_input, _error)?;
            while !__rt::stuck(_input) && !#operator.exists() {
                __rt::skip_tree(_input, Self::bracket_depth);
                if Self::starts_operand(#reader #flags) {
                    return Self::nud(#arguments, _pending, _after #flags);
                }
            }
            if _pending.yields_to(&#operator) { __rt::row_goes_on(_input); }
            #mark
            __rt::Ok(#node)
        }
    }
}

/// Goes on after a finished operand: with an operator, with an operand that lacks one, or past one
/// piece of junk.
fn resume(plan: &Plan<'_>) -> TokenStream {
    let grammar = plan.grammar;
    let (parameters, arguments, reader) =
        (parameters(grammar), arguments(grammar), reader(grammar));
    let (output, result, start) = (output(grammar), output_result(grammar), start_type(grammar));
    let (flags_parameter, flags, led) =
        (flags_parameter(grammar), same_flags(grammar), enter_led(plan));
    let (mark, grow, node) =
        (mark(grammar, 1), grow(grammar), error_node(grammar, &[quote!([_left, _right])]));
    quote! {
        #[cold]
        fn resume(#parameters, _left: #output, _pending: __rt::Pending, _start: #start #flags_parameter) -> #result {
            #led
            if !Self::starts_operand(#reader #flags) {
                __rt::skip_tree(_input, Self::bracket_depth);
                return __rt::Ok(_left);
            }
            #mark
            let _before = __rt::start(_input);
            let _right = Self::expression(#arguments, _pending, "" #flags)?;
            __rt::insist_on_progress(_input, &_before)?;
            #grow
            __rt::Ok(#node)
        }
    }
}

/// A token that no row mentions is foreign: it belongs to the parser that called the grammar.
fn token_tests(plan: &Plan<'_>) -> TokenStream {
    let openers: Vec<&Choice> = plan.sure_brackets.iter().flat_map(|(it, _)| &it.choices).collect();
    let closers = plan.sure_brackets.iter().flat_map(|(_, closer)| &closer.choices);
    let closers =
        closers.filter(|it| !openers.iter().any(|opener| opener.key.covers(&it.key))).collect();
    let depth = match_token(plan, vec![(openers, quote!(1)), (closers, quote!(-1))], &quote!(0));
    let known = vec![(plan.grammar.mentioned_tokens().collect(), quote!(false))];
    let (token, is_foreign) = (&plan.grammar.types.token, match_token(plan, known, &quote!(true)));
    let cursor = cursor(plan.grammar);
    quote! {
        fn bracket_depth(_token: &#token) -> i8 { #depth }

        fn sparing_foreign_tokens<__T>(_input: &mut #cursor, _parse: impl __rt::FnOnce(&mut #cursor) -> __T) -> __T {
            __rt::awaiting(_input, |_token| #is_foreign, _parse)
        }
    }
}

fn landmark(plan: &Plan<'_>) -> TokenStream {
    if !plan.blocks.exist() {
        return TokenStream::new();
    }
    let Landmarks { closers, frames, terminators, starts } = plan.landmarks();
    let arms = vec![
        (closers, quote!(__rt::Landmark::Closer)),
        (frames, quote!(__rt::Landmark::Frame)),
        (terminators, quote!(__rt::Landmark::Terminator)),
        (starts, quote!(__rt::Landmark::Start)),
    ];
    let (token, landmark) =
        (&plan.grammar.types.token, match_token(plan, arms, &quote!(__rt::Landmark::None)));
    quote!(fn landmark(_token: &#token) -> __rt::Landmark { #landmark })
}
