//! Keeps the scanner linear when the parser takes long tokens back, again and again.
//!
//! Beside `contextual ">"`, each `>` of a long run is first read as the start of an `Op = ">+"`. Two
//! passes that meet in one state end alike. So a pass leaves its result at regular places along the
//! text, and a later one stops at the first where it finds its own state. That takes memory, so it
//! begins only when the text has been read many times over.

use super::automaton::{Automaton, Reading, DEAD};
use alloc::{boxed::Box, vec, vec::Vec};
use core::{mem, ptr};

/// The bytes from one milestone to the next. Shorter passes are simply repeated.
const STRIDE: usize = 64;
/// How many times the text is read before milestones are set.
const PATIENCE: usize = 16;

/// All lexers of one text share them.
#[derive(Default)]
pub(super) struct Milestones {
    bytes_read: usize,
    by_stride: Option<Box<[Vec<Milestone>]>>,
}

/// Where a pass has been, and what it came to.
type Milestone = (Key, Reading);

#[derive(Clone, Copy, PartialEq)]
struct Key {
    automaton: usize,
    at: usize,
    /// It is `DEAD` between two matches.
    state: u16,
}

/// One pass, and the milestones that it is the first to come by.
pub(super) struct Pass {
    latest: Key,
    new: Vec<Key>,
}

impl Pass {
    pub(super) fn new(automaton: &Automaton, at: usize) -> Self {
        let latest = Key { automaton: ptr::from_ref(automaton) as usize, at, state: DEAD };
        Self { latest, new: Vec::new() }
    }
}

impl Milestones {
    #[inline]
    pub(super) fn are_in_use(&self) -> bool {
        self.by_stride.is_some()
    }

    #[inline]
    pub(super) fn count(&mut self, bytes_read: usize) {
        if bytes_read > STRIDE {
            self.bytes_read = self.bytes_read.saturating_add(bytes_read);
        }
    }

    /// Starts to set milestones, if so much has been read that they pay.
    #[inline]
    pub(super) fn start_if_due(&mut self, source: &str) {
        if self.bytes_read / PATIENCE > source.len() && !self.are_in_use() {
            self.by_stride = Some(vec![Vec::new(); source.len() / STRIDE + 1].into());
        }
    }

    /// The same as [`Automaton::read`].
    #[cold]
    pub(super) fn read(
        &mut self,
        automaton: &Automaton,
        source: &str,
        from: usize,
        start: u16,
    ) -> Reading {
        let (mut pass, mut known) = (Pass::new(automaton, from), None);
        let mut reading = automaton.read_until(source, from, start, |at, state| {
            known = self.visit(&mut pass, at, state);
            known.is_some()
        });
        reading = match known {
            Some(known) if known.end >= reading.stop => known,
            // The other pass found its match before the two met.
            Some(known) => Reading { stop: known.stop, state: known.state, ..reading },
            None => reading,
        };
        self.set(pass, reading);
        reading
    }

    /// How far a pass over skipped matches, which has come to `at`, is known to get.
    pub(super) fn skip_on(&self, pass: &mut Pass, at: usize) -> usize {
        self.visit(pass, at, DEAD).map_or(at, |known| known.end)
    }

    /// Notes where such a pass has met a token.
    pub(super) fn end_skipping(&mut self, pass: Pass, end: usize) {
        self.set(pass, Reading { winner: None, end, stop: end, state: DEAD });
    }

    /// How an earlier pass went on from here. Only a pass's first place in a stride is looked up.
    fn visit(&self, pass: &mut Pass, at: usize, state: u16) -> Option<Reading> {
        let key = Key { at, state, ..pass.latest };
        if mem::replace(&mut pass.latest, key).at / STRIDE == at / STRIDE {
            return None;
        }
        let found = self.by_stride.as_ref()?[at / STRIDE].iter().find(|(other, _)| *other == key);
        if found.is_none() {
            pass.new.push(key);
        }
        found.map(|&(_, reading)| reading)
    }

    fn set(&mut self, pass: Pass, reading: Reading) {
        if let Some(by_stride) = &mut self.by_stride {
            for key in pass.new {
                by_stride[key.at / STRIDE].push((key, reading));
            }
        }
    }
}
