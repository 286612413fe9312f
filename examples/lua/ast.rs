//! The tree. It borrows names, numerals and plain strings from the source. Spans count bytes.

use std::{borrow::Cow, ops::Range};

pub type Span = Range<usize>;
pub type Block<'s> = Vec<Statement<'s>>;

#[derive(Debug)]
pub struct Name<'s> {
    pub text: &'s str,
    pub span: Span,
}

#[derive(Debug)]
pub struct Statement<'s> {
    pub kind: Stat<'s>,
    pub span: Span,
}

#[derive(Debug)]
pub enum Stat<'s> {
    /// `;`
    Empty,
    Assign(Vec<Expr<'s>>, Vec<Expr<'s>>),
    /// After an error, it may hold any expression.
    Call(Expr<'s>),
    Label(Name<'s>),
    Break,
    Goto(Name<'s>),
    Do(Block<'s>),
    While(Box<Branch<'s>>),
    Repeat(Box<Branch<'s>>),
    If(Vec<Branch<'s>>, Option<Block<'s>>),
    For(Box<(Loop<'s>, Block<'s>)>),
    Function(Box<(FunctionName<'s>, Function<'s>)>),
    LocalFunction(Box<(Name<'s>, Function<'s>)>),
    Local(Vec<Local<'s>>, Vec<Expr<'s>>),
    Return(Vec<Expr<'s>>),
}

#[derive(Debug)]
pub struct Branch<'s> {
    pub condition: Expr<'s>,
    pub body: Block<'s>,
}

/// What stands between `for` and `do`.
#[derive(Debug)]
pub enum Loop<'s> {
    Numeric { name: Name<'s>, first: Expr<'s>, last: Expr<'s>, step: Option<Expr<'s>> },
    Generic { names: Vec<Name<'s>>, values: Vec<Expr<'s>> },
}

/// `a.b:c`
#[derive(Debug)]
pub struct FunctionName<'s> {
    pub path: Vec<Name<'s>>,
    pub method: Option<Name<'s>>,
}

#[derive(Debug)]
pub struct Function<'s> {
    /// The last one may be `...`.
    pub parameters: Vec<Name<'s>>,
    pub body: Block<'s>,
}

/// `name <attribute>`
#[derive(Debug)]
pub struct Local<'s> {
    pub name: Name<'s>,
    pub attribute: Option<Name<'s>>,
}

#[derive(Debug)]
pub struct Expr<'s> {
    pub kind: Kind<'s>,
    pub span: Span,
}

#[derive(Debug)]
pub enum Kind<'s> {
    Nil,
    Bool(bool),
    /// As it is written.
    Number(&'s str),
    /// Its value, which need not be UTF-8.
    String(Cow<'s, [u8]>),
    Varargs,
    Function(Box<Function<'s>>),
    Table(Vec<Field<'s>>),
    Name(&'s str),
    /// Parentheses have a meaning: `(f())` is only the first result of `f`.
    Group(Box<Expr<'s>>),
    Index(Box<[Expr<'s>; 2]>),
    Member(Box<(Expr<'s>, Name<'s>)>),
    Call(Box<Call<'s>>),
    Unary(Unary, Box<Expr<'s>>),
    Binary(Binary, Box<[Expr<'s>; 2]>),
    /// Only from a recovering parse. It holds the operands that did parse.
    Error(Vec<Expr<'s>>),
}

#[derive(Debug)]
pub struct Call<'s> {
    pub callee: Expr<'s>,
    pub method: Option<Name<'s>>,
    pub arguments: Arguments<'s>,
}

#[derive(Debug)]
pub enum Arguments<'s> {
    List(Vec<Expr<'s>>),
    /// A table or a string, with no parentheses.
    Bare(Expr<'s>),
}

#[derive(Debug)]
pub enum Field<'s> {
    Indexed(Expr<'s>, Expr<'s>),
    Named(Name<'s>, Expr<'s>),
    Positional(Expr<'s>),
}

#[derive(Clone, Copy, Debug)]
pub enum Unary {
    Not,
    Length,
    Negate,
    BitNot,
}

#[derive(Clone, Copy, Debug)]
pub enum Binary {
    Or,
    And,
    Less,
    Greater,
    LessEqual,
    GreaterEqual,
    NotEqual,
    Equal,
    BitOr,
    BitXor,
    BitAnd,
    ShiftLeft,
    ShiftRight,
    Concat,
    Add,
    Subtract,
    Multiply,
    Divide,
    FloorDivide,
    Modulo,
    Power,
}
