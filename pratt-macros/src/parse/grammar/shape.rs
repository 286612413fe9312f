//! A row's tokens and holes.

use super::Parser;
use crate::diagnostics::{Mistake, Result, Spot};
use crate::model::{Binding, Code, Count, Filler, Hole, Item, List};
use crate::parse::input::{is_punct, is_word, Input};
use crate::parse::power;
use proc_macro2::{Ident, TokenTree};

const KEYWORDS: [&str; 3] = ["sep", "trailing", "with"];

/// `name`, `mut name` or `_`.
pub fn binding(input: &mut Input<'_>) -> Result<Binding> {
    if let Some(wildcard) = input.eat_word("_") {
        return Ok(Binding::new(wildcard.clone()));
    }
    let mutable = input.eat_word("mut").cloned();
    Ok(Binding { mutable, name: input.name("a name for the hole")?.clone() })
}

impl Parser<'_> {
    /// The items up to the end of `input`, and the flags after `unless`.
    pub(super) fn shape(&self, input: &mut Input<'_>) -> Result<(Vec<Item>, u32)> {
        let mut items = Vec::new();
        while !input.is_empty() {
            if input.eat_word("unless").is_some() {
                let unless = self.flag_set(input)?;
                return input.end("`if`, `=>` or `;`").map(|()| (items, unless));
            }
            if let Some(word) = input.peek_ident().filter(|word| at_associativity(input, word)) {
                let mistake = Mistake::new(word.span(), format!("`{word}` is out of place"));
                return Err(mistake.help("it stands before a row's power; is a `;` missing?"));
            }
            items.push(match input.at("<") {
                true => Item::Hole(self.hole(input)?),
                false => Item::Token(self.vocabulary.token(input)?),
            });
        }
        Ok((items, 0))
    }

    fn hole(&self, input: &mut Input<'_>) -> Result<Hole> {
        let start = *input;
        input.take(1);
        let binding = binding(input)?;
        let filler = self.filler(input)?;
        let count = self.count(input)?;
        let sets = match input.eat_word("with") {
            Some(with) if matches!(filler, Filler::Function(_)) => {
                let mistake =
                    Mistake::new(with.span(), "flags do not reach into a hand-written function");
                return Err(mistake.help("let the function pass them to `parse_at`"));
            }
            Some(_) => self.flag_set(input)?,
            None => 0,
        };
        if !input.eat(">") {
            return Err(unclosed(input, &count));
        }
        let (plain, spot) = (Hole::operand(binding.name.clone()), Spot::of(input.since(start)));
        Ok(Hole { binding, filler, count, sets, spot, ..plain })
    }

    fn filler(&self, input: &mut Input<'_>) -> Result<Filler> {
        if input.eat("=") {
            return function(input).map(Filler::Function);
        }
        if !input.eat(":") {
            return Ok(Filler::Operand(None));
        }
        let (levels, rules) = (&self.grammar.levels, &self.grammar.rules);
        let Some(name) =
            input.peek_ident().filter(|name| power::find_level(levels, name).is_none())
        else {
            return power::level(input, levels).map(|power| Filler::Operand(Some(power)));
        };
        input.take(1);
        self.find_rule(name).map(Filler::Rule).ok_or_else(|| {
            let known =
                levels.iter().map(|level| &level.name).chain(rules.iter().map(|rule| &rule.name));
            let otherwise = format!("declare it, or write `= {name}` to call a function");
            Mistake::unknown(name, "level or rule", known, otherwise)
        })
    }

    fn count(&self, input: &mut Input<'_>) -> Result<Count> {
        if input.eat("?") {
            return Ok(Count::Optional);
        }
        let at_least_one = input.eat("+");
        if !at_least_one && !input.eat("*") {
            return Ok(Count::One);
        }
        let separator = input.eat_word("sep").map(|_| self.vocabulary.token(input)).transpose()?;
        if let Some(name) = separator.iter().flat_map(|token| token.bindings()).next() {
            let mistake = Mistake::new(name.span(), "a separator cannot be bound");
            return Err(mistake.help("to keep each one, repeat a helper rule that starts with it"));
        }
        let trailing = separator.is_some() && input.eat_word("trailing").is_some();
        Ok(Count::List(List { at_least_one, separator, trailing, gaps: false }))
    }
}

/// Whether `word`, next in `input`, is `left` or `right` and no name for a token.
fn at_associativity(input: &Input<'_>, word: &Ident) -> bool {
    ["left", "right", "none"].iter().any(|known| word == known)
        && !matches!(input.rest.get(1), Some(next) if is_punct(next, '@') || is_punct(next, ':'))
}

/// Why a hole does not end at `input`.
fn unclosed(input: &Input<'_>, count: &Count) -> Mistake {
    let form = "a hole is `<name: power-or-rule * sep \",\" trailing with flag>`, in that order";
    match input.peek_ident() {
        Some(word) if word == "sep" && !matches!(count, Count::List(_)) => {
            Mistake::new(word.span(), "only a list has a separator")
                .help("put `*` or `+` before `sep`")
        }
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
