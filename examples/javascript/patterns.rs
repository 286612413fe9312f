//! Takes an expression for a pattern, once `=` or `=>` shows that it is one.

use super::ast::{Arrow, Expr, Kind, Property};
use super::checks::Cx;
use super::literals::{decode, means};
use std::borrow::Cow;
use std::collections::BTreeSet;
use std::mem;

/// The operand of `++`, or what stands before `+=`.
#[inline]
pub fn updated<'s>(cx: &Cx, target: Expr<'s>) -> Expr<'s> {
    simple_target(cx, &target);
    target
}

/// What stands before `=`.
#[inline]
pub fn assigned<'s>(cx: &mut Cx, mut target: Expr<'s>) -> Expr<'s> {
    Pattern { cx, parameters: None }.target(&mut target);
    target
}

/// The parameters in `(first, ...rest)`, where `first` has been read as one expression.
pub fn list<'s>(first: Expr<'s>, rest: Option<Expr<'s>>) -> Vec<Expr<'s>> {
    let mut all = if let Kind::Sequence(all) = first.kind { all } else { vec![first] };
    all.extend(rest);
    all
}

pub fn arrow<'s>(
    cx: &mut Cx,
    is_async: bool,
    mut parameters: Vec<Expr<'s>>,
    body: Expr<'s>,
) -> Kind<'s> {
    let mut pattern = Pattern { cx, parameters: Some(BTreeSet::new()) };
    parameters.iter_mut().for_each(|parameter| pattern.element(parameter));

    let start = cx.span().start;
    let outside = cx.state.awaits.partition_point(|keyword| keyword.start < start);
    for keyword in cx.state.awaits.split_off(outside) {
        if keyword.start < body.span.start {
            cx.report_at(keyword, "`await` cannot stand among parameters");
        } else if !is_async {
            cx.report_at(keyword, "`await` needs `async` before its arrow");
        }
    }
    Kind::Arrow(Arrow { is_async, parameters, body }.into())
}

#[inline]
fn simple_target(cx: &Cx, mut target: &Expr<'_>) {
    while let Kind::Group(inner) = &target.kind {
        target = inner;
    }
    match target.kind {
        Kind::Name(name) if means(name, "eval") || means(name, "arguments") => {
            cx.report_at(target.span.clone(), format!("a module cannot give `{name}` a value"));
        }
        Kind::Name(_) | Kind::Member(..) | Kind::Index(_) | Kind::Error(_) => {}
        _ => cx.report_at(target.span.clone(), "this cannot be assigned to"),
    }
}

struct Pattern<'c, 'a, 's> {
    cx: &'c mut Cx<'a>,
    /// The names so far, among an arrow's parameters. `None` in an assignment.
    parameters: Option<BTreeSet<Cow<'s, str>>>,
}

impl<'s> Pattern<'_, '_, 's> {
    fn target(&mut self, target: &mut Expr<'s>) {
        let span = target.span.clone();
        match (&mut target.kind, &mut self.parameters) {
            (Kind::Array(elements), _) => {
                elements.iter_mut().flatten().for_each(|it| self.element(it))
            }
            (Kind::Object(properties), _) => properties.iter_mut().for_each(|it| self.property(it)),
            (Kind::Error(_), _) | (_, None) => simple_target(self.cx, target),
            (&mut Kind::Name(name), Some(names)) => {
                if decode(name).is_ok_and(|name| !names.insert(name)) {
                    self.cx.report_at(span, format!("two parameters are called `{name}`"));
                }
                simple_target(self.cx, target);
            }
            _ => self.cx.report_at(span, "a parameter is a name or a pattern"),
        }
    }

    /// A target that may have a default, or be the rest.
    fn element(&mut self, element: &mut Expr<'s>) {
        element.kind = match mem::replace(&mut element.kind, Kind::Error(Vec::new())) {
            Kind::Assignment("=", operands) => Kind::Default(operands),
            other => other,
        };
        match &mut element.kind {
            // Its `=` has checked it for an assignment. Doing so again would take quadratic time.
            Kind::Default(_) if self.parameters.is_none() => {}
            Kind::Default(operands) => self.target(&mut operands[0]),
            Kind::Spread { argument, is_before_comma } => {
                self.target(argument);
                if *is_before_comma {
                    self.cx.report_at(element.span.clone(), "no comma may follow the rest");
                }
            }
            _ => self.target(element),
        }
    }

    fn property(&mut self, property: &mut Property<'s>) {
        let value = match property {
            Property::Named(_, value) | Property::Bare(value) => value,
            Property::Computed(key_and_value) => &mut key_and_value[1],
        };
        self.cx.state.unless_pattern.remove(&value.span.start);
        if let Kind::Spread { argument, .. } = &value.kind
            && let Kind::Array(_) | Kind::Object(_) = argument.kind
        {
            self.cx.report_at(argument.span.clone(), "the rest of an object cannot be a pattern");
        }
        self.element(value);
    }
}
