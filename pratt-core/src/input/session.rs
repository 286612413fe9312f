//! What a parse remembers besides its place in the input.

use crate::binding::Restraint;
use crate::error::Error;
use crate::input::hints::{Hints, Suggestions};
use crate::input::limits::Limits;
use crate::input::recovered::Recovered;
use crate::input::token_names::Vocabulary;
use crate::input::tracker::Tracker;
use alloc::{boxed::Box, vec::Vec};
use core::{fmt, ops::Range};

/// The bookkeeping of one parse: limits, token names and recovered errors. `T` is the type of the
/// tokens, and `S` of their spans.
///
/// A [`Cursor`](crate::Cursor) holds one, which is how the limits carry through hand-written
/// functions and from one grammar into another.
// Beside a field that starts as `None`, the limits are copied through the stack with its unset bytes,
// and short inputs feel the stall.
#[repr(C)]
pub struct Session<T, S = Range<usize>> {
    pub(crate) limits: Limits,
    pub(crate) depth: usize,
    /// The height of the tallest finished operand of the row being parsed.
    pub(crate) height: usize,
    /// The lowest address that the stack may reach. It grows downward on every target of Rust.
    pub(crate) stack_floor: usize,
    /// Those of the first grammar that was entered, and of the latest.
    pub(crate) vocabularies: [Option<Vocabulary<T>>; 2],
    /// The latest positions at which an operator, and a juxtaposed operand, could follow an operand.
    pub(crate) operand_ends: [usize; 2],
    /// The latest position at which a row is sure to go on with a token.
    pub(crate) row_goes_on: usize,
    /// How many tokens the cursor can show at once, if it has said.
    pub(crate) lookahead: Option<usize>,
    /// Whether `next_tokens` is at work.
    pub(crate) suggests: bool,
    pub(crate) recovery: Option<Box<Recovered<T, S>>>,
    pub(crate) barrier: Option<Barrier>,
    pub(crate) tracker: Tracker,
    pub(crate) hints: Option<Hints>,
}

/// The end of the latest row that restrains what follows it.
#[derive(Clone, Copy)]
pub(crate) struct Barrier {
    pub(crate) position: usize,
    /// Powers mean nothing to another grammar.
    pub(crate) grammar: u32,
    pub(crate) restraint: Restraint,
    pub(crate) name: &'static str,
    /// Whether every operator is too tight to follow, and whether juxtaposition is.
    pub(crate) bars_all: [bool; 2],
    /// Whether it has stopped an operator.
    pub(crate) has_held: bool,
}

impl<T, S> Session<T, S> {
    /// A session with the default limits, which stops at the first error.
    #[inline]
    pub const fn new() -> Self {
        Self::blank(None)
    }

    #[inline(always)]
    const fn blank(lookahead: Option<usize>) -> Self {
        Self {
            limits: Limits::DEFAULT,
            depth: 0,
            height: 0,
            stack_floor: 0,
            vocabularies: [None; 2],
            hints: None,
            operand_ends: [0; 2],
            row_goes_on: 0,
            barrier: None,
            lookahead,
            suggests: false,
            tracker: Tracker::new(),
            recovery: None,
        }
    }

    /// The session of one of our own cursors.
    #[inline]
    pub(crate) fn looking_far() -> Self {
        Self::blank(Some(usize::MAX))
    }

    pub(crate) fn suggestions(&mut self) -> &mut Suggestions {
        self.hints.get_or_insert_with(Hints::new).suggestions.get_or_insert_with(Box::default)
    }

    /// Says how many tokens the cursor can show at once: at least the grammar's `LOOKAHEAD`. An
    /// error looks that far for closing brackets, and at most 128 tokens. Without this, it looks
    /// only in a recovering parse, or if the grammar has `recover`.
    #[must_use]
    #[inline]
    pub fn with_lookahead(mut self, tokens: usize) -> Self {
        self.lookahead = Some(tokens);
        self
    }

    /// Sets the limits.
    #[must_use]
    #[inline]
    pub fn with_limits(mut self, limits: Limits) -> Self {
        self.limits = limits;
        self
    }

    /// From now on, grammars that can recover collect their errors here and go on.
    pub fn start_recovering(&mut self) {
        self.recovery.get_or_insert_with(Box::default);
    }

    /// Stops recovering, and returns the errors in the order in which they were found.
    pub fn finish_recovering(&mut self) -> Vec<Error<S>> {
        let recovery = self.recovery.take();
        recovery.map_or_else(Vec::new, |recovery| recovery.errors)
    }

    /// Whether errors are being collected.
    #[inline]
    pub fn is_recovering(&self) -> bool {
        self.recovery.is_some()
    }
}

impl<T, S> Default for Session<T, S> {
    fn default() -> Self {
        Self::new()
    }
}

impl<T, S> fmt::Debug for Session<T, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Session")
            .field("limits", &self.limits)
            .field("depth", &self.depth)
            .field("recovering", &self.is_recovering())
            .finish_non_exhaustive()
    }
}
