//! Random input for a table. Each character is a token.

use crate::rows::{Filler, Hole, Item, Row, Table};
use fastrand::Rng;

/// Rows nested at random, which only a binding rule, a flag, a guard or a longer run can refuse.
/// `parentheses` is the chance that an operand gets a pair.
pub fn sentence(table: &Table, rng: &mut Rng, depth: u32, parentheses: f32) -> String {
    let mut writer = Writer { table, rng, parentheses, text: String::new() };
    match table.start {
        Some(rule) => writer.element(Filler::Rule(rule), depth),
        None => writer.expression(depth),
    }
    writer.text
}

struct Writer<'w> {
    table: &'w Table,
    rng: &'w mut Rng,
    parentheses: f32,
    text: String,
}

impl Writer<'_> {
    fn expression(&mut self, depth: u32) {
        let rows = if depth == 0 { &self.table.rows[..2] } else { &self.table.rows[2..] };
        let row = self.rng.choice(rows).unwrap();
        self.row(row, depth);
    }

    fn row(&mut self, row: &Row, depth: u32) {
        if row.follows_operand() {
            self.element(Filler::Operand, depth);
        }
        for item in &row.items {
            match *item {
                Item::Token(c) => self.text.push(c),
                Item::Hole(hole) if hole.optional && (depth == 0 || self.rng.u8(0..3) == 0) => {}
                Item::Hole(hole) => self.hole(hole, depth),
            }
        }
    }

    fn hole(&mut self, hole: Hole, depth: u32) {
        loop {
            if !(hole.gaps && self.rng.bool()) {
                self.element(hole.filler, depth);
            }
            if !hole.repeats || self.rng.u8(0..3) > 0 {
                return;
            }
            self.text.extend(hole.separator);
            if hole.trailing && self.rng.bool() {
                return;
            }
        }
    }

    fn element(&mut self, filler: Filler, depth: u32) {
        if let Filler::Rule(rule) = filler {
            let row = self.rng.choice(&self.table.rules[rule].rows).unwrap();
            let depth = depth.saturating_sub(self.rng.u32(0..2));
            return self.row(row, depth);
        }
        let brackets = match filler {
            Filler::Function => ["‹", "›"],
            _ if self.rng.f32() < self.parentheses => ["(", ")"],
            _ => ["", ""],
        };
        let depth = self.rng.u32(0..depth.max(1)).max(self.rng.u32(0..depth.max(1)));
        self.text += brackets[0];
        self.expression(depth);
        self.text += brackets[1];
    }
}

/// Any token of the table, or `¤`, which no table knows.
pub fn token(table: &Table, rng: &mut Rng) -> char {
    let tokens = table.tokens();
    tokens.get(rng.usize(..=tokens.len())).copied().unwrap_or('¤')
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

/// A sentence that is damaged up to twice; half the time not at all.
pub fn perhaps_damaged(table: &Table, rng: &mut Rng) -> String {
    let depth = rng.u32(1..6);
    let text = sentence(table, rng, depth, 0.05);
    (1..rng.u8(0..4)).fold(text, |text, _| damaged(&text, rng, |rng| token(table, rng)))
}
