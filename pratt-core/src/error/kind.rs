//! What can go wrong.

/// The kinds of [`Error`](crate::Error).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// An expression should start here, as in `1 + )` or empty input.
    MissingOperand,
    /// A row or a hand-written function needs another token here.
    UnexpectedToken,
    /// A bracket's closer should stand here, and none comes later. A second label points at the
    /// opener.
    Unclosed,
    /// The expression ended before the input did.
    LeftoverInput,
    /// The lexer reported an error.
    InvalidToken,
    /// Two operators of a `none` level meet, as in `a == b == c`, `- -a` or `a!!`.
    NonAssociative,
    /// Two operators meet that `forbid` keeps apart.
    Forbidden,
    /// A `strict` prefix or atom follows a tighter operator, as in `a + not b`.
    StrictPrefix,
    /// A run-time operator has no definition for the position that it stands in.
    UndefinedOperator,
    /// [`Limits::depth`](crate::Limits::depth) was exceeded.
    DepthLimit,
    /// [`Limits::stack`](crate::Limits::stack) was exceeded.
    StackLimit,
    /// [`Limits::height`](crate::Limits::height) was exceeded.
    HeightLimit,
    /// An action or a hand-written function failed. [`downcast`](crate::Error::downcast) gives its error.
    Custom,
    /// A tighter operator follows a `strict` row, as in `x as T[0]`.
    AfterStrict,
}
