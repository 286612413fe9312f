//! Expressions: compiled rows, and three rows that take their powers from `add_op`.

use crate::ast::{Arithmetic::*, Comparison::*, Expr, ExprKind, ExprKind::*, Position::*};
use crate::lexer::Token;
use crate::value::Operators;
use pratt_runtime::pratt_grammar;

pratt_grammar! {
    pub grammar Expression<'s>(cx) {
        type Token = Token<'s>;
        type Output = Expr;
        type State = &'s Operators;

        tokens {
            "=" = Op("="), "+=" = Op("+="), "-=" = Op("-="), "*=" = Op("*="),
            "==" = Op("=="), "!=" = Op("!="), "<" = Op("<"), "<=" = Op("<="), ">" = Op(">"),
            ">=" = Op(">="), "+" = Op("+"), "-" = Op("-"), "*" = Op("*"), "/" = Op("/"),
            "(" = LParen, ")" = RParen, "{" = LBrace, "}" = RBrace, "," = Comma, ";" = Semicolon,
            "fn" = Fn, "let" = Let, "while" = While, "return" = Return, "true" = True,
            "false" = False, "a line break" = Newline, "an integer" = Integer(_),
            "a string" = Text(_), "a name" = Name(_),
        }

        atom  Integer(n)                       => ExprKind::Integer(n).at(cx.span());
        atom  Text(text)                       => ExprKind::Text(text.into()).at(cx.span());
        atom  b @ ("true" | "false")           => Boolean(b == Token::True).at(cx.span());
        atom  Name(name)                       => ExprKind::Name(name.into()).at(cx.span());
        atom  Name(f) "(" <args* sep ","> ")"  => Call(f.into(), args).at(cx.span());
        atom  "(" <e> ")"                      => e;

        infix <target> op <value> {
            right 1  "="   => None;
            right 1  "+="  => Some(Add);
            right 1  "-="  => Some(Subtract);
            right 1  "*="  => Some(Multiply);
        } => match target.kind {
            ExprKind::Name(name) => Assign(name, op, Box::new(value)).at(cx.span()),
            _ => Err("only a name can be assigned to")?,
        };

        infix <a> op <b> {
            none 5  "=="  => Equal;
            none 5  "!="  => NotEqual;
            none 5  "<"   => Less;
            none 5  "<="  => LessOrEqual;
            none 5  ">"   => Greater;
            none 5  ">="  => GreaterOrEqual;
        } => Compare(op, Box::new([a, b])).at(cx.span());

        infix <a> op <b> {
            left 10  "+"  => Add;
            left 10  "-"  => Subtract;
            left 20  "*"  => Multiply;
            left 20  "/"  => Divide;
        } => Arithmetic(op, Box::new([a, b])).at(cx.span());

        prefix 25  "-" <e>  => Negate(Box::new(e)).at(cx.span());

        prefix  { cx.state.prefix(op) }   Op(op) <a>
            => Defined(Prefix, op.into(), vec![a]).at(cx.span());
        infix   { cx.state.infix(op) }    <a> Op(op) <b>
            => Defined(Infix, op.into(), vec![a, b]).at(cx.span());
        postfix { cx.state.postfix(op) }  <a> Op(op)
            => Defined(Postfix, op.into(), vec![a]).at(cx.span());
    }
}
