//! Errors as miette diagnostics.

use crate::error::Error;
use alloc::boxed::Box;
use core::{fmt::Display, ops::Range};
use miette::{Diagnostic, LabeledSpan};

/// Attach the text with `miette::Report::with_source_code`.
///
/// An empty label points at the character before it. miette's graphical handler panics on a label
/// past column 65,535, so show such lines with its `NarratableReportHandler`.
impl Diagnostic for Error {
    fn help(&self) -> Option<Box<dyn Display + '_>> {
        Some(Box::new(Error::help(self)?))
    }

    fn labels(&self) -> Option<Box<dyn Iterator<Item = LabeledSpan> + '_>> {
        let labels = Error::labels(self).iter().enumerate().map(|(index, label)| {
            let text = Some(label.text.clone()).filter(|text| !text.is_empty());
            match index {
                0 => LabeledSpan::new_primary_with_span(text, drawable(&label.span)),
                _ => LabeledSpan::new_with_span(text, drawable(&label.span)),
            }
        });
        Some(Box::new(labels))
    }
}

/// miette draws no empty label at the end of the source, and an error does not know where that is.
/// The label stays empty, because one byte may be only part of a character.
fn drawable(span: &Range<usize>) -> Range<usize> {
    let before = span.start.saturating_sub(1);
    if span.is_empty() {
        before..before
    } else {
        span.clone()
    }
}
