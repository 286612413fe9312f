//! ECMAScript 2022's expressions. The levels and most rules have the standard's names.

use super::ast::{Expr, Kind, Link, Property, Template};
use super::checks::{self, Undecided};
use super::literals::has_line_break;
use super::patterns;
use pratt_runtime::pratt_grammar;

pratt_grammar! {
    pub grammar JavaScript<'s>(cx) {
        type Output = Expr<'s>;
        type State = Undecided;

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
            Comma, Assignment, Coalesce, Or, And, BitOr, BitXor, BitAnd, Equality, Relational,
            Shift, Additive, Multiplicative, Exponentiation, Unary, Update, Optional, Call, New, Member,
        }

        forbid Coalesce with Or, And;       // a ?? b || c
        forbid Unary with Exponentiation;   // -a ** b
        forbid New with Optional;           // new a?.b()

        flags { after_new }

        start whole;
        wrap <kind: Kind<'s>> => Expr { kind, span: cx.span() };
        recover <parts> => Kind::Error(parts);

        rule whole {
            <e>  => { checks::end(&mut cx); e };
        }

        // Operators, loosest first

        postfix Comma  <first> <mut rest: after_comma+>  => { rest.insert(0, first); Kind::Sequence(rest) };

        rule after_comma {
            // In `(a,) => b` and `(a, ...b) => c`, the comma is the arrow's.
            "," <e: Assignment> if !cx.token_after().is_some_and(|next| matches!(next.text, ")" | "..."))  => e;
        }

        infix right Assignment  <a> "=" <b>                      => Kind::Assignment("=", [patterns::assigned(&mut cx, a), b].into());
        infix right Assignment  <a> op @ ("*=" | "/=" | "%=" | "+=" | "-=" | "<<=" | ">>=" | ">>>=" | "&=" | "^=" | "|=" | "**=" | "&&=" | "||=" | "??=") <b>
                                                                 => Kind::Assignment(op.text, [patterns::updated(&cx, a), b].into());
        infix right Assignment  <c> "?" <a: Assignment> ":" <b>  => Kind::Conditional([c, a, b].into());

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
        } => Kind::Binary(op.text, [a, b].into());

        prefix strict Unary    op @ ("void" | "typeof" | "+" | "-" | "~" | "!") <a>  => Kind::Prefix(op.text, a.into());
        prefix strict Unary    "delete" <a>                                          => Kind::Prefix("delete", checks::deleted(&cx, a).into());
        prefix strict Unary    "await" <a>                                           => { checks::note_await(&mut cx); Kind::Prefix("await", a.into()) };
        prefix strict Update   op @ ("++" | "--") <a>                                => Kind::Prefix(op.text, patterns::updated(&cx, a).into());
        postfix strict none Update  <a> op @ ("++" | "--") if !has_line_break(&cx.source()[cx.gap_before()])
                                                                                     => Kind::Postfix(op.text, patterns::updated(&cx, a).into());

        // Left-hand sides

        // A template is tighter, so it cannot follow: a?.b`c`
        postfix strict Optional  <a> "?." <first: first_link> <mut rest: link*>  => { rest.insert(0, first); Kind::Chain(a.into(), rest) };

        postfix Call    <f> <args: arguments>                        => Kind::Call(f.into(), args);
        prefix strict New  "new" <f with after_new>                  => Kind::New(f.into(), Vec::new());
        atom            "new" <f with after_new> <args: arguments>   => Kind::New(f.into(), args);
        postfix Member  <a> "." <name: member_name>                  => Kind::Member(a.into(), name);
        postfix Member  <a> "[" <index> "]"                          => Kind::Index([a, index].into());
        postfix Member  <tag> <t: template>                          => Kind::Tagged(tag.into(), t.into());

        rule first_link -> Link<'s> {
            <name: member_name>      => Link::Member(name);
            "[" <index> "]"          => Link::Index(index);
            <args: arguments>        => Link::Call(args);
        }

        rule link -> Link<'s> {
            "." <name: member_name>  => Link::Member(name);
            "[" <index> "]"          => Link::Index(index);
            <args: arguments>        => Link::Call(args);
        }

        rule arguments -> Vec<Expr<'s>> {
            "(" <args: element* sep "," trailing> ")"  => args;
        }

        rule element as "an expression" {
            <e: Assignment>  => e;
            <e: spread>      => e;
        }

        rule spread {
            "..." <e: Assignment> <is_before_comma: sees_comma>  => Kind::Spread { argument: e.into(), is_before_comma };
        }

        /// `[...a,]` is an array, but no pattern.
        rule sees_comma -> bool {
            if cx.token_after().is_some_and(|next| next.text == ",")  => true;
                                                                      => false;
        }

        // Primary expressions

        atom  <name: identifier>                          => name;
        atom  word @ ("this" | "null" | "true" | "false") => Kind::Keyword(word.text);
        atom  Integer(text) | Number(text)                => Kind::Number(text);
        atom  Str(text)                                   => Kind::Str(checks::string(&cx, text));
        atom  Regex(text)                                 => Kind::Regex(checks::regex(&cx, text));
        atom  <t: template>                               => Kind::Template(checks::untagged(&cx, t).into());
        atom  "(" <e> ")"                                 => Kind::Group(e.into());
        atom  "[" <elements: element?* sep ","> "]"       => Kind::Array(elements);
        atom  "{" <ps: property* sep "," trailing> "}"    => Kind::Object(checks::object(&mut cx, ps));
        atom  "import" "." "meta"                         => Kind::Keyword("import.meta");
        atom  "import" "(" <e: Assignment> ")" unless after_new  => Kind::Import(e.into());

        rule property as "a property" -> Property<'s> {
            <key: literal_property_name> ":" <value: Assignment>  => Property::Named(key, value);
            "[" <key: Assignment> "]" ":" <value: Assignment>     => Property::Computed([key, value].into());
            <e: spread>                                           => Property::Bare(e);
            <name: identifier>                                    => Property::Bare(name);
            <name: identifier> "=" <value: Assignment>            => { let name = patterns::updated(&cx, name); checks::initialized(&mut cx, name, value) };
        }

        rule literal_property_name -> &'s str {
            <name: identifier_name>       => name;
            Integer(text) | Number(text)  => text;
            Str(text)                     => checks::string(&cx, text);
        }

        rule template -> Template<'s> {
            WholeTemplate(tail)  => Template { substitutions: Vec::new(), tail };
            TemplateHead(head) <first> <mut substitutions: (TemplateMiddle(text) <e>)*> TemplateTail(tail)
                                 => { substitutions.insert(0, (head, first)); Template { substitutions, tail } };
        }

        // Arrows. Their parameters are read as expressions, and then taken for patterns.

        atom strict Assignment  <name: identifier> <body: arrow_body>                  => patterns::arrow(&mut cx, false, vec![name], body);
        atom strict Assignment  "(" ")" <body: arrow_body>                             => patterns::arrow(&mut cx, false, Vec::new(), body);
        atom strict Assignment  "(" <rest: spread> ")" <body: arrow_body>              => patterns::arrow(&mut cx, false, vec![rest], body);
        atom strict Assignment  "(" <e> ")" <body: arrow_body>                         => patterns::arrow(&mut cx, false, patterns::list(e, None), body);
        atom strict Assignment  "(" <e> "," <rest: spread?> ")" <body: arrow_body>     => patterns::arrow(&mut cx, false, patterns::list(e, rest), body);

        atom strict Assignment  <_: async_head> <name: identifier> <body: arrow_body>  => patterns::arrow(&mut cx, true, vec![name], body);
        atom strict Assignment  <_: async_head> <args: arguments> <body: arrow_body>  unless after_new  => patterns::arrow(&mut cx, true, args, body);
        atom                    <f: async_head> <args: arguments>                     unless after_new  => Kind::Call(f.into(), args);

        rule async_head {
            word @ "async" if !has_line_break(&cx.source()[cx.gap_after()])  => Kind::Name(word.text);
        }

        rule arrow_body {
            "=>" if has_line_break(&cx.source()[cx.gap_before()])  => Err::<Expr, _>("`=>` cannot start a line")?;
            "=>" if cx.token_after().is_some_and(|next| next.text == "{")  => Err::<Expr, _>("a body in braces is not supported; an object needs parentheses here")?;
            "=>" <e: Assignment>  => e;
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
