//! Takes an expression for a pattern, once `=` or `=>` shows that it is one.

use super::ast::{Expr, Kind, Property};
use super::literals::{decode, means};
use super::state::Cx;
use std::borrow::Cow;
use std::collections::BTreeSet;

/// The operand of `++`, or what stands before `+=`.
#[inline]
pub fn updated(cx: &Cx, target: Expr) -> Expr {
    let node = cx.state.tree.ungrouped(target);
    match node.kind {
        Kind::Name(name) if means(name, "eval") || means(name, "arguments") => {
            cx.report_at(node.span.clone(), format!("a module cannot give `{name}` a value"));
        }
        Kind::Name(_) | Kind::Member(..) | Kind::Index(..) | Kind::Error(_) => {}
        _ => cx.report_at(node.span.clone(), "this cannot be assigned to"),
    }
    target
}

/// What stands before `=`.
#[inline]
pub fn assigned(cx: &mut Cx, target: Expr) -> Expr {
    match cx.state.tree[target].kind {
        Kind::Array(_) | Kind::Object(_) => Pattern { cx, parameters: None }.target(target),
        _ => _ = updated(cx, target),
    }
    target
}

pub fn arrow<'s>(cx: &mut Cx<'_, 's>, head: Expr, body: Expr) -> Kind<'s> {
    let (tree, span) = (&cx.state.tree, cx.state.tree[head].span.clone());
    let parameters = match tree[head].kind {
        Kind::Group(inner) => match &tree[inner].kind {
            Kind::Sequence(all) => all.clone(),
            _ => vec![inner],
        },
        Kind::Name(_) | Kind::Error(_) => vec![head],
        _ => {
            cx.report_at(span.clone(), "`=>` needs a name before it, or parameters in parentheses");
            Vec::new()
        }
    };
    cx.state.acquit(span);
    check_arrow(cx, &parameters, body, false);
    Kind::Arrow(parameters, body)
}

pub fn async_arrow<'s>(cx: &mut Cx<'_, 's>, parameters: Vec<Expr>, body: Expr) -> Kind<'s> {
    check_arrow(cx, &parameters, body, true);
    Kind::AsyncArrow(parameters, body)
}

fn check_arrow(cx: &mut Cx, parameters: &[Expr], body: Expr, is_async: bool) {
    let mut pattern = Pattern { cx, parameters: Some(BTreeSet::new()) };
    parameters.iter().for_each(|&parameter| pattern.element(parameter));
    for keyword in cx.state.take_awaits(cx.span().start) {
        if keyword.start < cx.state.tree[body].span.start {
            cx.report_at(keyword, "`await` cannot stand among parameters");
        } else if !is_async {
            cx.report_at(keyword, "`await` needs `async` before its arrow");
        }
    }
}

struct Pattern<'c, 'a, 's> {
    cx: &'c mut Cx<'a, 's>,
    /// The names so far, among an arrow's parameters. `None` in an assignment.
    parameters: Option<BTreeSet<Cow<'s, str>>>,
}

impl Pattern<'_, '_, '_> {
    fn target(&mut self, target: Expr) {
        let node = &self.cx.state.tree[target];
        match (&node.kind, &mut self.parameters) {
            (Kind::Array(all), _) => {
                all.clone().into_iter().flatten().for_each(|it| self.element(it))
            }
            (Kind::Object(all), _) => all.clone().into_iter().for_each(|it| self.property(it)),
            (Kind::Error(_), _) | (_, None) => _ = updated(self.cx, target),
            (&Kind::Name(name), Some(names)) => {
                if decode(name).is_ok_and(|name| !names.insert(name)) {
                    let message = format!("two parameters are called `{name}`");
                    self.cx.report_at(node.span.clone(), message);
                }
                updated(self.cx, target);
            }
            _ => self.cx.report_at(node.span.clone(), "a parameter is a name or a pattern"),
        }
    }

    /// A target that may have a default, or be the rest.
    fn element(&mut self, element: Expr) {
        let node = &mut self.cx.state.tree[element];
        match node.kind {
            Kind::Assignment(target, "=", value) | Kind::Default(target, value) => {
                node.kind = Kind::Default(target, value);
                // Its `=` has checked it for an assignment. Doing so again would take quadratic time.
                if self.parameters.is_some() {
                    self.target(target);
                }
            }
            Kind::Spread(target, is_before_comma) => {
                let span = node.span.clone();
                self.target(target);
                if is_before_comma {
                    self.cx.report_at(span, "no comma may follow the rest");
                }
            }
            _ => self.target(element),
        }
    }

    fn property(&mut self, property: Property<'_>) {
        let (Property::Named(_, value) | Property::Computed(_, value) | Property::Bare(value)) =
            property;
        let tree = &self.cx.state.tree;
        if let Kind::Spread(rest, _) = tree[value].kind
            && let Kind::Array(_) | Kind::Object(_) = tree[rest].kind
        {
            self.cx.report_at(tree[rest].span.clone(), "the rest of an object cannot be a pattern");
        }
        self.cx.state.acquit(tree[value].span.clone());
        self.element(value);
    }
}
