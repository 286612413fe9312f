//! The tree, shaped like that of Python's `ast` module. It borrows its text from the source.

use std::ops::Range;

pub struct Expr<'s> {
    pub kind: Kind<'s>,
    pub span: Range<usize>,
}

// Behind a one-byte tag, every move copies seven bytes in two overlapping halves, and stalls on them.
#[repr(usize)]
pub enum Kind<'s> {
    Name(&'s str),
    /// A number, `True`, `False`, `None` or `...`, as written.
    Constant(&'s str),
    /// One or more string literals. The span has their text.
    Str,
    Unary(UnaryOp, Box<Expr<'s>>),
    Binary(BinaryOp, Box<[Expr<'s>; 2]>),
    And(Vec<Expr<'s>>),
    Or(Vec<Expr<'s>>),
    Compare(Box<Expr<'s>>, Vec<(CompareOp, Expr<'s>)>),
    /// The condition, and the values if it is true and if it is false.
    If(Box<[Expr<'s>; 3]>),
    Lambda(Vec<Parameter<'s>>, Box<Expr<'s>>),
    /// `name := value`
    Assignment(Box<[Expr<'s>; 2]>),
    Await(Box<Expr<'s>>),
    Yield(Option<Box<Expr<'s>>>),
    YieldFrom(Box<Expr<'s>>),
    Starred(Box<Expr<'s>>),
    Attribute(Box<Expr<'s>>, &'s str),
    Call(Box<Expr<'s>>, Vec<Argument<'s>>),
    Subscript(Box<[Expr<'s>; 2]>),
    /// The lower bound, the upper bound and the step.
    Slice(Box<[Option<Expr<'s>>; 3]>),
    Tuple(Vec<Expr<'s>>),
    List(Vec<Expr<'s>>),
    Set(Vec<Expr<'s>>),
    Dict(Vec<Entry<'s>>),
    Generator(Box<Expr<'s>>, Vec<Clause<'s>>),
    ListComp(Box<Expr<'s>>, Vec<Clause<'s>>),
    SetComp(Box<Expr<'s>>, Vec<Clause<'s>>),
    DictComp(Box<Entry<'s>>, Vec<Clause<'s>>),
    /// What recovery makes of broken input, with the operands that did parse.
    Error(Vec<Expr<'s>>),
}

impl<'s> Kind<'s> {
    #[inline]
    pub fn at(self, span: Range<usize>) -> Expr<'s> {
        Expr { kind: self, span }
    }
}

pub enum Argument<'s> {
    /// `value` or `*values`
    Positional(Expr<'s>),
    Keyword(&'s str, Expr<'s>),
    /// `**mapping`
    Unpacked(Expr<'s>),
}

pub enum Entry<'s> {
    Pair(Expr<'s>, Expr<'s>),
    /// `**mapping`
    Unpacked(Expr<'s>),
}

pub enum Parameter<'s> {
    /// A name, and its default.
    Named(&'s str, Option<Expr<'s>>),
    /// The `/` after the positional-only parameters.
    Slash,
    /// `*args`, or the bare `*` before the keyword-only parameters.
    Star(Option<&'s str>),
    /// `**kwargs`
    DoubleStar(&'s str),
}

/// `for target in iterable if condition …` in a comprehension.
pub struct Clause<'s> {
    pub is_async: bool,
    pub target: Expr<'s>,
    pub iterable: Expr<'s>,
    pub conditions: Vec<Expr<'s>>,
}

/// Declares an enum of operators, each with the symbol that it prints as.
macro_rules! operators {
    ($name:ident { $($variant:ident $symbol:literal),* $(,)? }) => {
        #[derive(Clone, Copy)]
        pub enum $name { $($variant),* }

        impl $name {
            pub fn symbol(self) -> &'static str {
                match self { $(Self::$variant => $symbol),* }
            }
        }
    };
}

operators! { UnaryOp { Not "not", Plus "+", Minus "-", Invert "~" } }

operators! {
    BinaryOp {
        BitOr "|", BitXor "^", BitAnd "&", Shl "<<", Shr ">>", Add "+", Sub "-",
        Mul "*", MatMul "@", Div "/", FloorDiv "//", Mod "%", Pow "**",
    }
}

operators! {
    CompareOp {
        Eq "==", NotEq "!=", Lt "<", LtEq "<=", Gt ">", GtEq ">=",
        In "in", NotIn "not-in", Is "is", IsNot "is-not",
    }
}
