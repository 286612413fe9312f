//! Python 3.11's expressions. The rules are those of the language reference, under its names.

use super::ast::{Argument, BinaryOp, Clause, CompareOp, Entry, Expr, Kind, Parameter, UnaryOp};
use super::checks;
use super::lexer::Token;
use pratt_runtime::pratt_grammar;

pratt_grammar! {
    pub grammar Python<'s>(cx) {
        type Token = Token<'s>;
        type Output = Expr<'s>;

        tokens {
            "a name" = Name(_), "a number" = Number(_), "a constant" = Constant(_),
            "a string" = Str(_), "a statement's keyword" = Reserved,
            "and" = And, "async" = Async, "await" = Await, "else" = Else, "for" = For, "from" = From,
            "if" = If, "in" = In, "is" = Is, "lambda" = Lambda, "not" = Not, "or" = Or, "yield" = Yield,
            "(" = LParen, ")" = RParen, "[" = LBracket, "]" = RBracket, "{" = LBrace, "}" = RBrace,
            "," = Comma, ":" = Colon, "." = Dot, "=" = Equal, ":=" = Walrus,
            "+" = Plus, "-" = Minus, "*" = Star, "**" = StarStar, "/" = Slash, "//" = SlashSlash,
            "%" = Percent, "@" = At, "~" = Tilde, "&" = Amp, "|" = Pipe, "^" = Caret,
            "<<" = Shl, ">>" = Shr, "<" = Lt, "<=" = LtEq, ">" = Gt, ">=" = GtEq, "==" = EqEq, "!=" = NotEq,
        }

        levels {
            Lambda, Conditional, Or, And, Not, Comparison,
            BitOr, BitXor, BitAnd, Shift, Sum, Term, Factor, Power, Await, Primary,
        }

        start expressions;
        exhaustive except Reserved;
        wrap <kind: Kind<'s>> => kind.at(cx.span());
        recover <parts> => Kind::Error(parts);

        // Operators, loosest first

        prefix strict Lambda  "lambda" <ps: parameter_list> ":" <body>       => Kind::Lambda(ps, body.into());
        postfix Conditional   <a> "if" <c: Or> "else" <b: Lambda>            => Kind::If([c, a, b].into());
        postfix Or            <a> "or" <rest: And+ sep "or">                 => Kind::Or(cons(a, rest));
        postfix And           <a> "and" <rest: Not+ sep "and">               => Kind::And(cons(a, rest));
        prefix strict Not     "not" <a>                                      => Kind::Unary(UnaryOp::Not, a.into());
        postfix Comparison    <a> <rest: (<op: comp_operator> <b: BitOr>)+>  => Kind::Compare(a.into(), rest);

        infix <a> op <b> {
            left BitOr   "|"   => BinaryOp::BitOr;
            left BitXor  "^"   => BinaryOp::BitXor;
            left BitAnd  "&"   => BinaryOp::BitAnd;
            left Shift   "<<"  => BinaryOp::Shl;
            left Shift   ">>"  => BinaryOp::Shr;
            left Sum     "+"   => BinaryOp::Add;
            left Sum     "-"   => BinaryOp::Sub;
            left Term    "*"   => BinaryOp::Mul;
            left Term    "@"   => BinaryOp::MatMul;
            left Term    "/"   => BinaryOp::Div;
            left Term    "//"  => BinaryOp::FloorDiv;
            left Term    "%"   => BinaryOp::Mod;
        } => Kind::Binary(op, [a, b].into());

        prefix op <a> {
            strict Factor  "+"  => UnaryOp::Plus;
            strict Factor  "-"  => UnaryOp::Minus;
            strict Factor  "~"  => UnaryOp::Invert;
        } => Kind::Unary(op, a.into());

        // `-a ** -b` is `-(a ** (-b))`, and `await await a` is refused.
        infix right Power     <a> "**" <b: Factor>                           => Kind::Binary(BinaryOp::Pow, [a, b].into());
        prefix strict Await   "await" <a: Primary>                           => Kind::Await(a.into());

        rule comp_operator -> CompareOp {
            "=="        => CompareOp::Eq;
            "!="        => CompareOp::NotEq;
            "<"         => CompareOp::Lt;
            "<="        => CompareOp::LtEq;
            ">"         => CompareOp::Gt;
            ">="        => CompareOp::GtEq;
            "in"        => CompareOp::In;
            "not" "in"  => CompareOp::NotIn;
            "is"        => CompareOp::Is;
            "is" "not"  => CompareOp::IsNot;
        }

        // Primaries

        postfix Primary  <a> "." Name(name)           => Kind::Attribute(a.into(), name);
        postfix Primary  <a> "[" <index: slices> "]"  => Kind::Subscript([a, index].into());

        postfix Primary  <f> "(" <a: argument?> ")"
            => Kind::Call(f.into(), a.map_or_else(Vec::new, |a| vec![a]));
        postfix Primary  <f> "(" <a: argument> "," <rest: argument* sep "," trailing> ")"
            => Kind::Call(f.into(), checks::arguments(&cx, cons(a, rest)));
        // The generator shares the call's parentheses.
        postfix Primary  <f> "(" in open <a: argument> <cs: for_if_clause+> ")" in close => {
            let generator = Kind::Generator(checks::element(&cx, a), cs).at(open.start..close.end);
            Kind::Call(f.into(), vec![Argument::Positional(generator)])
        };

        rule argument as "an argument" -> Argument<'s> {
            <e>                         => Argument::Positional(e);
            <e: assignment_expression>  => Argument::Positional(e);
            <e: starred_expression>     => Argument::Positional(e);
            Name(name) "=" <e>          => Argument::Keyword(name, e);
            "**" <e>                    => Argument::Unpacked(e);
        }

        rule slices {
            // `a[*b]` is `a[*b,]`.
            <s: slice> in all                               => if let Kind::Starred(_) = s.kind { Kind::Tuple(vec![s]).at(all) } else { s };
            <s: slice> "," <rest: slice* sep "," trailing>  => Kind::Tuple(cons(s, rest));
        }

        rule slice {
            <e>                                        => e;
            <e: assignment_expression>                 => e;
            <e: starred_expression>                    => e;
            <lower?> ":" <upper?> <step: (":" <e?>)?>  => Kind::Slice([lower, upper, step.flatten()].into());
        }

        // Atoms

        atom  Name(name)                     => Kind::Name(name);
        atom  Number(text) | Constant(text)  => Kind::Constant(text);
        atom  Str(first) <rest: Str(kind)*>  => checks::strings(&cx, first, &rest);

        atom  "(" <e: yield_expr> ")"                                               => e;
        atom  "(" <e: starred_item> ")"                                             => checks::unstarred(&cx, e);
        atom  "(" ")"                                                               => Kind::Tuple(Vec::new());
        atom  "(" <e: starred_item> "," <rest: starred_item* sep "," trailing> ")"  => Kind::Tuple(cons(e, rest));
        atom  "(" <e: starred_item> <cs: for_if_clause+> ")"                        => Kind::Generator(checks::unstarred(&cx, e).into(), cs);

        atom  "[" <e: starred_item?> "]"                                            => Kind::List(Vec::from_iter(e));
        atom  "[" <e: starred_item> "," <rest: starred_item* sep "," trailing> "]"  => Kind::List(cons(e, rest));
        atom  "[" <e: starred_item> <cs: for_if_clause+> "]"                        => Kind::ListComp(checks::unstarred(&cx, e).into(), cs);

        // A key is a plain expression, so a set's first item is spelled out: `{a := 1: 2}` is no dict.
        atom  "{" <e>                        <rest: ("," <es: starred_item* sep "," trailing>)?> "}"  => Kind::Set(cons(e, rest));
        atom  "{" <e: assignment_expression> <rest: ("," <es: starred_item* sep "," trailing>)?> "}"  => Kind::Set(cons(e, rest));
        atom  "{" "*" in star <e: BitOr> in value <rest: ("," <es: starred_item* sep "," trailing>)?> "}"
            => Kind::Set(cons(Kind::Starred(e.into()).at(star.start..value.end), rest));
        atom  "{" <e>                        <cs: for_if_clause+> "}"                                 => Kind::SetComp(e.into(), cs);
        atom  "{" <e: assignment_expression> <cs: for_if_clause+> "}"                                 => Kind::SetComp(e.into(), cs);

        atom  "{" "}"                                                                    => Kind::Dict(Vec::new());
        atom  "{" <e> ":" <v>      <rest: ("," <es: dict_item* sep "," trailing>)?> "}"  => Kind::Dict(cons(Entry::Pair(e, v), rest));
        atom  "{" "**" <e: BitOr>  <rest: ("," <es: dict_item* sep "," trailing>)?> "}"  => Kind::Dict(cons(Entry::Unpacked(e), rest));
        atom  "{" <e> ":" <v>      <cs: for_if_clause+> "}"                              => Kind::DictComp(Entry::Pair(e, v).into(), cs);

        rule starred_item {
            <e>                         => e;
            <e: assignment_expression>  => e;
            "*" <e: BitOr>              => Kind::Starred(e.into());
        }

        rule dict_item -> Entry<'s> {
            <key> ":" <value>  => Entry::Pair(key, value);
            "**" <e: BitOr>    => Entry::Unpacked(e);
        }

        rule starred_expression {
            "*" <e>  => Kind::Starred(e.into());
        }

        rule assignment_expression {
            Name(name) in target ":=" <value>  => Kind::Assignment([Kind::Name(name).at(target), value].into());
        }

        // Comprehensions

        rule for_if_clause -> Clause<'s> {
            <is_async: "async"?> "for" <target: star_targets> "in" <iterable: Or> <conditions: ("if" <c: Or>)*> => {
                checks::target(&cx, &target);
                Clause { is_async: is_async.is_some(), target, iterable, conditions }
            };
        }

        rule star_targets {
            <t: star_target>                                            => t;
            <t: star_target> "," <rest: star_target* sep "," trailing>  => Kind::Tuple(cons(t, rest));
        }

        rule star_target {
            <t: BitOr>      => t;
            "*" <t: BitOr>  => Kind::Starred(t.into());
        }

        // Lambdas

        rule parameter_list -> Vec<Parameter<'s>> {
            <ps: parameter* sep "," trailing>  => checks::parameters(&cx, ps);
        }

        rule parameter as "a parameter" -> Parameter<'s> {
            Name(name) <default: ("=" <e>)?>  => Parameter::Named(name, default);
            "/"                               => Parameter::Slash;
            "*" <name: Name(name)?>           => Parameter::Star(name);
            "**" Name(name)                   => Parameter::DoubleStar(name);
        }

        // Tuples without parentheses

        rule expressions {
            <e>                               => e;
            <e> "," <rest* sep "," trailing>  => Kind::Tuple(cons(e, rest));
        }

        rule yield_expr {
            "yield" <e: star_expressions?>  => Kind::Yield(e.map(Box::new));
            "yield" "from" <e>              => Kind::YieldFrom(e.into());
        }

        rule star_expressions {
            <e: star_expression>                                                => e;
            <e: star_expression> "," <rest: star_expression* sep "," trailing>  => Kind::Tuple(cons(e, rest));
        }

        rule star_expression {
            <e>             => e;
            "*" <e: BitOr>  => Kind::Starred(e.into());
        }
    }
}

/// `first`, and then the `rest` if there is any.
#[inline]
fn cons<T>(first: T, rest: impl Into<Option<Vec<T>>>) -> Vec<T> {
    let mut all = rest.into().unwrap_or_default();
    all.insert(0, first);
    all
}
