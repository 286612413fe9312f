//! chumsky's `pratt` combinator, built once, with its cheapest error that has a position.
//!
//! It tries operators in turn, so each level is one `select!`. Its default `stacker` feature is off
//! outside the `deep` suite, as ours is.

use chumsky::error::Cheap;
use chumsky::pratt::{infix, left, postfix, prefix, right};
use chumsky::prelude::*;

use crate::contenders::Contender;
use crate::language::{BinOp, POSTFIX_LEVEL, PREFIX_LEVEL, Token, UnOp};
use crate::output::Output;

pub fn contender<'a, O: Output>() -> Contender<'a, [Token], O> {
    let parser = parser();
    Contender::new("chumsky", move |tokens| parser.parse(tokens).into_result())
}

macro_rules! level {
    ($associativity:expr, $($token:ident => $op:ident),*) => {
        infix(
            $associativity,
            select! { $(Token::$token => BinOp::$op),* },
            |a, op, b, _| O::binary(a, op, b),
        )
    };
}

fn parser<'a, O: Output>() -> impl Parser<'a, &'a [Token], O, extra::Err<Cheap>> {
    recursive(|expression| {
        let number = select! { Token::Num(n) => O::number(n) };
        let group = expression.delimited_by(just(Token::LParen), just(Token::RParen));
        let prefix_op = select! {
            Token::Minus => UnOp::Neg,
            Token::Bang => UnOp::Not,
            Token::Tilde => UnOp::BitNot,
        };
        let postfix_op = select! {
            Token::PlusPlus => UnOp::Increment,
            Token::MinusMinus => UnOp::Decrement,
        };
        number.or(group).pratt((
            level!(left(1), PipePipe => Or),
            level!(left(2), AmpAmp => And),
            level!(left(3), Pipe => BitOr, Caret => BitXor),
            level!(left(4), Amp => BitAnd),
            level!(left(5), EqEq => Eq, BangEq => Ne),
            level!(left(6), Less => Lt, LessEq => Le, Greater => Gt, GreaterEq => Ge),
            level!(left(7), LessLess => Shl, GreaterGreater => Shr),
            level!(left(8), Plus => Add, Minus => Sub),
            level!(left(9), Star => Mul, Slash => Div),
            level!(right(10), StarStar => Pow),
            prefix(PREFIX_LEVEL.into(), prefix_op, |op, a, _| O::unary(op, a)),
            postfix(POSTFIX_LEVEL.into(), postfix_op, |a, op, _| O::unary(op, a)),
        ))
    })
}
