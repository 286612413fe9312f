//! Tokens in a shape, and what can be told about which tokens two patterns share.

use super::Outline;
use crate::diagnostics::Spot;
use proc_macro2::{Ident, TokenStream};

/// One token of a shape: `op @ ("+" | "-")`.
#[derive(Clone)]
pub struct TokenPattern {
    pub binding: Option<Ident>,
    /// The name for its span: `"+" in at`.
    pub span: Option<Ident>,
    /// Never empty.
    pub choices: Vec<Choice>,
    pub spot: Spot,
}

/// One alternative of a [`TokenPattern`].
#[derive(Clone)]
pub struct Choice {
    /// The Rust pattern, which moves its bindings out of the token.
    pub owned: TokenStream,
    /// The same, binding by reference.
    pub borrowed: TokenStream,
    /// The same, binding nothing.
    pub test: TokenStream,
    pub bindings: Vec<Ident>,
    /// The variant's path, if the pattern is a variant with fields.
    pub variant: Option<TokenStream>,
    pub has_one_field: bool,
    pub key: Key,
    pub outline: Outline,
    /// What errors, docs and the printer call it.
    pub name: String,
    /// What errors call a token that they found, if `name` is only one of its spellings.
    pub found_as: Option<String>,
    pub is_aliased: bool,
    /// Whether tokens that match have texts of their own, as numbers do.
    pub varies: bool,
    /// Only a token of a grammar over text has this.
    pub lexed: Option<Lexed>,
}

/// How a grammar over text comes by a token.
#[derive(Clone)]
pub struct Lexed {
    pub kind: usize,
    /// The patterns for its text, as the choice's `owned`, `borrowed` and `test`.
    pub texts: [TokenStream; 3],
    /// The lexer only looks for it when it is asked to.
    pub is_contextual: bool,
    pub is_soft_keyword: bool,
    /// The soft keywords that can stand for it.
    pub stand_ins: Vec<Choice>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Key {
    Any,
    /// Characters, bytes or integers.
    Range(i128, i128),
    /// A variant, a constant or another literal.
    Named {
        head: String,
        fields: Fields,
    },
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Fields {
    Any,
    /// One value, such as `("+")`.
    Exact(String),
    /// Several values, such as `('a'..='z')`.
    Several(String),
}

impl Key {
    /// Whether every token that `other` matches is sure to match this.
    pub fn covers(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Any, _) => true,
            (Self::Range(low, high), Self::Range(from, to)) => low <= from && to <= high,
            (Self::Named { head, fields: Fields::Any }, Self::Named { head: other, .. }) => {
                head == other
            }
            _ => self == other,
        }
    }

    /// Whether some token is sure to match both.
    pub fn overlaps(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Range(low, high), Self::Range(from, to)) => low <= to && from <= high,
            _ => self.covers(other) || other.covers(self),
        }
    }
}

impl Choice {
    /// False only if no token can match both.
    pub fn may_overlap(&self, other: &Self) -> bool {
        self.key.overlaps(&other.key) || self.outline.may_overlap(&other.outline)
    }

    pub fn stand_ins(&self) -> &[Choice] {
        self.lexed.as_ref().map_or(&[], |lexed| &lexed.stand_ins)
    }

    pub fn contextual_kind(&self) -> Option<usize> {
        self.lexed.as_ref().filter(|lexed| lexed.is_contextual).map(|lexed| lexed.kind)
    }

    /// Whether it is a longer spelling that starts with the contextual one `other`, as `>>` does.
    pub fn extends(&self, other: &Self) -> bool {
        let are_spellings = !self.varies && !other.varies;
        let is_longer = self.name.len() > other.name.len() && self.name.starts_with(&other.name);
        are_spellings
            && is_longer
            && self.contextual_kind().is_none()
            && other.contextual_kind().is_some()
    }

    pub fn is_soft_keyword(&self) -> bool {
        self.lexed.as_ref().is_some_and(|lexed| lexed.is_soft_keyword)
    }

    /// Whether two of `distinct` may share a token, though neither is known to cover the other.
    pub fn are_in_doubt(distinct: &[&Self]) -> bool {
        distinct.iter().enumerate().any(|(index, a)| {
            let nest = |b: &Self| a.key.covers(&b.key) || b.key.covers(&a.key);
            distinct[..index].iter().any(|b| a.may_overlap(b) && !nest(b))
        })
    }
}

/// One choice for each key, the narrower before the wider, so that every arm is reachable.
pub fn distinct<'c>(choices: impl IntoIterator<Item = &'c Choice>) -> Vec<&'c Choice> {
    let mut distinct: Vec<&Choice> = Vec::new();
    for choice in choices {
        if !distinct.iter().any(|known| known.key == choice.key) {
            distinct.push(choice);
        }
    }
    let all = distinct.clone();
    distinct.sort_by_cached_key(|choice| {
        all.iter().filter(|other| choice.key.covers(&other.key)).count()
    });
    distinct
}

impl TokenPattern {
    pub fn new(choices: Vec<Choice>, spot: Spot) -> Self {
        Self { binding: None, span: None, choices, spot }
    }

    /// The names that it binds. All alternatives bind the same.
    pub fn bindings(&self) -> impl Iterator<Item = &Ident> {
        self.binding.iter().chain(&self.choices[0].bindings)
    }

    /// Its choices, and the soft keywords that stand for them.
    pub fn accepted(&self) -> impl Iterator<Item = &Choice> {
        self.choices.iter().chain(self.choices.iter().flat_map(Choice::stand_ins))
    }

    pub fn covers(&self, key: &Key) -> bool {
        self.choices.iter().any(|choice| choice.key.covers(key))
    }

    /// Whether both match the same tokens.
    pub fn same(&self, other: &Self) -> bool {
        let within = |a: &Self, b: &Self| a.choices.iter().all(|choice| b.covers(&choice.key));
        within(self, other) && within(other, self)
    }

    /// Whether, tried first, it leaves one of `later`'s alternatives no token.
    pub fn shadows(&self, later: &Self) -> bool {
        later.choices.iter().any(|choice| self.covers(&choice.key))
    }

    pub fn overlaps(&self, other: &Self) -> bool {
        let shared =
            |own: &Choice| other.choices.iter().any(|choice| own.key.overlaps(&choice.key));
        self.choices.iter().any(shared)
    }

    pub fn may_overlap(&self, other: &Self) -> bool {
        self.accepted().any(|own| other.accepted().any(|choice| own.may_overlap(choice)))
    }

    /// Whether only the compiler can see into it, as into `T![+]`.
    pub fn is_opaque(&self) -> bool {
        self.choices.iter().all(|choice| matches!(choice.outline, Outline::Unknown))
    }

    pub fn varies(&self) -> bool {
        self.choices.iter().any(|choice| choice.varies)
    }

    /// Its name, if all alternatives have the same.
    pub fn only_name(&self) -> Option<&str> {
        let name = &self.choices[0].name;
        self.choices.iter().all(|choice| choice.name == *name).then_some(name)
    }

    /// How the table shows it.
    pub fn spelling(&self) -> String {
        let mut names: Vec<&str> = Vec::new();
        for Choice { name, .. } in &self.choices {
            if !names.contains(&name.as_str()) {
                names.push(name);
            }
        }
        self.only_name().map_or_else(|| format!("({})", names.join(" | ")), String::from)
    }
}
