//! The token of every grammar over text.

use core::fmt;

/// A token of a grammar over text. It displays as its text, and serde stores it as that.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Lexeme<'s> {
    /// As it stands in the source.
    pub text: &'s str,
    /// Which of its grammar's tokens it is. Each pattern has a constant to compare this with, as
    /// `Num = r"…"` has `Calc::Num`. The numbers change with the grammar.
    pub kind: usize,
}

// The kinds that no rule has. A `Lexeme` of the last two never leaves the cursor.

/// A character that only the grammar around this one can read.
pub(super) const FOREIGN: usize = usize::MAX - 2;
pub(super) const INVALID: usize = usize::MAX - 1;
pub(super) const END: usize = usize::MAX;

impl fmt::Display for Lexeme<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.text)
    }
}

impl AsRef<str> for Lexeme<'_> {
    fn as_ref(&self) -> &str {
        self.text
    }
}

/// The kind is left out, as its number would mean another token once the grammar has changed.
#[cfg(feature = "serde")]
impl serde::Serialize for Lexeme<'_> {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(self.text)
    }
}
