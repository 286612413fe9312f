//! ECMAScript 2022's expressions. The levels and most rules have the standard's names. A plain
//! operand, as in `<e>`, is its AssignmentExpression.

use super::ast::{Expr, Kind, Link, Property, Template};
use super::literals::has_line_break;
use super::state::{self, State};
use super::{checks, patterns};
use pratt_runtime::pratt_grammar;

pratt_grammar! {
    pub grammar JavaScript<'s>(cx) {
        type Output = Expr;
        type State = State<'s>;

        lexer {
            skip r"[\t\v\f\p{Zs}\u{FEFF}\n\r\u{2028}\u{2029}]+";
            skip r"//[^\n\r\u{2028}\u{2029}]*";
            skip r"/\*([^*]|\*+[^*/])*\*+/" as "a comment";

            Name = r"[\p{ID_Start}$_][\p{ID_Continue}$\u{200C}\u{200D}]*" as "a name";
            EscapedName = r"(?x) ([\p{ID_Start}$_]                  | \\u[[:xdigit:]]{4} | \\u\{[[:xdigit:]]+\})
                                 ([\p{ID_Continue}$\u{200C}\u{200D}] | \\u[[:xdigit:]]{4} | \\u\{[[:xdigit:]]+\})*" as "a name";
            PrivateName = r"#[\p{ID_Start}$_][\p{ID_Continue}$]*" as "a name";
            soft "async", "meta" as Name;

            // The `.` of `1.a` belongs to the number, which no letter may touch.
            Integer = r"0|[1-9](_?[0-9])*" not before r"[.\p{ID_Continue}$\\]" as "a number";
            Number = r"(?x) ( (0|[1-9](_?[0-9])*) \. ([0-9](_?[0-9])*)? | \. [0-9](_?[0-9])* ) ([eE][+-]?[0-9](_?[0-9])*)?
                          | (0|[1-9](_?[0-9])*) ([eE][+-]?[0-9](_?[0-9])* | n)
                          | 0 ( [bB][01](_?[01])* | [oO][0-7](_?[0-7])* | [xX][[:xdigit:]](_?[[:xdigit:]])* ) n?"
                     not before r"[\p{ID_Continue}$\\]" as "a number";
            "?." not before r"[0-9]";

            Str = r#"(?xs) " ([^"\\\n\r] | \\\r\n | \\.)* " | ' ([^'\\\n\r] | \\\r\n | \\.)* '"# as "a string";

            WholeTemplate             = r"(?xs) `  (\$*\\. | [^`\\$] | \$+[^`\\${])* \$*`"  as "a template";
            TemplateHead              = r"(?xs) `  (\$*\\. | [^`\\$] | \$+[^`\\${])* \$+\{" as "a template";
            contextual TemplateMiddle = r"(?xs) \} (\$*\\. | [^`\\$] | \$+[^`\\${])* \$+\{" as "a template's `}`";
            contextual TemplateTail   = r"(?xs) \} (\$*\\. | [^`\\$] | \$+[^`\\${])* \$*`"  as "a template's `}`";

            contextual Regex = r"(?x) / ( ( [^*/\\\[\n\r\u{2028}\u{2029}] | \\[^\n\r\u{2028}\u{2029}]
                                          | \[ ([^\]\\\n\r\u{2028}\u{2029}] | \\[^\n\r\u{2028}\u{2029}])* \] ) \** )+
                                      / [\p{ID_Continue}$]*" as "a regular expression";
        }

        levels {
            Assignment, Coalesce, Or, And, BitOr, BitXor, BitAnd, Equality, Relational,
            Shift, Additive, Multiplicative, Exponentiation, Unary, Update, Optional, Call, New, Member,
        }

        forbid Coalesce with Or, And;       // a ?? b || c
        forbid Unary with Exponentiation;   // -a ** b
        forbid New with Optional;           // new a?.b()

        flags { after_new }

        start whole;
        wrap <kind: Kind<'s>> => cx.state.tree.add(kind, cx.span());
        recover <parts> => Kind::Error(parts);

        rule whole {
            <e: expression>  => { state::settle(&mut cx); e };
        }

        rule expression {
            <e>                              => e;
            <first> "," <mut rest+ sep ",">  => { rest.insert(0, first); Kind::Sequence(rest) };
        }

        // Operators, loosest first

        infix right Assignment  <a> "=" <b>          => Kind::Assignment(patterns::assigned(&mut cx, a), "=", b);
        infix right Assignment  <a> op @ ("*=" | "/=" | "%=" | "+=" | "-=" | "<<=" | ">>=" | ">>>=" | "&=" | "^=" | "|=" | "**=" | "&&=" | "||=" | "??=") <b>
                                                     => Kind::Assignment(patterns::updated(&cx, a), op.text, b);
        infix right Assignment  <c> "?" <a> ":" <b>  => Kind::Conditional(c, a, b);

        infix <a> op <b> {
            left  Coalesce        "??";
            left  Or              "||";
            left  And             "&&";
            left  BitOr           "|";
            left  BitXor          "^";
            left  BitAnd          "&";
            left  Equality        ("==" | "!=" | "===" | "!==");
            left  Relational      ("<" | ">" | "<=" | ">=" | "instanceof" | "in");
            left  Shift           ("<<" | ">>" | ">>>");
            left  Additive        ("+" | "-");
            left  Multiplicative  ("*" | "/" | "%");
            right Exponentiation  "**";
        } => Kind::Binary(a, op.text, b);

        prefix strict Unary    op @ ("void" | "typeof" | "+" | "-" | "~" | "!") <a>  => Kind::Prefix(op.text, a);
        prefix strict Unary    "delete" <a>                                          => Kind::Prefix("delete", checks::deleted(&cx, a));
        prefix strict Unary    "await" <a>                                           => { cx.state.note_await(cx.operator_span()); Kind::Prefix("await", a) };
        prefix strict Update   op @ ("++" | "--") <a>                                => Kind::Prefix(op.text, patterns::updated(&cx, a));
        postfix strict none Update  <a> op @ ("++" | "--") if !has_line_break(&cx.source()[cx.gap_before()])
                                                                                     => Kind::Postfix(patterns::updated(&cx, a), op.text);

        // Left-hand sides

        // A template is tighter, so it cannot follow: a?.b`c`
        postfix strict Optional  <a> "?." <first: first_link> <mut rest: link*>  => { rest.insert(0, first); Kind::Chain(a, rest) };

        postfix Call       <f> <args: arguments>                       => Kind::Call(f, args);
        prefix strict New  "new" <f with after_new>                    => Kind::New(f, Vec::new());
        atom               "new" <f with after_new> <args: arguments>  => Kind::New(f, args);
        postfix Member     <a> "." <name: member_name>                 => Kind::Member(a, name);
        postfix Member     <a> "[" <index: expression> "]"             => Kind::Index(a, index);
        postfix Member     <tag> <t: template>                         => Kind::Tagged(tag, t.into());

        rule first_link -> Link<'s> {
            <name: member_name>          => Link::Member(name);
            "[" <index: expression> "]"  => Link::Index(index);
            <args: arguments>            => Link::Call(args);
        }

        rule link -> Link<'s> {
            "." <name: member_name>      => Link::Member(name);
            "[" <index: expression> "]"  => Link::Index(index);
            <args: arguments>            => Link::Call(args);
        }

        rule arguments -> Vec<Expr> {
            "(" <args: element* sep "," trailing> ")"  => args;
        }

        rule element as "an expression" {
            <e>          => e;
            <e: spread>  => e;
        }

        rule spread {
            "..." <e> <is_before_comma: sees_comma>  => Kind::Spread(e, is_before_comma);
        }

        /// `[...a,]` is an array, but no pattern.
        rule sees_comma -> bool {
            if cx.token_after().is_some_and(|next| next.text == ",")  => true;
                                                                      => false;
        }

        // Primary expressions

        atom  Name(name)                                   => Kind::Name(name);
        atom  EscapedName(name)                            => Kind::Name(checks::escaped_identifier(&cx, name));
        atom  word @ ("this" | "null" | "true" | "false")  => Kind::Keyword(word.text);
        atom  Integer(text) | Number(text)                 => Kind::Number(text);
        atom  Str(text)                                    => Kind::Str(checks::string(&cx, text));
        atom  Regex(text)                                  => Kind::Regex(checks::regex(&cx, text));
        atom  <t: template>                                => Kind::Template(checks::untagged(&cx, t).into());
        atom  "[" <elements: element?* sep ","> "]"        => Kind::Array(elements);
        atom  "{" <ps: property* sep "," trailing> "}"     => Kind::Object(checks::object(&mut cx, ps));
        atom  "import" "." "meta"                          => Kind::Keyword("import.meta");
        atom  "import" "(" <e> ")" unless after_new        => Kind::Import(e);

        // These may turn out to be an arrow's parameters, as `()`, `(a,)` and `(...a)` have to.
        atom  "(" <first: element?> <rest: ("," <e: element?>)*> ")"  => Kind::Group(checks::grouped(&mut cx, first, rest));

        rule property as "a property" -> Property<'s> {
            <key: literal_property_name> ":" <value>  => Property::Named(key, value);
            "[" <key> "]" ":" <value>                 => Property::Computed(key, value);
            <e: spread>                               => Property::Bare(e);
            <name: identifier>                        => Property::Bare(name);
            <name: identifier> "=" <value>            => { patterns::updated(&cx, name); Property::Bare(checks::initialized(&mut cx, name, value)) };
        }

        rule literal_property_name -> &'s str {
            <name: identifier_name>       => name;
            Integer(text) | Number(text)  => text;
            Str(text)                     => checks::string(&cx, text);
        }

        rule template -> Template<'s> {
            WholeTemplate(tail)  => Template { substitutions: Vec::new(), tail };
            TemplateHead(head) <first: expression> <mut substitutions: (TemplateMiddle(text) <e: expression>)*> TemplateTail(tail)
                                 => { substitutions.insert(0, (head, first)); Template { substitutions, tail } };
        }

        // Arrows. Their parameters are read as expressions, and then taken for patterns.

        postfix strict Assignment  <head> <body: arrow_body>                                              => patterns::arrow(&mut cx, head, body);
        atom strict Assignment     <_: async_head> <name: identifier> <body: arrow_body>                  => patterns::async_arrow(&mut cx, vec![name], body);
        atom strict Assignment     <_: async_head> <all: arguments> <body: arrow_body>  unless after_new  => patterns::async_arrow(&mut cx, all, body);
        atom                       <f: async_head> <args: arguments>                    unless after_new  => Kind::Call(f, args);

        rule async_head {
            word @ "async" if !has_line_break(&cx.source()[cx.gap_after()])  => Kind::Name(word.text);
        }

        rule arrow_body {
            "=>" if has_line_break(&cx.source()[cx.gap_before()])          => Err::<Expr, _>("`=>` cannot start a line")?;
            "=>" if cx.token_after().is_some_and(|next| next.text == "{")  => Err::<Expr, _>("a body in braces is not supported; an object needs parentheses here")?;
            "=>" <e>                                                       => e;
        }

        // Names

        rule identifier {
            Name(name)         => Kind::Name(name);
            EscapedName(name)  => Kind::Name(checks::escaped_identifier(&cx, name));
        }

        rule member_name as "a name" -> &'s str {
            <name: identifier_name>  => name;
            PrivateName(name)        => { cx.report("a private name needs a class around it"); name };
        }

        rule identifier_name as "a name" -> &'s str {
            Name(name)         => name;
            EscapedName(name)  => checks::escaped_name(&cx, name);
            reserved @ (
                "await" | "break" | "case" | "catch" | "class" | "const" | "continue" | "debugger" | "default" | "delete" | "do"
                | "else" | "enum" | "export" | "extends" | "false" | "finally" | "for" | "function" | "if" | "implements" | "import"
                | "in" | "instanceof" | "interface" | "let" | "new" | "null" | "package" | "private" | "protected" | "public"
                | "return" | "static" | "super" | "switch" | "this" | "throw" | "true" | "try" | "typeof" | "var" | "void"
                | "while" | "with" | "yield"
            )                  => reserved.text;
        }
    }
}
