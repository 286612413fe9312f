//! The declarations that use names: `forbid`, `start`, `recover` and `exhaustive`.

use super::shape::binding;
use super::statements::Statement;
use super::Parser;
use crate::diagnostics::{Mistake, Result};
use crate::model::{Exhaustive, Recover};
use crate::parse::input::{is_punct, Input};
use crate::parse::power;

impl Parser<'_> {
    pub(super) fn forbid(&mut self, statement: &Statement) -> Result<()> {
        let mut input = statement.declaration()?;
        let first = power::level(&mut input, &self.grammar.levels)?;
        if input.eat_word("with").is_none() {
            return Err(input.expected("`with`").help("write `forbid A with B, C;`"));
        }
        loop {
            let other = power::level(&mut input, &self.grammar.levels)?;
            self.grammar.forbidden.push((first, other));
            if !input.eat(",") {
                return input.end("`,` or `;`");
            }
        }
    }

    pub(super) fn start(&mut self, statement: &Statement) -> Result<()> {
        let mut input = statement.declaration()?;
        let name = input.ident("a rule's name")?;
        let rule = self.find_rule(name).ok_or_else(|| {
            let known = self.grammar.rules.iter().map(|rule| &rule.name);
            Mistake::unknown(name, "rule", known, format!("declare it: `rule {name} {{ … }}`"))
        })?;
        self.grammar.start = Some(rule);
        input.end("`;`")
    }

    pub(super) fn recover(&mut self, statement: &Statement) -> Result<()> {
        let mut input = Input::of(&statement.head);
        input.take(1);
        let mut parts = None;
        if input.eat("<") {
            parts = Some(binding(&mut input)?);
            input.expect(">")?;
        }
        if let Some(guard) = &statement.guard {
            return Err(Mistake::new(guard.spot, "`recover` takes no guard").help("remove it"));
        }
        let action = statement.action.clone().filter(|_| input.is_empty()).ok_or_else(|| {
            input.expected("`=>`").help("say how to make an error node: `recover => Expr::Error;`")
        })?;
        if let Some(mark) = action.tokens.clone().into_iter().find(|token| is_punct(token, '?')) {
            let mistake = Mistake::new(mark.span(), "making an error node cannot fail");
            return Err(mistake.help("remove the `?`"));
        }
        self.grammar.recover = Some(Recover { parts, action });
        Ok(())
    }

    pub(super) fn exhaustive(&mut self, statement: &Statement) -> Result<()> {
        let mut input = statement.declaration()?;
        let spot = input.last.into();
        let mut ignored = Vec::new();
        if input.eat_word("except").is_none() {
            input.end("`except` or `;`")?;
        }
        while !input.is_empty() {
            ignored.extend(self.vocabulary.alternatives(&mut input)?);
            if !input.eat(",") {
                input.end("`,` or `;`")?;
            }
        }
        self.grammar.exhaustive = Some(Exhaustive { spot, ignored });
        Ok(())
    }
}
