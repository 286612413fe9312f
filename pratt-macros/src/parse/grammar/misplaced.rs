//! What people write in a shape that belongs elsewhere, or to another notation.

use super::statements::Statement;
use crate::diagnostics::{Mistake, Result, Spot};
use crate::model::{Item, Level, Position, TokenPattern};
use crate::parse::input::{
    as_group, find, flatten, is_punct, is_word, starts_with, string_value, written, Input,
};
use crate::parse::power;
use proc_macro2::{Delimiter, Group, Ident, TokenTree};

const COUNTS: [&str; 3] = ["?", "*", "+"];

fn count_at(input: &Input<'_>) -> Option<&'static str> {
    COUNTS.into_iter().find(|count| input.at(count))
}

/// Refuses what cannot start an item.
pub fn before_item(input: &Input<'_>, flags: &[Ident]) -> Result<()> {
    if let [TokenTree::Ident(word), TokenTree::Ident(flag), ..] = input.rest {
        if (word == "with" || word == "without") && flags.contains(flag) {
            let help = format!("write `<e {word} {flag}>`; `unless {flag}` turns a row off");
            return Err(
                Mistake::new(word.span(), format!("`{word}` stands inside a hole")).help(help)
            );
        }
    }
    let is_name =
        matches!(input.rest.get(1), Some(next) if is_punct(next, '@') || is_punct(next, ':'));
    match input.peek_ident() {
        Some(word) if !is_name && ["left", "right", "none"].iter().any(|known| word == known) => {
            Err(Mistake::new(word.span(), format!("`{word}` is out of place"))
                .help("it stands before a row's power; is a `;` missing?"))
        }
        _ if input.at("|") => Err(Mistake::new(input.span(), "`|` stands only between tokens")
            .help("give each alternative a row of its own, in the table or in a helper rule")),
        // After a name, the shape would be taken for a variant's fields.
        Some(_) => shape_outside_hole(&Input::of(&input.rest[1..])),
        None => shape_outside_hole(input),
    }
}

/// `("," <rest>)*`, or as in EBNF, `["else" <e>]` and `{"," <rest>}`.
fn shape_outside_hole(input: &Input<'_>) -> Result<()> {
    let mut after = *input;
    let [TokenTree::Group(group)] = after.take(1) else { return Ok(()) };
    let inside = flatten(group.stream());
    let are_two_strings = |pair: &[TokenTree]| pair.iter().all(|it| string_value(it).is_some());
    let is_shape = has_hole(&inside) || inside.windows(2).any(are_two_strings);
    if !is_shape || is_tuple(&inside) {
        return Ok(());
    }
    let shape = format!("({})", written(&inside));
    let (count, what) = match group.delimiter() {
        Delimiter::Bracket => (Some("?"), "brackets do not make a shape optional"),
        Delimiter::Brace => (Some("*"), "braces do not repeat a shape"),
        _ => (count_at(&after), "a shape in parentheses stands only in a hole"),
    };
    let mut names = inside.windows(2).filter(|pair| is_punct(&pair[0], '<')).map(|pair| &pair[1]);
    let name = match (names.next(), names.next()) {
        (Some(only), None) if !is_word(only, "mut") => only.to_string(),
        _ => "items".into(),
    };
    let help = match (count, &inside[..]) {
        (Some("*"), [separator, open, hole @ .., close])
            if is_punct(open, '<')
                && is_punct(close, '>')
                && hole
                    .iter()
                    .all(|it| !matches!(it, TokenTree::Punct(_)) || is_punct(it, ':')) =>
        {
            let hole = written(hole);
            format!(
                "write the whole list as `<{hole}+ sep {separator}>`, \
                 or put the shape in a hole: `<{name}: {shape}*>`"
            )
        }
        (Some(count), _) => format!("put it in a hole: `<{name}: {shape}{count}>`"),
        (None, _) => "remove the parentheses".into(),
    };
    Err(Mistake::new(group.span(), what).help(help))
}

/// In a Rust pattern, `<` can only be a part of a path.
fn has_hole(tokens: &[TokenTree]) -> bool {
    find(tokens, "<").is_some()
        && !tokens.windows(3).any(|it| is_punct(&it[0], '>') && starts_with(&it[1..], "::"))
        && !tokens.windows(3).any(|it| starts_with(it, "::") && is_punct(&it[2], '<'))
}

/// `<"not"?>` or `<Name(n)+>`, where `input` follows the `<`.
pub fn nameless_hole(input: &Input<'_>) -> Result<()> {
    let length = match input.rest {
        [TokenTree::Literal(_) | TokenTree::Group(_), ..] => 1,
        [TokenTree::Ident(_), TokenTree::Group(_), ..] => 2,
        _ => return Ok(()),
    };
    let (shape, rest) = input.rest.split_at(length);
    let count = count_at(&Input::of(rest)).unwrap_or_default();
    Err(Mistake::new(Spot::of(shape), "a hole starts with its name")
        .help(format!("write `<name: {}{count}>`, or `_` for the name", written(shape))))
}

/// `<v: "else" <e>?>` or `<v: ["else" <e>]>`, where `shape` is the first token after the `:`.
pub fn shape_without_parentheses(shape: &[TokenTree], rest: &Input<'_>) -> Result<()> {
    let goes_on = match rest.peek() {
        Some(TokenTree::Ident(word)) => word.to_string().starts_with(char::is_uppercase),
        Some(TokenTree::Punct(_)) => rest.at("<"),
        other => other.is_some(),
    };
    let is_enclosed = matches!(shape, [TokenTree::Group(it)] if has_hole(&flatten(it.stream())));
    if !goes_on && !is_enclosed {
        return Ok(());
    }
    Err(Mistake::new(Spot::of(shape), "a shape of several parts stands in parentheses")
        .help("write it like this: `<b: (\"else\" <e>)?>`"))
}

/// `postfix Cast strict <a> …`, or a block's `infix strict <a> op <b>`.
pub fn modifier_before_left_operand(input: &Input<'_>, help: &str) -> Result<()> {
    match input.peek_ident().filter(|word| power::MODIFIERS.iter().any(|known| word == known)) {
        Some(word) => {
            Err(Mistake::new(word.span(), format!("`{word}` is out of place")).help(help))
        }
        None => Ok(()),
    }
}

/// Whether the inside of parentheses is a tuple pattern. In a shape, only a hole has commas.
pub fn is_tuple(inside: &[TokenTree]) -> bool {
    let mut depth = 0usize;
    inside.iter().any(|token| {
        depth += usize::from(is_punct(token, '<'));
        depth = depth.saturating_sub(usize::from(is_punct(token, '>')));
        depth == 0 && is_punct(token, ',')
    })
}

/// Refuses a `?`, `*` or `+` after `item`, which is written as `tokens`.
pub fn count_after(item: &Item, tokens: &[TokenTree], input: &Input<'_>) -> Result<()> {
    let Some(count) = count_at(input) else { return Ok(()) };
    // In `<a> + <b>`, it is meant as a token.
    if item.hole().is_some() && input.rest.get(1).is_some_and(|next| is_punct(next, '<')) {
        return Ok(());
    }
    let (message, help) = match (item, tokens) {
        (Item::Token(token), _) => token_with_count(token, tokens, count),
        (Item::Hole(hole), [before @ .., last]) if is_punct(last, '>') && hole.is_single() => (
            format!("`{count}` stands inside the hole"),
            format!(
                "write `{}{count}>`, or for a token, its variant or `\"{count}\"`",
                written(before)
            ),
        ),
        _ => (format!("unexpected `{count}`"), "remove it".into()),
    };
    Err(Mistake::new(Spot::of(tokens).to(input.span()), message).help(help))
}

fn token_with_count(token: &TokenPattern, tokens: &[TokenTree], count: &str) -> (String, String) {
    let name = token.bindings().chain(&token.span).next().map_or("_".into(), ToString::to_string);
    let stands_alone = match tokens {
        [only] => string_value(only).is_some() || as_group(only, Delimiter::Parenthesis).is_some(),
        [_, fields] => as_group(fields, Delimiter::Parenthesis).is_some(),
        _ => false,
    };
    let shape = if stands_alone { written(tokens) } else { format!("({})", written(tokens)) };
    let message = match count {
        "?" => format!("`{name}` has no value where this token is absent"),
        _ => "only a hole can be repeated".into(),
    };
    (message, format!("put the token in a hole: `<{name}: {shape}{count}>`"))
}

/// Refuses what only a row of a named rule can have.
pub fn in_unnamed_rule(inside: &[TokenTree]) -> Result<()> {
    let condition = inside.iter().position(|token| is_word(token, "if"));
    match condition.or_else(|| find(inside, "=>")) {
        Some(start) => Err(needs_a_name(Spot::of(&inside[start..]))),
        None => Ok(()),
    }
}

pub fn needs_a_name(spot: Spot) -> Mistake {
    Mistake::new(spot, "a shape in a hole has no condition and no action")
        .help("declare a helper rule with this row, and name it in the hole")
}

const ROW: &str = "an operand is a name in angle brackets, and the action follows `=>`: \
    `infix left 10 <a> \"+\" <b> => a + b;`";

/// `expr "+" expr { … }`, where `braces` follow `shape` and could also be a block's entries.
pub fn action_without_arrow(
    statement: &Statement,
    braces: &Group,
    shape: Input<'_>,
    levels: &[Level],
) -> Result<()> {
    let inside = flatten(braces.stream());
    let has_entries = power::at_entry(&Input::of(&inside), levels);
    let has_rows =
        inside.last().is_some_and(|it| is_punct(it, ';')) && find(&inside, "$").is_none();
    let is_header = shape.rest.iter().all(|token| !matches!(token, TokenTree::Literal(_)))
        && !power::at_power(&shape, levels);
    if statement.action.is_some()
        || has_entries
        || is_header && (has_rows || find(shape.rest, "<").is_some())
    {
        return Ok(());
    }
    let help = match find(shape.rest, "<") {
        Some(_) => "write `=> { … };`",
        None if statement.starts_with("atom") => "write `=> { … };`",
        None => ROW,
    };
    Err(Mistake::new(braces.span(), "expected `=>` before the action").help(help))
}

/// `expr "+" expr`, where the first word would be taken for a variant.
pub fn bare_operands(position: Position, shape: &Input<'_>) -> Result<()> {
    let is_lowercase = |word: &&Ident| word.to_string().starts_with(char::is_lowercase);
    let is_bare = position != Position::Atom && find(shape.rest, "<").is_none();
    let mut words = shape.rest.iter().filter_map(|token| match token {
        TokenTree::Ident(word) => Some(word),
        _ => None,
    });
    match words.find(is_lowercase).filter(|word| is_bare && *word != "unless") {
        Some(word) => Err(Mistake::new(word.span(), format!("`{word}` is no operand")).help(ROW)),
        None => Ok(()),
    }
}

/// `expr: expr "+" expr { … }`, or `expr = { … }`, in place of a row.
pub fn production(keyword: &Ident, rest: &Input<'_>) -> Result<()> {
    let has_operand = rest.rest.iter().any(|token| is_word(token, &keyword.to_string()));
    if !(rest.at(":") || rest.at("=") || has_operand) {
        return Ok(());
    }
    let mistake =
        Mistake::new(keyword.span(), "a row starts with `atom`, `prefix`, `infix` or `postfix`");
    Err(mistake.help(ROW))
}
