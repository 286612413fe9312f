//! Turns a shape in a hole into a rule. Equal shapes are one rule, so that rows can share them.

use super::Parser;
use crate::diagnostics::Spot;
use crate::model::{Choice, Item, Position, Row, Rule};
use crate::parse::input::written;
use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use syn::ext::IdentExt;

impl Parser<'_> {
    /// The rule for `items`, which are written as `tokens` in the hole that binds `hole`.
    pub(super) fn unnamed_rule(
        &mut self,
        hole: &Ident,
        mut items: Vec<Item>,
        tokens: &[TokenTree],
    ) -> usize {
        let grammar = &mut self.grammar;
        let known = grammar.rows.iter().find_map(|row| match row.position {
            Position::Rule(rule) if grammar.rules[rule].is_shape => {
                equal(&row.items, &items).then_some(rule)
            }
            _ => None,
        });
        if let Some(rule) = known {
            return rule;
        }
        for item in &mut items {
            if let Item::Hole(hole) = item {
                // No action sees it.
                hole.binding.mutable = None;
            }
        }
        let (rule, spot) = (grammar.rules.len(), Spot::of(tokens));
        let name =
            Ident::new(&free_name(hole, &grammar.rules), Span::call_site().located_at(spot.start));
        grammar.rules.push(Rule {
            is_shape: true,
            spelling: written(tokens),
            ..Rule::new(name, None)
        });
        grammar.rows.push(Row { items, ..Row::new(Position::Rule(rule), spot) });
        rule
    }
}

fn free_name(hole: &Ident, rules: &[Rule]) -> String {
    let hole = hole.unraw().to_string().to_lowercase();
    let words = hole.split('_').filter(|word| !word.is_empty());
    let stem = words.chain(["shape"]).collect::<Vec<_>>().join("_");
    let stem = if stem.starts_with(char::is_alphabetic) { stem } else { "shape".into() };
    let (mut name, mut number) = (stem.clone(), 1);
    while rules.iter().any(|rule| rule.name.unraw() == name) {
        number += 1;
        name = format!("{stem}_{number}");
    }
    name
}

/// Whether both read the same input and yield the same values, whatever they call them.
fn equal(a: &[Item], b: &[Item]) -> bool {
    a.len() == b.len() && a.iter().zip(b).all(|(a, b)| a.same(b)) && bound(a) == bound(b)
}

/// For each place that can bind a name, which of the shape's values it is.
fn bound(items: &[Item]) -> Vec<String> {
    let names: Vec<&Ident> = items.iter().flat_map(Item::names).collect();
    let number = |name: Option<&Ident>| names.iter().position(|known| Some(*known) == name);
    let places = |item: &Item| match item {
        Item::Hole(hole) => {
            format!("{:?}", [number(Some(&hole.binding.name)), number(hole.span.as_ref())])
        }
        Item::Token(token) => {
            let binding = token.choices.iter().filter(|choice| !choice.bindings.is_empty());
            let spell = |choice: &Choice| {
                format!("{} {}", choice.test, numbered(choice.owned.clone(), &names))
            };
            let mut fields: Vec<String> = binding.map(spell).collect();
            fields.sort();
            format!(
                "{:?} {fields:?}",
                [number(token.binding.as_ref()), number(token.span.as_ref())]
            )
        }
    };
    items.iter().map(places).collect()
}

/// `Pair(_, #0)` for `Pair(_, second)`.
fn numbered(pattern: TokenStream, names: &[&Ident]) -> String {
    let spell = |token| match token {
        TokenTree::Group(group) => format!("({})", numbered(group.stream(), names)),
        TokenTree::Ident(ident) => match names.iter().position(|name| **name == ident) {
            Some(number) => format!("#{number} "),
            None => format!("{ident} "),
        },
        other => other.to_string(),
    };
    pattern.into_iter().map(spell).collect()
}
