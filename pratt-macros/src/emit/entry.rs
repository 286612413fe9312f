//! The public functions of a grammar.

use super::naming::rule_function;
use super::Emitter;
use crate::model::{mentions, Filler, Row};
use crate::plan::Flow;
use proc_macro2::TokenStream;
use quote::{quote, ToTokens};

impl Emitter<'_, '_> {
    /// What the user gets for a parse that yields `output`.
    fn public(&self, output: &TokenStream) -> TokenStream {
        let token = &self.grammar.types.token;
        if self.grammar.builds_tree() {
            quote!(__rt::Tree<#token>)
        } else {
            output.clone()
        }
    }

    fn whole_output(&self) -> TokenStream {
        self.public(self.grammar.start.map_or(&self.output, |rule| self.rule_output(rule)))
    }

    fn parser_type(&self) -> TokenStream {
        let own = self.grammar.generics.params.iter().map(|parameter| match parameter {
            syn::GenericParam::Lifetime(each) => each.lifetime.to_token_stream(),
            syn::GenericParam::Type(each) => each.ident.to_token_stream(),
            syn::GenericParam::Const(each) => each.ident.to_token_stream(),
        });
        let cursor = self.grammar.types.cursor.is_none().then(|| quote!(_));
        if self.grammar.generics.params.is_empty() {
            quote!(__Parser)
        } else {
            quote!(__Parser::<#(#own,)* #cursor>)
        }
    }

    fn public_cursor(&self) -> TokenStream {
        let token = &self.grammar.types.token;
        self.grammar
            .types
            .cursor
            .clone()
            .unwrap_or_else(|| quote!(impl __rt::Cursor<Token = #token>))
    }

    fn public_state(&self) -> Option<TokenStream> {
        let state = self.grammar.types.state.as_ref()?;
        // Right behind `&mut`, a trait object would get another lifetime than the parser's has.
        Some(match mentions(state, "dyn") {
            true => quote!(, state: &mut __rt::Same<#state>),
            false => quote!(, state: &mut #state),
        })
    }

    fn public_parameters(&self) -> TokenStream {
        let (cursor, state) = (self.public_cursor(), self.public_state());
        quote!(input: &mut #cursor #state)
    }

    /// `body` gives a `Result`, and speaks of the parser's functions as `Self`'s.
    fn entering(&self, body: &TokenStream) -> TokenStream {
        let parser = self.parser_type();
        let body = replace_self(body.clone(), &parser);
        let enter = quote!(#parser::enter(input););
        if !self.grammar.builds_tree() {
            return quote!(#enter #body);
        }
        quote! {
            #enter
            let mut builder = __rt::TreeBuilder::new();
            let tree = &mut builder;
            let parsed: __rt::Result<()> = { #body };
            parsed.map(|()| builder.finish())
        }
    }

    fn call_start(&self) -> TokenStream {
        let (arguments, flags) =
            (self.arguments(), self.flags_argument(Flow { inherits: false, sets: 0 }));
        match self.grammar.start.map(|rule| rule_function(&self.grammar.rules[rule].name)) {
            Some(mut rule) => {
                rule.set_span(proc_macro2::Span::call_site());
                quote!(Self::#rule(#arguments, "" #flags))
            }
            None => quote!(Self::expression(#arguments, __rt::Pending::ANY, "" #flags)),
        }
    }

    /// In a recovering session, the tokens of the calling parser must not be skipped.
    fn sparing_foreign_tokens(&self, call: TokenStream) -> TokenStream {
        if self.grammar.recovers() {
            let is_foreign = self.is_foreign();
            quote!(__rt::awaiting(input, #is_foreign, |input| #call))
        } else {
            call
        }
    }

    fn parse_all(&self) -> TokenStream {
        let call = self.call_start();
        if !self.grammar.recovers()
            || self.grammar.start.is_some_and(|rule| !self.grammar.rule_yields_output(rule))
        {
            return quote!(let result = #call; __rt::finish(input, result));
        }
        let (arguments, flags) =
            (self.arguments(), self.flags_argument(Flow { inherits: false, sets: 0 }));
        quote! {
            let start = __rt::start(input);
            let mut value = #call?;
            let mut strayed = false;
            while !__rt::at_end(input) {
                __rt::stray(__rt::leftover(input), input, &mut strayed)?;
                value = Self::resume(#arguments, value, __rt::Pending::ANY, start #flags)?;
            }
            __rt::Ok(value)
        }
    }

    pub fn entry_points(&self) -> TokenStream {
        let (visibility, parameters, arguments) =
            (self.visibility(), self.public_parameters(), self.arguments());
        let (whole, operand, flags) =
            (self.whole_output(), self.public(&self.output), self.same_flags());
        let all = self.entering(&self.parse_all());
        let from = self.entering(&self.sparing_foreign_tokens(self.call_start()));
        let at = self.entering(
            &self.sparing_foreign_tokens(quote!(Self::expression(#arguments, pending, "" #flags))),
        );
        let from_tokens = self.for_tokens(
            "parse",
            "parse_all",
            &quote!(__rt::Result<#whole>),
            " Parses all of `tokens`.",
        );
        let (cursor, parser) = (self.public_cursor(), self.parser_type());
        let recovering = self.grammar.recovers().then(|| self.recovering_entry_points());
        quote! {
            #from_tokens

            /// Parses from a cursor to the end of its input.
            #[inline]
            #visibility fn parse_all(#parameters) -> __rt::Result<#whole> { #all }

            /// Parses from a cursor, and stops at the first token that does not belong.
            #visibility fn parse_from(#parameters) -> __rt::Result<#whole> { #from }

            /// Parses an operand at a level, with flags, or with both as a pair.
            #visibility fn parse_at(
                #parameters,
                entry: impl __rt::Into<__rt::Entry>
            ) -> __rt::Result<#operand> {
                let (pending, flags) = __rt::entry(entry);
                #at
            }

            #recovering

            /// Lets the errors of a hand-written parser use this grammar's names for tokens.
            #visibility fn name_tokens(input: &mut #cursor) { #parser::enter(input); }
        }
    }

    /// Whether anything may look past the next token.
    fn looks_ahead(&self) -> bool {
        let row_does = |row: &Row| {
            row.is_guarded()
                || row.holes().any(|hole| matches!(hole.filler, Filler::Function(_)))
                || row.items.windows(2).any(|pair| pair.iter().all(|item| item.token().is_some()))
        };
        self.grammar.recovers() || self.grammar.rows.iter().any(row_does)
    }

    /// An entry point that takes any tokens. A grammar that names its cursor has none.
    fn for_tokens(
        &self,
        name: &str,
        inner: &str,
        result: &TokenStream,
        doc: &str,
    ) -> Option<TokenStream> {
        let types = &self.grammar.types;
        let suffix = if types.state.is_some() { "_with" } else { "" };
        let (name, inner) =
            (quote::format_ident!("{name}{suffix}"), quote::format_ident!("{inner}"));
        let (visibility, token, state) = (self.visibility(), &types.token, self.public_state());
        let argument = types.state.as_ref().map(|_| quote!(, state));
        let cursor = if self.looks_ahead() { quote!(Tokens) } else { quote!(Stream) };
        types.cursor.is_none().then(|| {
            quote! {
                #[doc = #doc]
                #visibility fn #name(
                    tokens: impl __rt::IntoIterator<Item = impl __rt::TokenItem<#token>>
                    #state
                ) -> #result {
                    Self::#inner(&mut __rt::#cursor::new(tokens) #argument)
                }
            }
        })
    }

    fn recovering_entry_points(&self) -> TokenStream {
        let (visibility, parameters, reader, whole) = (
            self.visibility(),
            self.public_parameters(),
            self.reader_arguments(),
            self.whole_output(),
        );
        let result = quote!((#whole, __rt::Vec<__rt::Error>));
        let doc =
            " Parses all of `tokens`, going on after errors. Returns a result and every error.";
        let from_tokens = self.for_tokens("parse_recovering", "parse_all_recovering", &result, doc);
        let state =
            if self.grammar.types.state.is_some() { quote!(state) } else { quote!(&mut ()) };
        let mut give_up = replace_self(self.make_error(&[]), &self.parser_type());
        if self.grammar.builds_tree() {
            give_up = quote!({
                let mut builder = __rt::TreeBuilder::new();
                let (tree, mark) = (&mut builder, 0);
                #give_up;
                builder.finish()
            });
        } else if self.grammar.start.is_some_and(|rule| !self.grammar.rule_yields_output(rule)) {
            // This grammar has been refused, so the body only has to compile.
            give_up = quote!(loop {});
        }
        quote! {
            #from_tokens

            /// Parses from a cursor to the end of its input, going on after errors.
            #visibility fn parse_all_recovering(#parameters) -> #result {
                let start = __rt::start(input);
                __rt::recover_all(
                    input,
                    #state,
                    |input, state| Self::parse_all(#reader),
                    |input, state| #give_up,
                )
            }
        }
    }
}

fn replace_self(code: TokenStream, parser: &TokenStream) -> TokenStream {
    use proc_macro2::{Group, TokenTree};
    let replace = |token: TokenTree| match token {
        TokenTree::Ident(ident) if ident == "Self" => parser.clone(),
        TokenTree::Group(group) => {
            TokenTree::from(Group::new(group.delimiter(), replace_self(group.stream(), parser)))
                .into()
        }
        token => token.into(),
    };
    code.into_iter().map(replace).collect()
}
