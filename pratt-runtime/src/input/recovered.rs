//! What a recovering parse remembers: its errors, and the tokens that it must not skip.

use crate::error::Error;
use alloc::vec::Vec;

pub(crate) type Test<T> = fn(&T) -> bool;

/// 1 for a token that opens a bracket, -1 for one that closes it, 0 for the rest.
pub(crate) type Depth<T> = fn(&T) -> i8;

pub(crate) struct Recovered<T, S> {
    pub(crate) errors: Vec<Error<S>>,
    /// Tests for the tokens that enclosing rows can use. Each stands once, so that the length
    /// depends on the grammar and not on the input.
    pub(crate) awaited: Vec<Test<T>>,
    /// The same, for each open bracket in turn.
    pub(crate) awaited_inside: Vec<Test<T>>,
    pub(crate) bracket: Option<Bracket<T>>,
    /// Errors at tokens before this one are echoes.
    pub(crate) quiet_until: usize,
    /// The token after the latest lexer error.
    pub(crate) invalid_until: Option<usize>,
}

/// The innermost open bracket.
pub(crate) struct Bracket<T> {
    pub(crate) depth_of: Depth<T>,
    /// How many brackets are open, this one included.
    pub(crate) open: usize,
    /// Where its part of `awaited_inside` starts.
    pub(crate) first_test: usize,
}

impl<T, S> Default for Recovered<T, S> {
    fn default() -> Self {
        Self {
            errors: Vec::new(),
            awaited: Vec::new(),
            awaited_inside: Vec::new(),
            bracket: None,
            quiet_until: 0,
            invalid_until: None,
        }
    }
}

impl<T, S> Recovered<T, S> {
    pub(crate) fn first_test_inside(&self) -> usize {
        self.bracket.as_ref().map_or(0, |bracket| bracket.first_test)
    }

    /// Returns the lengths to go back to.
    #[cold]
    pub(crate) fn await_tokens(&mut self, test: Test<T>) -> (usize, usize) {
        let before = (self.awaited.len(), self.awaited_inside.len());
        let first_inside = self.first_test_inside();
        for (tests, first) in [(&mut self.awaited, 0), (&mut self.awaited_inside, first_inside)] {
            // Equal addresses mean equal code; a copy at another address only costs a slot.
            if !tests[first..].iter().any(|known| *known as usize == test as usize) {
                tests.push(test);
            }
        }
        before
    }
}
