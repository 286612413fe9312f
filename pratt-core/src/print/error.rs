//! Why a tree cannot be printed.

use alloc::string::String;
use core::fmt;

/// Why an expression cannot be printed so that it parses back.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum PrintError {
    /// No row has this node's tokens and operands.
    NoRow {
        /// The node, with `_` for each operand.
        form: String,
    },
    /// Parentheses are needed, and the grammar has none or would read them as something else.
    NoParentheses,
    /// The tree holds an error node.
    ErrorNode,
    /// A token has no alias that spells it, and no text by `Display` or `Debug`.
    NoText {
        /// Its name in the table. Empty for a [`Form::atom`](crate::Form::atom) with no text.
        token: String,
    },
    /// The grammar's lexer would not read two tokens apart, with or without white space.
    NoSpace {
        /// The text of the first.
        first: String,
        /// The text of the second.
        second: String,
    },
}

impl fmt::Display for PrintError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::NoRow { form } => write!(f, "no row of the grammar has the shape `{form}`"),
            Self::NoParentheses => f.write_str("the grammar has no way to group this expression"),
            Self::ErrorNode => f.write_str("the tree holds an error node"),
            Self::NoText { token } if token.is_empty() => {
                f.write_str("a token has no text to print")
            }
            Self::NoText { token } => write!(
                f,
                "the token `{token}` has no text to print: it needs an alias that spells it, \
                 or a type that the grammar knows to be `Display`"
            ),
            Self::NoSpace { first, second } => {
                write!(f, "the grammar's lexer has no way to keep `{first}` apart from `{second}`")
            }
        }
    }
}

impl core::error::Error for PrintError {}
