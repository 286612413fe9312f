//! Everything in a grammar's body that is not a row.

use super::shape::binding;
use super::statements::Statement;
use super::Parser;
use crate::diagnostics::{Mistake, Result, Spot};
use crate::model::{Exhaustive, Recover, Role, Rule};
use crate::parse::input::{comma_separated, find, flatten, is_punct, stream, string_value, Input};
use crate::parse::pattern::{enum_path, Alias, Vocabulary};
use crate::parse::power;
use proc_macro2::{Ident, TokenStream, TokenTree};
use quote::{format_ident, ToTokens};

const TYPES: [&str; 6] = ["Token", "Output", "State", "Error", "Kind", "Cursor"];

fn braced_list(statement: &Statement) -> Result<Vec<TokenTree>> {
    Ok(flatten(statement.declaration()?.braces()?.stream()))
}

/// The type after the first `symbol` in `tokens`.
fn type_after(tokens: &[TokenTree], symbol: &str) -> Result<syn::Type> {
    let mut input = Input::of(tokens);
    input.take(find(tokens, symbol).unwrap_or(tokens.len()));
    input.expect(symbol)?;
    if input.is_empty() {
        return Err(input.expected("a type"));
    }
    syn::parse2(stream(input.rest))
        .map_err(|_| Mistake::new(Spot::of(input.rest), "expected a type, and then `;`"))
}

impl Parser<'_> {
    pub(super) fn types(&mut self, statements: &[Statement]) {
        let mut declared: Vec<(&Ident, syn::Type)> = Vec::new();
        let mut slips = Vec::new();
        for statement in statements.iter().filter(|each| each.starts_with("type")) {
            let name =
                statement.declaration().and_then(|mut input| input.ident("`Token` or `Output`"));
            let Some(name) = self.diagnostics.keep(name) else { continue };
            let text = name.to_string();
            let ty = type_after(&statement.tokens, "=")
                .unwrap_or_else(|mistake| self.missing_type(&text, mistake));
            if let Some((first, _)) = declared.iter().find(|(first, _)| *first == name) {
                self.diagnostics.report(Mistake::twice(
                    name.span(),
                    format!("`type {name}`"),
                    first.span(),
                ));
            } else if TYPES.contains(&&*text) {
                declared.push((name, ty));
            } else {
                let otherwise = format!(
                    "a grammar's types are {}",
                    TYPES.map(|name| format!("`{name}`")).join(", ")
                );
                self.diagnostics.report(Mistake::unknown(
                    name.span(),
                    ("type", &text),
                    TYPES,
                    otherwise,
                ));
                // Taking it for the type that was meant spares the errors about that one.
                slips.extend(crate::diagnostics::nearest(&text, TYPES).map(|meant| (meant, ty)));
            }
        }
        let get = |wanted: &str| {
            let exact = declared.iter().find(|(name, _)| *name == wanted).map(|(_, ty)| ty);
            exact
                .or_else(|| slips.iter().find(|(name, _)| name == wanted).map(|(_, ty)| ty))
                .cloned()
        };
        let token = get("Token").unwrap_or_else(|| {
            let mistake = Mistake::new(self.grammar.name.span(), "the grammar has no `type Token`");
            self.missing_type("Token", mistake.help("add `type Token = YourToken;`"))
        });
        let kind = get("Kind");
        self.vocabulary.enum_path = enum_path(kind.as_ref().unwrap_or(&token));
        self.vocabulary.by_kind = kind.is_some();
        let tokens = |name: &str| get(name).map(ToTokens::into_token_stream);
        let types = &mut self.grammar.types;
        types.token = token.into_token_stream();
        [types.kind, types.output, types.state, types.error, types.cursor] =
            ["Kind", "Output", "State", "Error", "Cursor"].map(tokens);
    }

    fn missing_type(&mut self, name: &str, mistake: Mistake) -> syn::Type {
        let alias = format_ident!(
            "__{}{}",
            name.trim_start_matches("r#"),
            self.grammar.missing_types.len()
        );
        self.grammar.missing_types.push((alias.clone(), mistake));
        syn::parse_quote!(#alias)
    }

    /// Without an `Output`, the only action is the `=> e` that marks a group.
    pub(super) fn require_output(&mut self) {
        let grammar = &self.grammar;
        let acts = grammar.rows.iter().any(|row| {
            let has_value = row.block.as_ref().is_some_and(|entry| entry.value.is_some());
            has_value || row.action.is_some() && row.role() != Some(Role::Group)
        });
        let is_typed =
            grammar.recover.is_some() || grammar.rules.iter().any(|rule| rule.output.is_some());
        if grammar.builds_tree() && (acts || is_typed) {
            let mistake =
                Mistake::new(grammar.name.span(), "the grammar has actions, but no `type Output`")
                    .help("add `type Output = …;`, or remove every action to get a `Tree`");
            self.grammar.types.output =
                Some(self.missing_type("Output", mistake).into_token_stream());
        }
    }

    pub(super) fn aliases(&mut self, statement: &Statement) -> Result<()> {
        // Here a string on the right is a pattern, and not another alias.
        let plain =
            Vocabulary { enum_path: self.vocabulary.enum_path.clone(), ..Vocabulary::default() };
        self.vocabulary.aliases.get_or_insert_with(Vec::new);
        for entry in comma_separated(&braced_list(statement)?) {
            let result = self.alias(&plain, Input::of(entry));
            self.diagnostics.keep(result);
        }
        Ok(())
    }

    fn alias(&mut self, plain: &Vocabulary, mut input: Input<'_>) -> Result<()> {
        if !self.configuration.attributes(&mut input)?.enabled {
            return Ok(());
        }
        let name = input.peek().and_then(string_value).filter(|name| !name.is_empty());
        let name =
            name.ok_or_else(|| input.expected("a name in quotes").help("write `\"+\" = Plus`"))?;
        let spot = Spot::of(input.take(1));
        input.expect("=")?;
        let mut choices = plain.alternatives(&mut input)?;
        for choice in &mut choices {
            choice.call(&name);
            choice.bindings.clear();
            (choice.owned, choice.borrowed) = (choice.test.clone(), choice.test.clone());
        }
        let aliases = self.vocabulary.aliases.get_or_insert_with(Vec::new);
        if let Some(first) = aliases.iter().find(|alias| alias.name == name) {
            return Err(Mistake::twice(spot, format!("the alias `{name:?}`"), first.spot));
        }
        self.grammar.named_tokens.extend(choices.iter().cloned());
        aliases.push(Alias { name, spot, choices });
        input.end("`,`")
    }

    pub(super) fn levels(&mut self, statement: &Statement) -> Result<()> {
        let list = statement.declaration()?.braces()?;
        power::declare_levels(list, &mut self.grammar.levels, self.diagnostics);
        Ok(())
    }

    /// Levels, flags and rules share one namespace.
    fn fresh(&self, name: &Ident) -> Result<Ident> {
        let grammar = &self.grammar;
        let levels = grammar.levels.iter().map(|level| &level.name);
        let mut names =
            levels.chain(&grammar.flags).chain(grammar.rules.iter().map(|rule| &rule.name));
        match names.find(|first| *first == name) {
            Some(first) => {
                Err(Mistake::twice(name.span(), format!("the name `{name}`"), first.span()))
            }
            None => Ok(name.clone()),
        }
    }

    pub(super) fn flags(&mut self, statement: &Statement) -> Result<()> {
        for entry in comma_separated(&braced_list(statement)?) {
            let mut input = Input::of(entry);
            let name = self.fresh(input.name("a flag's name")?)?;
            if self.grammar.flags.len() == u32::BITS as usize {
                return Err(Mistake::new(name.span(), "a grammar has at most 32 flags")
                    .help("keep the rest in `type State`, and test them in guards"));
            }
            self.grammar.flags.push(name);
            input.end("`,`")?;
        }
        Ok(())
    }

    /// `a, b`, as a set.
    pub(super) fn flag_set(&self, input: &mut Input<'_>) -> Result<u32> {
        let mut set = 0;
        loop {
            let name = input.ident("a flag")?;
            let flags = &self.grammar.flags;
            set |= 1
                << flags.iter().position(|flag| flag == name).ok_or_else(|| {
                    let known = flags.iter().map(ToString::to_string);
                    Mistake::unknown(
                        name.span(),
                        ("flag", &name.to_string()),
                        known,
                        format!("declare it: `flags {{ {name} }}`"),
                    )
                })?;
            if !input.eat(",") {
                return Ok(set);
            }
        }
    }

    pub(super) fn declare_rule(&mut self, statement: &Statement) -> Result<()> {
        let mut input = statement.declaration()?;
        let name = self.fresh(input.name("the rule's name")?)?;
        let mut output: Option<TokenStream> = None;
        if input.at("->") {
            let signature = &statement.tokens[..statement.tokens.len() - 1];
            let ty = type_after(signature, "->")
                .unwrap_or_else(|mistake| self.missing_type("Rule", mistake));
            output = Some(ty.into_token_stream());
            input.take(input.rest.len() - 1);
        }
        self.grammar.rules.push(Rule { name, output });
        input
            .braces()
            .map(drop)
            .map_err(|mistake| mistake.help("write `rule name -> Type { rows }`"))
    }

    pub(super) fn find_rule(&self, name: &Ident) -> Option<usize> {
        self.grammar.rules.iter().position(|rule| rule.name == *name)
    }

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
            let known = self.grammar.rules.iter().map(|rule| rule.name.to_string());
            Mistake::unknown(
                name.span(),
                ("rule", &name.to_string()),
                known,
                format!("declare it: `rule {name} {{ … }}`"),
            )
        })?;
        once(statement, self.grammar.start.replace(rule).is_some())?;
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
        let action =
            statement.action.clone().filter(|_| input.is_empty() && statement.guard.is_none());
        let action = action.ok_or_else(|| {
            input.expected("`=>`").help("say how to make an error node: `recover => Expr::Error;`")
        })?;
        if action.may_fail(false)
            && action.tokens.clone().into_iter().any(|token| is_punct(&token, '?'))
        {
            return Err(Mistake::new(action.spot, "making an error node cannot fail")
                .help("remove the `?`"));
        }
        once(statement, self.grammar.recover.replace(Recover { parts, action }).is_some())
    }

    pub(super) fn exhaustive(&mut self, statement: &Statement) -> Result<()> {
        let mut input = statement.declaration()?;
        let spot = input.last.into();
        let mut ignored = Vec::new();
        if input.eat_word("except").is_some() {
            while !input.is_empty() {
                ignored.extend(self.vocabulary.alternatives(&mut input)?);
                if !input.eat(",") {
                    break;
                }
            }
        }
        input.end("`except A, B` or `;`")?;
        once(statement, self.grammar.exhaustive.replace(Exhaustive { spot, ignored }).is_some())
    }
}

fn once(statement: &Statement, repeated: bool) -> Result<()> {
    let keyword = stream(&statement.head[..1]);
    let mistake = || {
        Mistake::new(statement.spot, format!("`{keyword}` is declared twice"))
            .help("remove one of them")
    };
    if repeated {
        Err(mistake())
    } else {
        Ok(())
    }
}
