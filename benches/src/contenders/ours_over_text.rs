//! The two tables of `ours`, each with a `lexer` block in place of logos.

use pratt_runtime::{Limits, pratt_grammar};

use super::Contender;
use crate::language::{BinOp, UnOp, text::value_of};
use crate::output::Output;

pub fn contender<'a, O: Output>() -> Contender<'a, str, O> {
    if O::CODE_PER_OPERATOR {
        Contender::new("ours", Rows::<O>::parse)
    } else {
        Contender::new("ours", Blocks::<O>::parse).for_tall_trees(|text| {
            Blocks::<O>::parse_all(&mut Blocks::<O>::lex(text).with_limits(Limits::NONE))
        })
    }
}

pratt_grammar! {
    /// One action for all the operators of a position.
    grammar Blocks<O> where O: Output {
        type Output = O;

        lexer {
            skip " +";
            Num  = "[0-9]+";
            Name = "[A-Za-z_][A-Za-z0-9_]*";
        }

        atom Num(n)      => O::number(n.parse()?);
        atom Name(n)     => O::number(value_of(n));
        atom "(" <e> ")" => e;

        infix <a> op <b> {
            left   1 "||" => BinOp::Or;
            left   2 "&&" => BinOp::And;
            left   3 "|"  => BinOp::BitOr;
            left   3 "^"  => BinOp::BitXor;
            left   4 "&"  => BinOp::BitAnd;
            left   5 "==" => BinOp::Eq;
            left   5 "!=" => BinOp::Ne;
            left   6 "<"  => BinOp::Lt;
            left   6 "<=" => BinOp::Le;
            left   6 ">"  => BinOp::Gt;
            left   6 ">=" => BinOp::Ge;
            left   7 "<<" => BinOp::Shl;
            left   7 ">>" => BinOp::Shr;
            left   8 "+"  => BinOp::Add;
            left   8 "-"  => BinOp::Sub;
            left   9 "*"  => BinOp::Mul;
            left   9 "/"  => BinOp::Div;
            right 10 "**" => BinOp::Pow;
        } => O::binary(a, op, b);

        prefix op <a> {
            11 "-" => UnOp::Neg;
            11 "!" => UnOp::Not;
            11 "~" => UnOp::BitNot;
        } => O::unary(op, a);

        postfix <a> op {
            12 "++" => UnOp::Increment;
            12 "--" => UnOp::Decrement;
        } => O::unary(op, a);
    }
}

pratt_grammar! {
    /// One row, and so one action, for each operator.
    grammar Rows<O> where O: Output {
        type Output = O;

        lexer {
            skip " +";
            Num  = "[0-9]+";
            Name = "[A-Za-z_][A-Za-z0-9_]*";
        }

        atom           Num(n)       => O::number(n.parse()?);
        atom           Name(n)      => O::number(value_of(n));
        atom           "(" <e> ")"  => e;
        infix left   1 <a> "||" <b> => O::binary(a, BinOp::Or, b);
        infix left   2 <a> "&&" <b> => O::binary(a, BinOp::And, b);
        infix left   3 <a> "|" <b>  => O::binary(a, BinOp::BitOr, b);
        infix left   3 <a> "^" <b>  => O::binary(a, BinOp::BitXor, b);
        infix left   4 <a> "&" <b>  => O::binary(a, BinOp::BitAnd, b);
        infix left   5 <a> "==" <b> => O::binary(a, BinOp::Eq, b);
        infix left   5 <a> "!=" <b> => O::binary(a, BinOp::Ne, b);
        infix left   6 <a> "<" <b>  => O::binary(a, BinOp::Lt, b);
        infix left   6 <a> "<=" <b> => O::binary(a, BinOp::Le, b);
        infix left   6 <a> ">" <b>  => O::binary(a, BinOp::Gt, b);
        infix left   6 <a> ">=" <b> => O::binary(a, BinOp::Ge, b);
        infix left   7 <a> "<<" <b> => O::binary(a, BinOp::Shl, b);
        infix left   7 <a> ">>" <b> => O::binary(a, BinOp::Shr, b);
        infix left   8 <a> "+" <b>  => O::binary(a, BinOp::Add, b);
        infix left   8 <a> "-" <b>  => O::binary(a, BinOp::Sub, b);
        infix left   9 <a> "*" <b>  => O::binary(a, BinOp::Mul, b);
        infix left   9 <a> "/" <b>  => O::binary(a, BinOp::Div, b);
        infix right 10 <a> "**" <b> => O::binary(a, BinOp::Pow, b);
        prefix      11 "-" <a>      => O::unary(UnOp::Neg, a);
        prefix      11 "!" <a>      => O::unary(UnOp::Not, a);
        prefix      11 "~" <a>      => O::unary(UnOp::BitNot, a);
        postfix     12 <a> "++"     => O::unary(UnOp::Increment, a);
        postfix     12 <a> "--"     => O::unary(UnOp::Decrement, a);
    }
}
