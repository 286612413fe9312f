//! The declarations that list names: `tokens`, `levels` and `flags`.

use super::statements::Statement;
use super::Parser;
use crate::diagnostics::{Mistake, Result, Spot};
use crate::model::{Choice, Sought};
use crate::parse::choices::{is_prose, Alias};
use crate::parse::input::{entries, string_value, written, Input};
use crate::parse::power;
use proc_macro2::{Group, Ident, TokenTree};

impl Parser<'_> {
    /// The list after the keyword. In the wrong brackets, it still declares its names.
    pub(super) fn list<'s>(&mut self, statement: &'s Statement) -> Option<&'s Group> {
        self.diagnostics.keep(statement.declaration().and_then(|mut input| input.braces()));
        statement.head.iter().find_map(|token| match token {
            TokenTree::Group(list) => Some(list),
            _ => None,
        })
    }

    pub(super) fn aliases(&mut self, statement: &Statement) {
        self.vocabulary.aliases.get_or_insert_with(Vec::new);
        let Some(list) = self.list(statement) else { return };
        let mistakes = entries(list, |input| self.alias(input));
        self.diagnostics.extend(mistakes);
    }

    fn alias(&mut self, input: &mut Input<'_>) -> Result<()> {
        if !self.configuration.attributes(input)?.enabled {
            input.take_rest();
            return Ok(());
        }
        let help = |mistake: Mistake| mistake.help("write `\"+\" = Plus`");
        let name = input.peek().and_then(string_value).filter(|name| !name.is_empty());
        let name = name.ok_or_else(|| help(input.expected("a name in quotes")))?;
        let spot = Spot::of(input.take(1));
        let mut unbound = Vec::new();
        let choices =
            input.expect("=").map_err(help).and_then(|()| self.aliased(&name, input, &mut unbound));
        let aliases = self.vocabulary.aliases.get_or_insert_with(Vec::new);
        if let Some(first) = aliases.iter().find(|alias| alias.name == name) {
            return Err(Mistake::twice(spot, format!("the alias `{name:?}`"), first.spot));
        }
        let known = choices.as_ref().cloned().unwrap_or_default();
        self.grammar.named_tokens.extend(known.iter().cloned());
        aliases.push(Alias { name, spot, choices: known, unbound });
        choices.map(drop)
    }

    fn aliased(
        &mut self,
        name: &str,
        input: &mut Input<'_>,
        unbound: &mut Vec<(Ident, String)>,
    ) -> Result<Vec<Choice>> {
        // Here a string is a pattern, and not another alias.
        let start = *input;
        let aliases = self.vocabulary.aliases.take();
        let by_kind = std::mem::take(&mut self.vocabulary.by_kind);
        let choices = self.vocabulary.alternatives(input);
        (self.vocabulary.aliases, self.vocabulary.by_kind) = (aliases, by_kind);
        let mut choices = choices?;
        let pattern = written(input.since(start));
        unbound.extend(choices[0].bindings.iter().map(|name| (name.clone(), pattern.clone())));
        for choice in &mut choices {
            // Over text, an alias that is no description would hide how the token is spelled.
            let is_spelled = choice.is_aliased && !choice.varies;
            if !is_spelled || is_prose(name) {
                choice.call(name);
            }
            choice.bindings.clear();
            (choice.owned, choice.borrowed) = (choice.test.clone(), choice.test.clone());
        }
        Ok(choices)
    }

    pub(super) fn levels(&mut self, statement: &Statement) {
        if let Some(list) = self.list(statement) {
            power::declare_levels(list, &mut self.grammar.levels, self.diagnostics);
        }
    }

    /// Levels, flags and rules share one namespace.
    pub(super) fn fresh(&self, name: &Ident) -> Result<Ident> {
        let levels = self.grammar.levels.iter().map(|level| &level.name);
        let rules = self.grammar.rules.iter().map(|rule| &rule.name);
        match levels.chain(&self.grammar.flags).chain(rules).find(|first| *first == name) {
            Some(first) => {
                Err(Mistake::twice(name.span(), format!("the name `{name}`"), first.span()))
            }
            None => Ok(name.clone()),
        }
    }

    pub(super) fn flags(&mut self, statement: &Statement) {
        let Some(list) = self.list(statement) else { return };
        let mistakes = entries(list, |input| {
            let name = self.fresh(input.name("a flag's name")?)?;
            if self.grammar.flags.len() == u32::BITS as usize {
                return Err(Mistake::new(name.span(), "a grammar has at most 32 flags")
                    .help("keep the rest in `type State`, and test them in guards"));
            }
            self.grammar.flags.push(name);
            Ok(())
        });
        self.diagnostics.extend(mistakes);
    }

    /// `a, b`, as a set.
    pub(super) fn flag_set(&self, input: &mut Input<'_>) -> Result<u32> {
        let flags = &self.grammar.flags;
        let mut set = 0;
        loop {
            let name = input.ident("a flag")?;
            self.grammar.uses.note(Sought::Flag, name);
            let bit = flags.iter().position(|flag| flag == name).ok_or_else(|| {
                Mistake::unknown(name, "flag", flags, format!("declare it: `flags {{ {name} }}`"))
            })?;
            set |= 1 << bit;
            if !input.eat(",") {
                return Ok(set);
            }
        }
    }
}
