//! The builder's stack of operators whose right operands are not complete yet.

use crate::binding::{Fixity, Forbidden, Operator, Pending, Winner};
use alloc::{collections::BTreeSet, vec::Vec};

/// A stack that finds the operator which decides about the next one, without passing those above it.
/// A refused operator completes none of them, so passing them would cost as much at every refusal.
pub(super) struct Stack<'t, W> {
    entries: Vec<Entry<W>>,
    forbidden: Forbidden<'t>,
    /// The entries that are looser than all above them, loosest first. Only the first
    /// `Entry::loosest` of the top entry count: the rest are kept for when it is popped.
    loosest: Vec<usize>,
    /// Each level that an entry refuses, with that entry.
    refusals: BTreeSet<(u16, usize)>,
}

struct Entry<W> {
    waiting: W,
    pending: Pending,
    /// How much of `Stack::loosest` counts while this entry is the top. It is the last of them.
    loosest: usize,
    /// What stood in its place there.
    displaced: usize,
}

/// What an operator does to the stack.
pub(super) enum Verdict<'s, W> {
    /// It completes this many operators, and takes the result from the one below them.
    Completes(usize, Option<&'s W>),
    Refused(Winner, &'s W),
}

impl<'t, W> Stack<'t, W> {
    pub(super) fn new(forbidden: Forbidden<'t>) -> Self {
        Self { entries: Vec::new(), forbidden, loosest: Vec::new(), refusals: BTreeSet::new() }
    }

    pub(super) fn len(&self) -> usize {
        self.entries.len()
    }

    pub(super) fn last(&self) -> Option<&W> {
        Some(&self.entries.last()?.waiting)
    }

    /// How many of the loosest entries pass `test`, which must hold up to some power and no further.
    fn count_loosest(&self, test: impl Fn(&Entry<W>) -> bool) -> usize {
        let count = self.entries.last().map_or(0, |top| top.loosest);
        self.loosest[..count].partition_point(|&index| test(&self.entries[index]))
    }

    pub(super) fn push(&mut self, waiting: W, pending: Pending) {
        let index = self.entries.len();
        let place = self.count_loosest(|entry| entry.pending.floor() < pending.floor());
        if place == self.loosest.len() {
            self.loosest.push(index);
        }
        let displaced = core::mem::replace(&mut self.loosest[place], index);
        self.refusals.extend(pending.refused_levels(self.forbidden).map(|level| (level, index)));
        self.entries.push(Entry { waiting, pending, loosest: place + 1, displaced });
    }

    pub(super) fn pop(&mut self) -> Option<W> {
        let entry = self.entries.pop()?;
        self.loosest[entry.loosest - 1] = entry.displaced;
        for level in entry.pending.refused_levels(self.forbidden) {
            self.refusals.remove(&(level, self.entries.len()));
        }
        Some(entry.waiting)
    }

    /// Applies the binding rule to an infix or postfix operator, and changes nothing.
    pub(super) fn judge(&self, fixity: Fixity) -> Verdict<'_, W> {
        let (next, level) = (Operator::new((), fixity), fixity.left_power().unwrap_or(0));
        let yielding = self.count_loosest(|entry| entry.pending.yields_to(&next));
        let yielding = self.loosest[..yielding].last();
        let refusing = self.refusals.range((level, 0)..=(level, usize::MAX)).next_back();
        let Some(&index) = yielding.max(refusing.map(|(_, index)| index)) else {
            return Verdict::Completes(self.len(), None);
        };
        let entry = &self.entries[index];
        match entry.pending.winner(&next, self.forbidden) {
            Winner::Next => Verdict::Completes(self.len() - 1 - index, Some(&entry.waiting)),
            refusal => Verdict::Refused(refusal, &entry.waiting),
        }
    }
}
