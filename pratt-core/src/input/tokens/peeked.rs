//! The queue behind a long look ahead.

use alloc::collections::VecDeque;

/// How many tokens after the second can be peeked without allocating.
const INLINE: usize = 8;

/// The items after the second that have been peeked.
pub(crate) struct Peeked<I> {
    ring: [Option<I>; INLINE],
    first: usize,
    spill: VecDeque<I>,
}

impl<I> Peeked<I> {
    pub(crate) fn new() -> Self {
        Self { ring: [const { None }; INLINE], first: 0, spill: VecDeque::new() }
    }

    pub(crate) fn get(&self, n: usize) -> Option<&I> {
        match n.checked_sub(INLINE) {
            None => self.ring[(self.first + n) % INLINE].as_ref(),
            Some(spilled) => self.spill.get(spilled),
        }
    }

    /// Adds `item` behind the `held` ones.
    pub(crate) fn push(&mut self, held: usize, item: I) {
        if held < INLINE {
            self.ring[(self.first + held) % INLINE] = Some(item);
        } else {
            self.spill.push_back(item);
        }
    }

    #[cfg(feature = "lexer")]
    pub(crate) fn truncate(&mut self, held: usize) {
        (held..INLINE).for_each(|n| self.ring[(self.first + n) % INLINE] = None);
        self.spill.truncate(held.saturating_sub(INLINE));
    }

    pub(crate) fn pop(&mut self) -> Option<I> {
        let item = core::mem::replace(&mut self.ring[self.first], self.spill.pop_front());
        self.first = (self.first + 1) % INLINE;
        item
    }
}
