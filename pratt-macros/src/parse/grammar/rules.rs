//! `pub rule name as "a name" -> T`

use super::statements::Statement;
use super::types::type_after;
use super::Parser;
use crate::diagnostics::{Mistake, Result};
use crate::model::Rule;
use crate::parse::input::{string_value, Input};
use proc_macro2::Ident;
use quote::ToTokens;
use syn::ext::IdentExt;

/// What follows `parse_` in the functions that a grammar has.
const ENTRY_POINTS: [&str; 8] =
    ["all", "at", "from", "after", "with", "recovering", "recovering_with", "all_recovering"];

impl Parser<'_> {
    pub(super) fn declare_rule(&mut self, statement: &Statement) {
        let result = self.rule_signature(statement);
        self.diagnostics.keep(result);
    }

    fn rule_signature(&mut self, statement: &Statement) -> Result<()> {
        let help = |mistake: Mistake| mistake.help("write `rule name -> Type { rows }`");
        let mut input = statement.declaration()?;
        if let Some(word) = input.eat_word("pub") {
            let mistake = Mistake::new(word.span(), "`pub` stands before `rule`");
            self.diagnostics.report(mistake.help("write `pub rule`"));
        }
        let name = self.fresh(input.name("the rule's name").map_err(help)?)?;
        let called = self.diagnostics.keep(called(&mut input)).flatten();
        let output = if input.at("->") {
            let body = usize::from(statement.body().is_some());
            let mut signature = &statement.tokens[..statement.tokens.len() - body];
            if let [before @ .., word, text] = signature {
                if word.to_string() == "as" && string_value(text).is_some() {
                    let mistake = Mistake::new(word.span(), "`as` stands before the rule's type");
                    let help = format!("write `rule {name} as {text} -> Type`");
                    self.diagnostics.report(mistake.help(help));
                    signature = before;
                }
            }
            input.take(input.rest.len() - body);
            type_after(signature, "->").and_then(|ty| input.braces().map(|_| Some(ty)))
        } else {
            input.braces().map(|_| None)
        };
        let output = match output.map_err(help) {
            // A stand-in type would be a second mistake in a grammar that yields the tree.
            Err(mistake) if self.grammar.builds_tree() => self.diagnostics.keep(Err(mistake)),
            output => output.unwrap_or_else(|mistake| Some(self.missing_type("Rule", mistake))),
        };
        let mut rule = Rule { called, ..Rule::new(name, output.map(ToTokens::into_token_stream)) };
        if !statement.visibility.is_empty() {
            let is_free = self.function_is_free(&rule.name);
            if self.diagnostics.keep(is_free).is_some() {
                rule.visibility = statement.visibility.clone();
            }
        }
        self.grammar.rules.push(rule);
        Ok(())
    }

    fn function_is_free(&self, name: &Ident) -> Result<()> {
        let (plain, grammar) = (name.unraw().to_string(), &self.grammar);
        let function = format!("parse_{plain}");
        let mut constants = grammar.levels.iter().map(|level| &level.name).chain(&grammar.flags);
        if ENTRY_POINTS.contains(&&*plain) || constants.any(|constant| *constant == function) {
            let message = format!("this rule's function would be a second `{function}`");
            return Err(Mistake::new(name.span(), message).help("rename the rule"));
        }
        Ok(())
    }

    pub(super) fn find_rule(&self, name: &Ident) -> Option<usize> {
        self.grammar.rules.iter().position(|rule| !rule.is_shape && rule.name == *name)
    }
}

/// `as "a statement"`. A wrong name is consumed too, so that the rule is still declared.
fn called(input: &mut Input<'_>) -> Result<Option<String>> {
    if let Some(text) = input.peek().filter(|next| string_value(next).is_some()) {
        input.take(1);
        return Err(Mistake::new(text.span(), "`as` is missing").help(format!("write `as {text}`")));
    }
    if input.eat_word("as").is_none() {
        return Ok(None);
    }
    let name = input.peek().and_then(string_value).filter(|name| !name.is_empty());
    let mistake = input.expected("a name in quotes").help("write `as \"a statement\"`");
    while input.rest.len() > 1 && !input.at("->") {
        input.take(1);
        if name.is_some() {
            break;
        }
    }
    name.map(Some).ok_or(mistake)
}
