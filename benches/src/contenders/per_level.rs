//! Recursive descent with one function for each level.

use super::Contender;
use super::cursor::{Cursor, Parsed, SliceCursor};
use crate::language::{BinOp, Token};
use crate::output::Output;

type Tokens<'a> = SliceCursor<'a, Token>;

pub fn contender<'a, O: Output>() -> Contender<'a, [Token], O> {
    Contender::new("per-level", |tokens| Tokens::new(tokens).parse_all(or))
}

macro_rules! left_associative_levels {
    ($($name:ident of $operand:ident { $($token:ident => $op:ident),* })*) => {$(
        fn $name<O: Output>(tokens: &mut Tokens<'_>) -> Parsed<O> {
            let mut left = $operand(tokens)?;
            loop {
                let op = match tokens.peek() {
                    $(Some(Token::$token) => BinOp::$op,)*
                    _ => return Ok(left),
                };
                tokens.advance();
                left = O::binary(left, op, $operand(tokens)?);
            }
        }
    )*};
}

left_associative_levels! {
    or of and { PipePipe => Or }
    and of bit_or { AmpAmp => And }
    bit_or of bit_and { Pipe => BitOr, Caret => BitXor }
    bit_and of equality { Amp => BitAnd }
    equality of comparison { EqEq => Eq, BangEq => Ne }
    comparison of shift { Less => Lt, LessEq => Le, Greater => Gt, GreaterEq => Ge }
    shift of sum { LessLess => Shl, GreaterGreater => Shr }
    sum of product { Plus => Add, Minus => Sub }
    product of power { Star => Mul, Slash => Div }
}

fn power<O: Output>(tokens: &mut Tokens<'_>) -> Parsed<O> {
    let base = prefixed(tokens)?;
    if tokens.peek() != Some(Token::StarStar) {
        return Ok(base);
    }
    tokens.advance();
    Ok(O::binary(base, BinOp::Pow, power(tokens)?))
}

fn prefixed<O: Output>(tokens: &mut Tokens<'_>) -> Parsed<O> {
    let Some(op) = tokens.peek().and_then(Token::as_prefix) else {
        return postfixed(tokens);
    };
    tokens.advance();
    Ok(O::unary(op, prefixed(tokens)?))
}

fn postfixed<O: Output>(tokens: &mut Tokens<'_>) -> Parsed<O> {
    let mut operand = atom(tokens)?;
    while let Some(op) = tokens.peek().and_then(Token::as_postfix) {
        tokens.advance();
        operand = O::unary(op, operand);
    }
    Ok(operand)
}

fn atom<O: Output>(tokens: &mut Tokens<'_>) -> Parsed<O> {
    if let Some(Token::Num(n)) = tokens.peek() {
        tokens.advance();
        return Ok(O::number(n));
    }
    tokens.expect(Token::LParen, "an operand")?;
    let inner = or(tokens)?;
    tokens.expect(Token::RParen, "`)`")?;
    Ok(inner)
}
