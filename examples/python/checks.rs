//! What Python refuses although it has the shape of an expression. Parsing it first and reporting it
//! here gives an error that says what is wrong, and lets a recovering parse keep the node.

use super::ast::{Argument, Expr, Kind, Parameter};
use super::lexer::StrKind;
use pratt_runtime::Context;
use std::ops::Range;

/// After a repair, what looks misplaced is more likely a part of the mistake that has been reported.
fn report(cx: &Context, span: Range<usize>, message: &'static str) {
    if !cx.is_repaired() {
        cx.report_at(span, message);
    }
}

fn refuse(cx: &Context, culprit: &Expr<'_>, message: &'static str) {
    report(cx, culprit.span.clone(), message);
}

/// `(*a,)` and `[*a]` are fine; `(*a)` and `[*a for a in b]` are not.
#[inline]
pub fn unstarred<'s>(cx: &Context, expr: Expr<'s>) -> Expr<'s> {
    if let Kind::Starred(_) = expr.kind {
        refuse(cx, &expr, "a starred expression cannot stand here");
    }
    expr
}

pub fn target(cx: &Context, target: &Expr<'_>) {
    if let Some(culprit) = unassignable(target) {
        refuse(cx, culprit, "`for` cannot assign to this");
    }
}

fn unassignable<'a, 's>(expr: &'a Expr<'s>) -> Option<&'a Expr<'s>> {
    match &expr.kind {
        Kind::Name(_) | Kind::Attribute(..) | Kind::Subscript(_) | Kind::Error(_) => None,
        Kind::Starred(inner) => unassignable(inner),
        Kind::Tuple(items) | Kind::List(items) => items.iter().find_map(unassignable),
        _ => Some(expr),
    }
}

/// The element of a generator that is a call's only argument.
pub fn element<'s>(cx: &Context, argument: Argument<'s>) -> Box<Expr<'s>> {
    Box::new(match argument {
        Argument::Positional(expr) => unstarred(cx, expr),
        Argument::Keyword(_, expr) | Argument::Unpacked(expr) => {
            refuse(cx, &expr, "a generator needs its own parentheses here");
            expr
        }
    })
}

/// Only the first misplaced argument is reported, since one `k=` misplaces all that follow it.
pub fn arguments<'s>(cx: &Context, arguments: Vec<Argument<'s>>) -> Vec<Argument<'s>> {
    let (mut after_keyword, mut after_unpacked) = (false, false);
    for argument in &arguments {
        match argument {
            Argument::Keyword(..) => after_keyword = true,
            Argument::Unpacked(_) => after_unpacked = true,
            Argument::Positional(Expr { kind: Kind::Error(_), .. }) => {}
            Argument::Positional(expr) if after_unpacked => {
                refuse(cx, expr, "a positional argument cannot follow `**`");
                break;
            }
            Argument::Positional(Expr { kind: Kind::Starred(_), .. }) => {}
            Argument::Positional(expr) if after_keyword => {
                refuse(cx, expr, "a positional argument cannot follow a keyword argument");
                break;
            }
            Argument::Positional(_) => {}
        }
    }
    arguments
}

pub fn parameters<'s>(cx: &Context, parameters: Vec<Parameter<'s>>) -> Vec<Parameter<'s>> {
    if let Err(message) = parameter_order(&parameters) {
        report(cx, cx.span(), message);
    }
    parameters
}

fn parameter_order(parameters: &[Parameter<'_>]) -> Result<(), &'static str> {
    use Parameter::{DoubleStar, Named, Slash, Star};
    let (mut after_default, mut after_slash, mut after_star) = (false, false, false);
    for (index, parameter) in parameters.iter().enumerate() {
        let next = parameters.get(index + 1);
        match parameter {
            Named(_, None) if after_default && !after_star => {
                return Err("a parameter without a default cannot follow one with a default");
            }
            Named(_, default) => after_default |= default.is_some(),
            Slash if index == 0 => return Err("`/` needs a parameter before it"),
            Slash if after_slash || after_star => return Err("`/` can stand once, before `*`"),
            Slash => after_slash = true,
            Star(_) if after_star => return Err("`*` can only stand once among the parameters"),
            Star(None) if !matches!(next, Some(Named(..))) => {
                return Err("a bare `*` needs a named parameter after it");
            }
            Star(_) => after_star = true,
            DoubleStar(_) if next.is_some() => return Err("the `**` parameter must be the last"),
            DoubleStar(_) => {}
        }
    }
    Ok(())
}

#[inline]
pub fn strings<'s>(cx: &Context, first: StrKind, rest: &[StrKind]) -> Kind<'s> {
    if rest.iter().any(|kind| *kind != first) {
        report(cx, cx.span(), "a bytes literal cannot be joined to a string");
    }
    Kind::Str
}
