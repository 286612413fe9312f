//! The syntax tree. Names and literals borrow from the source, as written.

#[derive(Debug, PartialEq)]
pub enum Expr<'s> {
    Null,
    Literal(&'s str),
    Parameter(&'s str),
    Column(&'s str),
    /// `table.column` or `schema.table.column`.
    Qualified(Vec<&'s str>),
    /// `(a, b)`
    Row(Vec<Self>),
    Prefix(PrefixOp, Box<Self>),
    Postfix(Box<Self>, PostfixOp),
    Binary(BinaryOp, Box<[Self; 2]>),
    /// The operand, the pattern and the escape character.
    Escaped(BinaryOp, Box<[Self; 3]>),
    /// The operand and its two bounds.
    Between(Polarity, Box<[Self; 3]>),
    In(Polarity, Box<(Self, Set<'s>)>),
    Collate(Box<Self>, &'s str),
    Cast(Box<(Self, Type<'s>)>),
    Case(Box<Case<'s>>),
    Call(Box<Call<'s>>),
    /// The kind of failure, and its message.
    Raise(&'static str, Option<Box<Self>>),
    /// Broken input, with the operands in it that did parse.
    Error(Vec<Self>),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Polarity {
    Plain,
    Negated,
}

#[rustfmt::skip]
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum PrefixOp { Not, Complement, Identity, Negate }

#[rustfmt::skip]
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum PostfixOp { IsNull, NotNull }

#[rustfmt::skip]
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum BinaryOp {
    Or, And,
    Equal, NotEqual, Is, IsNot, IsDistinctFrom, IsNotDistinctFrom,
    Like, NotLike, Glob, NotGlob, Regexp, NotRegexp, Match, NotMatch,
    Less, LessOrEqual, Greater, GreaterOrEqual,
    BitAnd, BitOr, ShiftLeft, ShiftRight,
    Add, Subtract, Multiply, Divide, Remainder,
    Concatenate, ExtractJson, ExtractValue,
}

/// What follows `IN`.
#[derive(Debug, PartialEq)]
pub enum Set<'s> {
    List(Vec<Expr<'s>>),
    /// A table, or with arguments a table-valued function.
    Table(Vec<&'s str>, Option<Vec<Expr<'s>>>),
}

/// `DOUBLE PRECISION`, `DECIMAL(10, 2)`
#[derive(Debug, Default, PartialEq)]
pub struct Type<'s> {
    pub words: Vec<&'s str>,
    /// Each with its sign, which may be empty.
    pub sizes: Vec<[&'s str; 2]>,
}

#[derive(Debug, PartialEq)]
pub struct Case<'s> {
    pub base: Option<Expr<'s>>,
    pub arms: Vec<(Expr<'s>, Expr<'s>)>,
    pub otherwise: Option<Expr<'s>>,
}

#[derive(Debug, PartialEq)]
pub struct Call<'s> {
    pub name: &'s str,
    pub arguments: Arguments<'s>,
    pub filter: Option<Expr<'s>>,
    pub over: Option<Over<'s>>,
}

#[derive(Debug, PartialEq)]
pub enum Arguments<'s> {
    Star,
    List { distinct: bool, values: Vec<Expr<'s>>, order: Vec<Ordering<'s>> },
}

#[derive(Debug, PartialEq)]
pub struct Ordering<'s> {
    pub key: Expr<'s>,
    pub descending: bool,
    pub nulls_first: Option<bool>,
}

#[derive(Debug, PartialEq)]
pub enum Over<'s> {
    Named(&'s str),
    Window(Box<Window<'s>>),
}

#[derive(Debug, PartialEq)]
pub struct Window<'s> {
    pub base: Option<&'s str>,
    pub partition: Vec<Expr<'s>>,
    pub order: Vec<Ordering<'s>>,
    pub frame: Option<Frame<'s>>,
}

#[derive(Debug, PartialEq)]
pub struct Frame<'s> {
    /// `RANGE`, `ROWS` or `GROUPS`.
    pub unit: String,
    pub start: Bound<'s>,
    pub end: Option<Bound<'s>>,
    /// The words after `EXCLUDE`.
    pub exclude: Option<&'static str>,
}

/// An offset of `None` is `UNBOUNDED`.
#[derive(Debug, PartialEq)]
pub enum Bound<'s> {
    Preceding(Option<Expr<'s>>),
    CurrentRow,
    Following(Option<Expr<'s>>),
}
