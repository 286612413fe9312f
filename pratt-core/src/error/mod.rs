//! The one error type.

pub(crate) mod cause;
mod expected;
mod kind;
#[cfg(feature = "miette")]
mod miette;
mod place;
#[cfg(feature = "annotate-snippets")]
pub(crate) mod render;
pub(crate) mod wording;

pub use expected::Expected;
pub(crate) use expected::{is_prose, Quoted};
pub use kind::ErrorKind;

use alloc::{boxed::Box, format, string::String, string::ToString, vec::Vec};
use cause::{debug_text, Cause};
use core::{any::Any, fmt, ops::Range};

/// Why a parse failed. `S` is the grammar's `type Span`.
///
/// It owns its data, so it is `Send + Sync + 'static` even where tokens borrow. `Display` gives the
/// one-line message; [`labels`](Self::labels) and [`help`](Self::help) hold the rest of a
/// diagnostic.
#[cfg_attr(target_has_atomic = "ptr", derive(Clone))]
pub struct Error<S = Range<usize>>(pub(crate) Box<Details<S>>);

#[cfg_attr(target_has_atomic = "ptr", derive(Clone))]
pub(crate) struct Details<S> {
    pub(crate) kind: ErrorKind,
    message: String,
    /// The first is the primary label, and holds the error's span.
    labels: Vec<Label<S>>,
    help: Option<String>,
    pub(crate) found: Option<String>,
    pub(crate) expected: Vec<Expected>,
    pub(crate) cause: Option<Cause>,
    /// How many tokens come before it, where the parser knows. Recovery goes by this.
    pub(crate) position: Option<usize>,
    /// Set on a stand-in for an error that recovery has recorded already.
    pub(crate) is_reported: bool,
}

/// A remark on a stretch of the input.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Label<S = Range<usize>> {
    /// The stretch.
    pub span: S,
    /// The remark. It may be empty.
    pub text: String,
}

impl Error {
    /// [`Error::at`], for the default type of span.
    #[cold]
    pub fn custom(span: Range<usize>, error: impl fmt::Display + Send + Sync + 'static) -> Self {
        Self::at(span, error)
    }

    /// [`Error::lexer`], for a `reason` that is only `Debug`. Unless it is `()`, it becomes part of
    /// the message.
    #[cold]
    pub fn invalid_token(span: Range<usize>, reason: &dyn fmt::Debug) -> Self {
        Self::unreadable(span, &debug_text(reason), None)
    }
}

impl<S: 'static> Error<S> {
    /// Your own error at `span`, of kind [`Custom`](ErrorKind::Custom). If `error` is an `Error`
    /// already, it is returned as it is, so an action can fail at a span narrower than its row's.
    #[cold]
    pub fn at(span: S, error: impl fmt::Display + Send + Sync + 'static) -> Self {
        let message = error.to_string();
        let error: Box<dyn Any + Send + Sync> = Box::new(error);
        match error.downcast::<Self>() {
            Ok(own) => *own,
            Err(cause) => {
                Self::new(ErrorKind::Custom, span, message, "").with_cause(Some(Cause::new(cause)))
            }
        }
    }

    /// [`Error::at`], for a `cause` that [`source`](core::error::Error::source) should give.
    #[cold]
    pub fn caused_by<E: core::error::Error + Send + Sync + 'static>(span: S, cause: E) -> Self {
        Self::at(span, cause).with_source::<E>()
    }

    /// The lexer's error at `span`, for [`Cursor::invalid`](crate::Cursor::invalid). It becomes
    /// part of the message, and [`downcast`](Self::downcast) gives it back.
    #[cold]
    pub fn lexer(span: S, cause: impl fmt::Display + Send + Sync + 'static) -> Self {
        Self::unreadable(span, &cause.to_string(), Some(Cause::new(Box::new(cause))))
    }
}

impl<S> Error<S> {
    pub(crate) fn new(kind: ErrorKind, span: S, message: String, label: &str) -> Self {
        let details = Details {
            kind,
            message,
            labels: Vec::new(),
            help: None,
            found: None,
            expected: Vec::new(),
            cause: None,
            position: None,
            is_reported: false,
        };
        Self(Box::new(details)).with_label(span, label)
    }

    pub(crate) fn unreadable(span: S, reason: &str, cause: Option<Cause>) -> Self {
        let message = match reason {
            "" => "invalid token".into(),
            reason => format!("invalid token: {reason}"),
        };
        Self::new(ErrorKind::InvalidToken, span, message, "cannot be read").with_cause(cause)
    }

    /// The same cause, as the lexer's.
    pub(crate) fn into_lexer_error(mut self) -> Self {
        if self.kind() != ErrorKind::Custom {
            return self;
        }
        let span = self.0.labels.swap_remove(0).span;
        Self::unreadable(span, &self.0.message, self.0.cause)
    }

    /// The same error at `span`. Where pointers cannot be shared, it lacks the cause.
    pub(crate) fn repeated_at(&self, span: S) -> Self {
        #[cfg(target_has_atomic = "ptr")]
        let cause = self.0.cause.clone();
        #[cfg(not(target_has_atomic = "ptr"))]
        let cause = None;
        Self::new(self.kind(), span, self.0.message.clone(), &self.0.labels[0].text)
            .with_cause(cause)
    }

    pub(crate) fn with_cause(mut self, cause: Option<Cause>) -> Self {
        self.0.cause = cause;
        self
    }

    /// Lets `source` give the cause, if it is an `E`.
    pub(crate) fn with_source<E: core::error::Error + 'static>(mut self) -> Self {
        self.0.cause = self.0.cause.take().map(Cause::known_as::<E>);
        self
    }

    /// Notes how many tokens come before it, unless that is known already.
    pub(crate) fn after_tokens(mut self, position: usize) -> Self {
        self.0.position.get_or_insert(position);
        self
    }

    /// Adds to a lexer's error what the parser wanted there.
    pub(crate) fn expecting(mut self, expected: Vec<Expected>) -> Self {
        if !expected.is_empty() && !self.is_incomplete() {
            self.0.message = format!("{}; {}", self.0.message, expected::choices(&expected));
            self.0.found.get_or_insert_with(|| "an invalid token".into());
            self.0.expected = expected;
        }
        self
    }

    /// Adds a secondary label.
    #[must_use]
    pub fn with_label(mut self, span: S, text: impl Into<String>) -> Self {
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

    /// The same error with spans of another type, such as the byte ranges that `render` and miette
    /// need.
    ///
    /// ```
    /// let error = pratt_runtime::Error::at(("main.x", 4..9), "division by zero");
    /// assert_eq!(error.map_span(|(_file, bytes)| bytes).span(), 4..9);
    /// ```
    pub fn map_span<T>(self, mut convert: impl FnMut(S) -> T) -> Error<T> {
        let Details { kind, message, labels, help, found, expected, cause, position, is_reported } =
            *self.0;
        let convert = |Label { span, text }| Label { span: convert(span), text };
        let labels = labels.into_iter().map(convert).collect();
        let details =
            Details { kind, message, labels, help, found, expected, cause, position, is_reported };
        Error(Box::new(details))
    }

    /// What went wrong.
    pub fn kind(&self) -> ErrorKind {
        self.0.kind
    }

    /// Where: in the tokens' own spans, or counting tokens if they have none. At the end of the
    /// input it is empty, and just after the last token.
    pub fn span(&self) -> S
    where
        S: Clone,
    {
        self.0.labels[0].span.clone()
    }

    /// The name of the offending token. `None` at the end of the input, and where no one token is
    /// at fault.
    pub fn found(&self) -> Option<&str> {
        self.0.found.as_deref()
    }

    /// Everything that could have stood there instead.
    pub fn expected(&self) -> &[Expected] {
        &self.0.expected
    }

    /// The primary label, at [`span`](Self::span), and then the secondary ones.
    pub fn labels(&self) -> &[Label<S>] {
        &self.0.labels
    }

    /// Advice on how to fix the input.
    pub fn help(&self) -> Option<&str> {
        self.0.help.as_deref()
    }

    /// The error that an action, a function or the lexer gave, if it is an `E`.
    pub fn downcast_ref<E: Any>(&self) -> Option<&E> {
        self.0.cause.as_ref()?.get()
    }

    /// The same by value.
    ///
    /// # Errors
    /// `self`, if it holds no `E`, or shares it with a clone that is still alive.
    pub fn downcast<E: Any + Send + Sync>(mut self) -> Result<E, Self> {
        match self.0.cause.take().map(Cause::into_inner) {
            Some(Ok(cause)) => Ok(cause),
            other => Err(self.with_cause(other.and_then(Result::err))),
        }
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
impl<S: PartialEq> PartialEq for Error<S> {
    fn eq(&self, other: &Self) -> bool {
        let (a, b) = (&*self.0, &*other.0);
        (a.kind, &a.message, &a.labels, &a.help) == (b.kind, &b.message, &b.labels, &b.help)
    }
}

impl<S: Eq> Eq for Error<S> {}

impl<S> fmt::Display for Error<S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0.message)
    }
}

impl<S: fmt::Debug> fmt::Debug for Error<S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Error")
            .field("kind", &self.kind())
            .field("span", &self.0.labels[0].span)
            .field("message", &self.0.message)
            .finish_non_exhaustive()
    }
}

impl<S: fmt::Debug> core::error::Error for Error<S> {
    fn source(&self) -> Option<&(dyn core::error::Error + 'static)> {
        self.0.cause.as_ref()?.source()
    }
}
