//! nom-language's `precedence`, where a lower number binds tighter.
//!
//! One lookup finds an operator, which is faster than the `alt` of its docs.

use std::convert::Infallible;

use nom::combinator::success;
use nom::error::{Error, ErrorKind};
use nom::{IResult, Parser};
use nom_language::precedence::{Assoc, Operation, binary_op, precedence, unary_op};

use crate::contenders::Contender;
use crate::language::{POSTFIX_LEVEL, PREFIX_LEVEL, Token};
use crate::output::Output;

pub fn contender<'a, O: Output>() -> Contender<'a, [Token], O> {
    Contender::new("nom-language", |tokens| match expression(tokens)? {
        ([], output) => Ok(output),
        (rest, _) => Err(error(rest, ErrorKind::Eof)),
    })
}

fn expression<O: Output>(tokens: &[Token]) -> IResult<&[Token], O> {
    let rank = |level: u8| POSTFIX_LEVEL - level;
    let infix = token(Token::as_infix).flat_map(|op| {
        let associativity = if op.is_right_associative() { Assoc::Right } else { Assoc::Left };
        binary_op(rank(op.level()), associativity, success(op))
    });
    precedence(
        unary_op(rank(PREFIX_LEVEL), token(Token::as_prefix)),
        unary_op(rank(POSTFIX_LEVEL), token(Token::as_postfix)),
        infix,
        operand,
        |operation| {
            Ok::<O, Infallible>(match operation {
                Operation::Prefix(op, a) | Operation::Postfix(a, op) => O::unary(op, a),
                Operation::Binary(a, op, b) => O::binary(a, op, b),
            })
        },
    )(tokens)
}

#[inline]
fn operand<O: Output>(tokens: &[Token]) -> IResult<&[Token], O> {
    match tokens {
        [Token::Num(n), rest @ ..] => Ok((rest, O::number(*n))),
        [Token::LParen, rest @ ..] => match expression(rest)? {
            ([Token::RParen, rest @ ..], inner) => Ok((rest, inner)),
            (rest, _) => Err(error(rest, ErrorKind::Tag)),
        },
        _ => Err(error(tokens, ErrorKind::Alt)),
    }
}

/// nom's own token parsers take only text and bytes.
#[inline]
fn token<T>(select: impl Fn(Token) -> Option<T>) -> impl Fn(&[Token]) -> IResult<&[Token], T> {
    move |tokens| {
        let selected = tokens.split_first().and_then(|(first, rest)| Some((rest, select(*first)?)));
        selected.ok_or(error(tokens, ErrorKind::Tag))
    }
}

#[inline]
fn error(rest: &[Token], kind: ErrorKind) -> nom::Err<Error<&[Token]>> {
    nom::Err::Error(Error::new(rest, kind))
}
