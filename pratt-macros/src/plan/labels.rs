//! A telling name for each row, for the functions and constants that are generated for it.

use crate::model::{Choice, Filler, Grammar, Item, Key, Position, Row};
use std::collections::BTreeSet;

const SYMBOLS: &str = "+Plus -Minus *Star /Slash %Percent ^Caret !Bang &Amp |Pipe ~Tilde <Less >Greater \
    =Eq ?Question :Colon ;Semi ,Comma .Dot @At #Hash $Dollar (LParen )RParen [LBracket ]RBracket {LBrace }RBrace";

/// In `snake_case`. No two that meet in one namespace are alike.
pub fn of_rows(grammar: &Grammar) -> Vec<String> {
    let mut taken = BTreeSet::from([(1, "operators".to_owned())]);
    let label = |row: &Row| {
        let namespace = match row.position {
            Position::Rule(_) => 2,
            position => usize::from(position.has_left_operand()),
        };
        let base = snake_case(&base_name(grammar, row));
        let numbered = (2..).map(|count| format!("{base}{count}"));
        let mut candidates = std::iter::once(base.clone()).chain(numbered);
        candidates.find(|name| taken.insert((namespace, name.clone()))).unwrap_or_default()
    };
    grammar.rows.iter().map(label).collect()
}

fn base_name(grammar: &Grammar, row: &Row) -> String {
    let name: String = match row.items.first().and_then(Item::hole).map(|hole| &hole.filler) {
        Some(Filler::Rule(rule)) => camel_case(&grammar.rules[*rule].name.to_string()),
        Some(Filler::Function(_)) => "HandWritten".into(),
        Some(Filler::Operand(_)) => "Juxtaposed".into(),
        None => row.run().iter().map(|token| token_name(&token.choices[0])).collect(),
    };
    if name.starts_with(|c: char| c.is_ascii_uppercase()) {
        name
    } else {
        format!("Token{name}")
    }
}

fn token_name(choice: &Choice) -> String {
    match &choice.key {
        Key::Named { head, fields: crate::model::Fields::Any }
            if head.chars().all(char::is_alphanumeric) =>
        {
            camel_case(head)
        }
        Key::Range(low, high) if low != high => "Range".into(),
        _ => camel_case(&choice.name),
    }
}

fn camel_case(text: &str) -> String {
    let is_shouted = !text.contains(char::is_lowercase);
    let mut name = String::new();
    let mut starts_word = true;
    for c in text.chars() {
        match SYMBOLS.split_whitespace().find_map(|entry| entry.strip_prefix(c)) {
            Some(word) => name += word,
            None if !c.is_ascii_alphanumeric() => {}
            None if starts_word => name.push(c.to_ascii_uppercase()),
            None => name.push(if is_shouted { c.to_ascii_lowercase() } else { c }),
        }
        starts_word = !c.is_ascii_alphanumeric();
    }
    name
}

fn snake_case(name: &str) -> String {
    let mut snake = String::new();
    for c in name.chars() {
        if c.is_ascii_uppercase() && !snake.is_empty() {
            snake.push('_');
        }
        snake.push(c.to_ascii_lowercase());
    }
    snake
}
