//! Prints a tree as one line of JavaScript, with each operation in parentheses.
//!
//! A line break in a template becomes `\n`. Only a tag that reads the raw text can tell.

use super::ast::{Expr, Kind, Link, Property, Template};
use super::literals::{has_line_break, is_line_break};
use std::fmt::{self, Display, Formatter, Write};

impl Display for Expr<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        // Chains are as tall as they are long, so a loop goes down their left side.
        let mut spine = Vec::new();
        for expr in std::iter::successors(Some(self), |expr| expr.leftmost_operand()) {
            if expr.is_operation() {
                f.write_char('(')?;
            }
            spine.push(expr);
        }
        for expr in spine.into_iter().rev() {
            expr.write_the_rest(f)?;
            if expr.is_operation() {
                f.write_char(')')?;
            }
        }
        Ok(())
    }
}

impl Expr<'_> {
    fn is_operation(&self) -> bool {
        use Kind::{Assignment, Binary, Conditional, Postfix, Prefix, Sequence};
        matches!(
            self.kind,
            Prefix(..) | Postfix(..) | Binary(..) | Assignment(..) | Conditional(_) | Sequence(_)
        )
    }

    fn leftmost_operand(&self) -> Option<&Self> {
        match &self.kind {
            Kind::Member(first, _)
            | Kind::Call(first, _)
            | Kind::Tagged(first, _)
            | Kind::Chain(first, _)
            | Kind::Postfix(_, first) => Some(first),
            Kind::Index(all)
            | Kind::Binary(_, all)
            | Kind::Assignment(_, all)
            | Kind::Default(all) => Some(&all[0]),
            Kind::Conditional(all) => Some(&all[0]),
            Kind::Sequence(all) => all.first(),
            _ => None,
        }
    }

    /// What follows the leftmost operand.
    fn write_the_rest(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match &self.kind {
            Kind::Name(text) | Kind::Number(text) | Kind::Regex(text) | Kind::Keyword(text) => {
                f.write_str(text)
            }
            Kind::Str(text) => OneLine(text).fmt(f),
            Kind::Template(template) | Kind::Tagged(_, template) => template.fmt(f),
            Kind::Array(elements) => write_array(f, elements),
            Kind::Object(properties) => write!(f, "{{{}}}", List(properties)),
            Kind::Group(inner) if inner.is_operation() || matches!(inner.kind, Kind::Group(_)) => {
                inner.fmt(f)
            }
            // Some of these matter, as in `(a?.b).c`, `new (a())` and `a => ({})`.
            Kind::Group(inner) => write!(f, "({inner})"),
            Kind::Spread { argument, .. } => write!(f, "...{argument}"),
            Kind::Member(object, name) if matches!(object.kind, Kind::Number(_)) => {
                write!(f, " .{name}")
            }
            Kind::Member(_, name) => write!(f, ".{name}"),
            Kind::Index(operands) => write!(f, "[{}]", operands[1]),
            Kind::Call(_, arguments) => write!(f, "({})", List(arguments)),
            Kind::Chain(_, links) => write_chain(f, links),
            Kind::New(callee, arguments) => write!(f, "new {callee}({})", List(arguments)),
            Kind::Import(source) => write!(f, "import({source})"),
            Kind::Prefix(op, operand) if op.starts_with(char::is_alphabetic) => {
                write!(f, "{op} {operand}")
            }
            Kind::Prefix(op, operand) => write!(f, "{op}{operand}"),
            Kind::Postfix(op, _) => f.write_str(op),
            Kind::Binary(op, operands) | Kind::Assignment(op, operands) => {
                write!(f, " {op} {}", operands[1])
            }
            Kind::Default(operands) => write!(f, " = {}", operands[1]),
            Kind::Conditional(operands) => write!(f, " ? {} : {}", operands[1], operands[2]),
            Kind::Arrow(arrow) => {
                let keyword = if arrow.is_async { "async " } else { "" };
                write!(f, "{keyword}({}) => {}", List(&arrow.parameters), arrow.body)
            }
            Kind::Sequence(all) => all.iter().skip(1).try_for_each(|next| write!(f, ", {next}")),
            Kind::Error(parts) => write!(f, "<error {}>", List(parts)),
        }
    }
}

fn write_array(f: &mut Formatter<'_>, elements: &[Option<Expr<'_>>]) -> fmt::Result {
    // A last comma counts only after a hole: `[a,]` has one element, and `[a,,]` two.
    let elements =
        if let [.., Some(_), None] = elements { &elements[..elements.len() - 1] } else { elements };
    f.write_char('[')?;
    for (index, element) in elements.iter().enumerate() {
        f.write_str(if index == 0 { "" } else { "," })?;
        if let Some(element) = element {
            write!(f, "{}{element}", if index == 0 { "" } else { " " })?;
        }
    }
    f.write_char(']')
}

fn write_chain(f: &mut Formatter<'_>, links: &[Link<'_>]) -> fmt::Result {
    f.write_str("?.")?;
    links.iter().enumerate().try_for_each(|(index, link)| match link {
        Link::Member(name) if index == 0 => f.write_str(name),
        Link::Member(name) => write!(f, ".{name}"),
        Link::Index(key) => write!(f, "[{key}]"),
        Link::Call(arguments) => write!(f, "({})", List(arguments)),
    })
}

impl Display for Property<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Property::Named(key, value) => write!(f, "{}: {value}", OneLine(key)),
            Property::Computed(parts) => write!(f, "[{}]: {}", parts[0], parts[1]),
            Property::Bare(value) => value.fmt(f),
        }
    }
}

impl Display for Template<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        for (text, value) in &self.substitutions {
            write!(f, "{}{value}", OneLine(text))?;
        }
        OneLine(self.tail).fmt(f)
    }
}

struct List<'a, T>(&'a [T]);

impl<T: Display> Display for List<'_, T> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let Some((first, rest)) = self.0.split_first() else { return Ok(()) };
        first.fmt(f)?;
        rest.iter().try_for_each(|next| write!(f, ", {next}"))
    }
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
