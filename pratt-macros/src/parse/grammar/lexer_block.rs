//! The `lexer` block.

use super::statements::{Body, Statement};
use super::Parser;
use crate::diagnostics::{Mistake, Result, Spot};
use crate::lexer::rules::{Lexer, Role, Rule, Source};
use crate::lexer::{self, pattern};
use crate::model::{Code, Key, Scanner, Sought};
use crate::parse::input::{is_word, stream, string_value, Input};
use crate::parse::lexemes;
use proc_macro2::{Ident, TokenTree};

const KEYWORDS: [&str; 4] = ["skip", "contextual", "soft", "ignore_case"];
const MODIFIERS: &str =
    "the modifiers are `not before r\"…\"`, `then function` and `as \"a name\"`, \
                         in that order";

impl Parser<'_> {
    pub(super) fn lexer_block(&mut self, statement: &Statement) {
        let list = self.list(statement);
        let entries = list.map(|list| self.statements(list, Body::Block)).unwrap_or_default();
        let ignores_case = entries.iter().any(|entry| entry.starts_with("ignore_case"));
        let mut lexer = Lexer { rules: Vec::new(), ignores_case };
        // `soft` names tokens that may be declared below it.
        let (soft, others): (Vec<_>, Vec<_>) =
            entries.iter().partition(|it| is_keyword(it, "soft"));
        for entry in &soft {
            if let Some(TokenTree::Ident(name)) = entry.head.last() {
                self.grammar.uses.note(Sought::Pattern, name);
            }
        }
        for entry in others.into_iter().chain(soft) {
            self.diagnostics.keep(read_entry(&mut lexer, entry));
        }
        self.vocabulary.lexer = Some(lexer.into());
    }

    /// Once the rows have added their spellings.
    pub(super) fn finish_lexer(&mut self) {
        let Some(lexer) = self.vocabulary.lexer.take().map(|cell| cell.into_inner()) else {
            return;
        };
        let kinds = (0..lexer.rules.len()).filter(|&kind| lexer.rules[kind].role != Role::Skip);
        let tokens: Vec<_> =
            kinds.map(|kind| (kind, lexemes::choice(&lexer, kind, None))).collect();
        let grammar = &mut self.grammar;
        // rustc cannot tell that numbers are all there.
        if let Some(exhaustive) = grammar.exhaustive.take().filter(|_| self.diagnostics.is_empty())
        {
            let is_named = |key: &Key| {
                let mut named = grammar.mentioned_tokens().chain(&exhaustive.ignored);
                named.any(|choice| choice.key.overlaps(key))
            };
            for (kind, _) in tokens.iter().filter(|(_, token)| !is_named(&token.key)) {
                let message = format!("no row mentions {}", lexer.rules[*kind].mention());
                let help = "add a row for it, or list it after `exhaustive except`";
                self.diagnostics.report(Mistake::new(exhaustive.spot, message).help(help));
            }
        }
        grammar.named_tokens.splice(0..0, tokens.into_iter().map(|(_, token)| token));
        let taken = || grammar.levels.iter().map(|level| &level.name).chain(&grammar.flags);
        // The grammar's functions, `TABLE` and `LOOKAHEAD` keep their names.
        let is_free = |name: &Ident| {
            name != "TABLE"
                && name != "LOOKAHEAD"
                && !name.to_string().starts_with(char::is_lowercase)
        };
        let patterns = lexer.rules.iter().enumerate();
        let constants = patterns.filter_map(|(kind, rule)| Some((rule.ident.clone()?, kind)));
        let constants = constants.filter(|(name, _)| is_free(name) && taken().all(|it| it != name));
        grammar.scanner = Some(Scanner {
            constants: constants.collect(),
            tables: lexer::compile(&lexer, self.diagnostics),
        });
    }
}

/// Whether `entry` starts with `keyword`, and does not declare a token of that name.
fn is_keyword(entry: &Statement, keyword: &str) -> bool {
    entry.starts_with(keyword) && !Input::of(&entry.head[1..]).at("=")
}

fn read_entry(lexer: &mut Lexer, entry: &Statement) -> Result<()> {
    if let Some(code) = entry.guard.as_ref().or(entry.action.as_ref()) {
        return Err(Mistake::new(code.spot, "a `lexer` block has no guards and no actions")
            .help("a row's action gets the token's text: `atom Num(n) => n.parse()?;`"));
    }
    let mut input = Input::of(&entry.head);
    let keyword = KEYWORDS.into_iter().find(|keyword| is_keyword(entry, keyword));
    input.take(keyword.iter().len());
    match keyword {
        Some("ignore_case") => input.end("`;`"),
        Some("soft") => soft(lexer, &mut input),
        Some("skip") => pattern_rule(lexer, &mut input, |rule| {
            (rule.role, rule.name) = (Role::Skip, "a comment".into());
        }),
        Some(_) => token(lexer, &mut input, Role::Contextual),
        None => token(lexer, &mut input, Role::Token),
    }
}

fn string(input: &mut Input<'_>, what: &str) -> Result<(String, Spot)> {
    let text = input.peek().and_then(string_value).ok_or_else(|| input.expected(what))?;
    Ok((text, Spot::of(input.take(1))))
}

fn token(lexer: &mut Lexer, input: &mut Input<'_>, role: Role) -> Result<()> {
    if input.peek().and_then(string_value).is_some() {
        return spellings(lexer, input, role);
    }
    let form = "write `Name = r\"…\";` or `skip r\"…\";`";
    let name = input.name("a token's name").map_err(|mistake| mistake.help(form))?;
    let has_sign = input.eat("=");
    if !has_sign && name.to_string().starts_with(char::is_lowercase) {
        return Err(Mistake::unknown(name, "keyword", KEYWORDS, form));
    }
    if let Ok(first) = lexer.find_pattern(name) {
        return Err(Mistake::twice(name.span(), format!("`{name}`"), lexer.rules[first].spot));
    }
    let missing = input.expected("`=`").help(form);
    let declared = pattern_rule(lexer, input, |rule| {
        (rule.role, rule.ident) = (role, Some(name.clone()));
        rule.name = name.to_string().trim_start_matches("r#").into();
    });
    if has_sign {
        declared
    } else {
        Err(missing)
    }
}

/// Adds the rule even if it is wrong, so that it keeps its name.
fn pattern_rule(
    lexer: &mut Lexer,
    input: &mut Input<'_>,
    describe: impl FnOnce(&mut Rule),
) -> Result<()> {
    let mut rule = Rule::new(Source::Broken, String::new(), input.span().into());
    describe(&mut rule);
    let source = string(input, "a pattern in quotes")
        .and_then(|(text, spot)| pattern::token(&text, spot))
        .and_then(|hir| modifiers(&mut rule, input).map(|()| Source::Pattern(hir)));
    let result = source.map(|source| rule.source = source);
    lexer.rules.push(rule);
    result
}

/// `"?." not before r"[0-9]"`, or a list of tokens that only hand-written functions take.
fn spellings(lexer: &mut Lexer, input: &mut Input<'_>, role: Role) -> Result<()> {
    let mut kinds = Vec::new();
    while kinds.is_empty() || input.eat(",") {
        let (spelling, spot) = string(input, "a token in quotes")?;
        if let Some(first) = lexer.find_spelling(&spelling) {
            return Err(Mistake::twice(spot, format!("`{spelling:?}`"), lexer.rules[first].spot));
        }
        kinds.push(lexemes::spell(lexer, &spelling, spot)?);
    }
    kinds.into_iter().try_for_each(|kind| {
        lexer.rules[kind].role = role;
        modifiers(&mut lexer.rules[kind], &mut input.clone())
    })
}

fn modifiers(rule: &mut Rule, input: &mut Input<'_>) -> Result<()> {
    if input.eat_word("not").is_some() {
        input.eat_word("before").ok_or_else(|| input.expected("`before`").help(MODIFIERS))?;
        let (text, spot) = string(input, "a pattern in quotes")?;
        rule.not_before = pattern::one_character(&text, spot)?;
    }
    if input.eat_word("then").is_some() {
        let start = *input;
        let ends = |token: &TokenTree| is_word(token, "as") || is_word(token, "not");
        let path = input.take(input.rest.iter().take_while(|token| !ends(token)).count());
        if !matches!(path, [TokenTree::Group(_)])
            && syn::parse2::<syn::ExprPath>(stream(path)).is_err()
        {
            return Err(start.expected("a function's path").help(MODIFIERS));
        }
        rule.then = Some(Code::new(path));
    }
    if input.eat_word("as").is_some() {
        let start = *input;
        rule.name = string(input, "a name in quotes")?.0;
        if rule.name.is_empty() {
            return Err(start.expected("a name").help("write `as \"a number\"`"));
        }
    }
    input.end("`;`").map_err(|mistake| mistake.help(MODIFIERS))
}

fn soft(lexer: &mut Lexer, input: &mut Input<'_>) -> Result<()> {
    let form = "write `soft \"from\", \"of\" as Name;`";
    let mut words = Vec::new();
    while words.is_empty() || input.eat(",") {
        words.push(string(input, "a keyword in quotes").map_err(|mistake| mistake.help(form))?);
    }
    input.eat_word("as").ok_or_else(|| input.expected("`,` or `as`").help(form))?;
    let name = input.ident("a token's name").map_err(|mistake| mistake.help(form))?;
    let kind = lexer.find_pattern(name)?;
    if lexer.rules[kind].role == Role::Contextual {
        return Err(Mistake::new(name.span(), "a contextual token needs no soft keywords")
            .help("it goes before every keyword where a row can take it; remove `soft`"));
    }
    for (spelling, spot) in words {
        let word = lexemes::spell(lexer, &spelling, spot)?;
        let rule = &mut lexer.rules[word];
        if rule.soft_as.replace(kind).is_some() {
            return Err(Mistake::twice(spot, format!("`soft {spelling:?}`"), rule.spot));
        }
    }
    input.end("`;`")
}
