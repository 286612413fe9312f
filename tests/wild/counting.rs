//! A cursor that turns a hang into a failure.

use pratt_runtime::{Cursor, Session};
use std::{cell::Cell, ops::Range};

/// Far more than any table here needs, and far less than the square of a long input.
const STEPS_PER_TOKEN: usize = 600;

pub type Spanned = Vec<(char, Range<usize>)>;

/// Each character, with its index for a span.
pub fn spanned(input: &str) -> Spanned {
    input.chars().enumerate().map(|(at, c)| (c, at..at + 1)).collect()
}

/// Panics once the parser has taken more than linearly many steps.
pub struct Counting {
    tokens: Spanned,
    at: usize,
    steps_left: Cell<usize>,
    session: Session<char>,
}

impl Counting {
    pub fn new(input: &str) -> Self {
        Self::of(spanned(input))
    }

    pub fn of(tokens: Spanned) -> Self {
        let steps_left = Cell::new(STEPS_PER_TOKEN * (tokens.len() + 1));
        Self { tokens, at: 0, steps_left, session: Session::new() }
    }
}

impl Cursor for Counting {
    type Token = char;

    fn lookahead(&self, n: usize) -> Option<(&char, Range<usize>)> {
        let left = self.steps_left.get();
        assert!(
            left > 0,
            "too many steps on {}",
            String::from_iter(self.tokens.iter().map(|t| t.0))
        );
        self.steps_left.set(left - 1);
        self.tokens.get(self.at + n).map(|(c, span)| (c, span.clone()))
    }

    fn advance(&mut self) -> Option<char> {
        let next = self.lookahead(0).map(|(c, _)| *c);
        self.at += usize::from(next.is_some());
        next
    }

    fn last_span(&self) -> Range<usize> {
        self.tokens[..self.at].last().map_or(0..0, |(_, span)| span.clone())
    }

    fn session(&mut self) -> &mut Session<char> {
        &mut self.session
    }
}
