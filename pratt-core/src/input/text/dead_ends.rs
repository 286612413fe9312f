//! Keeps the longest match linear.
//!
//! In `/* /* /* …` each `/` is a token only once the whole text has proved to hold no `*/`. So a
//! pass that reads far in vain leaves its state behind. Such states move along the text beside
//! later passes, and a pass that falls in with one is known to find nothing more.

use super::automaton::{Automaton, Reading};

/// Reading this many bytes in vain costs less than remembering it.
const SHORT: usize = 32;

/// The states from which nothing matches, starting at the place `at`.
#[derive(Clone, Copy)]
pub(super) struct DeadEnds {
    at: usize,
    /// A bit for each endless state. From the others, a pass soon stops by itself.
    states: [u64; 8],
}

impl DeadEnds {
    fn none_at(at: usize) -> Self {
        Self { at, states: [0; 8] }
    }

    fn is_empty(&self) -> bool {
        self.states == [0; 8]
    }

    fn holds(&self, state: u16) -> bool {
        self.states.get(usize::from(state / 64)).is_some_and(|bits| bits >> (state % 64) & 1 == 1)
    }

    fn add(&mut self, automaton: &Automaton, state: u16) {
        if automaton.is_endless(state) {
            self.states[usize::from(state / 64)] |= 1 << (state % 64);
        }
    }

    fn move_to(&mut self, automaton: &Automaton, source: &str, place: usize) {
        while self.at < place && !self.is_empty() {
            let (class, length) = automaton.class_at(source, self.at);
            let mut moved = Self::none_at(self.at + length);
            for (first, mut bits) in (0..=automaton.endless).step_by(64).zip(self.states) {
                while bits != 0 {
                    let state = first + bits.trailing_zeros() as u16;
                    moved.add(automaton, automaton.cell(state, class).0);
                    bits &= bits - 1;
                }
            }
            *self = moved;
        }
        self.at = self.at.max(place);
    }
}

/// The longest match at `from`. The pass may stop short of where the automaton would.
#[inline]
pub(super) fn longest(
    automaton: &Automaton,
    source: &str,
    from: usize,
    start: u16,
    known: &mut Option<DeadEnds>,
) -> Reading {
    let reading = match known {
        None => automaton.read(source, from, start),
        Some(_) => read_beside(automaton, source, from, start, known),
    };
    if reading.stop - reading.end > SHORT {
        let known = known.get_or_insert(DeadEnds::none_at(from));
        let first_in_vain = known.at.max(reading.end + 1);
        let there = automaton.read_until(source, from, start, |at, _| at >= first_in_vain);
        if there.stop >= first_in_vain {
            known.move_to(automaton, source, there.stop);
            known.add(automaton, there.state);
        }
    }
    reading
}

#[cold]
fn read_beside(
    automaton: &Automaton,
    source: &str,
    from: usize,
    start: u16,
    known: &mut Option<DeadEnds>,
) -> Reading {
    let mut ahead = known.unwrap_or(DeadEnds::none_at(from));
    ahead.move_to(automaton, source, from);
    *known = (!ahead.is_empty()).then_some(ahead);
    automaton.read_until(source, from, start, |at, state| {
        ahead.move_to(automaton, source, at);
        ahead.at == at && ahead.holds(state)
    })
}
