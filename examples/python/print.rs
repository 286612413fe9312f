//! The tree as an S-expression. It keeps its own stack, because a tree can be thousands of levels tall.

use super::ast::{Argument, Clause, Entry, Expr, Kind, Parameter};
use std::ops::Range;
use unicode_normalization::UnicodeNormalization;

/// With `spans`, every expression ends in `@start:end`.
pub fn s_expression(expr: &Expr<'_>, spans: bool) -> String {
    let mut out = String::new();
    let mut stack = Pieces(vec![Piece::Expr(expr)]);
    while let Some(piece) = stack.0.pop() {
        let starts_word = matches!(piece, Piece::Open | Piece::Word(_) | Piece::Identifier(..));
        if starts_word && !out.is_empty() && !out.ends_with('(') {
            out.push(' ');
        }
        match piece {
            Piece::Open => out.push('('),
            Piece::Close => out.push(')'),
            Piece::Word(word) => out.push_str(word),
            Piece::Identifier(stars, name) => out.extend(stars.chars().chain(name.nfkc())),
            Piece::Span(span) => out.push_str(&format!("@{}:{}", span.start, span.end)),
            Piece::Expr(expr) => {
                let first = stack.0.len();
                stack.expand(&expr.kind);
                stack.0.extend(spans.then_some(Piece::Span(&expr.span)));
                stack.0[first..].reverse();
            }
        }
    }
    out
}

enum Piece<'t> {
    Open,
    Close,
    Word(&'t str),
    /// A name that is no expression, after any stars. Python reads it in NFKC: `a.ﬁ` is `a.fi`.
    Identifier(&'static str, &'t str),
    Span(&'t Range<usize>),
    Expr(&'t Expr<'t>),
}

struct Pieces<'t>(Vec<Piece<'t>>);

impl<'t> Pieces<'t> {
    /// Appends one level of the tree, in reading order.
    fn expand(&mut self, kind: &'t Kind<'t>) -> &mut Self {
        match kind {
            Kind::Name(text) | Kind::Constant(text) => return self.push(Piece::Word(text)),
            Kind::Str => return self.push(Piece::Word("str")),
            Kind::Unary(op, operand) => self.open(op.symbol()).expr(operand),
            Kind::Binary(op, operands) => self.open(op.symbol()).exprs(&**operands),
            Kind::And(operands) => self.open("and").exprs(operands),
            Kind::Or(operands) => self.open("or").exprs(operands),
            Kind::Compare(first, rest) => self
                .open("cmp")
                .expr(first)
                .each(rest, |this, (op, next)| this.push(Piece::Word(op.symbol())).expr(next)),
            Kind::If(parts) => self.open("if").exprs(&**parts),
            Kind::Lambda(parameters, body) => {
                self.open("lambda").push(Piece::Open).each(parameters, Self::parameter);
                self.close().expr(body)
            }
            Kind::Assignment(parts) => self.open(":=").exprs(&**parts),
            Kind::Await(value) => self.open("await").expr(value),
            Kind::Yield(value) => self.open("yield").optional(value.as_deref()),
            Kind::YieldFrom(value) => self.open("yieldfrom").expr(value),
            Kind::Starred(value) => self.open("starred").expr(value),
            Kind::Attribute(value, name) => self.open(".").expr(value).identifier("", name),
            Kind::Call(f, arguments) => self.open("call").expr(f).each(arguments, Self::argument),
            Kind::Subscript(parts) => self.open("index").exprs(&**parts),
            Kind::Slice(parts) => {
                self.open("slice").each(&**parts, |this, part| this.optional(part.as_ref()))
            }
            Kind::Tuple(items) => self.open("tuple").exprs(items),
            Kind::List(items) => self.open("list").exprs(items),
            Kind::Set(items) => self.open("set").exprs(items),
            Kind::Dict(entries) => self.open("dict").each(entries, Self::entry),
            Kind::Generator(item, fors) => self.open("generatorexp").expr(item).clauses(fors),
            Kind::ListComp(item, fors) => self.open("listcomp").expr(item).clauses(fors),
            Kind::SetComp(item, fors) => self.open("setcomp").expr(item).clauses(fors),
            Kind::DictComp(entry, fors) => self.open("dictcomp").entry(entry).clauses(fors),
            Kind::Error(parts) => self.open("error").exprs(parts),
        }
        .close()
    }

    fn argument(&mut self, argument: &'t Argument<'t>) -> &mut Self {
        match argument {
            Argument::Positional(value) => self.expr(value),
            Argument::Keyword(name, value) => self.keyword(name, value),
            Argument::Unpacked(value) => self.open("dstar").expr(value).close(),
        }
    }

    fn entry(&mut self, entry: &'t Entry<'t>) -> &mut Self {
        match entry {
            Entry::Pair(key, value) => self.open(":").expr(key).expr(value).close(),
            Entry::Unpacked(value) => self.open("dstar").expr(value).close(),
        }
    }

    fn parameter(&mut self, parameter: &'t Parameter<'t>) -> &mut Self {
        match parameter {
            Parameter::Named(name, None) => self.identifier("", name),
            Parameter::Named(name, Some(default)) => self.keyword(name, default),
            Parameter::Slash => self.push(Piece::Word("/")),
            Parameter::Star(name) => self.identifier("*", name.unwrap_or_default()),
            Parameter::DoubleStar(name) => self.identifier("**", name),
        }
    }

    fn clauses(&mut self, clauses: &'t [Clause<'t>]) -> &mut Self {
        self.each(clauses, |this, clause| {
            this.open(if clause.is_async { "async-for" } else { "for" });
            this.expr(&clause.target).expr(&clause.iterable).exprs(&clause.conditions).close()
        })
    }

    fn keyword(&mut self, name: &'t str, value: &'t Expr<'t>) -> &mut Self {
        self.open("kw").identifier("", name).expr(value).close()
    }

    fn optional(&mut self, expr: Option<&'t Expr<'t>>) -> &mut Self {
        self.push(expr.map_or(Piece::Word("()"), Piece::Expr))
    }

    fn each<T>(
        &mut self,
        items: &'t [T],
        append: impl for<'p> Fn(&'p mut Self, &'t T) -> &'p mut Self,
    ) -> &mut Self {
        items.iter().fold(self, append)
    }

    fn exprs(&mut self, exprs: &'t [Expr<'t>]) -> &mut Self {
        self.each(exprs, Self::expr)
    }

    fn expr(&mut self, expr: &'t Expr<'t>) -> &mut Self {
        self.push(Piece::Expr(expr))
    }

    fn identifier(&mut self, stars: &'static str, name: &'t str) -> &mut Self {
        self.push(Piece::Identifier(stars, name))
    }

    fn open(&mut self, head: &'static str) -> &mut Self {
        self.push(Piece::Open).push(Piece::Word(head))
    }

    fn close(&mut self) -> &mut Self {
        self.push(Piece::Close)
    }

    fn push(&mut self, piece: Piece<'t>) -> &mut Self {
        self.0.push(piece);
        self
    }
}
