//! Prints a tree as one line of JavaScript, with each operation in parentheses.
//!
//! A line break in a template becomes `\n`. Only a tag that reads the raw text can tell.

use super::ast::{Expr, Kind, Link, Property, Template, Tree};
use super::literals::{has_line_break, is_line_break};
use std::fmt::{self, Display, Formatter, Write};
use std::iter;

pub fn line(tree: &Tree<'_>, expr: Expr) -> String {
    Part(tree, expr).to_string()
}

/// Something to print, and the tree that has its operands.
struct Part<'t, T>(&'t Tree<'t>, T);

impl Display for Part<'_, Expr> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let &Part(tree, expr) = self;
        // A chain is as tall as it is long, so a loop goes down its left side.
        let below = |kind: &&Kind| leftmost_operand(kind).map(|operand| &tree[operand].kind);
        let spine: Vec<_> = iter::successors(Some(&tree[expr].kind), below).collect();
        spine.iter().filter(|kind| is_operation(kind)).try_for_each(|_| f.write_char('('))?;
        for kind in spine.into_iter().rev() {
            write_the_rest(f, tree, kind)?;
            if is_operation(kind) {
                f.write_char(')')?;
            }
        }
        Ok(())
    }
}

fn is_operation(kind: &Kind<'_>) -> bool {
    use Kind::{Assignment, Binary, Conditional, Postfix, Prefix, Sequence};
    matches!(
        kind,
        Prefix(..) | Postfix(..) | Binary(..) | Assignment(..) | Conditional(..) | Sequence(_)
    )
}

fn leftmost_operand(kind: &Kind<'_>) -> Option<Expr> {
    use Kind::{Binary, Call, Chain, Index, Member, Postfix, Tagged};
    match *kind {
        Member(a, _) | Index(a, _) | Call(a, _) | Tagged(a, _) | Chain(a, _) => Some(a),
        Postfix(a, _) | Binary(a, ..) | Kind::Assignment(a, ..) => Some(a),
        Kind::Default(a, _) | Kind::Conditional(a, ..) => Some(a),
        _ => None,
    }
}

/// What follows the leftmost operand.
fn write_the_rest(f: &mut Formatter<'_>, tree: &Tree<'_>, kind: &Kind<'_>) -> fmt::Result {
    let (one, list) = (|expr: &Expr| Part(tree, *expr), |all| Part::<&[Expr]>(tree, all));
    match kind {
        Kind::Name(text) | Kind::Number(text) | Kind::Regex(text) | Kind::Keyword(text) => {
            f.write_str(text)
        }
        Kind::Str(text) => OneLine(text).fmt(f),
        Kind::Template(template) | Kind::Tagged(_, template) => write_template(f, tree, template),
        Kind::Array(elements) => write_array(f, tree, elements),
        Kind::Object(properties) => write!(f, "{{{}}}", Part(tree, &properties[..])),
        Kind::Group(inner) => match &tree[*inner].kind {
            kind if is_operation(kind) || matches!(kind, Kind::Group(_)) => one(inner).fmt(f),
            // Some of these matter, as in `(a?.b).c`, `new (a())` and `a => ({})`.
            _ => write!(f, "({})", one(inner)),
        },
        Kind::Spread(argument, _) => write!(f, "...{}", one(argument)),
        Kind::Member(object, name) => match tree[*object].kind {
            Kind::Number(_) => write!(f, " .{name}"),
            _ => write!(f, ".{name}"),
        },
        Kind::Index(_, key) => write!(f, "[{}]", one(key)),
        Kind::Call(_, arguments) => write!(f, "({})", list(arguments)),
        Kind::Chain(_, links) => write_chain(f, tree, links),
        Kind::New(callee, arguments) => write!(f, "new {}({})", one(callee), list(arguments)),
        Kind::Import(source) => write!(f, "import({})", one(source)),
        Kind::Prefix(op, a) if op.starts_with(char::is_alphabetic) => write!(f, "{op} {}", one(a)),
        Kind::Prefix(op, a) => write!(f, "{op}{}", one(a)),
        Kind::Postfix(_, op) => f.write_str(op),
        Kind::Binary(_, op, b) | Kind::Assignment(_, op, b) => write!(f, " {op} {}", one(b)),
        Kind::Default(_, value) => write!(f, " = {}", one(value)),
        Kind::Conditional(_, a, b) => write!(f, " ? {} : {}", one(a), one(b)),
        Kind::Arrow(all, body) => write!(f, "({}) => {}", list(all), one(body)),
        Kind::AsyncArrow(all, body) => write!(f, "async ({}) => {}", list(all), one(body)),
        Kind::Sequence(all) => list(all).fmt(f),
        Kind::Error(parts) => write!(f, "<error {}>", list(parts)),
    }
}

fn write_array(f: &mut Formatter<'_>, tree: &Tree<'_>, elements: &[Option<Expr>]) -> fmt::Result {
    // A last comma counts only after a hole: `[a,]` has one element, and `[a,,]` two.
    let length = elements.len() - usize::from(matches!(elements, [.., Some(_), None]));
    f.write_char('[')?;
    for (index, element) in elements[..length].iter().enumerate() {
        match (index, *element) {
            (0, None) => {}
            (0, Some(element)) => Part(tree, element).fmt(f)?,
            (_, None) => f.write_char(',')?,
            (_, Some(element)) => write!(f, ", {}", Part(tree, element))?,
        }
    }
    f.write_char(']')
}

fn write_chain(f: &mut Formatter<'_>, tree: &Tree<'_>, links: &[Link<'_>]) -> fmt::Result {
    f.write_str("?.")?;
    links.iter().enumerate().try_for_each(|(index, link)| match link {
        Link::Member(name) if index == 0 => f.write_str(name),
        Link::Member(name) => write!(f, ".{name}"),
        Link::Index(key) => write!(f, "[{}]", Part(tree, *key)),
        Link::Call(arguments) => write!(f, "({})", Part(tree, &arguments[..])),
    })
}

fn write_template(f: &mut Formatter<'_>, tree: &Tree<'_>, template: &Template<'_>) -> fmt::Result {
    for &(text, value) in &template.substitutions {
        write!(f, "{}{}", OneLine(text), Part(tree, value))?;
    }
    OneLine(template.tail).fmt(f)
}

impl Display for Part<'_, Property<'_>> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let one = |expr| Part(self.0, expr);
        match self.1 {
            Property::Named(key, value) => write!(f, "{}: {}", OneLine(key), one(value)),
            Property::Computed(key, value) => write!(f, "[{}]: {}", one(key), one(value)),
            Property::Bare(value) => one(value).fmt(f),
        }
    }
}

impl Display for Part<'_, &[Expr]> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write_list(f, self.1.iter().map(|&item| Part(self.0, item)))
    }
}

impl Display for Part<'_, &[Property<'_>]> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write_list(f, self.1.iter().map(|&item| Part(self.0, item)))
    }
}

fn write_list(f: &mut Formatter<'_>, mut items: impl Iterator<Item: Display>) -> fmt::Result {
    items.next().map_or(Ok(()), |first| first.fmt(f))?;
    items.try_for_each(|next| write!(f, ", {next}"))
}

/// A string or a piece of a template, with the same value and no line break.
struct OneLine<'a>(&'a str);

impl Display for OneLine<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        if !has_line_break(self.0) {
            return f.write_str(self.0);
        }
        let text = self.0.replace("\r\n", "\n");
        let mut characters = text.chars().peekable();
        while let Some(c) = characters.next() {
            match c {
                '\n' | '\r' => f.write_str("\\n")?,
                _ if is_line_break(c) => write!(f, "\\u{:x}", u32::from(c))?,
                '\\' if characters.next_if(|&next| is_line_break(next)).is_some() => {
                    // With the line break gone, `\0` must not meet a digit, nor `$` a brace.
                    if let Some(next) = characters.next_if(|next| matches!(next, '0'..='9' | '{')) {
                        write!(f, "\\x{:x}", u32::from(next))?;
                    }
                }
                '\\' => write!(f, "\\{}", characters.next().unwrap_or(c))?,
                _ => f.write_char(c)?,
            }
        }
        Ok(())
    }
}
