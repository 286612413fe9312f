//! What a parse remembers besides its position.

use crate::error::Error;
use crate::input::hints::Hints;
use crate::input::limits::Limits;
use crate::input::token_names::Namer;
use crate::parser::recovery::Recovery;
use alloc::{boxed::Box, vec::Vec};
use core::fmt;

/// The bookkeeping of one parse: limits, token names and recovered errors.
///
/// A [`Cursor`](crate::Cursor) holds one, which is how the limits carry through hand-written
/// functions and from one grammar into another.
pub struct Session<T> {
    pub(crate) limits: Limits,
    pub(crate) depth: usize,
    /// The height of the tallest finished operand of the row being parsed.
    pub(crate) height: usize,
    /// The lowest address that the stack may reach. It grows downward on every target of Rust.
    pub(crate) stack_floor: usize,
    /// The token names of the first grammar that was entered, and of the latest.
    pub(crate) namers: [Option<Namer<T>>; 2],
    pub(crate) hints: Option<Hints>,
    pub(crate) recovery: Option<Box<Recovery<T>>>,
}

impl<T> Session<T> {
    /// A session with the default limits, which stops at the first error.
    #[inline]
    pub const fn new() -> Self {
        Self {
            limits: Limits::DEFAULT,
            depth: 0,
            height: 0,
            stack_floor: 0,
            namers: [None; 2],
            hints: None,
            recovery: None,
        }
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
    pub fn finish_recovering(&mut self) -> Vec<Error> {
        let recovery = self.recovery.take();
        recovery.map_or_else(Vec::new, |recovery| recovery.errors)
    }

    /// Whether errors are being collected.
    #[inline]
    pub fn is_recovering(&self) -> bool {
        self.recovery.is_some()
    }
}

impl<T> Default for Session<T> {
    fn default() -> Self {
        Self::new()
    }
}

impl<T> fmt::Debug for Session<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Session")
            .field("limits", &self.limits)
            .field("depth", &self.depth)
            .field("recovering", &self.is_recovering())
            .finish_non_exhaustive()
    }
}
