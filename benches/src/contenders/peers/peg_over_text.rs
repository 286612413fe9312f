//! rust-peg's `precedence!` over text. Each token takes the space after it.

use crate::contenders::Contender;
use crate::language::{BinOp, UnOp, text::value_of};
use crate::output::Output;

pub fn contender<'a, O: Output>() -> Contender<'a, str, O> {
    Contender::new("rust-peg", grammar::program)
}

peg::parser! {
    grammar grammar() for str {
        rule _ = quiet! { " "* }

        rule number() -> u32 = n:$(['0'..='9']+) {? n.parse().or(Err("a smaller number")) }

        rule name() -> &'input str =
            $(['A'..='Z' | 'a'..='z' | '_'] ['A'..='Z' | 'a'..='z' | '0'..='9' | '_']*)

        pub rule program<O: Output>() -> O = _ e:expression() { e }

        rule expression<O: Output>() -> O = precedence! {
            a:(@) "||" _ b:@ { O::binary(a, BinOp::Or, b) }
            --
            a:(@) "&&" _ b:@ { O::binary(a, BinOp::And, b) }
            --
            a:(@) "|" !"|" _ b:@ { O::binary(a, BinOp::BitOr, b) }
            a:(@) "^" _ b:@ { O::binary(a, BinOp::BitXor, b) }
            --
            a:(@) "&" !"&" _ b:@ { O::binary(a, BinOp::BitAnd, b) }
            --
            a:(@) "==" _ b:@ { O::binary(a, BinOp::Eq, b) }
            a:(@) "!=" _ b:@ { O::binary(a, BinOp::Ne, b) }
            --
            a:(@) "<" !['<' | '='] _ b:@ { O::binary(a, BinOp::Lt, b) }
            a:(@) "<=" _ b:@ { O::binary(a, BinOp::Le, b) }
            a:(@) ">" !['>' | '='] _ b:@ { O::binary(a, BinOp::Gt, b) }
            a:(@) ">=" _ b:@ { O::binary(a, BinOp::Ge, b) }
            --
            a:(@) "<<" _ b:@ { O::binary(a, BinOp::Shl, b) }
            a:(@) ">>" _ b:@ { O::binary(a, BinOp::Shr, b) }
            --
            a:(@) "+" !"+" _ b:@ { O::binary(a, BinOp::Add, b) }
            a:(@) "-" !"-" _ b:@ { O::binary(a, BinOp::Sub, b) }
            --
            a:(@) "*" !"*" _ b:@ { O::binary(a, BinOp::Mul, b) }
            a:(@) "/" _ b:@ { O::binary(a, BinOp::Div, b) }
            --
            a:@ "**" _ b:(@) { O::binary(a, BinOp::Pow, b) }
            --
            "-" !"-" _ a:(@) { O::unary(UnOp::Neg, a) }
            "!" _ a:(@) { O::unary(UnOp::Not, a) }
            "~" _ a:(@) { O::unary(UnOp::BitNot, a) }
            --
            a:(@) "++" _ { O::unary(UnOp::Increment, a) }
            a:(@) "--" _ { O::unary(UnOp::Decrement, a) }
            --
            n:number() _ { O::number(n) }
            n:name() _ { O::number(value_of(n)) }
            "(" _ e:expression() ")" _ { e }
        }
    }
}
