//! The textbook parser for 100 operators on 50 levels.

use super::cursor::{Cursor, Parsed, SliceCursor};
use super::{Contender, Role};
use crate::language::UnOp;
use crate::language::wide::{WideOp, WideToken, with_wide_levels};
use crate::output::{Checksum, Output};

const PREFIX_LEVEL: u8 = 51;
const POSTFIX_LEVEL: u8 = 52;

type WideCursor<'a> = SliceCursor<'a, WideToken>;

pub fn contender<'a>() -> Contender<'a, [WideToken], Checksum> {
    let parse = |tokens| WideCursor::new(tokens).parse_all(|cursor| expression(cursor, 0));
    Contender::new("textbook", parse).with_role(Role::Baseline)
}

macro_rules! right_power {
    (left $level:tt) => {
        $level
    };
    (right $level:tt) => {
        $level - 1
    };
}

macro_rules! define_expression {
    ($($associativity:ident $level:tt $($op:ident)*;)*) => {
        #[inline]
        fn left_power(token: WideToken) -> u8 {
            match token {
                $($(WideToken::$op)|* => $level,)*
                WideToken::PlusPlus | WideToken::MinusMinus => POSTFIX_LEVEL,
                _ => 0,
            }
        }

        fn expression(cursor: &mut WideCursor<'_>, right_power: u8) -> Parsed<Checksum> {
            let mut left = nud(cursor)?;
            while let Some(token) = cursor.peek()
                && left_power(token) > right_power
            {
                cursor.advance();
                left = match token {
                    $($(WideToken::$op => {
                        let right = expression(cursor, right_power!($associativity $level))?;
                        Checksum::mix(left, WideOp::$op as u8, right)
                    })*)*
                    WideToken::PlusPlus => Checksum::unary(UnOp::Increment, left),
                    WideToken::MinusMinus => Checksum::unary(UnOp::Decrement, left),
                    _ => unreachable!("only operators have a left power"),
                };
            }
            Ok(left)
        }
    };
}

with_wide_levels!(define_expression);

#[inline]
fn nud(cursor: &mut WideCursor<'_>) -> Parsed<Checksum> {
    let Some(token) = cursor.peek() else {
        return cursor.expected("an operand");
    };
    cursor.advance();
    Ok(match token {
        WideToken::Num(n) => Checksum::number(n),
        WideToken::LParen => {
            let inner = expression(cursor, 0)?;
            cursor.expect(WideToken::RParen, "`)`")?;
            inner
        }
        WideToken::Minus => Checksum::unary(UnOp::Neg, expression(cursor, PREFIX_LEVEL)?),
        WideToken::Bang => Checksum::unary(UnOp::Not, expression(cursor, PREFIX_LEVEL)?),
        WideToken::Tilde => Checksum::unary(UnOp::BitNot, expression(cursor, PREFIX_LEVEL)?),
        _ => return cursor.expected("an operand"),
    })
}
