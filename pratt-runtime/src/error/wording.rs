//! The wording of errors, shared by generated parsers and the builder.

use crate::binding::Winner;
use crate::error::{is_prose, Error, ErrorKind, Expected, Quoted};
use alloc::{format, string::String, string::ToString, vec::Vec};
use core::ops::Range;

/// An operator as an error speaks of it. Juxtaposition has an empty name.
pub(crate) struct Mention<'a> {
    pub(crate) name: &'a str,
    pub(crate) span: Range<usize>,
}

impl Mention<'_> {
    fn quoted(&self) -> String {
        match self.name {
            "" => "juxtaposition".into(),
            name => Quoted(name).to_string(),
        }
    }

    fn blame(&self, kind: ErrorKind, message: String, label: &str) -> Error {
        let mut error = Error::new(kind, self.span.clone(), message, label);
        error.0.found = Some(self.name.into());
        error
    }
}

/// "expected X after Y, found Z". An empty `after` is left out.
pub(crate) fn mismatch(
    kind: ErrorKind,
    span: Range<usize>,
    expected: Vec<Expected>,
    after: &str,
    found: Option<String>,
) -> Error {
    let mut label = String::from("expected ");
    for (index, choice) in expected.iter().enumerate() {
        label += match index {
            0 => "",
            _ if index + 1 == expected.len() => " or ",
            _ => ", ",
        };
        label += &choice.to_string();
    }
    if expected.is_empty() {
        label += "something else";
    }
    let after = match after {
        "" => String::new(),
        name => format!(" after {}", Quoted(name)),
    };
    let message = match &found {
        Some(name) => format!("{label}{after}, found {}", Quoted(name)),
        None => format!("{label}{after}, found {}", Expected::EndOfInput),
    };
    let mut error = Error::new(kind, span, message, &label);
    error.0.found = found;
    error.0.expected = expected;
    error
}

/// `NOT LIKE` reads as one name, but `a name .` would not, so there the last token stands for all.
pub(crate) fn name_of_run(names: &[String]) -> String {
    match names.last() {
        Some(last) if names.iter().any(|name| is_prose(name)) => last.clone(),
        _ => names.join(" "),
    }
}

/// The refusal that `winner` stands for, if it is one.
pub(crate) fn conflict(winner: Winner, first: &Mention<'_>, second: &Mention<'_>) -> Option<Error> {
    let (a, b) = (first.quoted(), second.quoted());
    let (kind, verb) = match winner {
        Winner::Pending | Winner::Next => return None,
        Winner::NonAssociative => (ErrorKind::NonAssociative, "chained"),
        Winner::Forbidden => (ErrorKind::Forbidden, "mixed"),
    };
    let message = format!("{a} and {b} cannot be {verb} without parentheses");
    let error = second
        .blame(kind, message, "the second operator")
        .with_label(first.span.clone(), "the first operator");
    Some(error.with_help("add parentheses to say which applies first"))
}

pub(crate) fn strict_prefix(prefix: &Mention<'_>, after: &str) -> Error {
    let name = prefix.quoted();
    let message = match after {
        "" => format!("{name} cannot stand here without parentheses"),
        after => format!("{name} cannot follow {} without parentheses", Quoted(after)),
    };
    prefix
        .blame(ErrorKind::StrictPrefix, message, "binds too loosely")
        .with_help(format!("put parentheses around {name} and its operand"))
}

pub(crate) fn undefined(operator: &Mention<'_>, after_operand: bool) -> Error {
    let (position, label) = match after_operand {
        true => ("", "not an infix or postfix operator"),
        false => (" as a prefix", "not a prefix operator"),
    };
    let message = format!("operator {} is not defined{position}", operator.quoted());
    operator.blame(ErrorKind::UndefinedOperator, message, label)
}

#[cold]
pub(crate) fn limit(kind: ErrorKind, span: Range<usize>, limit: usize) -> Error {
    let (fault, name, unit) = match kind {
        ErrorKind::StackLimit => ("is nested too deeply", "stack", " bytes"),
        ErrorKind::HeightLimit => ("has too many operators in a row", "height", ""),
        _ => ("is nested too deeply", "depth", ""),
    };
    let message = format!("the expression {fault}: the {name} limit is {limit}{unit}");
    Error::new(kind, span, message, "the limit was reached here")
        .with_help(format!("split the expression, or raise `Limits::{name}`"))
}
