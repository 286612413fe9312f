//! pest from text, then its `PrattParser`, built once. The grammar is in `c_like.pest`.

use pest::Parser;
use pest::error::Error;
use pest::iterators::Pair;
use pest::pratt_parser::{Assoc, Op, PrattParser};

use crate::contenders::Contender;
use crate::language::{BinOp, UnOp, text::value_of};
use crate::output::Output;

#[derive(pest_derive::Parser)]
#[grammar = "contenders/peers/c_like.pest"]
struct Grammar;

pub fn contender<'a, O: Output>() -> Contender<'a, str, O> {
    let operators = operators();
    Contender::new("pest", move |text| -> Result<O, Error<Rule>> {
        let expression = Grammar::parse(Rule::program, text)?.next();
        Ok(fold(expression.expect("a program has an expression"), &operators))
    })
}

fn operators() -> PrattParser<Rule> {
    let left = |rule| Op::infix(rule, Assoc::Left);
    PrattParser::new()
        .op(left(Rule::or))
        .op(left(Rule::and))
        .op(left(Rule::bit_or) | left(Rule::bit_xor))
        .op(left(Rule::bit_and))
        .op(left(Rule::eq) | left(Rule::ne))
        .op(left(Rule::lt) | left(Rule::le) | left(Rule::gt) | left(Rule::ge))
        .op(left(Rule::shl) | left(Rule::shr))
        .op(left(Rule::add) | left(Rule::sub))
        .op(left(Rule::mul) | left(Rule::div))
        .op(Op::infix(Rule::pow, Assoc::Right))
        .op(Op::prefix(Rule::neg) | Op::prefix(Rule::not) | Op::prefix(Rule::bit_not))
        .op(Op::postfix(Rule::increment) | Op::postfix(Rule::decrement))
}

fn fold<O: Output>(expression: Pair<'_, Rule>, operators: &PrattParser<Rule>) -> O {
    operators
        .map_primary(|primary| match primary.as_rule() {
            Rule::number => O::number(primary.as_str().parse().expect("numbers are small")),
            Rule::name => O::number(value_of(primary.as_str())),
            _ => fold(primary, operators),
        })
        .map_prefix(|op, a| O::unary(unary_op(op.as_rule()), a))
        .map_postfix(|a, op| O::unary(unary_op(op.as_rule()), a))
        .map_infix(|a, op, b| O::binary(a, binary_op(op.as_rule()), b))
        .parse(expression.into_inner())
}

fn unary_op(rule: Rule) -> UnOp {
    match rule {
        Rule::neg => UnOp::Neg,
        Rule::not => UnOp::Not,
        Rule::bit_not => UnOp::BitNot,
        Rule::increment => UnOp::Increment,
        Rule::decrement => UnOp::Decrement,
        _ => unreachable!("{rule:?} is no unary operator"),
    }
}

fn binary_op(rule: Rule) -> BinOp {
    match rule {
        Rule::or => BinOp::Or,
        Rule::and => BinOp::And,
        Rule::bit_or => BinOp::BitOr,
        Rule::bit_xor => BinOp::BitXor,
        Rule::bit_and => BinOp::BitAnd,
        Rule::eq => BinOp::Eq,
        Rule::ne => BinOp::Ne,
        Rule::lt => BinOp::Lt,
        Rule::le => BinOp::Le,
        Rule::gt => BinOp::Gt,
        Rule::ge => BinOp::Ge,
        Rule::shl => BinOp::Shl,
        Rule::shr => BinOp::Shr,
        Rule::add => BinOp::Add,
        Rule::sub => BinOp::Sub,
        Rule::mul => BinOp::Mul,
        Rule::div => BinOp::Div,
        Rule::pow => BinOp::Pow,
        _ => unreachable!("{rule:?} is no infix operator"),
    }
}
