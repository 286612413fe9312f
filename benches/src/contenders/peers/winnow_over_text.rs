//! winnow's `expression` over text. It dispatches on an operator's first character, and each token
//! takes the space after it.

use winnow::combinator::{
    Infix, Postfix, Prefix, alt, delimited, dispatch, empty, expression, fail, not, peek, preceded,
    terminated,
};
use winnow::prelude::*;
use winnow::token::{any, take_while};

use crate::contenders::Contender;
use crate::language::{BinOp, UnOp, text::value_of};
use crate::output::Output;

pub fn contender<'a, O: Output>() -> Contender<'a, str, O> {
    Contender::new("winnow", |text| preceded(space, parser).parse(text))
}

fn space(input: &mut &str) -> winnow::Result<()> {
    take_while(0.., ' ').void().parse_next(input)
}

macro_rules! left {
    ($level:literal, $op:ident) => {
        Infix::Left($level, |_, a, b| Ok(O::binary(a, BinOp::$op, b)))
    };
}

fn parser<O: Output>(input: &mut &str) -> winnow::Result<O> {
    let is_in_name = |c: char| c.is_ascii_alphanumeric() || c == '_';
    let operand = dispatch! { peek(any);
        '0'..='9' => take_while(1.., '0'..='9').parse_to().map(O::number),
        '(' => delimited(('(', space), parser, ')'),
        _ => take_while(1.., is_in_name).map(|name| O::number(value_of(name))),
    };
    let prefix = dispatch! { any;
        '-' => not('-').value(Prefix(22, |_, a| Ok(O::unary(UnOp::Neg, a)))),
        '!' => Prefix(22, |_, a| Ok(O::unary(UnOp::Not, a))),
        '~' => Prefix(22, |_, a| Ok(O::unary(UnOp::BitNot, a))),
        _ => fail,
    };
    let postfix = dispatch! { any;
        '+' => '+'.value(Postfix(24, |_, a| Ok(O::unary(UnOp::Increment, a)))),
        '-' => '-'.value(Postfix(24, |_, a| Ok(O::unary(UnOp::Decrement, a)))),
        _ => fail,
    };
    let infix = dispatch! { any;
        '|' => alt(('|'.value(left!(2, Or)), empty.value(left!(6, BitOr)))),
        '&' => alt(('&'.value(left!(4, And)), empty.value(left!(8, BitAnd)))),
        '^' => left!(6, BitXor),
        '=' => '='.value(left!(10, Eq)),
        '!' => '='.value(left!(10, Ne)),
        '<' => alt(('='.value(left!(12, Le)), '<'.value(left!(14, Shl)), left!(12, Lt))),
        '>' => alt(('='.value(left!(12, Ge)), '>'.value(left!(14, Shr)), left!(12, Gt))),
        '+' => left!(16, Add),
        '-' => left!(16, Sub),
        '*' => alt((
            '*'.value(Infix::Right(20, |_, a, b| Ok(O::binary(a, BinOp::Pow, b)))),
            left!(18, Mul),
        )),
        '/' => left!(18, Div),
        _ => fail,
    };
    expression(terminated(operand, space))
        .prefix(terminated(prefix, space))
        .postfix(terminated(postfix, space))
        .infix(terminated(infix, space))
        .parse_next(input)
}
