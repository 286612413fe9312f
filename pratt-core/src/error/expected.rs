//! What could have stood where an error is, and how messages name it.

use alloc::{format, string::String, string::ToString, vec::Vec};
use core::fmt::{self, Write};

/// Something that could have stood where the error is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Expected {
    /// A token, by its name in the table. Messages put it in backticks, unless it starts with
    /// "a " or "an ", as `"a type"` does.
    Token(&'static str),
    /// Any expression.
    Expression,
    /// Any infix or postfix operator.
    Operator,
    /// Nothing more.
    EndOfInput,
    /// Any start of a rule that is declared with `as "a name"`, by that name.
    Rule(&'static str),
}

impl fmt::Display for Expected {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Token(name) => Quoted(name).fmt(f),
            Self::Rule(name) => f.write_str(name),
            Self::Expression => f.write_str("an expression"),
            Self::Operator => f.write_str("an operator"),
            Self::EndOfInput => f.write_str("the end of the input"),
        }
    }
}

/// Whether a name describes its tokens, as "a number" does, and so takes no backticks.
pub(crate) fn is_prose(name: &str) -> bool {
    name.starts_with("a ") || name.starts_with("an ")
}

/// A token's name as it stands in a message.
pub(crate) struct Quoted<'a>(pub(crate) &'a str);

impl fmt::Display for Quoted<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if is_prose(self.0) {
            return f.write_str(self.0);
        }
        f.write_str("`")?;
        for c in self.0.chars() {
            // A message is one line.
            if c.is_control() {
                c.escape_default().fmt(f)?;
            } else {
                f.write_char(c)?;
            }
        }
        f.write_str("`")
    }
}

/// More choices than this help no reader, so a message counts the rest.
const MOST_LISTED: usize = 24;

/// "expected `a`, `b` or an operator"
pub(crate) fn choices(expected: &[Expected]) -> String {
    let mut names: Vec<String> = expected.iter().map(ToString::to_string).collect();
    if names.len() > MOST_LISTED {
        let others = names.split_off(MOST_LISTED - 1).len();
        names.push(format!("one of {others} others"));
    }
    match names.split_last() {
        None => "expected something else".into(),
        Some((only, [])) => format!("expected {only}"),
        Some((last, others)) => format!("expected {} or {last}", others.join(", ")),
    }
}
