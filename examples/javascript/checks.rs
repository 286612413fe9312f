//! The standard's early errors: what has the shape of an expression, and is refused all the same.
//! Each check reports what it finds and gives its node back, so a recovering parse keeps it.

use super::ast::{Expr, Kind, Property, Template};
use super::grammar::JavaScript;
use super::literals::{decode, means};
use pratt_runtime::{Context, Cursor};
use std::collections::BTreeMap;
use std::mem;
use std::ops::Range;

/// What is right or wrong depending on the text that follows it.
#[derive(Default)]
pub struct Undecided {
    /// Errors that stand unless their object turns out to be a pattern, as `{a = 1}` does in
    /// `{a = 1} = b`. The key is where the property's value starts.
    pub(super) unless_pattern: BTreeMap<usize, (Range<usize>, &'static str)>,
    /// Each `await` that is in no arrow so far.
    pub(super) awaits: Vec<Range<usize>>,
}

pub(super) type Cx<'a> = Context<'a, Undecided>;

#[inline]
pub(super) fn end(cx: &mut Cx) {
    cx.state.awaits.clear();
    if !cx.state.unless_pattern.is_empty() {
        for (span, message) in mem::take(&mut cx.state.unless_pattern).into_values() {
            cx.report_at(span, message);
        }
    }
}

pub(super) fn note_await(cx: &mut Cx) {
    let keyword = cx.operator_span();
    cx.state.awaits.push(keyword);
}

/// `a = 1` as a property.
pub(super) fn initialized<'s>(cx: &mut Cx, name: Expr<'s>, value: Expr<'s>) -> Property<'s> {
    let span = cx.span();
    let error = (span.clone(), "only a pattern has defaults; an object needs `:` here");
    cx.state.unless_pattern.insert(span.start, error);
    Property::Bare(Expr { kind: Kind::Assignment("=", [name, value].into()), span })
}

#[inline]
pub(super) fn object<'s>(cx: &mut Cx, properties: Vec<Property<'s>>) -> Vec<Property<'s>> {
    let prototypes = properties.iter().filter_map(|property| match property {
        Property::Named(key, value) if means(key, "__proto__") => Some(value.span.clone()),
        _ => None,
    });
    for span in prototypes.skip(1) {
        cx.state.unless_pattern.insert(span.start, (span, "`__proto__` is set twice"));
    }
    properties
}

pub(super) fn deleted<'s>(cx: &Cx, operand: Expr<'s>) -> Expr<'s> {
    let mut inner = &operand;
    while let Kind::Group(grouped) = &inner.kind {
        inner = grouped;
    }
    if let Kind::Name(_) = inner.kind {
        cx.report("`delete` needs a property; a module cannot delete a variable");
    }
    operand
}

#[inline]
pub(super) fn string<'s>(cx: &Cx, text: &'s str) -> &'s str {
    if let Err(message) = decode(text) {
        cx.report(message);
    }
    text
}

/// A tag gets the text as it is written, so there any escape will do.
pub(super) fn untagged<'s>(cx: &Cx, template: Template<'s>) -> Template<'s> {
    for text in template.substitutions.iter().map(|(text, _)| *text).chain([template.tail]) {
        string(cx, text);
    }
    template
}

pub(super) fn regex<'s>(cx: &Cx, text: &'s str) -> &'s str {
    let flags = text.rsplit('/').next().unwrap_or_default();
    let is_wrong =
        |&(at, flag): &(usize, char)| !"dgimsuy".contains(flag) || flags[..at].contains(flag);
    if let Some((_, flag)) = flags.char_indices().find(is_wrong) {
        cx.report(format!(
            "`{flag}` cannot stand here: the flags are `dgimsuy`, each at most once"
        ));
    }
    text
}

/// `a.\u0069f` is `a.if`.
pub(super) fn escaped_name<'s>(cx: &Cx, text: &'s str) -> &'s str {
    // Any name is an identifier once it has a `$` at its end.
    if !decode(text).is_ok_and(|name| is_identifier(&(name + "$"))) {
        cx.report("an escape here stands for a character that a name cannot have");
    }
    text
}

pub(super) fn escaped_identifier<'s>(cx: &Cx, text: &'s str) -> &'s str {
    match decode(text) {
        Ok(name) if !is_identifier(&name) && is_identifier(&format!("{name}$")) => {
            cx.report(format!("`{name}` is a reserved word, with escapes too"));
            text
        }
        _ => escaped_name(cx, text),
    }
}

fn is_identifier(text: &str) -> bool {
    JavaScript::lex(text).advance().is_some_and(|token| {
        token.text == text && (token.kind == JavaScript::Name || matches!(text, "async" | "meta"))
    })
}
