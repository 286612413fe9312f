//! SQLite's expressions, less subqueries. Read it beside <https://sqlite.org/lang_expr.html>.

use super::ast::{Arguments, Bound, Call, Case, Expr, Frame, Ordering, Over, Set, Type, Window};
use super::ast::{BinaryOp, Polarity};
use super::ast::{BinaryOp::*, PostfixOp::*, PrefixOp::*};
use pratt_runtime::{Lexeme, pratt_grammar};
use std::convert::Infallible;

pratt_grammar! {
    pub grammar Sql<'s>(cx) {
        type Output = Expr<'s>;

        lexer {
            ignore_case;
            skip r"[ \t\r\n\f]+";
            skip r"--.*";
            skip r"/\*" then rest_of_comment;

            // SQLite takes all that is not ASCII for a letter. A no-break space is left out here,
            // since it would turn a pasted `a AND b` into one name.
            Name      = r#"(?x) [A-Za-z_[^\x00-\x7f\s]] [A-Za-z0-9_$[^\x00-\x7f\s]]*
                              | "([^"]|"")*" | `([^`]|``)*` | \[[^\]]*\]"#       as "a name";
            Parameter = r"\?[0-9]*|[:@$][A-Za-z0-9_$[^\x00-\x7f\s]]+"            as "a parameter";
            Str       = r"'([^']|'')*'"                                          as "a string";
            Blob      = r"[xX]'[^']*'"                                           as "a blob";
            Number    = r"(?xi) 0x [0-9a-f]+(_[0-9a-f]+)*
                              | ([0-9]+(_[0-9]+)* \.? | ([0-9]+(_[0-9]+)*)? \. [0-9]+(_[0-9]+)*)
                                (e [+-]? [0-9]+(_[0-9]+)*)?"
                        not before r"[A-Za-z0-9_$[^\x00-\x7f]]"                  as "a number";

            soft "ABORT", "ASC", "BY", "CURRENT", "DESC", "END", "EXCLUDE", "FAIL", "FILTER", "FIRST",
                 "FOLLOWING", "GLOB", "GROUPS", "IGNORE", "LAST", "LIKE", "MATCH", "NO", "NULLS",
                 "OTHERS", "OVER", "PARTITION", "PRECEDING", "RANGE", "REGEXP", "ROLLBACK", "ROW",
                 "ROWS", "TIES", "UNBOUNDED" as Name;

            // Only statements use these, and they cannot be names.
            "ADD", "ALTER", "AUTOINCREMENT", "CHECK", "COMMIT", "CONSTRAINT", "CREATE", "DEFAULT",
            "DEFERRABLE", "DELETE", "DROP", "EXCEPT", "EXISTS", "FOREIGN", "HAVING", "INDEX", "INSERT",
            "INTERSECT", "INTO", "JOIN", "LIMIT", "NOTHING", "ON", "PRIMARY", "REFERENCES",
            "RETURNING", "SELECT", "SET", "TABLE", "TO", "TRANSACTION", "UNION", "UNIQUE", "UPDATE",
            "USING", "VALUES";
        }

        tokens { "a time keyword" = "CURRENT_DATE" | "CURRENT_TIME" | "CURRENT_TIMESTAMP" }
        levels { Or, And, Not, Equality, Comparison, Bitwise, Sum, Product, Concat, Collate, Sign }
        recover <parts> => Expr::Error(parts);

        // Operands

        atom  "NULL"                                 => Expr::Null;
        atom  t @ (Number | Str | "a time keyword")  => Expr::Literal(t.text);
        atom  Parameter(text)                        => Expr::Parameter(text);
        atom  Name(name)                             => Expr::Column(name);
        atom  "(" <e> ")"                            => e;
        atom  "(" <e> "," <mut row+ sep ","> ")"     => { row.insert(0, e); Expr::Row(row) };

        atom  Blob(text) => {
            if !has_hexadecimal_pairs(text) { cx.report("a blob holds pairs of hexadecimal digits") }
            Expr::Literal(text)
        };
        atom  a @ (Name | Str) "." <b: name> <c: ("." <c: name>)?>
            => Expr::Qualified([a.text, b].into_iter().chain(c).collect());
        atom  Name(name) "(" <arguments: function_arguments> ")" <filter: ("FILTER" "(" "WHERE" <e> ")")?> <over: over_clause?>
            => Expr::Call(Box::new(Call { name, arguments, filter, over }));
        atom  "CAST" "(" <e> "AS" <to: type_name?> ")"
            => Expr::Cast(Box::new((e, to.unwrap_or_default())));
        atom  "CASE" <base?> <arms: ("WHEN" <condition> "THEN" <value>)+> <otherwise: ("ELSE" <value>)?> "END"
            => Expr::Case(Box::new(Case { base, arms, otherwise }));

        atom  "RAISE" "(" "IGNORE" ")"                  => Expr::Raise("IGNORE", None);
        atom  "RAISE" "(" "ROLLBACK" "," <message> ")"  => Expr::Raise("ROLLBACK", Some(Box::new(message)));
        atom  "RAISE" "(" "ABORT" "," <message> ")"     => Expr::Raise("ABORT", Some(Box::new(message)));
        atom  "RAISE" "(" "FAIL" "," <message> ")"      => Expr::Raise("FAIL", Some(Box::new(message)));

        // Operators

        prefix op <e> {
            Sign  "~"    => Complement;
            Sign  "+"    => Identity;
            Sign  "-"    => Negate;
            Not   "NOT"  => Not;
        } => Expr::Prefix(op, Box::new(e));

        postfix Collate  <e> "COLLATE" <collation: name>  => Expr::Collate(Box::new(e), collation);

        infix <a> op <b> {
            left Concat      "||"                          => Concatenate;
            left Concat      "->"                          => ExtractJson;
            left Concat      "->>"                         => ExtractValue;
            left Product     "*"                           => Multiply;
            left Product     "/"                           => Divide;
            left Product     "%"                           => Remainder;
            left Sum         "+"                           => Add;
            left Sum         "-"                           => Subtract;
            left Bitwise     "&"                           => BitAnd;
            left Bitwise     "|"                           => BitOr;
            left Bitwise     "<<"                          => ShiftLeft;
            left Bitwise     ">>"                          => ShiftRight;
            left Comparison  "<"                           => Less;
            left Comparison  "<="                          => LessOrEqual;
            left Comparison  ">"                           => Greater;
            left Comparison  ">="                          => GreaterOrEqual;
            left Equality    "=" | "=="                    => Equal;
            left Equality    "<>" | "!="                   => NotEqual;
            left Equality    "IS"                          => Is;
            left Equality    "IS" "NOT"                    => IsNot;
            left Equality    "IS" "DISTINCT" "FROM"        => IsDistinctFrom;
            left Equality    "IS" "NOT" "DISTINCT" "FROM"  => IsNotDistinctFrom;
            left And         "AND"                         => And;
            left Or          "OR"                          => Or;
        } => Expr::Binary(op, Box::new([a, b]));

        infix left Equality  <e> <op: like_operator> <pattern>
            => Expr::Binary(op, Box::new([e, pattern]));
        infix left Equality  <e> <op: like_operator> <pattern> "ESCAPE" <escape>
            => Expr::Escaped(op, Box::new([e, pattern, escape]));
        infix left Equality  <e> <not: "NOT"?> "BETWEEN" <low: Not> "AND" <high>
            => Expr::Between(polarity(not), Box::new([e, low, high]));
        postfix    Equality  <e> <not: "NOT"?> "IN" "(" <values* sep ","> ")"
            => Expr::In(polarity(not), Box::new((e, Set::List(values))));
        postfix    Equality  <e> <not: "NOT"?> "IN" <a: name> <b: ("." <b: name>)?> <arguments: ("(" <all* sep ","> ")")?>
            => Expr::In(polarity(not), Box::new((e, Set::Table([a].into_iter().chain(b).collect(), arguments))));

        postfix <e> op {
            Equality  "ISNULL"      => IsNull;
            Equality  "NOTNULL"     => NotNull;
            Equality  "NOT" "NULL"  => NotNull;
        } => Expr::Postfix(Box::new(e), op);

        rule like_operator -> BinaryOp {
            "LIKE"    => Like;     "NOT" "LIKE"    => NotLike;
            "GLOB"    => Glob;     "NOT" "GLOB"    => NotGlob;
            "REGEXP"  => Regexp;   "NOT" "REGEXP"  => NotRegexp;
            "MATCH"   => Match;    "NOT" "MATCH"   => NotMatch;
        }

        // Names and types

        /// Where no expression can start, SQLite takes a few more tokens for names.
        rule name as "a name" -> &'s str {
            t @ (Name | Str | "CAST" | "RAISE" | "a time keyword")  => t.text;
        }
        rule type_name as "a type" -> Type<'s> {
            <words: name+>                                                          => Type { words, sizes: vec![] };
            <words: name+> "(" <a: signed_number> <b: ("," <b: signed_number>)?> ")"  => Type { words, sizes: [a].into_iter().chain(b).collect() };
        }
        rule signed_number as "a number" -> [&'s str; 2] {
            Number(digits)                     => ["", digits];
            sign @ ("+" | "-") Number(digits)  => [sign.text, digits];
        }

        // Calls and windows

        rule function_arguments -> Arguments<'s> {
            "*"  => Arguments::Star;
            <quantifier: q @ ("DISTINCT" | "ALL")?> <values* sep ","> <order: ("ORDER" "BY" <terms: ordering_term+ sep ",">)?>
                => Arguments::List { distinct: quantifier.is_some_and(|it| spells(it, "DISTINCT")), values, order: order.unwrap_or_default() };
        }
        rule ordering_term -> Ordering<'s> {
            <key> <direction: d @ ("ASC" | "DESC")?> <nulls: ("NULLS" place @ ("FIRST" | "LAST"))?>
                => Ordering { key, descending: direction.is_some_and(|it| spells(it, "DESC")), nulls_first: nulls.map(|it| spells(it, "FIRST")) };
        }
        rule over_clause -> Over<'s> {
            "OVER" <name: name>  => Over::Named(name);
            "OVER" "("
                <base: Name(base)?>
                <partition: ("PARTITION" "BY" <keys+ sep ",">)?>
                <order: ("ORDER" "BY" <terms: ordering_term+ sep ",">)?>
                <frame: frame_spec?>
            ")" => Over::Window(Box::new(Window { base, partition: partition.unwrap_or_default(), order: order.unwrap_or_default(), frame }));
        }
        rule frame_spec -> Frame<'s> {
            unit @ ("RANGE" | "ROWS" | "GROUPS") "BETWEEN" <start: frame_bound> "AND" <end: frame_bound> <exclude: frame_exclude?>
                => Frame { unit: unit.text.to_uppercase(), start, end: Some(end), exclude };
            unit @ ("RANGE" | "ROWS" | "GROUPS") <start: frame_bound> <exclude: frame_exclude?>
                => Frame { unit: unit.text.to_uppercase(), start, end: None, exclude };
        }
        rule frame_bound -> Bound<'s> {
            "UNBOUNDED" "PRECEDING"  => Bound::Preceding(None);
            "UNBOUNDED" "FOLLOWING"  => Bound::Following(None);
            "CURRENT" "ROW"          => Bound::CurrentRow;
            <offset> "PRECEDING"     => Bound::Preceding(Some(offset));
            <offset> "FOLLOWING"     => Bound::Following(Some(offset));
        }
        rule frame_exclude -> &'static str {
            "EXCLUDE" "NO" "OTHERS"    => "NO OTHERS";
            "EXCLUDE" "CURRENT" "ROW"  => "CURRENT ROW";
            "EXCLUDE" "GROUP"          => "GROUP";
            "EXCLUDE" "TIES"           => "TIES";
        }
    }
}

/// The end of the input closes a comment too.
fn rest_of_comment(_opener: &str, rest: &str) -> Result<usize, Infallible> {
    Ok(rest.find("*/").map_or(rest.len(), |at| at + "*/".len()))
}

fn has_hexadecimal_pairs(blob: &str) -> bool {
    let digits = blob[1..].trim_matches('\'');
    digits.len().is_multiple_of(2) && digits.bytes().all(|byte| byte.is_ascii_hexdigit())
}

fn polarity(not: Option<()>) -> Polarity {
    not.map_or(Polarity::Plain, |()| Polarity::Negated)
}

fn spells(token: Lexeme<'_>, keyword: &str) -> bool {
    token.text.eq_ignore_ascii_case(keyword)
}
