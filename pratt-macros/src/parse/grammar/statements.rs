//! Cuts a body into statements, so that a mistake in one leaves the others whole.

use super::Parser;
use crate::diagnostics::{nearest, Mistake, Result, Spot};
use crate::model::Code;
use crate::parse::input::{as_group, find, flatten, is_punct, is_word, Input};
use proc_macro2::{Delimiter, Group, TokenTree};

const POSITIONS: [&str; 4] = ["atom", "prefix", "infix", "postfix"];
const BRACED: [&str; 4] = ["tokens", "levels", "flags", "rule"];
pub const KEYWORDS: [&str; 13] = [
    "atom",
    "prefix",
    "infix",
    "postfix",
    "tokens",
    "levels",
    "flags",
    "rule",
    "type",
    "forbid",
    "start",
    "recover",
    "exhaustive",
];

/// `head [if guard] [=> action];`
pub struct Statement {
    pub doc: String,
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
        Ok(Self { doc, tokens: tokens.into(), head, guard, action, spot })
    }
}

fn code_after(tokens: &[TokenTree], introducer: usize, what: &str) -> Result<Code> {
    let (introducer, code) = tokens.split_at(introducer);
    if code.is_empty() {
        return Err(Mistake::new(Spot::of(introducer), format!("expected {what} after this")));
    }
    match find(code, "=>") {
        Some(arrow) => Err(missing_semicolon(Spot::of(&code[..=arrow]))),
        None => Ok(Code::new(code)),
    }
}

fn missing_semicolon(spot: Spot) -> Mistake {
    Mistake::new(spot, "this row runs into the next").help("end each row with `;`")
}

impl Parser<'_> {
    /// The statements that `#[cfg]` leaves. Those of a rule or a block have no keywords.
    pub(super) fn statements(&mut self, body: &Group, has_keywords: bool) -> Vec<Statement> {
        let tokens = Vec::from_iter(body.stream());
        let mut input = Input::of(&tokens);
        let mut statements = Vec::new();
        while !input.is_empty() {
            let attributes = self.configuration.attributes(&mut input);
            let semicolon = input.rest.iter().position(|token| is_punct(token, ';'));
            let longest = &input.rest[..semicolon.unwrap_or(input.rest.len())];
            let early_end = has_keywords.then(|| self.early_end(longest)).flatten();
            let tokens = input.take(early_end.unwrap_or(longest.len()));
            input.eat(";");
            let Some(attributes) = self.diagnostics.keep(attributes) else { continue };
            if let Some(other) = attributes.others.first() {
                let mistake = Mistake::new(
                    Spot::around(other),
                    "only doc comments and `#[cfg]` can stand here",
                );
                self.diagnostics.report(mistake.help("put a lint attribute on the grammar"));
            }
            if attributes.enabled && !tokens.is_empty() {
                statements.extend(self.diagnostics.keep(Statement::new(attributes.doc, tokens)));
            }
        }
        statements
    }

    /// Where the first statement in `tokens` ends, if that is before their end.
    fn early_end(&mut self, tokens: &[TokenTree]) -> Option<usize> {
        let is_braces = |token: &TokenTree| as_group(token, Delimiter::Brace).is_some();
        let keyword = tokens.first()?.to_string();
        let meant = nearest(&keyword, KEYWORDS).unwrap_or_default();
        if BRACED.contains(&&*meant) {
            return tokens.iter().position(is_braces).map(|index| index + 1);
        }
        let starts_row = |index: &usize| {
            let continues =
                ['.', ':', '<', '('].iter().any(|symbol| is_punct(&tokens[index - 1], *symbol));
            let is_name = tokens
                .get(index + 1)
                .is_some_and(|next| ['@', '=', '>'].iter().any(|symbol| is_punct(next, *symbol)));
            !continues && !is_name && POSITIONS.iter().any(|word| is_word(&tokens[*index], word))
        };
        let arrow = find(tokens, "=>");
        let guard = tokens.iter().position(|token| is_word(token, "if"));
        let head = arrow.into_iter().chain(guard).min().unwrap_or(tokens.len());
        let in_action = || {
            let action = arrow? + 2;
            let next_arrow = action + find(&tokens[action..], "=>")?;
            (action + 1..next_arrow).rev().find(starts_row)
        };
        let mut end = (1..head).find(starts_row).or_else(in_action)?;
        while end > 2 && is_punct(&tokens[end - 2], '#') {
            end -= 2;
        }
        // An operator block without an action may end at its brace.
        if end > head || !is_braces(&tokens[end - 1]) {
            self.diagnostics.report(missing_semicolon(tokens[end - 1].span().into()));
        }
        Some(end)
    }
}
