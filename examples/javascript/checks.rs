//! The standard's early errors: what has the shape of an expression, and is refused all the same.
//! Each check reports what it finds and gives its node back, so a recovering parse keeps it.

use super::ast::{Expr, Kind, Property, Template};
use super::grammar::JavaScript;
use super::literals::{decode, means};
use super::state::Cx;
use pratt_runtime::Cursor;

/// What stands in parentheses.
#[inline]
pub fn grouped(cx: &mut Cx, first: Option<Expr>, rest: Vec<Option<Expr>>) -> Expr {
    match first {
        Some(only) if rest.is_empty() && !is_spread(cx, only) => only,
        _ => sequence(cx, first, rest),
    }
}

fn sequence(cx: &mut Cx, first: Option<Expr>, mut all: Vec<Option<Expr>>) -> Expr {
    all.insert(0, first);
    let is_open = all.pop_if(|last| last.is_none()).is_some();
    if all.iter().any(Option::is_none) {
        cx.report("only an array may leave out what stands before a comma");
    }
    let all: Vec<_> = all.into_iter().flatten().collect();
    if is_open || all.iter().any(|&item| is_spread(cx, item)) {
        cx.state.suspect(cx.span(), "these can only be parameters, so `=>` must follow");
    }
    let tree = &cx.state.tree;
    let span = match (all.first(), all.last()) {
        (Some(&first), Some(&last)) => tree[first].span.start..tree[last].span.end,
        _ => cx.span(),
    };
    cx.state.tree.add(Kind::Sequence(all), span)
}

fn is_spread(cx: &Cx, expr: Expr) -> bool {
    matches!(cx.state.tree[expr].kind, Kind::Spread(..))
}

/// `a = 1` as a property.
pub fn initialized(cx: &mut Cx, name: Expr, value: Expr) -> Expr {
    cx.state.suspect(cx.span(), "only a pattern has defaults; an object needs `:` here");
    cx.state.tree.add(Kind::Assignment(name, "=", value), cx.span())
}

#[inline]
pub fn object<'s>(cx: &mut Cx, properties: Vec<Property<'s>>) -> Vec<Property<'s>> {
    let prototypes = properties.iter().filter_map(|property| match *property {
        Property::Named(key, value) if means(key, "__proto__") => Some(value),
        _ => None,
    });
    for value in prototypes.skip(1) {
        cx.state.suspect(cx.state.tree[value].span.clone(), "`__proto__` is set twice");
    }
    properties
}

pub fn deleted(cx: &Cx, operand: Expr) -> Expr {
    if let Kind::Name(_) = cx.state.tree.ungrouped(operand).kind {
        cx.report("`delete` needs a property; a module cannot delete a variable");
    }
    operand
}

#[inline]
pub fn string<'s>(cx: &Cx, text: &'s str) -> &'s str {
    if let Err(message) = decode(text) {
        cx.report(message);
    }
    text
}

/// A tag gets the text as it is written, so there any escape will do.
pub fn untagged<'s>(cx: &Cx, template: Template<'s>) -> Template<'s> {
    for text in template.substitutions.iter().map(|(text, _)| *text).chain([template.tail]) {
        string(cx, text);
    }
    template
}

pub fn regex<'s>(cx: &Cx, text: &'s str) -> &'s str {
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
pub fn escaped_name<'s>(cx: &Cx, text: &'s str) -> &'s str {
    // Any name is an identifier once it has a `$` at its end.
    if !decode(text).is_ok_and(|name| is_identifier(&(name + "$"))) {
        cx.report("an escape here stands for a character that a name cannot have");
    }
    text
}

pub fn escaped_identifier<'s>(cx: &Cx, text: &'s str) -> &'s str {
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
