//! What a parse builds. Every contender calls these same actions.

use crate::language::{BinOp, UnOp};

/// The actions are always inlined, so a parser that names a constant operator gets only that
/// operator's code, as if it had been written in place.
pub trait Output: PartialEq + Sized + 'static {
    const NAME: &str;
    /// Whether operators run different code, so that a grammar would give each its own row.
    const CODE_PER_OPERATOR: bool;

    fn number(n: u32) -> Self;
    fn unary(op: UnOp, a: Self) -> Self;
    fn binary(a: Self, op: BinOp, b: Self) -> Self;
}

/// A hash of the tree: nearly free to compute, and sensitive to any change of grouping.
#[derive(Debug, PartialEq)]
pub struct Checksum(u64);

impl Checksum {
    #[inline(always)]
    pub fn mix(a: Self, operator: u8, b: Self) -> Self {
        let operands = a.0.rotate_left(7) ^ b.0;
        Self(operands.wrapping_mul(31).wrapping_add(operator.into()))
    }
}

impl Output for Checksum {
    const NAME: &str = "Checksum";
    const CODE_PER_OPERATOR: bool = false;

    #[inline(always)]
    fn number(n: u32) -> Self {
        Self(n.into())
    }

    #[inline(always)]
    fn unary(op: UnOp, a: Self) -> Self {
        Self::mix(a, op as u8, Self(u64::MAX))
    }

    #[inline(always)]
    fn binary(a: Self, op: BinOp, b: Self) -> Self {
        Self::mix(a, op as u8, b)
    }
}

#[derive(Debug, PartialEq)]
pub enum Ast {
    Number(u32),
    Unary(UnOp, Box<Ast>),
    Binary(Box<Ast>, BinOp, Box<Ast>),
}

impl Output for Ast {
    const NAME: &str = "AST";
    const CODE_PER_OPERATOR: bool = false;

    #[inline(always)]
    fn number(n: u32) -> Self {
        Self::Number(n)
    }

    #[inline(always)]
    fn unary(op: UnOp, a: Self) -> Self {
        Self::Unary(op, Box::new(a))
    }

    #[inline(always)]
    fn binary(a: Self, op: BinOp, b: Self) -> Self {
        Self::Binary(Box::new(a), op, Box::new(b))
    }
}

/// The expression's value. Every operator is total, so that any random expression has one.
#[derive(Debug, PartialEq)]
pub struct Value(pub i64);

impl Output for Value {
    const NAME: &str = "Eval";
    const CODE_PER_OPERATOR: bool = true;

    #[inline(always)]
    fn number(n: u32) -> Self {
        Self(n.into())
    }

    #[inline(always)]
    fn unary(op: UnOp, Self(a): Self) -> Self {
        Self(match op {
            UnOp::Neg => a.wrapping_neg(),
            UnOp::Not => (a == 0).into(),
            UnOp::BitNot => !a,
            UnOp::Increment => a.wrapping_add(1),
            UnOp::Decrement => a.wrapping_sub(1),
        })
    }

    #[inline(always)]
    fn binary(Self(a): Self, op: BinOp, Self(b): Self) -> Self {
        Self(match op {
            BinOp::Or => (a != 0 || b != 0).into(),
            BinOp::And => (a != 0 && b != 0).into(),
            BinOp::BitOr => a | b,
            BinOp::BitXor => a ^ b,
            BinOp::BitAnd => a & b,
            BinOp::Eq => (a == b).into(),
            BinOp::Ne => (a != b).into(),
            BinOp::Lt => (a < b).into(),
            BinOp::Le => (a <= b).into(),
            BinOp::Gt => (a > b).into(),
            BinOp::Ge => (a >= b).into(),
            BinOp::Shl => a.wrapping_shl(b as u32),
            BinOp::Shr => a.wrapping_shr(b as u32),
            BinOp::Add => a.wrapping_add(b),
            BinOp::Sub => a.wrapping_sub(b),
            BinOp::Mul => a.wrapping_mul(b),
            BinOp::Div => a.checked_div(b).unwrap_or(0),
            // A small exponent keeps the arithmetic from outweighing the parse.
            BinOp::Pow => a.wrapping_pow(b as u32 % 4),
        })
    }
}
