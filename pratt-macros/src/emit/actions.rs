//! The user's code: actions, guards and run-time powers. Without actions, the tree's nodes.

use super::select::total_match;
use super::{index_literal, Emitter};
use crate::model::{Code, Filler, Grammar, Item, Position, Role, Row, TokenPattern};
use proc_macro2::{Delimiter, Ident, TokenStream, TokenTree};
use quote::{format_ident, quote, quote_spanned, ToTokens};

/// Rows with one action, and the pattern by which `scrutinee` tells each.
pub struct Family<'g> {
    pub scrutinee: TokenStream,
    pub members: Vec<(TokenStream, &'g Row)>,
}

pub fn operand_local(index: usize) -> Ident {
    format_ident!("operand_{index}")
}

fn token_local(index: usize) -> Ident {
    format_ident!("token_{index}")
}

/// All code that runs when one of `rows` ends.
fn code_of<'g>(rows: &[&'g Row]) -> Vec<&'g Code> {
    let values = rows.iter().filter_map(|row| Some(&row.block.as_ref()?.value.as_ref()?.1));
    rows[0].action.iter().chain(values).collect()
}

fn may_fail(grammar: &Grammar, rows: &[&Row]) -> bool {
    code_of(rows).iter().any(|code| code.may_fail(grammar.types.error.is_some()))
}

pub fn needs_span(grammar: &Grammar, rows: &[&Row]) -> bool {
    may_fail(grammar, rows)
        || grammar.cx.as_ref().is_some_and(|cx| code_of(rows).iter().any(|code| code.mentions(cx)))
}

/// `code` where an expression stands, without the lints that only our placing of it would cause.
pub fn expression(code: &Code) -> TokenStream {
    const NEVER_RETURN: [&str; 4] = ["todo", "unimplemented", "unreachable", "panic"];
    match &Vec::from_iter(code.tokens.clone())[..] {
        [TokenTree::Group(block)] if block.delimiter() == Delimiter::Brace => {
            let inside = block.stream();
            quote!({ #inside })
        }
        [TokenTree::Ident(name), TokenTree::Punct(_), TokenTree::Group(_)]
            if NEVER_RETURN.iter().any(|each| name == each) =>
        {
            quote!(__rt::run(|| #code))
        }
        _ => code.to_token_stream(),
    }
}

impl<'g> Emitter<'_, 'g> {
    /// Consumes token `index` of `rows`, and keeps it if one of them needs it.
    pub fn consume(&self, rows: &[&Row], index: usize) -> TokenStream {
        let mut tokens = rows.iter().filter_map(|row| row.items[index].token());
        if self.grammar.builds_tree() {
            let role =
                if tokens.any(TokenPattern::varies) { quote!(value) } else { quote!(operator) };
            return quote!(tree.#role(Self::take_leaf(input)?););
        }
        let local = token_local(index);
        if tokens.any(|token| token.bindings().next().is_some()) {
            quote!(let #local = __rt::take(input)?;)
        } else {
            quote!(__rt::bump(input);)
        }
    }

    /// Counts a node toward the height limit. The flat tree has no need.
    pub fn grow(&self) -> Option<TokenStream> {
        let output = self.grammar.types.output.as_ref()?;
        Some(quote!(__rt::grow::<#output>(input)?;))
    }

    /// Declares `cx`, if `code` uses it.
    pub fn context(
        &self,
        code: &[&Code],
        span: &TokenStream,
        operator: &TokenStream,
    ) -> Option<TokenStream> {
        let cx = self.grammar.cx.as_ref().filter(|cx| code.iter().any(|code| code.mentions(cx)))?;
        let state = match (&self.grammar.types.state, &self.grammar.types.cursor) {
            (Some(_), _) => quote!(&mut *state),
            (None, Some(_)) => quote!(&mut *input),
            (None, None) => quote!(__rt::no_state()),
        };
        Some(quote!(let #cx = __rt::context(#span, #operator, #state); let _ = &#cx;))
    }

    fn bindings(&self, row: &Row) -> TokenStream {
        let mut code = TokenStream::new();
        let mut holes: Vec<_> = row.left.iter().map(|left| (left, format_ident!("left"))).collect();
        for (index, item) in row.items.iter().enumerate() {
            match item {
                Item::Hole(hole) => holes.push((&hole.binding, operand_local(index))),
                Item::Token(token) => {
                    code.extend(self.token_bindings(row, token, &token_local(index)))
                }
            }
        }
        let (names, locals): (Vec<_>, Vec<_>) = holes.into_iter().unzip();
        code.extend(match names.len() {
            0 => quote!(),
            1 => quote!(let #(#names)* = #(#locals)*;),
            _ => quote!(let (#(#names),*) = (#(#locals),*);),
        });
        code
    }

    fn token_bindings(&self, row: &Row, token: &TokenPattern, local: &Ident) -> TokenStream {
        let kind = self.grammar.types.kind.as_ref().map(|_| quote!(.kind));
        let patterns = token.choices.iter().map(|choice| &choice.owned);
        let fields = (!token.choices[0].bindings.is_empty()).then(|| {
            let pattern = if token.choices.len() == 1 {
                quote!(#(#patterns)*)
            } else {
                quote!((#(#patterns)|*))
            };
            quote!(let #pattern = #local #kind else { return __rt::inconsistent(input) };)
        });
        let whole = token.binding.iter();
        // A name that only a condition uses is not unused.
        let in_condition = |name: &&Ident| {
            row.guard.iter().chain(row.run_time_power()).any(|code| code.mentions(name))
        };
        let used = token.bindings().filter(in_condition);
        quote!(#fields #(let #whole = #local;)* #(let _ = &#used;)*)
    }

    /// The action of a row that needs nothing but its operands.
    pub fn bare_action(&self, row: &Row) -> Option<TokenStream> {
        let binds_token = row.run().iter().any(|token| token.bindings().next().is_some());
        let is_bare = !binds_token && row.block.is_none() && !needs_span(self.grammar, &[row]);
        row.action.as_ref().filter(|_| is_bare).map(expression)
    }

    /// Statements that leave the result of `family`'s action in `value`.
    pub fn action(&self, family: &Family<'g>) -> TokenStream {
        let rows: Vec<&Row> = family.members.iter().map(|(_, row)| *row).collect();
        let (grammar, row) = (self.grammar, rows[0]);
        if grammar.builds_tree() {
            return self.node(row);
        }
        let (output, can_stand_in) = match row.position {
            Position::Rule(rule) => (self.rule_output(rule), grammar.rule_yields_output(rule)),
            _ => (&self.output, true),
        };
        let bindings = self.bindings(row);
        let cx = self.context(
            &code_of(&rows),
            &quote!(__rt::span_from(input, start)),
            &quote!(operator_span),
        );
        let operator =
            row.block.as_ref().and_then(|entry| entry.value.as_ref()).map(|(name, first)| {
                let values = family.members.iter().filter_map(|(pattern, row)| {
                    Some((pattern.clone(), expression(&row.block.as_ref()?.value.as_ref()?.1)))
                });
                let value = total_match(&family.scrutinee, values.collect());
                quote_spanned!(first.nearby()=> let #name = #value;)
            });
        let Some(code) = &row.action else {
            // Such a row has been refused, so this only has to compile.
            return quote!(let value: #output = __rt::run(|| loop {}););
        };
        let action = expression(code);
        let evaluate = quote_spanned!(code.nearby()=> let value: #output = #action;);
        if !may_fail(grammar, &rows) {
            return quote!(#bindings #cx #operator #evaluate);
        }
        let error = grammar.types.error.clone().unwrap_or_else(|| quote!(__rt::AnyError));
        let returns_at_once =
            action.clone().into_iter().next().is_some_and(|first| first.to_string() == "return");
        let body = if returns_at_once { action } else { quote!(#evaluate __rt::Ok(value)) };
        let result = match grammar.recovers() && can_stand_in {
            true => {
                let node = self.make_error(&[]);
                quote!(match result {
                    __rt::Ok(value) => value,
                    __rt::Err(error) => { __rt::report(input, error)?; #node }
                })
            }
            false => quote!(result?),
        };
        quote! {
            #bindings
            let span = __rt::span_from(input, start);
            #cx
            let result = __rt::attempt::<#output, #error>(span, || { #operator #body });
            let value = #result;
        }
    }

    fn node(&self, row: &Row) -> TokenStream {
        let has_token = row.items.iter().any(|item| item.token().is_some());
        let starts_with_operand =
            row.holes().next().is_some_and(|hole| matches!(hole.filler, Filler::Operand(_)));
        let label = match (row.role(), row.position) {
            (Some(Role::Group), _) => return quote!(let value = tree.group(mark);),
            (Some(Role::Call), _) => "call".into(),
            (Some(Role::Index), _) => "index".into(),
            _ if has_token => String::new(),
            (_, Position::Rule(rule)) => self.grammar.rules[rule].name.to_string(),
            _ if starts_with_operand => "apply".into(),
            _ => "chain".into(),
        };
        let kind = match row.position {
            Position::Atom => quote!(Atom),
            Position::Prefix => quote!(Prefix),
            Position::Infix => quote!(Infix),
            Position::Postfix => quote!(Postfix),
            Position::Rule(_) => quote!(Rule),
        };
        let fixity =
            row.run_time_power().map_or(quote!(__rt::None), |_| quote!(__rt::Some(fixity)));
        let span = quote!(__rt::span_from(input, start));
        quote!(let value = tree.node(mark, __rt::NodeKind::#kind, #label, #fixity, #span);)
    }

    /// A function for each guard and each run-time power.
    pub fn conditions(&self) -> TokenStream {
        let parameters = self.reader_parameters();
        let mut functions = TokenStream::new();
        for row in &self.grammar.rows {
            if let Some(guard) = &row.guard {
                let (name, prelude) =
                    (self.names.guard(row), self.peek_bindings(row, guard, &quote!(false)));
                let test = expression(guard);
                let test = quote_spanned!(guard.nearby()=> let holds: bool = #test;);
                functions.extend(quote! {
                    #[inline]
                    fn #name(#parameters) -> bool { #prelude #test holds }
                });
            }
            if let Some(power) = row.run_time_power() {
                let (name, prelude, power) = (
                    self.names.power(row),
                    self.peek_bindings(row, power, &quote!(__rt::None)),
                    expression(power),
                );
                // A token that another row spells out is defined, if only for another position.
                let fixed = self.grammar.mentioned_tokens().filter(|choice| {
                    !choice.varies
                        && row.run()[0].covers(&choice.key)
                        && !row.run()[0].choices.iter().any(|own| own.key == choice.key)
                });
                let fixed = TokenPattern::new(fixed.cloned().collect(), row.spot);
                let is_compiled =
                    (!fixed.choices.is_empty()).then(|| self.is_next(&fixed)).into_iter();
                let (fits, after_operand) =
                    (format_ident!("as_{}", row.position.keyword()), row.left.is_some());
                functions.extend(quote! {
                    fn #name(#parameters) -> __rt::Option<__rt::Fixity> {
                        let fixity: __rt::Option<__rt::Fixity> = { #prelude #power };
                        let fixity = __rt::#fits(fixity);
                        if fixity.is_none() #(&& !#is_compiled)* { __rt::undefined(input, #after_operand); }
                        fixity
                    }
                });
            }
        }
        functions
    }

    /// Binds what `code` uses of the row's leading tokens, by reference.
    fn peek_bindings(&self, row: &Row, code: &Code, otherwise: &TokenStream) -> TokenStream {
        let (run, place) = (row.run(), self.place());
        let length = index_literal(run.len());
        let used = run
            .iter()
            .enumerate()
            .filter(|(_, token)| token.bindings().any(|name| code.mentions(name)));
        let tokens = used.map(|(index, token)| {
            let (index, whole, all) =
                (index_literal(index), token.binding.iter(), token.bindings());
            let patterns = token.choices.iter().map(|choice| &choice.borrowed);
            quote! {
                let &__rt::Some(token) = &__rt::nth(input, #index) else { return #otherwise };
                let (#(#patterns)|*) = #place else { return #otherwise };
                #(let #whole = token;)*
                let _ = (#(#all,)*);
            }
        });
        let state = match (&self.grammar.types.state, &self.grammar.types.cursor) {
            (Some(_), _) => quote!(&*state),
            (None, Some(_)) => quote!(&*input),
            (None, None) => quote!(&()),
        };
        let cx = self.grammar.cx.as_ref().filter(|cx| code.mentions(cx));
        let fill = cx.map(|_| quote!(__rt::fill(input, #length);));
        let cx = cx.map(
            |cx| quote!(let #cx = __rt::guard_context(&*input, #length, #state); let _ = &#cx;),
        );
        quote!(#fill #(#tokens)* #cx)
    }
}
