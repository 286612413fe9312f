//! A row's tokens and holes.

use super::{misplaced, Parser};
use crate::diagnostics::{nearest, Mistake, Result, Spot};
use crate::model::{Binding, Code, Count, Filler, Hole, Item, List, Row, Sought};
use crate::parse::input::{flatten, is_punct, is_word, starts_with, Input};
use crate::parse::power;
use proc_macro2::{Delimiter, Ident, TokenTree};

const KEYWORDS: [&str; 4] = ["sep", "trailing", "with", "without"];

/// `name`, `mut name` or `_`.
pub fn binding(input: &mut Input<'_>) -> Result<Binding> {
    if let Some(wildcard) = input.eat_word("_") {
        return Ok(Binding::new(wildcard.clone()));
    }
    let mutable = input.eat_word("mut").cloned();
    Ok(Binding { mutable, name: input.name("a name for the hole")?.clone() })
}

/// `in name`, after a token or a hole.
pub fn span_name(input: &mut Input<'_>) -> Result<Option<Ident>> {
    if input.eat_word("in").is_none() {
        return Ok(None);
    }
    let name = input.name("a name for the span");
    name.cloned().map(Some).map_err(|mistake| mistake.help("write `\"+\" in at`, or `<e> in at`"))
}

pub fn take_left_operand(row: &mut Row) -> Result<()> {
    if !row.position.has_left_operand() {
        return Ok(());
    }
    let is_second = row.items.get(1).and_then(Item::hole).is_some_and(Hole::is_plain);
    let precedes_operand = |hole: &Hole| !hole.is_operand() && is_second && row.items.len() > 2;
    match row.items.first() {
        Some(Item::Hole(hole)) if hole.is_plain() => {
            row.left = Some(hole.binding.clone());
            row.left_span = hole.span.clone();
            row.items.remove(0);
            Ok(())
        }
        Some(Item::Hole(hole)) if !hole.is_bare_token && !precedes_operand(hole) => {
            let message = "the left operand is already parsed when its row is selected";
            let name = &hole.binding.name;
            let help = format!("write `<{name}>`; the row's own power decides what it holds");
            Err(Mistake::new(hole.spot, message).help(help))
        }
        first => {
            let message = format!("`{}` must start with the left operand", row.position.keyword());
            Err(Mistake::new(first.map_or(row.spot, Item::spot), message)
                .help("put `<a>` first, or make the row a `prefix` or an `atom`"))
        }
    }
}

impl Parser<'_> {
    /// The items up to the end of `input`, and the flags after `unless`.
    pub(super) fn shape(&mut self, input: &mut Input<'_>) -> Result<(Vec<Item>, u32)> {
        let mut items = Vec::new();
        while !input.is_empty() {
            if input.eat_word("unless").is_some() {
                let unless = self.flag_set(input)?;
                return input.end("`if`, `=>` or `;`").map(|()| (items, unless));
            }
            misplaced::before_item(input, &self.grammar.flags)?;
            let start = *input;
            let mut item = match input.at("<") {
                true => Item::Hole(self.hole(input)?),
                false => self.token(input)?,
            };
            match &mut item {
                Item::Token(token) => token.span = span_name(input)?,
                Item::Hole(hole) => hole.span = span_name(input)?,
            }
            misplaced::count_after(&item, input.since(start), input)?;
            items.push(item);
        }
        Ok((items, 0))
    }

    /// A token, or the hole that `";"?` stands for.
    fn token(&mut self, input: &mut Input<'_>) -> Result<Item> {
        let start = *input;
        let token = self.vocabulary.token(input)?;
        let tokens = input.since(start);
        if token.bindings().next().is_some() || !input.eat("?") {
            return Ok(Item::Token(token));
        }
        let name = Ident::new("_", input.last);
        let filler = Filler::Rule(self.unnamed_rule(&name, vec![Item::Token(token)], tokens));
        let (count, spot) = (Count::Optional, Spot::of(input.since(start)));
        Ok(Item::Hole(Hole { filler, count, is_bare_token: true, spot, ..Hole::operand(name) }))
    }

    fn hole(&mut self, input: &mut Input<'_>) -> Result<Hole> {
        let start = *input;
        input.take(1);
        misplaced::nameless_hole(input)?;
        let binding = binding(input)?;
        let filler = self.filler(input, &binding.name)?;
        let count = self.count(input)?;
        let (sets, clears) = self.flag_changes(input)?;
        if !input.eat(">") {
            return Err(unclosed(input, &count));
        }
        let (plain, spot) = (Hole::operand(binding.name.clone()), Spot::of(input.since(start)));
        Ok(Hole { binding, filler, count, sets, clears, spot, ..plain })
    }

    /// The flags after `with`, and those after `without`.
    fn flag_changes(&self, input: &mut Input<'_>) -> Result<(u32, u32)> {
        let (start, mut sets, mut clears) = (*input, 0, 0);
        loop {
            if input.eat_word("with").is_some() {
                sets |= self.flag_set(input)?;
            } else if input.eat_word("without").is_some() {
                clears |= self.flag_set(input)?;
            } else if sets & clears == 0 {
                return Ok((sets, clears));
            } else {
                let flag = &self.grammar.flags[(sets & clears).trailing_zeros() as usize];
                let message = format!("this hole both sets and clears `{flag}`");
                return Err(Mistake::new(Spot::of(input.since(start)), message)
                    .help("name it after only one of `with` and `without`"));
            }
        }
    }

    fn filler(&mut self, input: &mut Input<'_>, hole: &Ident) -> Result<Filler> {
        if input.eat("=") {
            return function(input).map(Filler::Function);
        }
        if !input.eat(":") {
            return Ok(Filler::Operand(None));
        }
        let start = *input;
        if let Some(items) = self.inner_shape(input)? {
            return Ok(Filler::Rule(self.unnamed_rule(hole, items, input.since(start))));
        }
        let Some(name) = input.eat_ident() else {
            return power::level(input, &self.grammar).map(|power| Filler::Operand(Some(power)));
        };
        self.grammar.uses.note(Sought::LevelOrRule, name);
        if let Some(level) = power::find_level(&self.grammar.levels, name) {
            return Ok(Filler::Operand(Some(level.value)));
        }
        self.find_rule(name).map(Filler::Rule).ok_or_else(|| self.unknown_filler(hole, name, input))
    }

    /// `input` is what follows `name` in the hole that binds `hole`.
    fn unknown_filler(&self, hole: &Ident, name: &Ident, input: &Input<'_>) -> Mistake {
        let rules = self.grammar.rules.iter().filter(|rule| !rule.is_shape).map(|rule| &rule.name);
        let known = self.grammar.levels.iter().map(|level| &level.name).chain(rules);
        let otherwise = format!("declare it, or write `= {name}` to call a function");
        let mistake = Mistake::unknown(name, "level or rule", known.clone(), otherwise);
        if !name.to_string().starts_with(char::is_uppercase) {
            return mistake;
        }
        let token = match input.at(">") {
            true => format!("`{name}({hole})` or `{hole} @ {name}` in place of the hole"),
            false => format!("`{name}(value)` or `({name})` after the `:`"),
        };
        let level = match nearest(&name.to_string(), known) {
            Some(nearest) => format!("did you mean `{nearest}`? For"),
            None => "declare it; or for".into(),
        };
        mistake.help(format!("{level} a token, write {token}"))
    }

    /// The shape after a hole's `:`, if there is one: in parentheses, or one token.
    fn inner_shape(&mut self, input: &mut Input<'_>) -> Result<Option<Vec<Item>>> {
        let mut after = *input;
        let group = after.eat_group(Delimiter::Parenthesis);
        let inside = group.map(|group| flatten(group.stream())).unwrap_or_default();
        let Some(group) = group.filter(|_| !after.at("|") && !misplaced::is_tuple(&inside)) else {
            let start = *input;
            let Some(token) = at_token(input).then(|| self.vocabulary.token(input)).transpose()?
            else {
                return Ok(None);
            };
            misplaced::shape_without_parentheses(input.since(start), input)?;
            return Ok(Some(vec![Item::Token(token)]));
        };
        *input = after;
        misplaced::in_unnamed_rule(&inside)?;
        match self.shape(&mut Input::new(&inside, group.span()))? {
            (_, 1..) => Err(misplaced::needs_a_name(group.span().into())),
            (items, _) if items.is_empty() => {
                Err(Mistake::new(group.span(), "this shape is empty")
                    .help("put tokens or holes in it, or remove the hole"))
            }
            (items, _) => Ok(Some(items)),
        }
    }

    fn count(&self, input: &mut Input<'_>) -> Result<Count> {
        let start = *input;
        let gaps = input.eat("?");
        let at_least_one = input.eat("+");
        if !at_least_one && !input.eat("*") {
            return Ok(if gaps { Count::Optional } else { Count::One });
        }
        let marks = Spot::of(input.since(start));
        let separator = input.eat_word("sep").map(|_| self.vocabulary.token(input)).transpose()?;
        if let Some(name) = separator.iter().flat_map(|token| token.bindings()).next() {
            let mistake = Mistake::new(name.span(), "a separator cannot be bound");
            return Err(mistake.help("to keep each one, repeat a shape that starts with it"));
        }
        if gaps && separator.is_none() {
            return Err(Mistake::new(marks, "only a separator tells where an element is absent")
                .help("add one, such as `sep \",\"`, or remove the `?`"));
        }
        let trailing = separator.is_some() && input.eat_word("trailing").is_some();
        Ok(Count::List(List { at_least_one, separator, trailing, gaps }))
    }
}

/// Whether a token follows a hole's `:`. A bare name or number is a level or a rule.
fn at_token(input: &Input<'_>) -> bool {
    match input.rest {
        [TokenTree::Ident(word), ..] if ["_", "true", "false"].iter().any(|it| word == it) => true,
        [TokenTree::Ident(_), TokenTree::Group(_), ..] | [TokenTree::Group(_), ..] => true,
        [TokenTree::Literal(literal), ..]
            if !literal.to_string().starts_with(|c: char| c.is_ascii_digit()) =>
        {
            true
        }
        [TokenTree::Ident(_) | TokenTree::Literal(_), rest @ ..] => {
            ["::", "@", "!", "|", ".."].iter().any(|symbol| starts_with(rest, symbol))
        }
        _ => input.at("::") || input.at("..="),
    }
}

/// Why a hole does not end at `input`.
fn unclosed(input: &Input<'_>, count: &Count) -> Mistake {
    let form = "a hole is `<name: filler ? * sep \",\" trailing with flag without flag>`, \
        in that order; the filler is a power, a rule or a shape in parentheses";
    match input.peek_ident() {
        Some(word) if word == "sep" && !matches!(count, Count::List(_)) => {
            Mistake::new(word.span(), "only a list has a separator")
                .help("put `*` or `+` before `sep`")
        }
        Some(word) if word == "in" => Mistake::new(word.span(), "`in` stands after the hole")
            .help("write `<e> in at`; for the span of each token, `<xs: (\"x\" in at)+>`"),
        Some(word) if !KEYWORDS.iter().any(|known| word == known) => {
            Mistake::unknown(word, "keyword", KEYWORDS, form)
        }
        _ => input.expected("`>`").help(form),
    }
}

/// A path, perhaps with a turbofish, or any expression in parentheses.
fn function(input: &mut Input<'_>) -> Result<Code> {
    let start = *input;
    let mut depth = 0usize;
    while let Some(token) = input.peek() {
        let is_keyword = KEYWORDS.iter().any(|word| is_word(token, word))
            && input.since(start).last().is_some_and(|last| !is_punct(last, ':'));
        let ends = is_keyword || ['>', '?', '*', '+'].iter().any(|symbol| is_punct(token, *symbol));
        if depth == 0 && ends {
            break;
        }
        depth = depth + usize::from(is_punct(token, '<')) - usize::from(is_punct(token, '>'));
        input.take(1);
    }
    let code = Code::new(input.since(start));
    let is_group = matches!(input.since(start), [TokenTree::Group(_)]);
    if is_group || syn::parse2::<syn::ExprPath>(code.tokens.clone()).is_ok() {
        Ok(code)
    } else {
        Err(start.expected("a function's path").help("write `<t = parse_type>`"))
    }
}
