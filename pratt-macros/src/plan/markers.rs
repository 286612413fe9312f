//! Empty rules at the start of a row. They take no part in selecting it.

use crate::model::{Filler, Grammar, Item};

/// Moves them from each row's `items` to its `markers`.
pub fn hoist(grammar: &mut Grammar) {
    let is_empty = |rule| {
        let mut rows = grammar.rule_rows(rule);
        rows.next().is_some_and(|row| row.items.is_empty() && !row.is_conditional())
            && rows.next().is_none()
    };
    let empty: Vec<bool> = (0..grammar.rules.len()).map(is_empty).collect();
    for row in &mut grammar.rows {
        while let [Item::Hole(hole), _, ..] = &row.items[..] {
            if !hole.is_single() || !matches!(hole.filler, Filler::Rule(rule) if empty[rule]) {
                break;
            }
            row.markers.push(hole.clone());
            row.items.remove(0);
        }
    }
}
