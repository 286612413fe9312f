//! The wording of errors, shared by generated parsers and the builder.

use crate::binding::Winner;
use crate::error::expected::choices;
use crate::error::{is_prose, Error, ErrorKind, Expected, Quoted};
use alloc::{format, string::String, string::ToString, vec::Vec};
use core::ops::Range;

/// An operator as an error speaks of it. Juxtaposition has an empty name.
pub(crate) struct Mention<'a, S = Range<usize>> {
    pub(crate) name: &'a str,
    pub(crate) span: S,
}

impl<S: Clone> Mention<'_, S> {
    fn quoted(&self) -> String {
        match self.name {
            "" => "juxtaposition".into(),
            name => Quoted(name).to_string(),
        }
    }

    fn blame(&self, kind: ErrorKind, message: String, label: &str) -> Error<S> {
        let mut error = Error::new(kind, self.span.clone(), message, label);
        error.0.found = Some(self.name.into());
        error
    }
}

/// "expected X after Y, found Z". An empty `after` is left out.
pub(crate) fn mismatch<S>(
    kind: ErrorKind,
    span: S,
    expected: Vec<Expected>,
    after: &str,
    found: Option<String>,
) -> Error<S> {
    let label = choices(&expected);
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
pub(crate) fn conflict<S: Clone>(
    winner: Winner,
    first: &Mention<'_, S>,
    second: &Mention<'_, S>,
) -> Option<Error<S>> {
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

pub(crate) fn strict_prefix<S: Clone>(prefix: &Mention<'_, S>, after: &str) -> Error<S> {
    let name = prefix.quoted();
    let message = match after {
        "" => format!("{name} cannot stand here without parentheses"),
        after => format!("{name} cannot follow {} without parentheses", Quoted(after)),
    };
    prefix
        .blame(ErrorKind::StrictPrefix, message, "binds too loosely")
        .with_help(format!("put parentheses around {name} and its operand"))
}

pub(crate) fn strict_atom<S: Clone>(atom: &Mention<'_, S>, after: &str) -> Error<S> {
    strict_prefix(atom, after).with_help("put parentheses around it")
}

/// `prefix` directly follows `after`, a `prefix none` operator of its level.
pub(crate) fn repeated_prefix<S: Clone>(prefix: &Mention<'_, S>, after: &str) -> Error<S> {
    let mut error = strict_prefix(prefix, after);
    error.0.kind = ErrorKind::NonAssociative;
    error.0.labels[0].text = "the second operator".into();
    error
}

/// `next` is tighter than the strict row before it, whose last token has the span of `row`.
pub(crate) fn after_strict<S: Clone>(row: &Mention<'_, S>, next: &Mention<'_, S>) -> Error<S> {
    let (first, second) = (row.quoted(), next.quoted());
    next.blame(
        ErrorKind::AfterStrict,
        format!("{second} cannot follow {first} without parentheses"),
        "binds too tightly",
    )
    .with_label(row.span.clone(), "the expression ends here")
    .with_help(format!("put parentheses around the expression before {second}"))
}

/// "…, found an unmatched `)`"
pub(crate) fn unmatched<S: Clone>(
    kind: ErrorKind,
    expected: Vec<Expected>,
    closer: &Mention<'_, S>,
) -> Error<S> {
    let message = format!("{}, found an unmatched {}", choices(&expected), closer.quoted());
    let mut error = closer.blame(kind, message, "nothing opens this");
    error.0.expected = expected;
    error
}

pub(crate) fn undefined<S: Clone>(operator: &Mention<'_, S>, after_operand: bool) -> Error<S> {
    let (position, label) = match after_operand {
        true => ("", "not an infix or postfix operator"),
        false => (" as a prefix", "not a prefix operator"),
    };
    let message = format!("operator {} is not defined{position}", operator.quoted());
    operator.blame(ErrorKind::UndefinedOperator, message, label)
}

#[cold]
pub(crate) fn limit<S>(kind: ErrorKind, span: S, limit: usize) -> Error<S> {
    let (fault, name, unit) = match kind {
        ErrorKind::StackLimit => ("is nested too deeply", "stack", " bytes"),
        ErrorKind::HeightLimit => ("has too many operators in a row", "height", ""),
        _ => ("is nested too deeply", "depth", ""),
    };
    let message = format!("the expression {fault}: the {name} limit is {limit}{unit}");
    Error::new(kind, span, message, "the limit was reached here")
        .with_help(format!("split the expression, or raise `Limits::{name}`"))
}
