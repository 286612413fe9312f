//! Pratt's parser as textbooks give it: the loop tests the next token's power, and `led` then
//! matches on the token, with an arm for each operator. It has no limit on depth.

use super::cursor::{Cursor, Parsed, SliceCursor, lexing::LexerCursor};
use super::{Contender, Role};
use crate::language::{BinOp, POSTFIX_LEVEL, PREFIX_LEVEL, Token, UnOp};
use crate::output::Output;

pub fn from_tokens<'a, O: Output>() -> Contender<'a, [Token], O> {
    Contender::new("textbook", |tokens| parse(SliceCursor::new(tokens))).with_role(Role::Baseline)
}

pub fn from_text<'a, O: Output>() -> Contender<'a, str, O> {
    Contender::new("logos+textbook", |text| parse(LexerCursor::new(text))).with_role(Role::Baseline)
}

fn parse<O: Output>(cursor: impl Cursor<Token = Token>) -> Parsed<O> {
    cursor.parse_all(|cursor| expression(cursor, 0))
}

fn expression<O: Output>(cursor: &mut impl Cursor<Token = Token>, right_power: u8) -> Parsed<O> {
    let mut left = nud(cursor)?;
    while let Some(token) = cursor.peek()
        && left_power(token) > right_power
    {
        cursor.advance();
        left = led(cursor, token, left)?;
    }
    Ok(left)
}

#[inline]
fn left_power(token: Token) -> u8 {
    match token {
        Token::PipePipe => 1,
        Token::AmpAmp => 2,
        Token::Pipe | Token::Caret => 3,
        Token::Amp => 4,
        Token::EqEq | Token::BangEq => 5,
        Token::Less | Token::LessEq | Token::Greater | Token::GreaterEq => 6,
        Token::LessLess | Token::GreaterGreater => 7,
        Token::Plus | Token::Minus => 8,
        Token::Star | Token::Slash => 9,
        Token::StarStar => 10,
        Token::PlusPlus | Token::MinusMinus => POSTFIX_LEVEL,
        _ => 0,
    }
}

#[inline]
fn nud<O: Output>(cursor: &mut impl Cursor<Token = Token>) -> Parsed<O> {
    match cursor.peek() {
        Some(Token::Num(n) | Token::Name(n)) => {
            cursor.advance();
            Ok(O::number(n))
        }
        Some(Token::LParen) => {
            cursor.advance();
            let inner = expression(cursor, 0)?;
            cursor.expect(Token::RParen, "`)`")?;
            Ok(inner)
        }
        Some(Token::Minus) => prefix(cursor, UnOp::Neg),
        Some(Token::Bang) => prefix(cursor, UnOp::Not),
        Some(Token::Tilde) => prefix(cursor, UnOp::BitNot),
        _ => cursor.expected("an operand"),
    }
}

#[inline(always)]
fn prefix<O: Output>(cursor: &mut impl Cursor<Token = Token>, op: UnOp) -> Parsed<O> {
    cursor.advance();
    Ok(O::unary(op, expression(cursor, PREFIX_LEVEL)?))
}

#[inline]
fn led<O: Output>(cursor: &mut impl Cursor<Token = Token>, token: Token, left: O) -> Parsed<O> {
    Ok(match token {
        Token::PipePipe => O::binary(left, BinOp::Or, expression(cursor, 1)?),
        Token::AmpAmp => O::binary(left, BinOp::And, expression(cursor, 2)?),
        Token::Pipe => O::binary(left, BinOp::BitOr, expression(cursor, 3)?),
        Token::Caret => O::binary(left, BinOp::BitXor, expression(cursor, 3)?),
        Token::Amp => O::binary(left, BinOp::BitAnd, expression(cursor, 4)?),
        Token::EqEq => O::binary(left, BinOp::Eq, expression(cursor, 5)?),
        Token::BangEq => O::binary(left, BinOp::Ne, expression(cursor, 5)?),
        Token::Less => O::binary(left, BinOp::Lt, expression(cursor, 6)?),
        Token::LessEq => O::binary(left, BinOp::Le, expression(cursor, 6)?),
        Token::Greater => O::binary(left, BinOp::Gt, expression(cursor, 6)?),
        Token::GreaterEq => O::binary(left, BinOp::Ge, expression(cursor, 6)?),
        Token::LessLess => O::binary(left, BinOp::Shl, expression(cursor, 7)?),
        Token::GreaterGreater => O::binary(left, BinOp::Shr, expression(cursor, 7)?),
        Token::Plus => O::binary(left, BinOp::Add, expression(cursor, 8)?),
        Token::Minus => O::binary(left, BinOp::Sub, expression(cursor, 8)?),
        Token::Star => O::binary(left, BinOp::Mul, expression(cursor, 9)?),
        Token::Slash => O::binary(left, BinOp::Div, expression(cursor, 9)?),
        // One below its own level makes it right-associative.
        Token::StarStar => O::binary(left, BinOp::Pow, expression(cursor, 9)?),
        Token::PlusPlus => O::unary(UnOp::Increment, left),
        Token::MinusMinus => O::unary(UnOp::Decrement, left),
        _ => unreachable!("only operators have a left power"),
    })
}
