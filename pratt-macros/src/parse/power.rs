//! Levels, associativity and powers, as both front ends write them.

use super::fragments;
use super::input::{comma_separated, entries, flatten, is_punct, starts_with, Input};
use crate::diagnostics::{nearest, Diagnostics, Mistake, Result, Spot};
use crate::model::{Associativity, Fixity, Grammar, Level, Position, Power, Row, Sought};
use proc_macro2::{Delimiter, Group, Ident, TokenTree};

/// Unnumbered levels are this far apart, which leaves room for run-time operators between them.
const LEVEL_STEP: u16 = 10;

const ASSOCIATIVITIES: [Associativity; 3] =
    [Associativity::Left, Associativity::Right, Associativity::None];

pub const MODIFIERS: [&str; 4] = ["left", "right", "none", "strict"];

/// Adds the levels of `Sum, Product = 20` to `levels`. A wrong number still declares its name.
pub fn declare_levels(list: &Group, levels: &mut Vec<Level>, diagnostics: &mut Diagnostics) {
    let mistakes = entries(list, |input| {
        let name = input.name("a level's name")?;
        let before = levels.last().map_or(0, |level| level.value);
        let value = match input.eat("=") {
            true => number(input),
            false => before.checked_add(LEVEL_STEP).ok_or_else(|| {
                out_of_range(name.span().into()).help("give the levels before it smaller numbers")
            }),
        };
        if let Some(first) = find_level(levels, name) {
            let what = format!("the level `{name}`");
            return Err(Mistake::twice(name.span(), what, first.name.span()));
        }
        // A stand-in that no other level has, so that it clashes with none.
        let is_free = |value: &u16| levels.iter().all(|level| level.value != *value);
        let free = || (1..u16::MAX).find(is_free).unwrap_or_default();
        let given = value.as_ref().ok().copied().unwrap_or_else(free);
        levels.push(Level { name: name.clone(), value: given });
        value.map(drop)
    });
    diagnostics.extend(mistakes);
}

fn out_of_range(spot: Spot) -> Mistake {
    Mistake::new(spot, "this power is out of range")
}

fn number(input: &mut Input<'_>) -> Result<u16> {
    let start = *input;
    let is_negative = input.eat("-");
    let Some(TokenTree::Literal(literal)) = input.peek() else {
        return Err(input.expected("a number"));
    };
    let syn::Lit::Int(integer) = syn::Lit::new(literal.clone()) else {
        return Err(input.expected("a whole number"));
    };
    input.take(1);
    let value = integer.base10_parse().ok().filter(|_| !is_negative);
    value
        .ok_or_else(|| out_of_range(Spot::of(input.since(start))).help("a power is in `0..=65535`"))
}

fn at_number(input: &Input<'_>) -> bool {
    let starts_number = |text: String| text.starts_with(|c: char| c.is_ascii_digit() || c == '-');
    input.peek().is_some_and(|token| starts_number(token.to_string()))
}

pub fn find_level<'l>(levels: &'l [Level], name: &Ident) -> Option<&'l Level> {
    levels.iter().find(|level| level.name == *name)
}

/// A number, or a level's name.
pub fn level(input: &mut Input<'_>, grammar: &Grammar) -> Result<u16> {
    let Some(name) = input.eat_ident() else {
        return if at_number(input) { number(input) } else { Err(input.expected("a level")) };
    };
    let levels = &grammar.levels;
    grammar.uses.note(Sought::Level, name);
    find_level(levels, name).map(|level| level.value).ok_or_else(|| {
        let known = levels.iter().map(|level| &level.name);
        Mistake::unknown(
            name,
            "level",
            known,
            format!("add `{name}` to `levels`, or give a number"),
        )
    })
}

/// Reads `[strict] [left | right | none] power` into `row`. `example` shows a right spelling.
pub fn parse(input: &mut Input<'_>, row: &mut Row, grammar: &Grammar, example: &str) -> Result<()> {
    let levels = &grammar.levels;
    let (strict, grouping) = modifiers(input, levels)?;
    let keyword = row.position.keyword();
    let associativity = grouping.map(|word| associativity(word, row.position)).transpose()?;
    let start = *input;
    let surplus = |what: &str| match grouping {
        Some(word) => {
            Err(Mistake::new(word.span(), format!("{what} already says how the operator groups"))
                .help(format!("remove `{word}`")))
        }
        None => Ok(()),
    };
    if let Some(code) = input.eat_group(Delimiter::Brace) {
        if let Some(word) = strict {
            let help = match row.position {
                Position::Prefix => "remove it, and let the code give a `Fixity::StrictPrefix`",
                _ => "remove it, or give the row a level",
            };
            return Err(Mistake::new(word.span(), "`strict` needs a fixed power").help(help));
        }
        row.power = Power::RunTime(fragments::code(&[code.clone().into()]));
        return surplus("a run-time power");
    }
    if let Some((left, right)) = pair(input, grammar)? {
        if row.position != Position::Infix {
            let mistake =
                Mistake::new(start.span(), format!("`{keyword}` has one power, not a pair"));
            return Err(mistake.help(format!("write `{example}`")));
        }
        row.power = Power::Fixed(Fixity::Pair(left, right));
        row.strict = strict.map(|_| right);
        return surplus("a pair");
    }
    // In `prefix Minus <a>`, the name is the token.
    let is_token = |name| {
        row.position == Position::Prefix
            && find_level(levels, name).is_none()
            && input.rest.get(1).is_some_and(|next| is_punct(next, '<'))
    };
    if !at_number(input) && input.peek_ident().map_or(true, is_token) {
        input.peek_ident().inspect(|name| grammar.uses.note(Sought::Level, name));
        let mistake = Mistake::new(input.last, format!("`{keyword}` needs a power"));
        return Err(
            mistake.help(format!("give a number or a level, higher binding tighter: `{example}`"))
        );
    }
    row.level = input.peek_ident().map(ToString::to_string);
    let level = level(input, grammar)?;
    row.strict = strict.filter(|_| row.position != Position::Prefix).map(|_| level);
    row.is_none = associativity.is_some() && row.position != Position::Infix;
    row.power = Power::Fixed(match (row.position, associativity) {
        (Position::Atom, _) => return Ok(()),
        (Position::Infix, Some(associativity)) => Fixity::Infix(associativity, level),
        (Position::Infix, None) => {
            let mistake = Mistake::new(start.span(), "`infix` needs an associativity");
            return Err(mistake
                .help(format!("put `left`, `right` or `none` before the power: `{example}`")));
        }
        (Position::Prefix, _) if strict.is_some() => Fixity::StrictPrefix(level),
        (Position::Prefix, _) => Fixity::Prefix(level),
        _ => Fixity::Postfix(level),
    });
    Ok(())
}

/// Whether the next word is meant as an associativity or as `strict`, however it is spelt.
pub fn at_modifier(input: &Input<'_>, levels: &[Level]) -> bool {
    let Some(word) = input.peek_ident().filter(|word| find_level(levels, word).is_none()) else {
        return false;
    };
    let (text, after) = (word.to_string(), Input::of(&input.rest[1..]));
    let is_level = |next| find_level(levels, next).is_some();
    let signs = [
        at_number(&after) || after.peek_ident().is_some_and(is_level),
        nearest(&text, MODIFIERS).is_some(),
        text.starts_with(char::is_lowercase)
            && nearest(&text, levels.iter().map(|level| &level.name)).is_none(),
    ];
    MODIFIERS.contains(&&*text) || signs.into_iter().filter(|sign| *sign).count() >= 2
}

/// `strict`, and the associativity after it.
fn modifiers<'t>(
    input: &mut Input<'t>,
    levels: &[Level],
) -> Result<(Option<&'t Ident>, Option<&'t Ident>)> {
    let Some(first) = modifier(input, levels)? else { return Ok((None, None)) };
    let (strict, grouping) = if first == "strict" {
        (Some(first), modifier(input, levels)?)
    } else {
        (None, Some(first))
    };
    let is_modifier = |word: &&Ident| {
        MODIFIERS.iter().any(|known| *word == known) && find_level(levels, word).is_none()
    };
    match (
        grouping.filter(|word| *word == "strict").or(input.peek_ident().filter(is_modifier)),
        strict,
    ) {
        (None, _) => Ok((strict, grouping)),
        (Some(word), None) if word == "strict" => {
            Err(Mistake::new(word.span(), "`strict` stands before the associativity")
                .help(format!("write `strict {first}`")))
        }
        (Some(word), _) => Err(Mistake::new(word.span(), format!("`{word}` is one word too many"))
            .help(format!("remove `{word}`"))),
    }
}

/// What `word` means, if a row in `position` can have it.
fn associativity(word: &Ident, position: Position) -> Result<Associativity> {
    let meant = ASSOCIATIVITIES.into_iter().find(|each| word == each.keyword());
    let ties = match (position, meant) {
        (Position::Infix, Some(meant))
        | (Position::Prefix | Position::Postfix, Some(meant @ Associativity::None)) => {
            return Ok(meant)
        }
        (Position::Prefix, Some(Associativity::Right)) => {
            "; for its operand to take in its own level, write `<a: Level>`"
        }
        _ => "",
    };
    let message = format!("`{}` cannot be `{word}`", position.keyword());
    Err(Mistake::new(word.span(), message).help(format!("remove `{word}`{ties}")))
}

/// Whether an atom starts with `strict` and a level, and not with a variant called `strict`.
pub fn at_strict_level(input: &Input<'_>, levels: &[Level]) -> bool {
    let mut ahead = *input;
    if ahead.eat_word("strict").is_none() {
        return false;
    }
    let is_level = |word| find_level(levels, word).is_some();
    match ahead.peek_ident() {
        Some(word) if is_level(word) => {
            let goes_on = |next| ["|", "::", "@", "!"].iter().any(|it| starts_with(next, it));
            ahead.rest.len() > 1 && !goes_on(&ahead.rest[1..])
        }
        Some(word) => ASSOCIATIVITIES.iter().any(|each| word == each.keyword()),
        None => at_number(&ahead),
    }
}

fn modifier<'t>(input: &mut Input<'t>, levels: &[Level]) -> Result<Option<&'t Ident>> {
    match at_modifier(input, levels).then(|| input.eat_ident()).flatten() {
        Some(word) if !MODIFIERS.iter().any(|known| word == known) => {
            let otherwise = "before a power stand `strict`, and then `left`, `right` or `none`";
            Err(Mistake::unknown(word, "keyword", MODIFIERS, otherwise))
        }
        word => Ok(word),
    }
}

fn pair(input: &mut Input<'_>, grammar: &Grammar) -> Result<Option<(u16, u16)>> {
    let mut ahead = *input;
    let Some(group) = ahead.eat_group(Delimiter::Parenthesis) else { return Ok(None) };
    let tokens = flatten(group.stream());
    if comma_separated(&tokens).count() < 2 {
        return Ok(None);
    }
    *input = ahead;
    let mut inside = Input::of(&tokens);
    let left = level(&mut inside, grammar)?;
    inside.expect(",")?;
    let right = level(&mut inside, grammar)?;
    inside.end("`)`").map(|()| Some((left, right)))
}

/// Whether a row that takes no power starts with one.
pub fn at_power(input: &Input<'_>, levels: &[Level]) -> bool {
    let is_word = |word: &Ident| {
        find_level(levels, word).is_some()
            || ASSOCIATIVITIES.iter().any(|each| word == each.keyword())
    };
    let is_number = at_number(input);
    // After a name, parentheses are a variant's fields.
    let starts_token = |next: &TokenTree| match next {
        TokenTree::Punct(_) => false,
        TokenTree::Group(_) => is_number,
        _ => true,
    };
    (is_number || input.peek_ident().is_some_and(is_word))
        && input.rest.get(1).is_some_and(starts_token)
}

/// Whether the inside of braces starts as the entries of an operator block do.
pub fn at_entry(input: &Input<'_>, levels: &[Level]) -> bool {
    match input.rest {
        [] | [TokenTree::Group(_), _, ..] => true,
        [TokenTree::Ident(word), ..] => {
            MODIFIERS.iter().any(|known| word == known) || find_level(levels, word).is_some()
        }
        [_, _, ..] if at_number(input) => true,
        _ => input.at("#") || input.at(";"),
    }
}
