//! `type Token = …;` and its kin.

use super::statements::Statement;
use super::Parser;
use crate::diagnostics::{listed, Mistake, Result, Spot};
use crate::model::Role;
use crate::parse::input::{find, stream, Input};
use crate::parse::pattern::enum_path;
use proc_macro2::{Ident, TokenTree};
use quote::{format_ident, ToTokens};

const TYPES: [&str; 8] =
    ["Token", "Output", "State", "Error", "Kind", "Cursor", "Span", "LexerError"];

/// The type after the first `symbol` in `tokens`.
pub fn type_after(tokens: &[TokenTree], symbol: &str) -> Result<syn::Type> {
    let mut input = Input::of(tokens);
    input.take(find(tokens, symbol).unwrap_or(tokens.len()));
    input.expect(symbol)?;
    if input.is_empty() {
        return Err(input.expected("a type"));
    }
    syn::parse2(stream(input.rest))
        .map_err(|_| Mistake::new(Spot::of(input.rest), "expected one type"))
}

struct Declared {
    written: Ident,
    /// Taking a slip for the type that was meant spares the errors about that one.
    meant: String,
    ty: syn::Type,
}

impl Parser<'_> {
    pub(super) fn types(&mut self, statements: &[Statement]) {
        let mut declared: Vec<Declared> = Vec::new();
        for statement in statements.iter().filter(|each| each.starts_with("type")) {
            let Some(next) = self.declared_type(statement) else { continue };
            match declared.iter().find(|first| first.written == next.written) {
                Some(Declared { written: first, .. }) => {
                    let what = format!("`type {first}`");
                    self.diagnostics.report(Mistake::twice(
                        next.written.span(),
                        what,
                        first.span(),
                    ));
                }
                None => declared.push(next),
            }
        }
        if statements.iter().any(|each| each.starts_with("lexer")) {
            self.over_text(&mut declared);
        }
        declared.sort_by_key(|each| each.written != each.meant);
        let get = |name: &str| Some(declared.iter().find(|each| each.meant == name)?.ty.clone());
        let token = get("Token").unwrap_or_else(|| {
            let mistake = Mistake::new(self.grammar.name.span(), "the grammar has no `type Token`");
            self.missing_type(
                "Token",
                mistake.help("add `type Token = YourToken;`, or a `lexer` block to parse text"),
            )
        });
        let kind = get("Kind");
        self.vocabulary.enum_path = enum_path(kind.as_ref().unwrap_or(&token));
        self.vocabulary.by_kind = kind.is_some();
        let tokens = |name: &str| get(name).map(ToTokens::into_token_stream);
        let types = &mut self.grammar.types;
        types.token = token.into_token_stream();
        [types.kind, types.output, types.state, types.error, types.cursor] =
            ["Kind", "Output", "State", "Error", "Cursor"].map(tokens);
        [types.span, types.lexer_error] = ["Span", "LexerError"].map(tokens);
    }

    /// A `lexer` block settles all that has to do with the input.
    fn over_text(&mut self, declared: &mut Vec<Declared>) {
        declared.retain(|Declared { written, meant, .. }| {
            let is_free = ["Output", "State", "Error"].contains(&&**meant);
            if !is_free {
                let message = format!("a grammar with a `lexer` block has no `type {meant}`");
                let help = "remove it: the tokens are `Lexeme`s, which come from a `Text`";
                self.diagnostics.report(Mistake::new(written.span(), message).help(help));
            }
            is_free
        });
        declared.extend(self.types_over_text().map(|(name, ty)| Declared {
            written: format_ident!("{name}"),
            meant: name.into(),
            ty,
        }));
    }

    pub(super) fn types_over_text(&self) -> [(&'static str, syn::Type); 2] {
        let text = self.grammar.text_lifetime();
        [
            ("Token", syn::parse_quote!(__rt::lexer::Lexeme<#text>)),
            ("Cursor", syn::parse_quote!(__rt::lexer::Text<#text>)),
        ]
    }

    fn declared_type(&mut self, statement: &Statement) -> Option<Declared> {
        let mut input = self.diagnostics.keep(statement.declaration())?;
        let written = self.diagnostics.keep(input.ident("`Token` or `Output`"))?;
        let otherwise = format!("a grammar's types are {}", listed(TYPES));
        let meant = self.diagnostics.meant(written, "type", &TYPES, otherwise)?;
        let ty = input
            .expect("=")
            .and_then(|()| type_after(&statement.tokens, "="))
            .map_err(|mistake| mistake.help(format!("write `type {meant} = YourType;`")))
            .unwrap_or_else(|mistake| self.missing_type(&meant, mistake));
        Some(Declared { written: written.clone(), meant, ty })
    }

    pub(super) fn missing_type(&mut self, name: &str, mistake: Mistake) -> syn::Type {
        let alias = format_ident!("__{name}{}", self.grammar.missing_types.len());
        self.grammar.missing_types.push((alias.clone(), mistake));
        syn::parse_quote!(#alias)
    }

    pub(super) fn refuse_span_in_tree(&mut self) {
        if !self.grammar.builds_tree() {
            return;
        }
        if let Some(span) = self.grammar.types.span.take() {
            let message = "the spans of the ready-made tree are `Range<usize>`";
            let help = "remove `type Span`, or add `type Output` and actions";
            self.diagnostics.report(Mistake::new(Spot::around(&span), message).help(help));
        }
    }

    /// Without an `Output`, the only action is the `=> e` that marks a group.
    pub(super) fn require_output(&mut self) {
        let grammar = &self.grammar;
        let acts = grammar.rows.iter().any(|row| {
            let has_value = row.block.as_ref().is_some_and(|entry| entry.value.is_some());
            has_value || row.action.is_some() && row.role() != Some(Role::Group)
        });
        let is_typed = grammar.recover.is_some()
            || grammar.wrap.is_some()
            || grammar.rules.iter().any(|rule| rule.output.is_some());
        if !grammar.builds_tree() || !(acts || is_typed) {
            return;
        }
        let (has, remove) = match (acts, &grammar.recover) {
            (true, _) => ("actions", "every action"),
            (_, Some(_)) => ("`recover`", "`recover`, which is built in,"),
            _ if grammar.wrap.is_some() => ("`wrap`", "`wrap`"),
            _ => ("a rule with a type", "the rule's `-> Type`"),
        };
        let message = format!("the grammar has {has}, but no `type Output`");
        let mistake = Mistake::new(grammar.name.span(), message)
            .help(format!("add `type Output = …;`, or remove {remove} to get a `Tree`"));
        self.grammar.types.output = Some(self.missing_type("Output", mistake).into_token_stream());
    }
}
