//! What the table of a grammar over text knows of its lexer.

use super::Item;
use core::ops::Range;

/// The kind of the first token of `text` and where it lies, after anything that is skipped. `None`
/// if there is none, or it is broken. The `contextual` kinds are tried before the others.
pub type FirstToken = fn(text: &str, contextual: &[usize]) -> Option<(usize, Range<usize>)>;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Scanner {
    pub(crate) first_token: FirstToken,
    pub(crate) names: &'static [Lexed],
}

/// One name of the table, and the tokens that have it.
#[derive(Clone, Copy, Debug)]
pub struct Lexed {
    pub(crate) name: &'static str,
    pub(crate) kind: usize,
    /// Whether only the token with this name as its text has it, as in `Name("self")`.
    pub(crate) is_one_text: bool,
    pub(crate) is_contextual: bool,
    pub(crate) is_soft: bool,
}

impl Scanner {
    /// What `item` takes.
    pub(crate) fn lexed(self, item: &Item) -> impl Iterator<Item = &'static Lexed> + '_ {
        self.names.iter().filter(|lexed| item.tokens().any(|(name, _)| name == lexed.name))
    }

    /// The spellings of `item` that start with a contextual one, and so go before it: `>>`.
    pub(crate) fn extending(self, item: &Item) -> impl Iterator<Item = &'static str> + '_ {
        let extends = move |own: &&str| {
            let mut shorter = self.names.iter().filter(|it| it.name.len() < own.len());
            shorter.any(|it| it.is_contextual && own.starts_with(it.name))
        };
        item.tokens().filter(|(_, varies)| !varies).map(|(name, _)| name).filter(extends)
    }

    /// The names of a token of `kind` with this text.
    pub(crate) fn names_of(
        self,
        kind: usize,
        text: &str,
    ) -> impl Iterator<Item = &'static str> + '_ {
        let own = self.names.iter().filter(move |lexed| lexed.kind == kind);
        own.filter(move |lexed| !lexed.is_one_text || lexed.name == text).map(|lexed| lexed.name)
    }
}
