//! rust-peg's `precedence!` over a token slice.

use crate::contenders::Contender;
use crate::language::{BinOp, Token, UnOp};
use crate::output::Output;

pub fn contender<'a, O: Output>() -> Contender<'a, [Token], O> {
    Contender::new("rust-peg", grammar::expression)
}

peg::parser! {
    grammar grammar() for [Token] {
        pub rule expression<O: Output>() -> O = precedence! {
            a:(@) [Token::PipePipe] b:@ { O::binary(a, BinOp::Or, b) }
            --
            a:(@) [Token::AmpAmp] b:@ { O::binary(a, BinOp::And, b) }
            --
            a:(@) [Token::Pipe] b:@ { O::binary(a, BinOp::BitOr, b) }
            a:(@) [Token::Caret] b:@ { O::binary(a, BinOp::BitXor, b) }
            --
            a:(@) [Token::Amp] b:@ { O::binary(a, BinOp::BitAnd, b) }
            --
            a:(@) [Token::EqEq] b:@ { O::binary(a, BinOp::Eq, b) }
            a:(@) [Token::BangEq] b:@ { O::binary(a, BinOp::Ne, b) }
            --
            a:(@) [Token::Less] b:@ { O::binary(a, BinOp::Lt, b) }
            a:(@) [Token::LessEq] b:@ { O::binary(a, BinOp::Le, b) }
            a:(@) [Token::Greater] b:@ { O::binary(a, BinOp::Gt, b) }
            a:(@) [Token::GreaterEq] b:@ { O::binary(a, BinOp::Ge, b) }
            --
            a:(@) [Token::LessLess] b:@ { O::binary(a, BinOp::Shl, b) }
            a:(@) [Token::GreaterGreater] b:@ { O::binary(a, BinOp::Shr, b) }
            --
            a:(@) [Token::Plus] b:@ { O::binary(a, BinOp::Add, b) }
            a:(@) [Token::Minus] b:@ { O::binary(a, BinOp::Sub, b) }
            --
            a:(@) [Token::Star] b:@ { O::binary(a, BinOp::Mul, b) }
            a:(@) [Token::Slash] b:@ { O::binary(a, BinOp::Div, b) }
            --
            a:@ [Token::StarStar] b:(@) { O::binary(a, BinOp::Pow, b) }
            --
            [Token::Minus] a:(@) { O::unary(UnOp::Neg, a) }
            [Token::Bang] a:(@) { O::unary(UnOp::Not, a) }
            [Token::Tilde] a:(@) { O::unary(UnOp::BitNot, a) }
            --
            a:(@) [Token::PlusPlus] { O::unary(UnOp::Increment, a) }
            a:(@) [Token::MinusMinus] { O::unary(UnOp::Decrement, a) }
            --
            [Token::Num(n)] { O::number(n) }
            [Token::LParen] e:expression() [Token::RParen] { e }
        }
    }
}
