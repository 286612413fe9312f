//! A copy of each action and guard, in a scope that has the user's variables and none of ours.

use crate::model::{Code, Count, Filler, Grammar, Hole, Item, Position, Row, TokenPattern};
use proc_macro2::TokenStream;
use quote::quote;

pub fn of(grammar: &Grammar) -> TokenStream {
    let runtime = &grammar.runtime;
    let scopes = Scopes { grammar, rt: quote!(#runtime::__private) };
    let mut code: TokenStream = grammar.rows.iter().map(|row| scopes.row(row)).collect();
    let output = scopes.output();
    if let Some(recover) = &grammar.recover {
        let (parts, rt) = (recover.parts.iter(), &scopes.rt);
        let variables = quote!(#(let #parts: #rt::Vec<#output>;)*);
        code.extend(scopes.action(&variables, &recover.action, &output));
    }
    if let Some(wrap) = &grammar.wrap {
        let (binding, kind) = (&wrap.binding, &wrap.kind);
        code.extend(scopes.action(&quote!(let #binding: #kind;), &wrap.action, &output));
    }
    code
}

fn any(ty: &TokenStream) -> TokenStream {
    quote!(::core::option::Option::<#ty>::None.unwrap())
}

/// In a closure, `code` can use `?` and `return`.
fn scope(variables: &TokenStream, code: &Code, ty: &TokenStream) -> TokenStream {
    quote!(let _ = || { #variables let _: #ty = #code; loop {} };)
}

struct Scopes<'g> {
    grammar: &'g Grammar,
    rt: TokenStream,
}

impl Scopes<'_> {
    fn output(&self) -> TokenStream {
        self.grammar.types.output.clone().unwrap_or_else(|| quote!(_))
    }

    fn rule_output(&self, rule: usize) -> TokenStream {
        self.grammar.rules[rule].output.clone().unwrap_or_else(|| self.output())
    }

    fn span(&self) -> TokenStream {
        self.grammar.types.span.clone().unwrap_or_else(|| quote!(::core::ops::Range<usize>))
    }

    fn cursor(&self) -> TokenStream {
        let (runtime, types) = (&self.grammar.runtime, &self.grammar.types);
        let (token, span) = (&types.token, self.span());
        let tokens =
            || quote!(#runtime::Tokens<#token, ::core::iter::Empty<(#token, #span)>, #span>);
        types.cursor.clone().unwrap_or_else(tokens)
    }

    fn state(&self) -> TokenStream {
        let types = &self.grammar.types;
        let cursor = types.cursor.clone().filter(|_| self.grammar.state_is_cursor());
        types.state.clone().or(cursor).unwrap_or_else(|| quote!(()))
    }

    fn row(&self, row: &Row) -> TokenStream {
        let (runtime, output, span) = (&self.grammar.runtime, self.output(), self.span());
        let (cx, cursor, state) = (self.grammar.cx.iter(), self.cursor(), self.state());
        let mut seen = quote!(#(let #cx: #runtime::GuardContext<'_, #cursor, #state, #span>;)*);
        seen.extend(row.run().into_iter().map(|token| self.token(token, true)));
        let conditions = row.guard.iter().chain(row.run_time_power());
        let mut code: TokenStream = conditions.map(|it| scope(&seen, it, &quote!(_))).collect();

        let (left, left_span) = (row.left.iter(), row.left_span.iter());
        let mut variables = quote!(#(let #left: #output;)* #(let #left_span: #span;)*);
        variables.extend(self.items(&row.items));
        if let Some((operator, value)) = row.block.as_ref().and_then(|entry| entry.value.as_ref()) {
            variables.extend(quote!(let #operator = #value;));
        }
        let ty = match row.position {
            _ if self.grammar.wrap.is_some() => quote!(_),
            Position::Rule(rule) => self.rule_output(rule),
            _ => output,
        };
        code.extend(row.action.iter().map(|action| self.action(&variables, action, &ty)));
        code
    }

    fn action(&self, variables: &TokenStream, code: &Code, ty: &TokenStream) -> TokenStream {
        let (runtime, cx, state) = (&self.grammar.runtime, self.grammar.cx.iter(), self.state());
        let span = self.span();
        scope(&quote!(#(let #cx: #runtime::Context<'_, #state, #span>;)* #variables), code, ty)
    }

    fn items(&self, items: &[Item]) -> TokenStream {
        let declare = |item: &Item| match item {
            Item::Token(token) => self.token(token, false),
            Item::Hole(hole) => self.hole(hole),
        };
        items.iter().map(declare).collect()
    }

    fn token(&self, token: &TokenPattern, is_borrowed: bool) -> TokenStream {
        let types = &self.grammar.types;
        let (ty, reference) = (&types.token, is_borrowed.then(|| quote!(&)));
        let (whole, name, span) = (token.binding.iter(), token.span.iter(), self.span());
        let mut code = quote!(#(let #whole: #reference #ty;)* #(let #name: #span;)*);
        if !token.choices[0].bindings.is_empty() {
            let patterns =
                token.choices.iter().map(|it| if is_borrowed { &it.borrowed } else { &it.owned });
            let value = any(types.kind.as_ref().unwrap_or(ty));
            code.extend(quote!(let (#(#patterns)|*) = #value else { loop {} };));
        }
        code
    }

    fn hole(&self, hole: &Hole) -> TokenStream {
        let (rt, one) = (&self.rt, self.element(&hole.filler));
        let value = match &hole.count {
            Count::One => one,
            Count::Optional => quote!(#rt::Some(#one)),
            Count::List(list) if list.gaps => quote!(#rt::Vec::from([#rt::Some(#one)])),
            Count::List(_) => quote!(#rt::Vec::from([#one])),
        };
        let (binding, name, span) = (&hole.binding, hole.span.iter(), self.span());
        quote!(let #binding = #value; #(let #name: #span;)*)
    }

    fn element(&self, filler: &Filler) -> TokenStream {
        match filler {
            Filler::Operand(_) => any(&self.output()),
            Filler::Rule(rule) if self.grammar.rules[*rule].is_shape => {
                let row = self.grammar.rule_rows(*rule).next();
                let items = row.map_or(&[][..], |row| &row.items);
                let (variables, names) = (self.items(items), items.iter().flat_map(Item::names));
                quote!({ #variables (#(#names),*) })
            }
            Filler::Rule(rule) => any(&self.rule_output(*rule)),
            Filler::Function(function) => {
                let (rt, rest) = (&self.rt, any(&quote!(_)));
                let [cursor, state] =
                    [self.cursor(), self.state()].map(|it| any(&quote!(&mut #it)));
                quote!(#rt::call_with(#function, #cursor, #state, #rest).unwrap())
            }
        }
    }
}
