//! The limits that keep any input from aborting the process.

/// How deep an input may go. The defaults are safe on a 2 MiB thread, in a debug build too.
///
/// ```
/// use pratt_runtime::Limits;
///
/// let shallow = Limits::DEFAULT.with_depth(64);
/// assert_eq!((shallow.depth, shallow.height), (64, 4096));
/// ```
///
/// Give them to [`Tokens::with_limits`](crate::Tokens::with_limits) or
/// [`Session::with_limits`](crate::Session::with_limits). `usize::MAX` lifts a limit.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Limits {
    /// How deeply operands may nest, through helper rules and hand-written functions too.
    pub depth: usize,
    /// How many bytes of stack the parse may use. Lifted, and with the `stacker` feature, the
    /// stack grows on demand.
    pub stack: usize,
    /// How many operators may stand above one another in the result. It applies only where
    /// `Output` needs dropping: `1+1+…` parses in a loop, but dropping its boxed tree recurses.
    pub height: usize,
}

impl Limits {
    /// A depth of 1,000, 1 MiB of stack and a height of 4,096.
    pub const DEFAULT: Self = Self { depth: 1000, stack: 1 << 20, height: 4096 };

    /// Every limit lifted. Without the `stacker` feature, deep input can then overflow the stack.
    pub const NONE: Self = Self { depth: usize::MAX, stack: usize::MAX, height: usize::MAX };

    /// Sets [`depth`](Self::depth).
    #[must_use]
    pub const fn with_depth(self, depth: usize) -> Self {
        Self { depth, ..self }
    }

    /// Sets [`stack`](Self::stack).
    #[must_use]
    pub const fn with_stack(self, stack: usize) -> Self {
        Self { stack, ..self }
    }

    /// Sets [`height`](Self::height).
    #[must_use]
    pub const fn with_height(self, height: usize) -> Self {
        Self { height, ..self }
    }
}

impl Default for Limits {
    fn default() -> Self {
        Self::DEFAULT
    }
}
