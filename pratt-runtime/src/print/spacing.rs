//! Where spaces go: where they read well, and wherever two tokens would otherwise become one.

use super::matching::Symbol;
use crate::binding::{Fixity, Position};
use crate::table::{leading_run, Row};
use alloc::{string::String, vec::Vec};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Gap {
    Space,
    /// No space, if the two tokens stay two.
    Tight,
    /// No space: the row's guard may ask that its tokens touch.
    Touching,
}

fn is_word(c: char) -> bool {
    c.is_alphanumeric() || matches!(c, '_' | '"' | '\'' | '`')
}

fn is_delimiter(c: char) -> bool {
    matches!(c, '(' | ')' | '[' | ']' | '{' | '}' | ',' | ';')
}

/// The gap between each two neighbouring symbols of a node.
pub(super) fn gaps(
    row: &Row,
    fixity: Option<Fixity>,
    symbols: &[Symbol],
    spellings: &[&str],
) -> Vec<Gap> {
    let position = fixity.map(Fixity::position);
    let first = usize::from(matches!(position, Some(Position::Infix | Position::Postfix)));
    let run = first..first + leading_run(row.items.get(first..).unwrap_or_default()).len();
    let name = |at: usize| match &symbols[at] {
        Symbol::Named(name) => name.as_str(),
        _ => "",
    };
    let is_sign = |at: usize| name(at).starts_with(|c| !is_word(c));
    let is_value = |at: usize| symbols[at] != Symbol::Operand && !spellings.contains(&name(at));
    let gap = |before: usize, after: usize| {
        if row.guarded
            && run.contains(&before)
            && run.contains(&after)
            && is_sign(before)
            && is_sign(after)
        {
            return Gap::Touching;
        }
        let tight = match (name(before), name(after), position) {
            ("(" | "[" | "{", _, _) | (_, ")" | "]" | "}" | "," | ";", _) => true,
            (_, "(" | "[", None | Some(Position::Postfix)) => before == 0 || is_value(before),
            (_, _, Some(Position::Prefix)) => symbols.len() == 2 && is_sign(before),
            (_, _, Some(Position::Postfix))
                if run.contains(&after) || (before == first && is_value(after)) =>
            {
                is_sign(first) && (before == 0 || is_sign(before))
            }
            _ => false,
        };
        if tight {
            Gap::Tight
        } else {
            Gap::Space
        }
    };
    (1..symbols.len()).map(|after| gap(after - 1, after)).collect()
}

pub(super) struct Writer<'a> {
    spellings: &'a [&'a str],
    text: String,
    gap: Gap,
}

impl<'a> Writer<'a> {
    pub(super) fn new(spellings: &'a [&'a str]) -> Self {
        Self { spellings, text: String::new(), gap: Gap::Touching }
    }

    pub(super) fn gap(&mut self, gap: Gap) {
        self.gap = gap;
    }

    pub(super) fn open(&mut self, opener: &str) {
        self.token(opener);
        self.gap = Gap::Tight;
    }

    pub(super) fn close(&mut self, closer: &str) {
        self.gap = Gap::Tight;
        self.token(closer);
    }

    pub(super) fn token(&mut self, token: &str) {
        if self.gap == Gap::Space || (self.gap == Gap::Tight && self.would_glue(token)) {
            self.text.push(' ');
        }
        self.text.push_str(token);
    }

    /// The lexer is unknown, so this errs toward a space.
    fn would_glue(&self, token: &str) -> bool {
        let (Some(a), Some(b)) = (self.text.chars().next_back(), token.chars().next()) else {
            return false;
        };
        let same_class = is_word(a) == is_word(b) && !is_delimiter(a) && !is_delimiter(b);
        let ends_in_number = || {
            let word = self.text.rsplit(|c: char| !c.is_alphanumeric() && c != '_').next();
            word.is_some_and(|word| word.starts_with(|c: char| c.is_ascii_digit()))
        };
        let makes_a_float = (b == '.' && ends_in_number()) || (a == '.' && b.is_ascii_digit());
        let spells_another = self.spellings.iter().any(|spelling| {
            spelling.char_indices().skip(1).any(|(at, _)| {
                let (head, tail) = spelling.split_at(at);
                self.text.ends_with(head) && (token.starts_with(tail) || tail.starts_with(token))
            })
        });
        same_class || makes_a_float || spells_another
    }

    pub(super) fn finish(self) -> String {
        self.text
    }
}
