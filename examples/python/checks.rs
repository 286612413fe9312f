//! What Python refuses although it has the shape of an expression. Parsing it first and refusing it
//! here gives an error that says what is wrong.

use super::ast::{Argument, Expr, Kind, Parameter};
use super::lexer::StrKind;
use pratt_runtime::Error;

fn refuse<T>(culprit: &Expr<'_>, message: &'static str) -> Result<T, Error> {
    Err(Error::custom(culprit.span.clone(), message))
}

/// `(*a,)` and `[*a]` are fine; `(*a)` and `[*a for a in b]` are not.
pub fn unstarred(expr: Expr<'_>) -> Result<Expr<'_>, Error> {
    match expr.kind {
        Kind::Starred(_) => refuse(&expr, "a starred expression cannot stand here"),
        _ => Ok(expr),
    }
}

/// What a `for` can assign to.
pub fn target(expr: &Expr<'_>) -> Result<(), Error> {
    match &expr.kind {
        Kind::Name(_) | Kind::Attribute(..) | Kind::Subscript(_) | Kind::Error(_) => Ok(()),
        Kind::Starred(inner) => target(inner),
        Kind::Tuple(items) | Kind::List(items) => items.iter().try_for_each(target),
        _ => refuse(expr, "`for` cannot assign to this"),
    }
}

/// The element of a generator that is a call's only argument.
pub fn element(argument: Argument<'_>) -> Result<Expr<'_>, Error> {
    match argument {
        Argument::Positional(expr) => unstarred(expr),
        Argument::Keyword(_, expr) | Argument::Unpacked(expr) => {
            refuse(&expr, "a generator needs its own parentheses here")
        }
    }
}

pub fn arguments(arguments: Vec<Argument<'_>>) -> Result<Vec<Argument<'_>>, Error> {
    let (mut after_keyword, mut after_unpacked) = (false, false);
    for argument in &arguments {
        match argument {
            Argument::Keyword(..) => after_keyword = true,
            Argument::Unpacked(_) => after_unpacked = true,
            Argument::Positional(Expr { kind: Kind::Error(_), .. }) => {}
            Argument::Positional(expr) if after_unpacked => {
                return refuse(expr, "a positional argument cannot follow `**`");
            }
            Argument::Positional(Expr { kind: Kind::Starred(_), .. }) => {}
            Argument::Positional(expr) if after_keyword => {
                return refuse(expr, "a positional argument cannot follow a keyword argument");
            }
            Argument::Positional(_) => {}
        }
    }
    Ok(arguments)
}

pub fn parameters(parameters: Vec<Parameter<'_>>) -> Result<Vec<Parameter<'_>>, &'static str> {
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
    Ok(parameters)
}

pub fn strings<'s>(first: StrKind, rest: &[StrKind]) -> Result<Kind<'s>, &'static str> {
    let is_uniform = rest.iter().all(|kind| *kind == first);
    is_uniform.then_some(Kind::Str).ok_or("a bytes literal cannot be joined to a string")
}
