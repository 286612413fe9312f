//! The tree. Names, literals and operators are slices of the source, as they were written.

use std::ops::Range;

pub struct Expr<'s> {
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
    Array(Vec<Option<Expr<'s>>>),
    Object(Vec<Property<'s>>),
    /// Parentheses are kept, since `[a] = b` is an assignment and `([a]) = b` is an error.
    Group(Box<Expr<'s>>),
    Spread {
        argument: Box<Expr<'s>>,
        is_before_comma: bool,
    },
    Member(Box<Expr<'s>>, &'s str),
    Index(Box<[Expr<'s>; 2]>),
    Call(Box<Expr<'s>>, Vec<Expr<'s>>),
    Tagged(Box<Expr<'s>>, Box<Template<'s>>),
    /// `a?.b.c()`: the object, and all that is skipped if it is null.
    Chain(Box<Expr<'s>>, Vec<Link<'s>>),
    New(Box<Expr<'s>>, Vec<Expr<'s>>),
    Import(Box<Expr<'s>>),
    Prefix(&'s str, Box<Expr<'s>>),
    Postfix(&'s str, Box<Expr<'s>>),
    Binary(&'s str, Box<[Expr<'s>; 2]>),
    Assignment(&'s str, Box<[Expr<'s>; 2]>),
    /// A target in a pattern, and its value if it gets none.
    Default(Box<[Expr<'s>; 2]>),
    Conditional(Box<[Expr<'s>; 3]>),
    Arrow(Box<Arrow<'s>>),
    Sequence(Vec<Expr<'s>>),
    /// What recovery makes of broken input, with the operands that did parse.
    Error(Vec<Expr<'s>>),
}

pub enum Property<'s> {
    /// `key: value`, where the key is a name, a string or a number.
    Named(&'s str, Expr<'s>),
    /// `[key]: value`
    Computed(Box<[Expr<'s>; 2]>),
    /// `a`, `a = 1` or `...a`
    Bare(Expr<'s>),
}

pub enum Link<'s> {
    Member(&'s str),
    Index(Expr<'s>),
    Call(Vec<Expr<'s>>),
}

/// Each piece of text has its delimiters: `` `a${ ``, `}b${` and `` }c` ``.
pub struct Template<'s> {
    /// Each substitution, after the text before it.
    pub substitutions: Vec<(&'s str, Expr<'s>)>,
    pub tail: &'s str,
}

pub struct Arrow<'s> {
    pub is_async: bool,
    pub parameters: Vec<Expr<'s>>,
    pub body: Expr<'s>,
}
