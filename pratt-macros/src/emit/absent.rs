//! What a grammar lacks, and a user may reach for. Using it is an error that says what to do.

use super::signature::visibility;
use crate::model::{Choice, Grammar, Key};
use proc_macro2::TokenStream;
use quote::{format_ident, quote};

/// Each has a bound that never holds, so the user can still write a function of the same name.
pub fn entry_points(grammar: &Grammar) -> TokenStream {
    let (has_state, has_cursor) = (grammar.types.state.is_some(), grammar.has_own_cursor());
    let mut absent = Vec::new();
    if has_cursor || has_state {
        let reason = if has_cursor { quote!(HasNoCursor) } else { quote!(HasNoState) };
        absent.extend([("parse", reason.clone()), ("parse_recovering", reason)]);
    }
    if !grammar.recovers() {
        let name = match (has_cursor, has_state) {
            (true, _) => "parse_all_recovering",
            (_, true) => "parse_recovering_with",
            _ => "parse_recovering",
        };
        absent.push((name, quote!(HasErrorNode)));
    }
    let (own, visibility) = (&grammar.name, visibility(&grammar.visibility));
    let (parameters, arguments, clause) = grammar.generics.split_for_impl();
    let bounds = Vec::from_iter(clause.iter().flat_map(|clause| &clause.predicates));
    let declare = |(name, reason)| {
        let name = format_ident!("{name}");
        // Without `for`, rustc would refuse the bound at once.
        quote! {
            impl #parameters #own #arguments where #(#bounds,)* for<'__any> Self: __rt::#reason {
                #[doc(hidden)]
                #visibility fn #name() {}
            }
        }
    };
    absent.into_iter().map(declare).collect()
}

/// Only rustc knows whether `atom strict Nil` lacks its level, or starts with a variant `strict`.
pub fn strict_token(grammar: &Grammar) -> Option<TokenStream> {
    let is_strict = |it: &Choice| matches!(&it.key, Key::Named { head, .. } if head == "strict");
    grammar.mentioned_tokens().any(is_strict).then(|| {
        quote!(
            use __rt::StrictAsToken as _;
        )
    })
}
