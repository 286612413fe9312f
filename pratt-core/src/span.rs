//! Where in the source a token or a row stands.

use core::ops::Range;

/// A stretch of the source, in your own terms. Name it with `type Span` in a grammar, and actions
/// and errors get it back.
///
/// It is implemented for any `Range` of positions, for `(file, span)` pairs and, with the features
/// of the same names, for `proc_macro2::Span` and `text_size::TextRange`. Spans never steer a parse.
///
/// ```
/// #[derive(Clone, Debug, Default)]
/// struct Lines { first: u32, last: u32 }
///
/// impl pratt_runtime::Span for Lines {
///     fn origin() -> Self {
///         Self::default()
///     }
///     fn through(&self, last: &Self) -> Self {
///         Self { first: self.first, last: last.last }
///     }
/// }
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be a grammar's `type Span`",
    note = "implement `pratt_runtime::Span` for it; `proc_macro2::Span` and `TextRange` need the features `proc-macro2` and `text-size`"
)]
pub trait Span: Clone + 'static {
    /// The place before any token, where empty input fails.
    fn origin() -> Self;

    /// From the start of this span to the end of `last`.
    #[must_use]
    fn through(&self, last: &Self) -> Self;

    /// The empty span where this one starts, if the type has such a thing.
    #[must_use]
    #[inline]
    fn at_start(&self) -> Self {
        self.clone()
    }

    /// The empty span where this one ends, if the type has such a thing.
    #[must_use]
    #[inline]
    fn at_end(&self) -> Self {
        self.clone()
    }
}

impl<P: Clone + Default + PartialOrd + 'static> Span for Range<P> {
    #[inline]
    fn origin() -> Self {
        P::default()..P::default()
    }

    /// Tokens from a macro expansion may run backwards, and a range must not.
    #[inline]
    fn through(&self, last: &Self) -> Self {
        let end = if last.end < self.start { &self.start } else { &last.end };
        self.start.clone()..end.clone()
    }

    #[inline]
    fn at_start(&self) -> Self {
        self.start.clone()..self.start.clone()
    }

    #[inline]
    fn at_end(&self) -> Self {
        self.end.clone()..self.end.clone()
    }
}

/// A file and a span in it. A row that reaches into another file keeps its first token's span.
impl<F: Clone + Default + PartialEq + 'static, S: Span> Span for (F, S) {
    fn origin() -> Self {
        (F::default(), S::origin())
    }

    #[inline]
    fn through(&self, last: &Self) -> Self {
        if self.0 == last.0 {
            (self.0.clone(), self.1.through(&last.1))
        } else {
            self.clone()
        }
    }

    #[inline]
    fn at_start(&self) -> Self {
        (self.0.clone(), self.1.at_start())
    }

    #[inline]
    fn at_end(&self) -> Self {
        (self.0.clone(), self.1.at_end())
    }
}

/// Stable Rust cannot join the spans of a macro's input, so there a row has its first token's.
#[cfg(feature = "proc-macro2")]
impl Span for proc_macro2::Span {
    fn origin() -> Self {
        Self::call_site()
    }

    fn through(&self, last: &Self) -> Self {
        self.join(*last).unwrap_or(*self)
    }
}

#[cfg(feature = "text-size")]
impl Span for text_size::TextRange {
    fn origin() -> Self {
        Self::default()
    }

    #[inline]
    fn through(&self, last: &Self) -> Self {
        self.cover(*last)
    }

    #[inline]
    fn at_start(&self) -> Self {
        Self::empty(self.start())
    }

    #[inline]
    fn at_end(&self) -> Self {
        Self::empty(self.end())
    }
}
