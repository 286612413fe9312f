//! The tree. Names, literals and operators are slices of the source, as they were written.
//!
//! All nodes lie in one list. So an expression is a number, which the parser passes in a register,
//! and no height is too great to drop.

use std::ops::{Index, IndexMut, Range};
use std::{iter, mem::ManuallyDrop};

#[derive(Default)]
pub struct Tree<'s>(Vec<Node<'s>>);

/// A place in a [`Tree`].
#[derive(Clone, Copy)]
pub struct Expr(usize);

pub struct Node<'s> {
    pub kind: Kind<'s>,
    pub span: Range<usize>,
}

/// A pattern is an array or an object, in which each `=` has become a [`Kind::Default`].
// Behind a one-byte tag, every move copies seven bytes in two overlapping halves, and stalls on them.
#[repr(usize)]
pub enum Kind<'s> {
    Name(&'s str),
    Number(&'s str),
    Str(&'s str),
    Regex(&'s str),
    /// `this`, `null`, `true`, `false` or `import.meta`
    Keyword(&'s str),
    Template(Box<Template<'s>>),
    /// `None` is a hole, or what follows the last comma.
    Array(Vec<Option<Expr>>),
    Object(Vec<Property<'s>>),
    /// Parentheses are kept, since `[a] = b` is an assignment and `([a]) = b` is an error.
    Group(Expr),
    /// `...a`, and whether a comma follows.
    Spread(Expr, bool),
    Member(Expr, &'s str),
    Index(Expr, Expr),
    Call(Expr, Vec<Expr>),
    Tagged(Expr, Box<Template<'s>>),
    /// `a?.b.c()`: the object, and all that is skipped if it is null.
    Chain(Expr, Vec<Link<'s>>),
    New(Expr, Vec<Expr>),
    Import(Expr),
    Prefix(&'s str, Expr),
    Postfix(Expr, &'s str),
    Binary(Expr, &'s str, Expr),
    Assignment(Expr, &'s str, Expr),
    /// A target in a pattern, and its value if it gets none.
    Default(Expr, Expr),
    Conditional(Expr, Expr, Expr),
    Arrow(Vec<Expr>, Expr),
    AsyncArrow(Vec<Expr>, Expr),
    Sequence(Vec<Expr>),
    /// What recovery makes of broken input, with the operands that did parse.
    Error(Vec<Expr>),
}

#[derive(Clone, Copy)]
pub enum Property<'s> {
    /// `key: value`, where the key is a name, a string or a number.
    Named(&'s str, Expr),
    /// `[key]: value`
    Computed(Expr, Expr),
    /// `a`, `a = 1` or `...a`
    Bare(Expr),
}

pub enum Link<'s> {
    Member(&'s str),
    Index(Expr),
    Call(Vec<Expr>),
}

/// Each piece of text has its delimiters: `` `a${ ``, `}b${` and `` }c` ``.
pub struct Template<'s> {
    /// Each substitution, after the text before it.
    pub substitutions: Vec<(&'s str, Expr)>,
    pub tail: &'s str,
}

impl<'s> Tree<'s> {
    #[inline(always)]
    pub fn add(&mut self, kind: Kind<'s>, span: Range<usize>) -> Expr {
        let place = self.0.len();
        // `push` would build the node on the stack, to drop it if the list cannot grow, and copy it.
        let node = ManuallyDrop::new(Node { kind, span });
        self.0.extend(iter::once_with(move || ManuallyDrop::into_inner(node)));
        Expr(place)
    }

    /// Empties it for the next parse, and keeps its memory.
    #[allow(dead_code, reason = "only the benchmark parses that much")]
    pub fn clear(&mut self) {
        self.0.clear();
    }

    /// `a` for `((a))`.
    #[inline]
    pub fn ungrouped(&self, mut expr: Expr) -> &Node<'s> {
        while let Kind::Group(inner) = self[expr].kind {
            expr = inner;
        }
        &self[expr]
    }
}

impl<'s> Index<Expr> for Tree<'s> {
    type Output = Node<'s>;

    #[inline]
    fn index(&self, expr: Expr) -> &Node<'s> {
        &self.0[expr.0]
    }
}

impl IndexMut<Expr> for Tree<'_> {
    #[inline]
    fn index_mut(&mut self, expr: Expr) -> &mut Self::Output {
        &mut self.0[expr.0]
    }
}
