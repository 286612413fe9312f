//! What else the parser would have taken at a token, kept in case an error follows there.

use crate::error::Expected;
use alloc::{boxed::Box, vec::Vec};

/// One thing that the parser tried.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Want {
    Token(&'static str),
    Expression,
    /// A rule with a name for errors.
    Rule(&'static str),
    /// A token that such a rule's name covers. Only suggestions list it.
    Within(&'static str),
}

pub type Wants = &'static [Want];

impl Want {
    pub(crate) fn shown(self) -> Option<Expected> {
        match self {
            Self::Token(name) => Some(Expected::Token(name)),
            Self::Expression => Some(Expected::Expression),
            Self::Rule(name) => Some(Expected::Rule(name)),
            Self::Within(_) => None,
        }
    }

    pub(crate) fn token(self) -> Option<&'static str> {
        match self {
            Self::Token(name) | Self::Within(name) => Some(name),
            Self::Expression | Self::Rule(_) => None,
        }
    }
}

/// How many lists fit before a parse that succeeds has to allocate.
const INLINE: usize = 16;

/// The attempts that got furthest. Only those can explain an error.
#[derive(Debug)]
pub(crate) struct Hints {
    /// How many tokens come before the one that they are about.
    pub(crate) position: usize,
    /// Set if a run-time operator was looked up in vain; true if that was after an operand.
    pub(crate) undefined: Option<bool>,
    count: usize,
    /// Whole lists, since most hints are never read: merging them can wait for an error.
    lists: [Wants; INLINE],
    /// Only read if `count` is past `INLINE`.
    more: Vec<Wants>,
    /// Here, a parse that leaves no hints does not pay for dropping them.
    pub(crate) suggestions: Option<Box<Suggestions>>,
}

impl Hints {
    /// The hints for `position`, unless a later token has some.
    #[inline]
    pub(crate) fn at(slot: &mut Option<Self>, position: usize) -> Option<&mut Self> {
        let hints = slot.get_or_insert_with(Self::new);
        if position < hints.position {
            return None;
        }
        if position > hints.position {
            (hints.position, hints.count, hints.undefined) = (position, 0, None);
        }
        Some(hints)
    }

    pub(crate) fn forget_beyond(&mut self, position: usize) {
        if self.position > position {
            (self.position, self.count, self.undefined) = (position, 0, None);
        }
    }

    pub(crate) fn new() -> Self {
        let lists = [&[][..]; INLINE];
        Self { position: 0, undefined: None, count: 0, lists, more: Vec::new(), suggestions: None }
    }

    #[inline]
    pub(crate) fn add(&mut self, wants: Wants) {
        match self.lists.get_mut(self.count) {
            Some(free) => (*free, self.count) = (wants, self.count + 1),
            None => self.add_beyond(wants),
        }
    }

    /// Rows that end at one token add the same lists over and over, as a dangling `else` does.
    #[cold]
    fn add_beyond(&mut self, wants: Wants) {
        self.more.truncate(self.count - INLINE);
        if !self.lists.iter().chain(&self.more).any(|known| core::ptr::eq(*known, wants)) {
            self.more.push(wants);
            self.count += 1;
        }
    }

    /// In the order in which they were tried.
    pub(crate) fn wants(&self) -> impl Iterator<Item = Want> + '_ {
        self.lists.iter().chain(&self.more).take(self.count).flat_map(|list| list.iter().copied())
    }
}

/// What `next_tokens` has learnt of operands and operators, which hints do not spell out.
#[derive(Debug, Default)]
pub(crate) struct Suggestions {
    pub(crate) taken: Vec<&'static str>,
    /// Tokens that begin a longer operator, of which nothing is known until it is complete.
    pub(crate) begun: Vec<&'static str>,
    /// Tokens at which `strict`, `none` or `forbid` would fail the parse.
    pub(crate) refused: Vec<&'static str>,
    /// Tokens that would complete an operator that the operand at this position does not take.
    pub(crate) passed_over: Vec<(usize, &'static str)>,
}
