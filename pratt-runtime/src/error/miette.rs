//! Errors as miette diagnostics.

use crate::error::Error;
use alloc::boxed::Box;
use core::fmt::Display;
use miette::{Diagnostic, LabeledSpan};

/// Attach the text with `miette::Report::with_source_code`.
impl Diagnostic for Error {
    fn help(&self) -> Option<Box<dyn Display + '_>> {
        Some(Box::new(Error::help(self)?))
    }

    fn labels(&self) -> Option<Box<dyn Iterator<Item = LabeledSpan> + '_>> {
        let labels = Error::labels(self).iter().enumerate().map(|(index, label)| {
            let text = Some(label.text.clone()).filter(|text| !text.is_empty());
            match index {
                0 => LabeledSpan::new_primary_with_span(text, label.span.clone()),
                _ => LabeledSpan::new_with_span(text, label.span.clone()),
            }
        });
        Some(Box::new(labels))
    }
}
