//! Random input for a table. Each character is a token.

use crate::rows::{Item, Table};
use fastrand::Rng;

/// Rows nested at random, which only `none`, `forbid`, `strict`, a power or a flag can refuse.
/// `parentheses` is the chance that an operand gets a pair.
pub fn expression(table: &Table, rng: &mut Rng, depth: u32, parentheses: f32) -> String {
    if depth == 0 {
        return rng.choice(["a", "b"]).unwrap().into();
    }
    let operand = |rng: &mut Rng| {
        let depth = rng.u32(0..depth).max(rng.u32(0..depth));
        let text = expression(table, rng, depth, parentheses);
        if rng.f32() < parentheses { format!("({text})") } else { text }
    };
    let row = rng.choice(&table.rows[2..]).unwrap();
    let mut text = if row.follows_operand() { operand(rng) } else { String::new() };
    for item in &row.items {
        match *item {
            Item::Token(c) => text.push(c),
            Item::Hole(hole) if hole.optional && rng.u8(0..3) == 0 => {}
            Item::Hole(hole) => {
                text += &operand(rng);
                while let Some(separator) = hole.separator.filter(|_| rng.u8(0..3) == 0) {
                    text.push(separator);
                    if hole.trailing && rng.bool() {
                        break;
                    }
                    text += &operand(rng);
                }
            }
        }
    }
    text
}

/// Any token of the table, or `¤`, which no table knows.
pub fn token(table: &Table, rng: &mut Rng) -> char {
    let tokens = table.rows.iter().flat_map(|row| &row.items).filter_map(|item| match item {
        Item::Token(c) => Some(*c),
        Item::Hole(hole) => hole.separator,
    });
    rng.choice(tokens.chain(['¤']).collect::<Vec<_>>()).unwrap()
}

/// `text` with one token inserted, removed or replaced.
pub fn damaged(text: &str, rng: &mut Rng, token: impl Fn(&mut Rng) -> char) -> String {
    let mut tokens: Vec<char> = text.chars().collect();
    let at = rng.usize(0..=tokens.len());
    let removed = at..tokens.len().min(at + rng.usize(0..2));
    let inserted = (removed.is_empty() || rng.bool()).then(|| token(rng));
    tokens.splice(removed, inserted);
    tokens.into_iter().collect()
}

/// An expression that is damaged up to twice; half the time not at all.
pub fn perhaps_damaged(table: &Table, rng: &mut Rng) -> String {
    let depth = rng.u32(1..6);
    let text = expression(table, rng, depth, 0.05);
    (1..rng.u8(0..4)).fold(text, |text, _| damaged(&text, rng, |rng| token(table, rng)))
}
