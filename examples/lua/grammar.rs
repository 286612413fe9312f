//! Lua 5.4. The rules have the names that section 9 of its reference manual gives them.

use super::ast::{
    Arguments, Binary, Block, Branch, Call, Expr, Field, Function, FunctionName, Kind, Local, Loop,
    Name, Stat, Statement, Unary,
};
use super::checks;
use super::literals::{self, long_bracket};
use pratt_runtime::pratt_grammar;

pratt_grammar! {
    pub grammar Lua<'s>(cx) {
        type Output = Expr<'s>;

        lexer {
            skip r"[ \t\r\n\v\f]+";
            skip r"--\[=*\[" then long_bracket;
            skip r"--(\[=*|(\[=*[^=\[\r\n]|[^\[\r\n])[^\r\n]*)?";

            Name    = r"[A-Za-z_][A-Za-z_0-9]*" as "a name";
            Numeral = r"(?x) ([0-9]+\.?[0-9]* | \.[0-9]+) ([eE][-+]?[0-9]+)?
                      | 0[xX] ([[:xdigit:]]+\.?[[:xdigit:]]* | \.[[:xdigit:]]+) ([pP][-+]?[0-9]+)?"
                      not before r"[A-Za-z_0-9.]" as "a number";
            Quoted  = r#"(?x) " ([^"\\\r\n] | \\(z[[:space:]]* | \r\n | \n\r | (?s:.)))* "
                            | ' ([^'\\\r\n] | \\(z[[:space:]]* | \r\n | \n\r | (?s:.)))* '"# as "a string";
            Long    = r"\[=*\[" then long_bracket as "a long string";
            contextual Shebang = r"#[^\n]*" as "a first line with `#`";
        }

        levels { Or, And, Comparison, BitOr, BitXor, BitAnd, Shift, Concat, Sum, Product, Sign, Power, Literal, Suffix }

        start chunk;
        wrap <kind: Kind<'s>> => Expr { kind, span: cx.span() };
        recover <parts> => Kind::Error(parts);

        // Statements

        rule chunk -> Block<'s> {
            <b: block>                                                                    => b;
            Shebang <b: block> if checks::is_at_the_top(cx.source(), cx.span())           => b;
        }

        rule block -> Block<'s> {
            <block: statement*>  => { checks::block(&cx, &block); block };
        }

        rule statement -> Statement<'s> {
            <kind: stat>  => Statement { kind, span: cx.span() };
        }

        rule stat as "a statement" -> Stat<'s> {
            ";"                                                      => Stat::Empty;
            <var: Suffix> <vars: ("," <v: Suffix>)*> "=" <es: explist>
                => { let vars = cons(var, vars); checks::variables(&cx, &vars); Stat::Assign(vars, es) };
            <call: Suffix>                                           => { checks::call(&cx, &call); Stat::Call(call) };
            "::" <n: name> "::"                                      => Stat::Label(n);
            "break"                                                  => Stat::Break;
            "goto" <n: name>                                         => Stat::Goto(n);
            "do" <body: block> "end"                                 => Stat::Do(body);
            "while" <condition> "do" <body: block> "end"             => Stat::While(Branch { condition, body }.into());
            "repeat" <body: block> "until" <condition>               => Stat::Repeat(Branch { condition, body }.into());
            "if" <branches: branch+ sep "elseif"> <otherwise: ("else" <b: block>)?> "end"
                                                                     => Stat::If(branches, otherwise);
            "for" <head: forhead> "do" <body: block> "end"           => Stat::For((head, body).into());
            "function" <n: funcname> <f: funcbody>                   => Stat::Function((n, f).into());
            "local" "function" <n: name> <f: funcbody>               => Stat::LocalFunction((n, f).into());
            "local" <names: attname+ sep ","> <es: ("=" <es: explist>)?>  => Stat::Local(names, es.unwrap_or_default());
            "return" <es* sep ",">                                   => Stat::Return(es);
        }

        rule branch -> Branch<'s> {
            <condition> "then" <body: block>  => Branch { condition, body };
        }

        rule forhead -> Loop<'s> {
            <name: name> "=" <first> "," <last> <step: ("," <e>)?>       => Loop::Numeric { name, first, last, step };
            <name: name> <names: ("," <n: name>)*> "in" <values: explist>  => Loop::Generic { names: cons(name, names), values };
        }

        rule attname -> Local<'s> {
            <name: name> <attribute: ("<" <n: name> ">")?>  => Local { name, attribute };
        }

        rule funcname -> FunctionName<'s> {
            <path: name+ sep "."> <method: (":" <n: name>)?>  => FunctionName { path, method };
        }

        rule funcbody -> Function<'s> {
            "(" <parameters: parameter* sep ","> ")" <body: block> "end"
                => { checks::parameters(&cx, &parameters); Function { parameters, body } };
        }

        rule parameter -> Name<'s> {
            t @ (Name | "...")  => Name { text: t.text, span: cx.span() };
        }

        rule name -> Name<'s> {
            Name(text)  => Name { text, span: cx.span() };
        }

        rule explist -> Vec<Expr<'s>> {
            <es+ sep ",">  => es;
        }

        // Operands. Only the reference's `prefixexp` takes a suffix, so the others are `strict`.

        atom strict Literal  "nil"                      => Kind::Nil;
        atom strict Literal  "false"                    => Kind::Bool(false);
        atom strict Literal  "true"                     => Kind::Bool(true);
        atom strict Literal  Numeral(n)                 => Kind::Number(n);
        atom strict Literal  "..."                      => Kind::Varargs;
        atom strict Literal  <s: string>                => s;
        atom strict Literal  <t: tableconstructor>      => t;
        atom strict Literal  "function" <f: funcbody>   => Kind::Function(f.into());
        atom                 Name(n)                    => Kind::Name(n);
        atom                 "(" <e> ")"                => Kind::Group(e.into());

        postfix Suffix  <table> "[" <key> "]"                        => Kind::Index([table, key].into());
        postfix Suffix  <table> "." <key: name>                      => Kind::Member((table, key).into());
        postfix Suffix  <callee> <arguments: args>                   => Kind::Call(Call { callee, method: None, arguments }.into());
        postfix Suffix  <callee> ":" <n: name> <arguments: args>     => Kind::Call(Call { callee, method: Some(n), arguments }.into());

        rule args -> Arguments<'s> {
            "(" <es* sep ","> ")"   => Arguments::List(es);
            <t: tableconstructor>   => Arguments::Bare(t);
            <s: string>             => Arguments::Bare(s);
        }

        rule tableconstructor {
            "{" <fields: field* sep ("," | ";") trailing> "}"  => Kind::Table(fields);
        }

        rule field -> Field<'s> {
            "[" <key> "]" "=" <value>       => Field::Indexed(key, value);
            Name(text) in span "=" <value>  => Field::Named(Name { text, span }, value);
            <value>                         => Field::Positional(value);
        }

        rule string {
            Quoted(s)  => Kind::String(literals::quoted(s, cx.span().start, |span, fault| cx.report_at(span, fault)));
            Long(s)    => Kind::String(literals::long(s));
        }

        // Operators, loosest first

        infix <a> op <b> {
            left  Or          "or"   => Binary::Or;
            left  And         "and"  => Binary::And;
            left  Comparison  "<"    => Binary::Less;
            left  Comparison  ">"    => Binary::Greater;
            left  Comparison  "<="   => Binary::LessEqual;
            left  Comparison  ">="   => Binary::GreaterEqual;
            left  Comparison  "~="   => Binary::NotEqual;
            left  Comparison  "=="   => Binary::Equal;
            left  BitOr       "|"    => Binary::BitOr;
            left  BitXor      "~"    => Binary::BitXor;
            left  BitAnd      "&"    => Binary::BitAnd;
            left  Shift       "<<"   => Binary::ShiftLeft;
            left  Shift       ">>"   => Binary::ShiftRight;
            right Concat      ".."   => Binary::Concat;
            left  Sum         "+"    => Binary::Add;
            left  Sum         "-"    => Binary::Subtract;
            left  Product     "*"    => Binary::Multiply;
            left  Product     "/"    => Binary::Divide;
            left  Product     "//"   => Binary::FloorDivide;
            left  Product     "%"    => Binary::Modulo;
            right Power       "^"    => Binary::Power;
        } => Kind::Binary(op, [a, b].into());

        prefix op <a> {
            Sign  "not"  => Unary::Not;
            Sign  "#"    => Unary::Length;
            Sign  "-"    => Unary::Negate;
            Sign  "~"    => Unary::BitNot;
        } => Kind::Unary(op, a.into());
    }
}

fn cons<T>(first: T, rest: Vec<T>) -> Vec<T> {
    std::iter::once(first).chain(rest).collect()
}
