//! What else the parser would have taken at the next token, kept in case an error follows there.

use crate::error::Expected;
use alloc::vec::Vec;

/// Fixed, so that a parse that succeeds never allocates. More choices than this help no reader.
const CAPACITY: usize = 24;

#[derive(Clone, Debug)]
pub(crate) struct Hints {
    /// The end of the last consumed token. Hints from another position are stale.
    pub(crate) position: usize,
    /// How many tokens of a run matched before it broke.
    pub(crate) matched: usize,
    /// Set if a run-time operator was looked up in vain; true if that was after an operand.
    pub(crate) undefined: Option<bool>,
    count: usize,
    /// Whole lists, since most hints are never read: merging them can wait for an error.
    lists: [&'static [Expected]; CAPACITY],
}

impl Hints {
    /// The hints for `position`, emptied if they were for another.
    #[inline]
    pub(crate) fn at(slot: &mut Option<Self>, position: usize) -> &mut Self {
        let hints = slot.get_or_insert_with(|| Self {
            position,
            matched: 0,
            undefined: None,
            count: 0,
            lists: [&[]; CAPACITY],
        });
        if hints.position != position {
            hints.position = position;
            hints.clear();
        }
        hints
    }

    /// Keeps only what lies beyond the next `length` tokens, which end at `position`.
    #[inline]
    pub(crate) fn carry_past(&mut self, length: usize, position: usize) {
        if self.matched > length {
            (self.matched, self.position) = (self.matched - length, position);
        } else {
            self.clear();
        }
    }

    #[inline]
    fn clear(&mut self) {
        (self.matched, self.count, self.undefined) = (0, 0, None);
    }

    /// Only the attempts that got furthest are worth reporting.
    #[inline]
    pub(crate) fn add(&mut self, matched: usize, expected: &'static [Expected]) {
        if matched > self.matched {
            (self.matched, self.count) = (matched, 0);
        }
        if matched < self.matched {
            return;
        }
        let is_known = self.lists().iter().any(|known| core::ptr::eq(*known, expected));
        if let Some(free) = self.lists.get_mut(self.count).filter(|_| !is_known) {
            *free = expected;
            self.count += 1;
        }
    }

    #[inline]
    fn lists(&self) -> &[&'static [Expected]] {
        &self.lists[..self.count]
    }

    /// Each choice once, in the order in which they were tried.
    pub(crate) fn expected(&self) -> Vec<Expected> {
        let mut choices = Vec::new();
        for list in self.lists() {
            for choice in *list {
                if choices.len() < CAPACITY && !choices.contains(choice) {
                    choices.push(*choice);
                }
            }
        }
        choices
    }
}
