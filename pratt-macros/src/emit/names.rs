//! What the parser calls tokens, in errors and in the tree.

use super::select::distinct;
use super::Emitter;
use crate::model::{Choice, Fields, Key};
use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};

fn text_of(value: &TokenStream) -> TokenStream {
    quote!((&&&__rt::Text(#value)).pratt_text())
}

impl<'g> Emitter<'_, 'g> {
    pub fn known_tokens(&self) -> Vec<&'g Choice> {
        distinct(self.grammar.named_tokens.iter().chain(self.grammar.mentioned_tokens()))
    }

    /// The text of a token that matches `choice`: its one field, or else the token itself.
    fn text(&self, choice: &Choice) -> TokenStream {
        let (place, field) = (self.place(), text_of(&quote!(field)));
        match choice.variant.as_ref().filter(|_| choice.has_one_field) {
            Some(variant) => {
                quote!(match #place { #variant(ref field) => #field, _ => __rt::None })
            }
            None => text_of(&quote!(token)),
        }
    }

    pub fn name_function(&self) -> TokenStream {
        let run_time_rows = self.grammar.rows.iter().filter(|row| row.run_time_power().is_some());
        let run_time: Vec<_> = run_time_rows.map(|row| row.run()[0]).collect();
        let arms = self.known_tokens().into_iter().map(|choice| {
            let Choice { test, name, .. } = choice;
            let is_nameless = !choice.is_aliased && !matches!(choice.key, Key::Named { .. });
            if choice.varies
                && (is_nameless || run_time.iter().any(|token| token.covers(&choice.key)))
            {
                let text = self.text(choice);
                quote!(#test => __rt::Name::spelled(#text, #name),)
            } else {
                quote!(#test => __rt::Name::known(#name),)
            }
        });
        let (token, place) = (&self.grammar.types.token, self.place());
        let guess = text_of(&if self.grammar.types.kind.is_some() {
            quote!(&token.kind)
        } else {
            quote!(token)
        });
        quote! {
            fn token_name(token: &#token) -> __rt::Name {
                use __rt::text::*;
                match #place { #(#arms)* _ => __rt::Name::Guessed(#guess) }
            }
        }
    }

    /// Consumes a token, and describes it for the tree.
    pub fn take_leaf(&self) -> TokenStream {
        let arms = self.known_tokens().into_iter().map(|choice| {
            let Choice { test, name, .. } = choice;
            let is_bare_variant = matches!(
                &choice.key,
                Key::Named { head, fields: Fields::Any }
                    if head.ends_with(name.as_str()) && !head.contains('!')
            );
            let is_spelled = !choice.varies && (choice.is_aliased || !is_bare_variant);
            let text = if is_spelled { quote!(__rt::None) } else { self.text(choice) };
            quote!(#test => (#name, #text),)
        });
        let (cursor, token, place) = (self.cursor_type(), &self.grammar.types.token, self.place());
        quote! {
            fn take_leaf(input: &mut #cursor) -> __rt::Result<__rt::Described<#token>> {
                use __rt::text::*;
                let taken = __rt::take(input)?;
                let token = &taken;
                let (name, text) = match #place { #(#arms)* _ => ("", __rt::None) };
                __rt::Ok((taken, __rt::last_span(input), name, text))
            }
        }
    }

    /// A `match` with no wildcard, so that rustc names each kind of token that was forgotten.
    pub fn exhaustiveness(&self) -> Option<TokenStream> {
        let exhaustive = self.grammar.exhaustive.as_ref()?;
        let whole_kind = |choice: &Choice| match (&choice.variant, &choice.key) {
            (Some(variant), Key::Named { head, .. }) => Choice {
                test: quote!(#variant { .. }),
                key: Key::Named { head: head.clone(), fields: Fields::Any },
                ..choice.clone()
            },
            _ => choice.clone(),
        };
        let kinds: Vec<Choice> =
            self.grammar.mentioned_tokens().chain(&exhaustive.ignored).map(whole_kind).collect();
        let tests = distinct(&kinds).into_iter().map(|choice| &choice.test);
        let span = exhaustive.spot.start;
        let (name, token) = (quote_spanned!(span=> token), &self.grammar.types.token);
        let place = match self.grammar.types.kind {
            Some(_) => quote_spanned!(span=> #name.kind),
            None => quote_spanned!(span=> *#name),
        };
        let arms = quote_spanned!(span=> { #(#tests => {})* });
        Some(quote! {
            fn every_token_has_a_row_or_is_excepted(#name: &#token) {
                match #place #arms
            }
        })
    }
}
