//! The generated parsers, with the default limits unless a function says otherwise.

use pratt_runtime::{Limits, Tokens, pratt_grammar};

use super::Contender;
use crate::language::wide::{WideOp, WideToken, with_wide_levels};
use crate::language::{BinOp, Token, UnOp};
use crate::output::{Checksum, Output};

pub fn from_tokens<'a, O: Output>() -> Contender<'a, [Token], O> {
    if O::CODE_PER_OPERATOR {
        Contender::new("ours", |tokens: &'a [Token]| Rows::<O>::parse(tokens))
    } else {
        Contender::new("ours", |tokens: &'a [Token]| Blocks::<O>::parse(tokens)).for_tall_trees(
            |tokens| Blocks::<O>::parse_all(&mut Tokens::new(tokens).with_limits(Limits::NONE)),
        )
    }
}

pub fn behind_logos<'a, O: Output>() -> Contender<'a, str, O> {
    let lex = |text: &'a str| <Token as logos::Logos>::lexer(text).spanned();
    if O::CODE_PER_OPERATOR {
        Contender::new("logos+ours", move |text| Rows::<O>::parse(lex(text)))
    } else {
        Contender::new("logos+ours", move |text| Blocks::<O>::parse(lex(text))).for_tall_trees(
            move |text| {
                Blocks::<O>::parse_all(&mut Tokens::new(lex(text)).with_limits(Limits::NONE))
            },
        )
    }
}

pub fn wide<'a>() -> Contender<'a, [WideToken], Checksum> {
    Contender::new("ours", |tokens: &'a [WideToken]| Wide::parse(tokens))
}

pub fn without_limits<'a>() -> Contender<'a, [Token], Checksum> {
    Contender::new("ours", |tokens: &'a [Token]| {
        Blocks::<Checksum>::parse_all(&mut Tokens::new(tokens).with_limits(Limits::NONE))
    })
}

pratt_grammar! {
    /// One action for all the operators of a position.
    grammar Blocks<O> where O: Output {
        type Token = Token;
        type Output = O;

        atom Num(n) | Name(n)  => O::number(n);
        atom LParen <e> RParen => e;

        infix <a> op <b> {
            left   1 PipePipe       => BinOp::Or;
            left   2 AmpAmp         => BinOp::And;
            left   3 Pipe           => BinOp::BitOr;
            left   3 Caret          => BinOp::BitXor;
            left   4 Amp            => BinOp::BitAnd;
            left   5 EqEq           => BinOp::Eq;
            left   5 BangEq         => BinOp::Ne;
            left   6 Less           => BinOp::Lt;
            left   6 LessEq         => BinOp::Le;
            left   6 Greater        => BinOp::Gt;
            left   6 GreaterEq      => BinOp::Ge;
            left   7 LessLess       => BinOp::Shl;
            left   7 GreaterGreater => BinOp::Shr;
            left   8 Plus           => BinOp::Add;
            left   8 Minus          => BinOp::Sub;
            left   9 Star           => BinOp::Mul;
            left   9 Slash          => BinOp::Div;
            right 10 StarStar       => BinOp::Pow;
        } => O::binary(a, op, b);

        prefix op <a> {
            11 Minus => UnOp::Neg;
            11 Bang  => UnOp::Not;
            11 Tilde => UnOp::BitNot;
        } => O::unary(op, a);

        postfix <a> op {
            12 PlusPlus   => UnOp::Increment;
            12 MinusMinus => UnOp::Decrement;
        } => O::unary(op, a);
    }
}

pratt_grammar! {
    /// One row, and so one action, for each operator.
    grammar Rows<O> where O: Output {
        type Token = Token;
        type Output = O;

        atom           Num(n) | Name(n)       => O::number(n);
        atom           LParen <e> RParen      => e;
        infix left   1 <a> PipePipe <b>       => O::binary(a, BinOp::Or, b);
        infix left   2 <a> AmpAmp <b>         => O::binary(a, BinOp::And, b);
        infix left   3 <a> Pipe <b>           => O::binary(a, BinOp::BitOr, b);
        infix left   3 <a> Caret <b>          => O::binary(a, BinOp::BitXor, b);
        infix left   4 <a> Amp <b>            => O::binary(a, BinOp::BitAnd, b);
        infix left   5 <a> EqEq <b>           => O::binary(a, BinOp::Eq, b);
        infix left   5 <a> BangEq <b>         => O::binary(a, BinOp::Ne, b);
        infix left   6 <a> Less <b>           => O::binary(a, BinOp::Lt, b);
        infix left   6 <a> LessEq <b>         => O::binary(a, BinOp::Le, b);
        infix left   6 <a> Greater <b>        => O::binary(a, BinOp::Gt, b);
        infix left   6 <a> GreaterEq <b>      => O::binary(a, BinOp::Ge, b);
        infix left   7 <a> LessLess <b>       => O::binary(a, BinOp::Shl, b);
        infix left   7 <a> GreaterGreater <b> => O::binary(a, BinOp::Shr, b);
        infix left   8 <a> Plus <b>           => O::binary(a, BinOp::Add, b);
        infix left   8 <a> Minus <b>          => O::binary(a, BinOp::Sub, b);
        infix left   9 <a> Star <b>           => O::binary(a, BinOp::Mul, b);
        infix left   9 <a> Slash <b>          => O::binary(a, BinOp::Div, b);
        infix right 10 <a> StarStar <b>       => O::binary(a, BinOp::Pow, b);
        prefix      11 Minus <a>              => O::unary(UnOp::Neg, a);
        prefix      11 Bang <a>               => O::unary(UnOp::Not, a);
        prefix      11 Tilde <a>              => O::unary(UnOp::BitNot, a);
        postfix     12 <a> PlusPlus           => O::unary(UnOp::Increment, a);
        postfix     12 <a> MinusMinus         => O::unary(UnOp::Decrement, a);
    }
}

macro_rules! define_wide_grammar {
    ($($associativity:ident $level:tt $($operator:ident)*;)*) => {
        pratt_grammar! {
            /// `Blocks` with 100 infix operators on 50 levels.
            grammar Wide {
                type Token = WideToken;
                type Output = Checksum;

                atom Num(n)            => Checksum::number(n);
                atom LParen <e> RParen => e;

                infix <a> op <b> {
                    $($($associativity $level $operator => WideOp::$operator;)*)*
                } => Checksum::mix(a, op as u8, b);

                prefix op <a> {
                    51 Minus => UnOp::Neg;
                    51 Bang  => UnOp::Not;
                    51 Tilde => UnOp::BitNot;
                } => Checksum::unary(op, a);

                postfix <a> op {
                    52 PlusPlus   => UnOp::Increment;
                    52 MinusMinus => UnOp::Decrement;
                } => Checksum::unary(op, a);
            }
        }
    };
}

with_wide_levels!(define_wide_grammar);
