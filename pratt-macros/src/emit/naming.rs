//! Telling names for generated functions and variants.

use crate::model::{Choice, Filler, Item, Key, Position, Row};
use crate::plan::{Branch, Plan};
use proc_macro2::{Ident, Span};
use std::collections::BTreeSet;

const SYMBOLS: &str = "+Plus -Minus *Star /Slash %Percent ^Caret !Bang &Amp |Pipe ~Tilde <Less >Greater \
    =Eq ?Question :Colon ;Semi ,Comma .Dot @At #Hash $Dollar (LParen )RParen [LBracket ]RBracket {LBrace }RBrace";

/// A name for each row, in `CamelCase`. No two that meet in one namespace are alike.
pub struct Names(Vec<String>);

impl Names {
    pub fn new(plan: &Plan<'_>) -> Self {
        let mut taken = BTreeSet::from([(1, "operators".to_owned())]);
        let name = |row: &Row| {
            let namespace = match row.position {
                Position::Rule(_) => 2,
                position => usize::from(position.has_left_operand()),
            };
            let base = base_name(plan, row);
            let numbered = (2..).map(|count| format!("{base}{count}"));
            let mut candidates = std::iter::once(base.clone()).chain(numbered);
            candidates.find(|name| taken.insert((namespace, snake_case(name)))).unwrap_or_default()
        };
        Self(plan.grammar.rows.iter().map(name).collect())
    }

    /// `__PLUS`, for a branch of `led`.
    pub fn constant(&self, branch: &Branch<'_>) -> Ident {
        let name = snake_case(&self.0[branch.rows[0].id]).to_uppercase();
        Ident::new(&format!("__{name}"), Span::call_site())
    }

    /// `infix_plus`
    pub fn function(&self, branch: &Branch<'_>) -> Ident {
        self.prefixed("", branch.rows[0])
    }

    pub fn guard(&self, row: &Row) -> Ident {
        self.prefixed("guard_", row)
    }

    pub fn power(&self, row: &Row) -> Ident {
        self.prefixed("power_", row)
    }

    fn prefixed(&self, prefix: &str, row: &Row) -> Ident {
        let name = format!("{prefix}{}_{}", row.position.keyword(), snake_case(&self.0[row.id]));
        Ident::new(&name, Span::call_site())
    }
}

/// It has the user's span, so that rustc points at a rule that nothing uses.
pub fn rule_function(name: &Ident) -> Ident {
    let text = name.to_string();
    Ident::new(&format!("rule_{}", text.trim_start_matches("r#")), name.span())
}

fn base_name(plan: &Plan<'_>, row: &Row) -> String {
    let name: String = match row.items.first().and_then(Item::hole).map(|hole| &hole.filler) {
        Some(Filler::Rule(rule)) => camel_case(&plan.grammar.rules[*rule].name.to_string()),
        Some(_) => "Juxtaposed".into(),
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
