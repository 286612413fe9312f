//! The one error type.

#[cfg(feature = "miette")]
mod miette;
#[cfg(feature = "annotate-snippets")]
pub(crate) mod render;
pub(crate) mod wording;

use alloc::{boxed::Box, string::String, string::ToString, vec::Vec};
use core::{any::Any, fmt, ops::Range};

#[cfg(not(target_has_atomic = "ptr"))]
use alloc::boxed::Box as Shared;
#[cfg(target_has_atomic = "ptr")]
use alloc::sync::Arc as Shared;

/// Why a parse failed.
///
/// It owns its data, so it is `Send + Sync + 'static` even where tokens borrow. `Display` gives the
/// one-line message; [`labels`](Self::labels) and [`help`](Self::help) hold the rest of a
/// diagnostic.
#[cfg_attr(target_has_atomic = "ptr", derive(Clone))]
pub struct Error(pub(crate) Box<Details>);

#[cfg_attr(target_has_atomic = "ptr", derive(Clone))]
pub(crate) struct Details {
    kind: ErrorKind,
    message: String,
    /// The first is the primary label, and holds the error's span.
    labels: Vec<Label>,
    help: Option<String>,
    pub(crate) found: Option<String>,
    pub(crate) expected: Vec<Expected>,
    custom: Option<Shared<dyn Any + Send + Sync>>,
}

/// The kinds of [`Error`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// An expression should start here, as in `1 + )` or empty input.
    MissingOperand,
    /// A row or a hand-written function needs another token here.
    UnexpectedToken,
    /// A bracket's closer should stand here. A second label points at the opener.
    Unclosed,
    /// The expression ended before the input did.
    LeftoverInput,
    /// The lexer reported an error.
    InvalidToken,
    /// Two operators of an `infix none` level meet, as in `a == b == c`.
    NonAssociative,
    /// Two operators meet that `forbid` keeps apart.
    Forbidden,
    /// A `prefix strict` operator follows a tighter one, as in `a + not b`.
    StrictPrefix,
    /// A run-time operator has no definition for the position that it stands in.
    UndefinedOperator,
    /// [`Limits::depth`](crate::Limits::depth) was exceeded.
    DepthLimit,
    /// [`Limits::stack`](crate::Limits::stack) was exceeded.
    StackLimit,
    /// [`Limits::height`](crate::Limits::height) was exceeded.
    HeightLimit,
    /// An action or a hand-written function failed. [`Error::downcast_ref`] gives its error.
    Custom,
}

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
}

impl fmt::Display for Expected {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Token(name) => Quoted(name).fmt(f),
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
                c.fmt(f)?;
            }
        }
        f.write_str("`")
    }
}

/// A remark on a stretch of the input.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Label {
    /// The stretch.
    pub span: Range<usize>,
    /// The remark. It may be empty.
    pub text: String,
}

impl Error {
    pub(crate) fn new(kind: ErrorKind, span: Range<usize>, message: String, label: &str) -> Self {
        let details = Details {
            kind,
            message,
            labels: Vec::new(),
            help: None,
            found: None,
            expected: Vec::new(),
            custom: None,
        };
        Self(Box::new(details)).with_label(span, label)
    }

    /// Your own error at `span`, of kind [`Custom`](ErrorKind::Custom). If `error` is an `Error`
    /// already, it is returned as it is, so an action can fail at a span narrower than its row's.
    #[cold]
    pub fn custom(span: Range<usize>, error: impl fmt::Display + Send + Sync + 'static) -> Self {
        let message = error.to_string();
        let error: Box<dyn Any + Send + Sync> = Box::new(error);
        match error.downcast::<Self>() {
            Ok(error) => *error,
            Err(custom) => {
                let mut error = Self::new(ErrorKind::Custom, span, message, "");
                error.0.custom = Some(custom.into());
                error
            }
        }
    }

    /// The lexer's error at `span`, for [`Cursor::invalid`](crate::Cursor::invalid). A `reason`
    /// other than `()` becomes part of the message.
    #[cold]
    pub fn invalid_token(span: Range<usize>, reason: &dyn fmt::Debug) -> Self {
        let message = match alloc::format!("{reason:?}").as_str() {
            "()" => "invalid token".into(),
            reason => alloc::format!("invalid token: {}", reason.trim_matches('"')),
        };
        Self::new(ErrorKind::InvalidToken, span, message, "cannot be read")
    }

    /// Adds a secondary label.
    #[must_use]
    pub fn with_label(mut self, span: Range<usize>, text: impl Into<String>) -> Self {
        let text = text.into();
        self.0.labels.push(Label { span, text });
        self
    }

    /// Sets the advice on how to fix the input.
    #[must_use]
    pub fn with_help(mut self, help: impl Into<String>) -> Self {
        self.0.help = Some(help.into());
        self
    }

    /// What went wrong.
    pub fn kind(&self) -> ErrorKind {
        self.0.kind
    }

    /// Where: in the tokens' own ranges, or counting tokens if they have none. At the end of the
    /// input it is empty, and just after the last token.
    pub fn span(&self) -> Range<usize> {
        self.0.labels[0].span.clone()
    }

    /// The name of the offending token. `None` at the end of the input, and where no one token is
    /// at fault.
    pub fn found(&self) -> Option<&str> {
        self.0.found.as_deref()
    }

    /// What could have stood there instead.
    pub fn expected(&self) -> &[Expected] {
        &self.0.expected
    }

    /// The primary label, at [`span`](Self::span), and then the secondary ones.
    pub fn labels(&self) -> &[Label] {
        &self.0.labels
    }

    /// Advice on how to fix the input.
    pub fn help(&self) -> Option<&str> {
        self.0.help.as_deref()
    }

    /// The error that an action or [`Error::custom`] gave, if it is an `E`.
    pub fn downcast_ref<E: Any>(&self) -> Option<&E> {
        self.0.custom.as_ref()?.downcast_ref()
    }

    /// Whether the input ended too soon, so that a REPL should ask for another line.
    pub fn is_incomplete(&self) -> bool {
        self.0.found.is_none() && !self.0.expected.is_empty()
    }

    /// Whether one of the [`Limits`](crate::Limits) was exceeded. Recovery stops at such an error.
    pub fn is_limit(&self) -> bool {
        use ErrorKind::{DepthLimit, HeightLimit, StackLimit};
        matches!(self.kind(), DepthLimit | StackLimit | HeightLimit)
    }
}

/// Errors are equal if they read the same. Custom errors count by their messages.
impl PartialEq for Error {
    fn eq(&self, other: &Self) -> bool {
        let (a, b) = (&*self.0, &*other.0);
        (a.kind, &a.message, &a.labels, &a.help) == (b.kind, &b.message, &b.labels, &b.help)
    }
}

impl Eq for Error {}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0.message)
    }
}

impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Error")
            .field("kind", &self.kind())
            .field("span", &self.span())
            .field("message", &self.0.message)
            .finish_non_exhaustive()
    }
}

impl core::error::Error for Error {}
