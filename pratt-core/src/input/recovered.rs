//! What a recovering parse remembers: its errors, and the tokens that it must not skip.

use crate::error::Error;
use alloc::vec::Vec;

pub(crate) type Test<T> = fn(&T) -> bool;

/// 1 for a token that opens a bracket, -1 for one that closes it, 0 for the rest.
pub(crate) type Depth<T> = fn(&T) -> i8;

/// What a token tells of the statements around it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Landmark {
    /// Nothing, as a name or an operator does.
    None,
    /// It starts a statement, and no expression: `let`.
    Start,
    /// `;`
    Terminator,
    /// It only stands in rows that have a block: `while`, `else`, `{`.
    Frame,
    /// It ends such a row: `end`, `}`.
    Closer,
}

pub(crate) struct Recovered<T, S> {
    pub(crate) errors: Vec<Error<S>>,
    /// Tests for the tokens that enclosing rows can use. Each stands once for each open block, so
    /// that a search takes a time that depends on the grammar and not on the input.
    pub(crate) awaited: Vec<Test<T>>,
    /// The same, for each open bracket in turn.
    pub(crate) awaited_inside: Vec<Test<T>>,
    /// Those from outside the innermost block, each once.
    pub(crate) awaited_outside: Vec<Test<T>>,
    pub(crate) bracket: Option<Bracket<T>>,
    pub(crate) block: Option<Block<T>>,
    /// Where the latest repair that left tokens out has ended.
    pub(crate) skipped_to: Option<usize>,
    /// The token of the latest error that was no echo.
    pub(crate) erred_at: Option<usize>,
    /// Where the latest row whose action reported has ended.
    pub(crate) reported_at: Option<usize>,
    /// Whether the current statement may be the rest of a damaged one.
    pub(crate) is_adrift: bool,
    /// Whether a repair may have opened or closed a block too many.
    pub(crate) doubts_nesting: bool,
    /// Errors at tokens before this one are echoes.
    pub(crate) quiet_until: usize,
    /// The token after the latest lexer error.
    pub(crate) invalid_until: Option<usize>,
}

/// The innermost bracket that is open in the innermost block.
pub(crate) struct Bracket<T> {
    pub(crate) depth_of: Depth<T>,
    /// How many brackets are open, this one included.
    pub(crate) open: usize,
    /// Where its part of `awaited_inside` starts.
    pub(crate) first_test: usize,
}

impl<T> Clone for Bracket<T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T> Copy for Bracket<T> {}

/// The innermost list of statements.
pub(crate) struct Block<T> {
    pub(crate) landmark_of: fn(&T) -> Landmark,
    /// Where its parts of `awaited` and `awaited_inside` start.
    first_tests: (usize, usize),
}

/// What a block hides.
pub(crate) struct Surroundings<T> {
    block: Option<Block<T>>,
    bracket: Option<Bracket<T>>,
    awaited_outside: usize,
}

/// Equal addresses mean equal code; a copy at another address only costs a slot.
fn add<T>(tests: &mut Vec<Test<T>>, first: usize, test: Test<T>) {
    if !tests[first..].iter().any(|known| *known as usize == test as usize) {
        tests.push(test);
    }
}

impl<T, S> Default for Recovered<T, S> {
    fn default() -> Self {
        Self {
            errors: Vec::new(),
            awaited: Vec::new(),
            awaited_inside: Vec::new(),
            awaited_outside: Vec::new(),
            bracket: None,
            block: None,
            skipped_to: None,
            erred_at: None,
            reported_at: None,
            is_adrift: false,
            doubts_nesting: false,
            quiet_until: 0,
            invalid_until: None,
        }
    }
}

impl<T, S> Recovered<T, S> {
    pub(crate) fn first_test_inside(&self) -> usize {
        let in_block = self.block.as_ref().map_or(0, |block| block.first_tests.1);
        self.bracket.map_or(in_block, |bracket| bracket.first_test)
    }

    pub(crate) fn first_test_in_block(&self) -> usize {
        self.block.as_ref().map_or(0, |block| block.first_tests.0)
    }

    /// Whether an error at `position` comes from an earlier one.
    pub(crate) fn is_echo(&self, position: usize) -> bool {
        self.is_adrift || position < self.quiet_until
    }

    /// Returns the lengths to go back to.
    #[cold]
    pub(crate) fn await_tokens(&mut self, test: Test<T>) -> (usize, usize) {
        let before = (self.awaited.len(), self.awaited_inside.len());
        let (first, first_inside) = (self.first_test_in_block(), self.first_test_inside());
        add(&mut self.awaited, first, test);
        add(&mut self.awaited_inside, first_inside, test);
        before
    }

    #[cold]
    pub(crate) fn open_block(
        &mut self,
        landmark_of: fn(&T) -> Landmark,
        test: Test<T>,
    ) -> Surroundings<T> {
        let awaited_outside = self.awaited_outside.len();
        for &outer in &self.awaited[self.first_test_in_block()..] {
            add(&mut self.awaited_outside, 0, outer);
        }
        let first_tests = (self.awaited.len(), self.awaited_inside.len());
        let block = self.block.replace(Block { landmark_of, first_tests });
        let bracket = self.bracket.take();
        self.await_tokens(test);
        Surroundings { block, bracket, awaited_outside }
    }

    #[cold]
    pub(crate) fn close_block(&mut self, outer: Surroundings<T>) {
        if let Some(Block { first_tests, .. }) = core::mem::replace(&mut self.block, outer.block) {
            self.awaited.truncate(first_tests.0);
            self.awaited_inside.truncate(first_tests.1);
        }
        self.awaited_outside.truncate(outer.awaited_outside);
        self.bracket = outer.bracket;
        self.is_adrift &= self.block.is_some();
    }
}
