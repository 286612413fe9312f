//! The declarations that use names: `forbid`, `start`, `recover`, `wrap` and `exhaustive`.

use super::shape::binding;
use super::statements::Statement;
use super::types::type_after;
use super::Parser;
use crate::diagnostics::{Mistake, Result, Spot};
use crate::model::{Code, Exhaustive, Forbid, Recover, Sought, Wrap};
use crate::parse::input::{find, is_punct, is_word, Input};
use crate::parse::power;
use quote::ToTokens;

impl Parser<'_> {
    pub(super) fn forbid(&mut self, statement: &Statement) -> Result<()> {
        let mut input = statement.declaration()?;
        let first = power::level(&mut input, &self.grammar)?;
        if input.eat_word("with").is_none() {
            return Err(input.expected("`with`").help("write `forbid A with B, C;`"));
        }
        loop {
            let start = input;
            let levels = (first, power::level(&mut input, &self.grammar)?);
            self.grammar.forbidden.push(Forbid { levels, spot: Spot::of(input.since(start)) });
            if !input.eat(",") {
                return input.end("`,` or `;`");
            }
        }
    }

    pub(super) fn start(&mut self, statement: &Statement) -> Result<()> {
        let mut input = statement.declaration()?;
        let name = input.ident("a rule's name")?;
        self.grammar.uses.note(Sought::Rule, name);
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
        cannot_fail(&action)?;
        self.grammar.recover = Some(Recover { parts, action });
        Ok(())
    }

    pub(super) fn wrap(&mut self, statement: &Statement) -> Result<()> {
        let wrap = wrap_parts(statement).map_err(|mistake| {
            mistake.or_help("write `wrap <kind: Kind> => Expr { kind, span: cx.span() };`")
        })?;
        if self
            .grammar
            .types
            .output
            .as_ref()
            .is_some_and(|it| it.to_string() == wrap.kind.to_string())
        {
            return Err(Mistake::new(Spot::around(&wrap.kind), "an `Output` needs no wrapping")
                .help("name the type that actions yield in its place, or remove `wrap`"));
        }
        // The actions that rely on it are sound, whatever is wrong with its own.
        let guard = statement.guard.as_ref().map(|guard| guard.spot);
        self.grammar.wrap = Some(wrap);
        match guard {
            Some(guard) => Err(Mistake::new(guard, "`wrap` takes no guard").help("remove it")),
            None => Ok(()),
        }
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

fn wrap_parts(statement: &Statement) -> Result<Wrap> {
    let mut input = Input::of(&statement.head);
    input.take(1);
    input.expect("<")?;
    let binding = binding(&mut input)?;
    input.expect(":")?;
    let tokens = &statement.tokens;
    let guard = tokens.iter().position(|token| is_word(token, "if"));
    let end = guard.into_iter().chain(find(tokens, "=>")).min().unwrap_or(tokens.len());
    input.take_rest();
    let kind = match &tokens[..end] {
        [inside @ .., last] if is_punct(last, '>') => type_after(inside, ":")?,
        _ => return Err(input.expected("`>`")),
    };
    let action = statement.action.clone().ok_or_else(|| input.expected("`=>`"))?;
    Ok(Wrap { binding, kind: kind.into_token_stream(), action })
}

fn cannot_fail(action: &Code) -> Result<()> {
    match action.tokens.clone().into_iter().find(|token| is_punct(token, '?')) {
        Some(mark) => {
            Err(Mistake::new(mark.span(), "making an error node cannot fail")
                .help("remove the `?`"))
        }
        None => Ok(()),
    }
}
