//! winnow's `expression` over a `TokenSlice`, with `dispatch!` wherever there is a choice.
//!
//! Its levels need gaps of 2, because it derives an operator's right power by adding or taking 1.

use winnow::combinator::{Infix, Postfix, Prefix, dispatch, empty, expression, fail, terminated};
use winnow::prelude::*;
use winnow::stream::TokenSlice;
use winnow::token::any;

use crate::contenders::Contender;
use crate::language::{BinOp, Token, UnOp};
use crate::output::Output;

pub fn contender<'a, O: Output>() -> Contender<'a, [Token], O> {
    Contender::new("winnow", |tokens| parser.parse(TokenSlice::new(tokens)))
}

fn parser<O: Output>(input: &mut TokenSlice<'_, Token>) -> winnow::Result<O> {
    let operand = dispatch! { any;
        &Token::Num(n) => empty.map(move |()| O::number(n)),
        Token::LParen => terminated(parser, any.verify(|token: &Token| *token == Token::RParen)),
        _ => fail,
    };
    expression(operand)
        .prefix(dispatch! { any;
            &Token::Minus => Prefix(22, |_, a| Ok(O::unary(UnOp::Neg, a))),
            &Token::Bang => Prefix(22, |_, a| Ok(O::unary(UnOp::Not, a))),
            &Token::Tilde => Prefix(22, |_, a| Ok(O::unary(UnOp::BitNot, a))),
            _ => fail,
        })
        .postfix(dispatch! { any;
            &Token::PlusPlus => Postfix(24, |_, a| Ok(O::unary(UnOp::Increment, a))),
            &Token::MinusMinus => Postfix(24, |_, a| Ok(O::unary(UnOp::Decrement, a))),
            _ => fail,
        })
        .infix(dispatch! { any;
            &Token::PipePipe => Infix::Left(2, |_, a, b| Ok(O::binary(a, BinOp::Or, b))),
            &Token::AmpAmp => Infix::Left(4, |_, a, b| Ok(O::binary(a, BinOp::And, b))),
            &Token::Pipe => Infix::Left(6, |_, a, b| Ok(O::binary(a, BinOp::BitOr, b))),
            &Token::Caret => Infix::Left(6, |_, a, b| Ok(O::binary(a, BinOp::BitXor, b))),
            &Token::Amp => Infix::Left(8, |_, a, b| Ok(O::binary(a, BinOp::BitAnd, b))),
            &Token::EqEq => Infix::Left(10, |_, a, b| Ok(O::binary(a, BinOp::Eq, b))),
            &Token::BangEq => Infix::Left(10, |_, a, b| Ok(O::binary(a, BinOp::Ne, b))),
            &Token::Less => Infix::Left(12, |_, a, b| Ok(O::binary(a, BinOp::Lt, b))),
            &Token::LessEq => Infix::Left(12, |_, a, b| Ok(O::binary(a, BinOp::Le, b))),
            &Token::Greater => Infix::Left(12, |_, a, b| Ok(O::binary(a, BinOp::Gt, b))),
            &Token::GreaterEq => Infix::Left(12, |_, a, b| Ok(O::binary(a, BinOp::Ge, b))),
            &Token::LessLess => Infix::Left(14, |_, a, b| Ok(O::binary(a, BinOp::Shl, b))),
            &Token::GreaterGreater => Infix::Left(14, |_, a, b| Ok(O::binary(a, BinOp::Shr, b))),
            &Token::Plus => Infix::Left(16, |_, a, b| Ok(O::binary(a, BinOp::Add, b))),
            &Token::Minus => Infix::Left(16, |_, a, b| Ok(O::binary(a, BinOp::Sub, b))),
            &Token::Star => Infix::Left(18, |_, a, b| Ok(O::binary(a, BinOp::Mul, b))),
            &Token::Slash => Infix::Left(18, |_, a, b| Ok(O::binary(a, BinOp::Div, b))),
            &Token::StarStar => Infix::Right(20, |_, a, b| Ok(O::binary(a, BinOp::Pow, b))),
            _ => fail,
        })
        .parse_next(input)
}
