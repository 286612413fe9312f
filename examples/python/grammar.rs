//! Python 3.11's expressions. Most rules have the names that the language reference gives them.

use super::ast::{Argument, BinaryOp, Clause, CompareOp, Entry, Expr, Kind, Parameter, UnaryOp};
use super::checks::{self, unstarred};
use super::lexer::{StrKind, Token};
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
        recover <parts> => Kind::Error(parts).at(cx.span());

        // Operators, loosest first

        prefix strict Lambda  "lambda" <ps: parameters> ":" <body>   => Kind::Lambda(ps, body.into()).at(cx.span());
        postfix Conditional   <a> "if" <c: Or> "else" <b: Lambda>    => Kind::If([c, a, b].into()).at(cx.span());
        postfix Or            <a> "or" <rest: And+ sep "or">         => Kind::Or(cons(a, rest)).at(cx.span());
        postfix And           <a> "and" <rest: Not+ sep "and">       => Kind::And(cons(a, rest)).at(cx.span());
        prefix strict Not     "not" <a>                              => Kind::Unary(UnaryOp::Not, a.into()).at(cx.span());
        postfix Comparison    <a> <rest: comparison+>                => Kind::Compare(a.into(), rest).at(cx.span());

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
        } => Kind::Binary(op, [a, b].into()).at(cx.span());

        prefix op <a> {
            strict Factor  "+"  => UnaryOp::Plus;
            strict Factor  "-"  => UnaryOp::Minus;
            strict Factor  "~"  => UnaryOp::Invert;
        } => Kind::Unary(op, a.into()).at(cx.span());

        // `-a ** -b` is `-(a ** (-b))`, and `await await a` is refused.
        infix right Power     <a> "**" <b: Factor>                   => Kind::Binary(BinaryOp::Pow, [a, b].into()).at(cx.span());
        prefix strict Await   "await" <a: Primary>                   => Kind::Await(a.into()).at(cx.span());

        rule comparison -> (CompareOp, Expr<'s>) {
            <op: comparison_operator> <b: BitOr>  => (op, b);
        }

        rule comparison_operator -> CompareOp {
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

        postfix Primary  <a> "." Name(name)                          => Kind::Attribute(a.into(), name).at(cx.span());
        postfix Primary  <a> "[" <index: slices> "]"                 => Kind::Subscript([a, index].into()).at(cx.span());
        postfix Primary  <f> <args: arguments>                       => Kind::Call(f.into(), args).at(cx.span());

        rule arguments -> Vec<Argument<'s>> {
            "(" ")"                                                           => Vec::new();
            "(" <a: argument> ")"                                             => vec![a];
            "(" <a: argument> "," <rest: argument* sep "," trailing> ")"      => checks::arguments(cons(a, rest))?;
            "(" <a: argument> <cs: for_if_clause+> ")"
                => vec![Argument::Positional(Kind::Generator(checks::element(a)?.into(), cs).at(cx.span()))];
        }

        rule argument -> Argument<'s> {
            <e>                  => Argument::Positional(e);
            <e: assignment>      => Argument::Positional(e);
            "*" <e>              => Argument::Positional(Kind::Starred(e.into()).at(cx.span()));
            Name(name) "=" <e>   => Argument::Keyword(name, e);
            "**" <e>             => Argument::Unpacked(e);
        }

        rule slices {
            // `a[*b]` is `a[*b,]`.
            <s: slice>                                      => if let Kind::Starred(_) = s.kind { Kind::Tuple(vec![s]).at(cx.span()) } else { s };
            <s: slice> "," <rest: slice* sep "," trailing>  => Kind::Tuple(cons(s, rest)).at(cx.span());
        }

        rule slice {
            <e>                                   => e;
            <e: assignment>                       => e;
            "*" <e>                               => Kind::Starred(e.into()).at(cx.span());
            <lower> ":" <upper?> <step: stride>   => Kind::Slice([Some(lower), upper, step].into()).at(cx.span());
            ":" <upper?> <step: stride>           => Kind::Slice([None, upper, step].into()).at(cx.span());
        }

        rule stride -> Option<Expr<'s>> {
            ":" <step?>  => step;
                         => None;
        }

        // Atoms

        atom  Name(name)                  => Kind::Name(name).at(cx.span());
        atom  Number(text)                => Kind::Constant(text).at(cx.span());
        atom  Constant(text)              => Kind::Constant(text).at(cx.span());
        atom  Str(first) <rest: string*>  => checks::strings(first, &rest)?.at(cx.span());

        atom  "(" <e: yield_expr> ")"                               => e;
        atom  "(" <e: item> ")"                                     => unstarred(e)?;
        atom  "(" ")"                                               => Kind::Tuple(Vec::new()).at(cx.span());
        atom  "(" <e: item> "," <rest: item* sep "," trailing> ")"  => Kind::Tuple(cons(e, rest)).at(cx.span());
        atom  "(" <e: item> <cs: for_if_clause+> ")"                => Kind::Generator(unstarred(e)?.into(), cs).at(cx.span());

        atom  "[" "]"                                               => Kind::List(Vec::new()).at(cx.span());
        atom  "[" <e: item> <rest: more_items> "]"                  => Kind::List(cons(e, rest)).at(cx.span());
        atom  "[" <e: item> <cs: for_if_clause+> "]"                => Kind::ListComp(unstarred(e)?.into(), cs).at(cx.span());

        // A key is a plain expression, so `item` is spelled out: `{a := 1: 2}` is no dict.
        atom  "{" <e> <rest: more_items> "}"                        => Kind::Set(cons(e, rest)).at(cx.span());
        atom  "{" <e: starred> <rest: more_items> "}"               => Kind::Set(cons(e, rest)).at(cx.span());
        atom  "{" <e: assignment> <rest: more_items> "}"            => Kind::Set(cons(e, rest)).at(cx.span());
        atom  "{" <e> <cs: for_if_clause+> "}"                      => Kind::SetComp(e.into(), cs).at(cx.span());
        atom  "{" <e: assignment> <cs: for_if_clause+> "}"          => Kind::SetComp(e.into(), cs).at(cx.span());

        atom  "{" "}"                                               => Kind::Dict(Vec::new()).at(cx.span());
        atom  "{" <e> ":" <v> <rest: more_entries> "}"              => Kind::Dict(cons(Entry::Pair(e, v), rest)).at(cx.span());
        atom  "{" "**" <e: BitOr> <rest: more_entries> "}"          => Kind::Dict(cons(Entry::Unpacked(e), rest)).at(cx.span());
        atom  "{" <e> ":" <v> <cs: for_if_clause+> "}"              => Kind::DictComp(Entry::Pair(e, v).into(), cs).at(cx.span());

        rule string -> StrKind {
            Str(kind)  => kind;
        }

        /// The reference's `star_named_expression`.
        rule item {
            <e>              => e;
            <e: starred>     => e;
            <e: assignment>  => e;
        }

        rule more_items -> Vec<Expr<'s>> {
            "," <items: item* sep "," trailing>  => items;
                                                 => Vec::new();
        }

        rule entry -> Entry<'s> {
            <key> ":" <value>  => Entry::Pair(key, value);
            "**" <e: BitOr>    => Entry::Unpacked(e);
        }

        rule more_entries -> Vec<Entry<'s>> {
            "," <entries: entry* sep "," trailing>  => entries;
                                                    => Vec::new();
        }

        rule starred {
            "*" <e: BitOr>  => Kind::Starred(e.into()).at(cx.span());
        }

        rule assignment {
            Name(name) ":=" <value> => {
                let start = cx.span().start;
                let target = Kind::Name(name).at(start..start + name.len());
                Kind::Assignment([target, value].into()).at(cx.span())
            };
        }

        // Comprehensions

        rule for_if_clause -> Clause<'s> {
            <is_async: for_keyword> <target: star_targets> "in" <iterable: Or> <conditions: condition*>
                => checks::target(&target).map(|()| Clause { is_async, target, iterable, conditions })?;
        }

        rule for_keyword -> bool {
            "for"          => false;
            "async" "for"  => true;
        }

        rule condition {
            "if" <c: Or>  => c;
        }

        rule star_targets {
            <t: star_target>                                            => t;
            <t: star_target> "," <rest: star_target* sep "," trailing>  => Kind::Tuple(cons(t, rest)).at(cx.span());
        }

        rule star_target {
            <t: BitOr>    => t;
            <t: starred>  => t;
        }

        // Lambdas

        rule parameters -> Vec<Parameter<'s>> {
            <ps: parameter* sep "," trailing>  => checks::parameters(ps)?;
        }

        rule parameter -> Parameter<'s> {
            Name(name)                => Parameter::Named(name, None);
            Name(name) "=" <default>  => Parameter::Named(name, Some(default));
            "/"                       => Parameter::Slash;
            "*"                       => Parameter::Star(None);
            "*" Name(name)            => Parameter::Star(Some(name));
            "**" Name(name)           => Parameter::DoubleStar(name);
        }

        // Tuples without parentheses

        rule expressions {
            <e>                               => e;
            <e> "," <rest* sep "," trailing>  => Kind::Tuple(cons(e, rest)).at(cx.span());
        }

        rule yield_expr {
            "yield" <e: star_expressions?>  => Kind::Yield(e.map(Box::new)).at(cx.span());
            "yield" "from" <e>              => Kind::YieldFrom(e.into()).at(cx.span());
        }

        rule star_expressions {
            <e: star_expression>                                                => e;
            <e: star_expression> "," <rest: star_expression* sep "," trailing>  => Kind::Tuple(cons(e, rest)).at(cx.span());
        }

        rule star_expression {
            <e>           => e;
            <e: starred>  => e;
        }
    }
}

#[inline]
fn cons<T>(first: T, mut rest: Vec<T>) -> Vec<T> {
    rest.insert(0, first);
    rest
}
