//! Values, and what the built-in operators do with them.

use crate::ast::{Arithmetic, Comparison, Function};
use std::{fmt, rc::Rc};

/// Each operator carries the function that it stands for.
pub type Operators = pratt_runtime::Operators<Rc<Function>>;

#[derive(Clone)]
pub enum Value {
    /// What a function without `return` gives.
    Nothing,
    Integer(i64),
    Boolean(bool),
    Text(Rc<str>),
    Function(Rc<Function>),
    AddOp,
}

impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Nothing => f.write_str("nothing"),
            Self::Integer(n) => n.fmt(f),
            Self::Boolean(b) => b.fmt(f),
            Self::Text(text) => write!(f, "\"{text}\""),
            Self::Function(function) => {
                write!(f, "fn {}({})", function.name, function.parameters.join(", "))
            }
            Self::AddOp => {
                f.write_str("fn add_op(symbol, function, level, position, associativity)")
            }
        }
    }
}

impl Value {
    pub fn mismatch(&self, expected: &str) -> String {
        format!("expected {expected}, found {self}")
    }

    pub fn integer(&self) -> Result<i64, String> {
        match self {
            Self::Integer(n) => Ok(*n),
            _ => Err(self.mismatch("an integer")),
        }
    }

    pub fn text(&self) -> Option<&str> {
        match self {
            Self::Text(text) => Some(text),
            _ => None,
        }
    }

    pub fn calculate(&self, op: Arithmetic, other: &Self) -> Result<Self, String> {
        let (a, b) = (self.integer()?, other.integer()?);
        let result = match op {
            Arithmetic::Add => a.checked_add(b),
            Arithmetic::Subtract => a.checked_sub(b),
            Arithmetic::Multiply => a.checked_mul(b),
            Arithmetic::Divide if b == 0 => return Err("division by zero".into()),
            Arithmetic::Divide => a.checked_div(b),
        };
        result.map(Self::Integer).ok_or_else(|| "the result overflows a 64-bit integer".into())
    }

    pub fn compare(&self, op: Comparison, other: &Self) -> Result<Self, String> {
        let order = match (self, other) {
            (Self::Integer(a), Self::Integer(b)) => a.cmp(b),
            (Self::Boolean(a), Self::Boolean(b)) => a.cmp(b),
            (Self::Text(a), Self::Text(b)) => a.cmp(b),
            _ => return Err(format!("cannot compare {self} with {other}")),
        };
        Ok(Self::Boolean(match op {
            Comparison::Equal => order.is_eq(),
            Comparison::NotEqual => order.is_ne(),
            Comparison::Less => order.is_lt(),
            Comparison::LessOrEqual => order.is_le(),
            Comparison::Greater => order.is_gt(),
            Comparison::GreaterOrEqual => order.is_ge(),
        }))
    }
}
