//! The syntax tree. It owns its text, since a function outlives the line that defines it.

use std::{ops::Range, rc::Rc};

pub enum Statement {
    Function(Rc<Function>),
    Let(String, Expr),
    While(Expr, Vec<Self>),
    Return(Option<Expr>),
    Expr(Expr),
}

pub struct Function {
    pub name: String,
    pub parameters: Vec<String>,
    pub body: Vec<Statement>,
}

pub struct Expr {
    pub kind: ExprKind,
    pub span: Range<usize>,
}

pub enum ExprKind {
    Integer(i64),
    Boolean(bool),
    Text(Rc<str>),
    Name(String),
    /// With an operator for `+=` and the like.
    Assign(String, Option<Arithmetic>, Box<Expr>),
    Negate(Box<Expr>),
    Arithmetic(Arithmetic, Box<[Expr; 2]>),
    Compare(Comparison, Box<[Expr; 2]>),
    Call(String, Vec<Expr>),
    /// An operator from `add_op`, and its operands.
    Defined(Position, String, Vec<Expr>),
}

#[rustfmt::skip]
#[derive(Clone, Copy)]
pub enum Arithmetic { Add, Subtract, Multiply, Divide }

#[rustfmt::skip]
#[derive(Clone, Copy)]
pub enum Comparison { Equal, NotEqual, Less, LessOrEqual, Greater, GreaterOrEqual }

#[rustfmt::skip]
#[derive(Clone, Copy)]
pub enum Position { Prefix, Infix, Postfix }

impl Expr {
    pub fn operands(&self) -> &[Self] {
        use ExprKind::*;
        match &self.kind {
            Integer(_) | Boolean(_) | Text(_) | Name(_) => &[],
            Assign(_, _, operand) | Negate(operand) => std::slice::from_ref(operand),
            Arithmetic(_, operands) | Compare(_, operands) => operands.as_slice(),
            Call(_, operands) | Defined(_, _, operands) => operands,
        }
    }
}

impl ExprKind {
    pub fn at(self, span: Range<usize>) -> Expr {
        Expr { kind: self, span }
    }
}

impl Function {
    pub fn check_arity(&self, given: usize) -> Result<(), String> {
        match self.parameters.len() {
            wanted if wanted == given => Ok(()),
            1 => Err(format!("`{}` takes 1 argument, not {given}", self.name)),
            wanted => Err(format!("`{}` takes {wanted} arguments, not {given}", self.name)),
        }
    }
}
