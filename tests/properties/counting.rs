//! A cursor that counts how often a parser looks at it.

use pratt_runtime::{Cursor, Session};
use std::{cell::Cell, ops::Range};

/// Far more than any table here needs, and far less than the square of a long input.
const STEPS_PER_TOKEN: usize = 300;

/// Panics once the parser has taken more than linearly many steps.
pub struct Counting {
    tokens: Vec<char>,
    at: usize,
    steps_left: Cell<usize>,
    session: Session<char>,
}

impl Counting {
    pub fn new(input: &str) -> Self {
        let tokens: Vec<char> = input.chars().collect();
        let steps_left = Cell::new(STEPS_PER_TOKEN * (tokens.len() + 1));
        Self { tokens, at: 0, steps_left, session: Session::new() }
    }
}

impl Cursor for Counting {
    type Token = char;

    fn lookahead(&self, n: usize) -> Option<(&char, Range<usize>)> {
        let left = self.steps_left.get();
        assert!(left > 0, "too many steps on {}", String::from_iter(&self.tokens));
        self.steps_left.set(left - 1);
        self.tokens.get(self.at + n).map(|c| (c, self.at + n..self.at + n + 1))
    }

    fn advance(&mut self) -> Option<char> {
        let next = self.lookahead(0).map(|(c, _)| *c);
        self.at += usize::from(next.is_some());
        next
    }

    fn last_span(&self) -> Range<usize> {
        self.at.saturating_sub(1)..self.at
    }

    fn session(&mut self) -> &mut Session<char> {
        &mut self.session
    }
}
