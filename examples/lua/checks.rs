//! What is parsed first and refused afterwards, so that the message can name it and a recovering
//! parse can keep it.

use super::ast::{Expr, Kind, Name, Span, Stat, Statement};
use pratt_runtime::Context;

/// Whether only a byte-order mark stands before `span`.
pub fn is_at_the_top(source: &str, span: Span) -> bool {
    matches!(&source[..span.start], "" | "\u{feff}")
}

/// Only one `;` may follow a `return`.
pub fn block(cx: &Context, block: &[Statement]) {
    let ends_in_semicolon = block.last().is_some_and(|last| matches!(last.kind, Stat::Empty));
    let followed = block.len().saturating_sub(1 + usize::from(ends_in_semicolon));
    for statement in block[..followed].iter().filter(|it| matches!(it.kind, Stat::Return(_))) {
        cx.report_at(statement.span.clone(), "`return` must be the last statement of its block");
    }
}

pub fn variables(cx: &Context, targets: &[Expr]) {
    for Expr { kind, span } in targets {
        if !matches!(kind, Kind::Name(_) | Kind::Index(_) | Kind::Member(_) | Kind::Error(_)) {
            cx.report_at(span.clone(), "only a variable or a field can be assigned to");
        }
    }
}

pub fn call(cx: &Context, statement: &Expr) {
    if !matches!(statement.kind, Kind::Call(_) | Kind::Error(_)) {
        cx.report("this is neither a call nor an assignment, so it is not a statement");
    }
}

pub fn parameters(cx: &Context, parameters: &[Name]) {
    if let Some(dots) = parameters.iter().rev().skip(1).find(|name| name.text == "...") {
        cx.report_at(dots.span.clone(), "`...` must be the last parameter");
    }
}
