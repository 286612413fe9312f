//! chumsky's `pratt` combinator over text, set up as it is over tokens. Each token takes the space
//! after it.

use chumsky::error::Cheap;
use chumsky::pratt::{infix, left, postfix, prefix, right};
use chumsky::prelude::*;

use crate::contenders::Contender;
use crate::language::{BinOp, POSTFIX_LEVEL, PREFIX_LEVEL, UnOp, text::value_of};
use crate::output::Output;

pub fn contender<'a, O: Output>() -> Contender<'a, str, O> {
    let parser = just(' ').repeated().ignore_then(parser());
    Contender::new("chumsky", move |text| parser.parse(text).into_result())
}

/// `"|" unless '|'` keeps a spelling from matching the start of a longer one of another level.
macro_rules! one_of {
    ($($spelling:literal $(unless $next:literal)? => $op:expr),*) => {
        choice(($(just($spelling)$(.then(just($next).not()))?.to($op),)*))
            .then_ignore(just(' ').repeated())
    };
}

macro_rules! level {
    ($associativity:expr, $($operators:tt)*) => {
        infix($associativity, one_of!($($operators)*), |a, op, b, _| O::binary(a, op, b))
    };
}

fn parser<'a, O: Output>() -> impl Parser<'a, &'a str, O, extra::Err<Cheap>> {
    use BinOp::*;

    recursive(|expression| {
        let space = just(' ').repeated();
        let number = text::digits(10).to_slice().try_map(|digits: &str, span| {
            digits.parse().map(O::number).map_err(|_| Cheap::new(span))
        });
        let name = text::ascii::ident().map(|name| O::number(value_of(name)));
        let group = expression.delimited_by(just('(').then(space), just(')'));
        let sign = one_of!("-" unless '-' => UnOp::Neg, "!" => UnOp::Not, "~" => UnOp::BitNot);
        let step = one_of!("++" => UnOp::Increment, "--" => UnOp::Decrement);
        choice((number, name, group)).then_ignore(space).pratt((
            level!(left(1), "||" => Or),
            level!(left(2), "&&" => And),
            level!(left(3), "|" unless '|' => BitOr, "^" => BitXor),
            level!(left(4), "&" unless '&' => BitAnd),
            level!(left(5), "==" => Eq, "!=" => Ne),
            level!(left(6), "<=" => Le, "<" unless '<' => Lt, ">=" => Ge, ">" unless '>' => Gt),
            level!(left(7), "<<" => Shl, ">>" => Shr),
            level!(left(8), "+" unless '+' => Add, "-" unless '-' => Sub),
            level!(left(9), "*" unless '*' => Mul, "/" => Div),
            level!(right(10), "**" => Pow),
            prefix(PREFIX_LEVEL.into(), sign, |op, a, _| O::unary(op, a)),
            postfix(POSTFIX_LEVEL.into(), step, |a, op, _| O::unary(op, a)),
        ))
    })
}
