//! Errors with their source lines, through annotate-snippets.

use crate::error::Error;
use alloc::{string::ToString, vec};
use annotate_snippets::{normalize_untrusted_str, AnnotationKind, Level, Renderer, Snippet};
use core::{fmt, ops::Range};

/// An [`Error`] with its source, which displays as a compiler's diagnostic.
#[derive(Clone, Copy, Debug)]
pub struct Rendered<'a> {
    error: &'a Error,
    source: &'a str,
    path: Option<&'a str>,
    color: bool,
}

impl Error {
    /// The error with its source line and carets. Spans must be byte offsets into `source`.
    ///
    /// ```
    /// # use pratt_runtime::Error;
    /// let error = Error::custom(4..9, "division by zero");
    /// assert_eq!(error.render("1 + 4 / 0").to_string(), "\
    /// error: division by zero
    ///   |
    /// 1 | 1 + 4 / 0
    ///   |     ^^^^^");
    /// ```
    pub fn render<'a>(&'a self, source: &'a str) -> Rendered<'a> {
        Rendered { error: self, source, path: None, color: false }
    }
}

impl<'a> Rendered<'a> {
    /// Names the file, and adds the line and column.
    #[must_use]
    pub fn with_path(self, path: &'a str) -> Self {
        Self { path: Some(path), ..self }
    }

    /// Turns terminal colours on or off. They start off.
    #[must_use]
    pub fn with_color(self, color: bool) -> Self {
        Self { color, ..self }
    }

    /// Widens `span` to whole characters inside the source, since the renderer panics on others.
    fn clamp(&self, span: &Range<usize>) -> Range<usize> {
        let is_boundary = |at: &usize| self.source.is_char_boundary(*at);
        let length = self.source.len();
        let start = (0..=span.start.min(length)).rfind(is_boundary).unwrap_or(0);
        start..(span.end.max(start)..length).find(is_boundary).unwrap_or(length)
    }
}

impl fmt::Display for Rendered<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        // Any text may quote the input, and the renderer defuses only the title and the source.
        let annotations = self.error.labels().iter().enumerate().map(|(index, label)| {
            let kind = if index == 0 { AnnotationKind::Primary } else { AnnotationKind::Context };
            let text = Some(label.text.as_str()).filter(|text| !text.is_empty());
            kind.span(self.clamp(&label.span)).label(text.map(normalize_untrusted_str))
        });
        let path = self.path.map(normalize_untrusted_str);
        let snippet = Snippet::source(self.source).path(path).annotations(annotations);
        let help = self.error.help().map(|help| Level::HELP.message(normalize_untrusted_str(help)));
        let title = Level::ERROR.primary_title(self.error.to_string());
        let report = vec![title.element(snippet).elements(help)];
        let renderer = if self.color { Renderer::styled() } else { Renderer::plain() };
        f.write_str(&renderer.render(&report))
    }
}
