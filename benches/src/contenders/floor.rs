//! A loop that matches each token once and runs its action, ignoring precedence and errors.

use std::convert::Infallible;

use super::{Contender, Role};
use crate::language::{BinOp, Token, UnOp};
use crate::output::Output;

pub fn contender<'a, O: Output>() -> Contender<'a, [Token], O> {
    Contender::new("floor", fold).with_role(Role::Floor)
}

fn fold<O: Output>(tokens: &[Token]) -> Result<O, Infallible> {
    // Starting from the first number makes as many nodes as a parse does.
    let (mut output, rest) = match tokens {
        [Token::Num(n), rest @ ..] => (O::number(*n), rest),
        _ => (O::number(0), tokens),
    };
    let mut pending = BinOp::Add;
    for &token in rest {
        if let Token::Num(n) = token {
            output = O::binary(output, pending, O::number(n));
        } else if let Some(op) = token.as_infix() {
            pending = op;
        } else if !matches!(token, Token::LParen | Token::RParen) {
            output = O::unary(UnOp::Neg, output);
        }
    }
    Ok(output)
}
