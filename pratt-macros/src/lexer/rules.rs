//! What a `lexer` block says, with the spellings that the rows add to it.

use super::pattern::{self, Characters};
use crate::diagnostics::{Mistake, Result, Spot};
use crate::model::Code;
use proc_macro2::Ident;
use regex_syntax::hir::Hir;

pub struct Lexer {
    /// A token's kind is the index of its rule.
    pub rules: Vec<Rule>,
    pub ignores_case: bool,
}

pub struct Rule {
    pub source: Source,
    pub role: Role,
    /// What rows call a pattern.
    pub ident: Option<Ident>,
    /// What errors call it.
    pub name: String,
    pub not_before: Characters,
    pub then: Option<Code>,
    /// The kind that a soft keyword also is.
    pub soft_as: Option<usize>,
    pub spot: Spot,
}

pub enum Source {
    Spelling(String),
    Pattern(Hir),
    /// Its mistake is reported. It keeps its name, so that rows which use it add none.
    Broken,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Role {
    Token,
    Contextual,
    Skip,
}

impl Rule {
    pub fn new(source: Source, name: String, spot: Spot) -> Self {
        let (role, not_before) = (Role::Token, Characters::new());
        Self { source, role, ident: None, name, not_before, then: None, soft_as: None, spot }
    }

    pub fn spelling(&self) -> Option<&str> {
        match &self.source {
            Source::Spelling(spelling) => Some(spelling),
            _ => None,
        }
    }

    /// Whether a match is the whole of an ordinary token.
    pub fn is_plain_token(&self) -> bool {
        self.role == Role::Token && self.then.is_none()
    }

    /// How a compile error speaks of it.
    pub fn mention(&self) -> String {
        match (&self.ident, self.spelling()) {
            (Some(ident), _) => format!("`{ident}`"),
            (_, Some(spelling)) => format!("`{spelling:?}`"),
            _ => "`skip`".into(),
        }
    }
}

impl Lexer {
    pub fn find_pattern(&self, name: &Ident) -> Result<usize> {
        self.rules.iter().position(|rule| rule.ident.as_ref() == Some(name)).ok_or_else(|| {
            let known = self.rules.iter().filter_map(|rule| rule.ident.as_ref());
            let otherwise = format!("declare it in the `lexer` block: `{name} = r\"…\";`");
            Mistake::unknown(name, "token", known, otherwise)
        })
    }

    pub fn find_spelling(&self, spelling: &str) -> Option<usize> {
        let is_same = |known: &str| {
            let mut pairs = known.chars().zip(spelling.chars());
            known.chars().count() == spelling.chars().count()
                && pairs.all(|(a, b)| a == b || self.variants(a).contains(&b))
        };
        self.rules.iter().position(|rule| rule.spelling().is_some_and(is_same))
    }

    /// The kind of the token with this spelling, which is added if it is new.
    pub fn spell(&mut self, spelling: &str, spot: Spot) -> usize {
        self.find_spelling(spelling).unwrap_or_else(|| {
            self.rules.push(Rule::new(Source::Spelling(spelling.into()), spelling.into(), spot));
            self.rules.len() - 1
        })
    }

    /// The characters that can stand for `c` in a spelling.
    pub fn variants(&self, c: char) -> Vec<char> {
        if self.ignores_case {
            pattern::in_any_case(c)
        } else {
            vec![c]
        }
    }
}
