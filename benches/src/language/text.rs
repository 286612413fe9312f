//! Expressions as a person would write them.

use super::Token;

/// Numbers from this one on, which are half of a workload's, are written as names.
const FIRST_NAMED: u32 = 500;

const NAMES: [&str; 16] = [
    "x",
    "i",
    "n",
    "dx",
    "y2",
    "len",
    "sum",
    "rate",
    "size",
    "count",
    "total",
    "width",
    "offset",
    "MAX_LEN",
    "row_index",
    "unitPrice",
];

/// What a name stands for. It is cheaper than any real lookup, which would only hide the parsers.
#[inline(always)]
pub fn value_of(name: &str) -> u32 {
    name.len() as u32
}

/// Spaces stand around infix operators, and between two signs that would read as `--`.
pub fn to_text(tokens: &[Token]) -> String {
    let (mut text, mut follows_operand) = (String::new(), false);
    for &token in tokens {
        match token {
            Token::Num(n @ FIRST_NAMED..) => text += NAMES[n as usize % NAMES.len()],
            Token::Num(n) if follows_operand => text += &format!(" {n}"),
            _ if follows_operand && token.as_infix().is_some() => text += &format!(" {token} "),
            Token::Minus if text.ends_with('-') => text += " -",
            _ => text += &token.to_string(),
        }
        follows_operand =
            matches!(token, Token::Num(_) | Token::RParen) || token.as_postfix().is_some();
    }
    text
}
