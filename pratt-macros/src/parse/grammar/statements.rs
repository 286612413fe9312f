//! Cuts a body into statements, so that a mistake in one leaves the others whole.

use super::boundaries::{
    early_end, early_end_of_row, is_braces, is_one_of, keywords, visibility_length, BRACED,
    POSITIONS,
};
use super::Parser;
use crate::diagnostics::{nearest, Mistake, Result, Spot};
use crate::model::Code;
use crate::parse::fragments;
use crate::parse::input::{as_group, find, flatten, is_punct, is_word, stream, Input};
use crate::parse::power::MODIFIERS;
use proc_macro2::{Delimiter, Group, Ident, Span, TokenStream, TokenTree};

#[derive(Clone, Copy, PartialEq)]
pub enum Body {
    Grammar,
    Rule,
    Block,
}

/// `head [if guard] [=> action];`
pub struct Statement {
    pub doc: String,
    /// Only a rule has one. It is not among `tokens`.
    pub visibility: TokenStream,
    /// As written, for types, which must keep their invisible groups.
    pub tokens: Vec<TokenTree>,
    pub head: Vec<TokenTree>,
    pub guard: Option<Code>,
    pub action: Option<Code>,
    /// The head, or the whole statement if that is empty.
    pub spot: Spot,
}

impl Statement {
    pub fn starts_with(&self, keyword: &str) -> bool {
        self.head.first().is_some_and(|first| is_word(first, keyword))
    }

    /// The braces that it ends with.
    pub fn body(&self) -> Option<&Group> {
        as_group(self.head.last()?, Delimiter::Brace)
    }

    /// The head without its keyword, in a statement that takes no guard and no action.
    pub fn declaration(&self) -> Result<Input<'_>> {
        if let Some(code) = self.guard.as_ref().or(self.action.as_ref()) {
            return Err(Mistake::new(self.spot.to(code.spot), "this declaration runs into a row")
                .help("end it with `;`"));
        }
        let mut input = Input::of(&self.head);
        input.take(1);
        Ok(input)
    }

    fn new(doc: String, tokens: &[TokenTree]) -> Result<Self> {
        let (before, action) = match find(tokens, "=>") {
            Some(arrow) => (&tokens[..arrow], Some(code_after(&tokens[arrow..], 2, "an action")?)),
            None => (tokens, None),
        };
        let (mut head, mut guard) = (before.to_vec(), None);
        if let Some(keyword) = before.iter().position(|token| is_word(token, "if")) {
            let unless = before[keyword..].iter().position(|token| is_word(token, "unless"));
            let end = unless.map_or(before.len(), |offset| keyword + offset);
            guard = Some(code_after(&before[keyword..end], 1, "a guard")?);
            head.drain(keyword..end);
        }
        let head = flatten(head);
        let spot = Spot::of(if head.is_empty() { tokens } else { &head });
        Ok(Self {
            doc,
            visibility: TokenStream::new(),
            tokens: tokens.into(),
            head,
            guard,
            action,
            spot,
        })
    }
}

fn code_after(tokens: &[TokenTree], introducer: usize, what: &str) -> Result<Code> {
    let (introducer, code) = tokens.split_at(introducer);
    if code.is_empty() {
        return Err(Mistake::new(Spot::of(introducer), format!("expected {what} after this")));
    }
    match find(code, "=>") {
        Some(arrow) => Err(missing_semicolon(Spot::of(&code[..=arrow]))),
        None => Ok(fragments::code(code)),
    }
}

fn missing_semicolon(spot: Spot) -> Mistake {
    Mistake::new(spot, "a `;` is missing").help("end each row and each declaration with `;`")
}

impl Parser<'_> {
    /// The statements that `#[cfg]` leaves. Those of a rule or a block have no keywords.
    pub(super) fn statements(&mut self, body: &Group, kind: Body) -> Vec<Statement> {
        let tokens = Vec::from_iter(body.stream());
        let mut input = Input::of(&tokens);
        let mut statements = Vec::new();
        while !input.is_empty() {
            let attributes = self.configuration.attributes(&mut input);
            let length = if kind == Body::Grammar { visibility_length(input.rest) } else { 0 };
            let visibility = flatten(input.take(length).iter().cloned());
            let tokens = self.next_statement(&mut input, kind == Body::Grammar);
            let visibility =
                self.diagnostics.keep(rule_visibility(&visibility, &tokens)).unwrap_or_default();
            let Some(attributes) = self.diagnostics.keep(attributes) else { continue };
            if let Some(other) = attributes.others.first() {
                let message = "only doc comments and `#[cfg]` can stand here";
                let mistake = Mistake::new(Spot::around(other), message);
                self.diagnostics.report(mistake.help("put a lint attribute on the grammar"));
            }
            if attributes.enabled && tokens.is_empty() && kind == Body::Rule {
                // A lone `;` is an empty row that has no action.
                let row = Statement::new(attributes.doc, &[])
                    .map(|row| Statement { spot: input.last.into(), ..row });
                statements.extend(self.diagnostics.keep(row));
            } else if attributes.enabled && !tokens.is_empty() {
                let statement = self.diagnostics.keep(Statement::new(attributes.doc, &tokens));
                statements.extend(statement.map(|statement| Statement { visibility, ..statement }));
            }
        }
        statements
    }

    /// The statements of a rule or a block, or `empty` if none is written.
    pub(super) fn at_least_one_statement(
        &mut self,
        body: &Group,
        kind: Body,
        empty: Mistake,
    ) -> Result<Vec<Statement>> {
        if body.stream().into_iter().all(|token| kind != Body::Rule && is_punct(&token, ';')) {
            return Err(empty);
        }
        Ok(self.statements(body, kind))
    }

    /// Consumes a statement, and returns it as it was meant.
    fn next_statement(&mut self, input: &mut Input<'_>, has_keywords: bool) -> Vec<TokenTree> {
        let mut tokens: Vec<_> =
            input.rest.iter().take_while(|token| !is_punct(token, ';')).cloned().collect();
        let mut runs_on = false;
        if has_keywords {
            self.mend_keyword(&mut tokens);
            self.mend_order(&mut tokens);
            if let Some(end) = early_end(&tokens) {
                tokens.truncate(end);
                // A list, a rule and an operator block without an action end at their brace.
                runs_on = find(&tokens, "=>").is_some() || !is_braces(&tokens[end - 1]);
            }
        } else if let Some(end) = early_end_of_row(&tokens) {
            tokens.truncate(end);
            runs_on = true;
        }
        input.take(tokens.len());
        if !input.eat(";") && !runs_on && input.eat(",") {
            self.diagnostics.report(stray_comma(input.last).help("remove it"));
        } else if tokens.last().is_some_and(|last| is_punct(last, ',')) && !lists_tokens(&tokens) {
            let comma = tokens.pop().map_or(input.last, |comma| comma.span());
            self.diagnostics.report(stray_comma(comma).help("end each row with `;`"));
        } else if runs_on {
            self.diagnostics.report(missing_semicolon(input.last.into()));
        }
        tokens
    }

    /// `strict atom …`
    fn mend_order(&mut self, tokens: &mut [TokenTree]) {
        let [word, position, ..] = tokens else { return };
        if is_one_of(word, &MODIFIERS) && is_one_of(position, &POSITIONS) {
            let mistake = Mistake::new(word.span(), format!("`{word}` stands after `{position}`"));
            self.diagnostics.report(mistake.help(format!("write `{position} {word}`")));
            std::mem::swap(word, position);
        }
    }

    /// A misspelt declaration still declares its names, which spares an error at each use.
    fn mend_keyword(&mut self, tokens: &mut [TokenTree]) {
        let Some(TokenTree::Ident(word)) = tokens.first_mut() else { return };
        let meant = nearest(&word.to_string(), keywords()).unwrap_or_default();
        // `expr` is two edits from `lexer`.
        let is_slip = *word != meant && word.to_string().to_lowercase().get(..1) == meant.get(..1);
        if is_slip && (meant == "type" || BRACED.contains(&&*meant)) {
            self.diagnostics.report(Mistake::unknown(word, "keyword", keywords(), ""));
            *word = Ident::new(&meant, word.span());
        }
    }
}

fn rule_visibility(visibility: &[TokenTree], statement: &[TokenTree]) -> Result<TokenStream> {
    let spot = Spot::of(visibility);
    if !visibility.is_empty() && !statement.first().is_some_and(|first| is_word(first, "rule")) {
        return Err(Mistake::new(spot, "only a rule has a visibility").help("remove it"));
    }
    syn::parse2::<syn::Visibility>(stream(visibility)).map(|_| stream(visibility)).map_err(|_| {
        Mistake::new(spot, "expected a visibility").help("write `pub` or `pub(crate)`")
    })
}

fn stray_comma(comma: Span) -> Mistake {
    Mistake::new(comma, "unexpected `,`")
}

/// Whether a trailing comma is in order.
fn lists_tokens(statement: &[TokenTree]) -> bool {
    is_word(&statement[0], "exhaustive")
}
