//! SQLite's expressions, less subqueries. Read it beside <https://sqlite.org/lang_expr.html>.

use super::ast::{Arguments, Bound, Call, Case, Expr, Frame, Ordering, Over, Set, Type, Window};
use super::ast::{BinaryOp, Polarity};
use super::ast::{BinaryOp::*, Polarity::*, PostfixOp::*, PrefixOp::*};
use super::lexer::{Kind, Token};
use pratt_runtime::pratt_grammar;

pratt_grammar! {
    pub grammar Sql<'s> {
        type Token = Token<'s>;
        type Kind = Kind;
        type Output = Expr<'s>;

        tokens {
            "a number" = Number, "a string" = Text, "a blob" = Blob,
            "a parameter" = Parameter, "a reserved word" = Reserved, "a time keyword" = Now,
            "(" = LParen, ")" = RParen, "," = Comma, "." = Dot, "~" = Tilde, "||" = Concat,
            "->" = Arrow, "->>" = LongArrow, "*" = Star, "/" = Slash, "%" = Percent, "+" = Plus,
            "-" = Minus, "&" = Ampersand, "|" = Pipe, "<<" = Shl, ">>" = Shr, "<" = Lt, "<=" = Le,
            ">" = Gt, ">=" = Ge, "=" = Eq, "<>" = Ne,
            "ABORT" = Abort, "ALL" = All, "AND" = And, "AS" = As, "ASC" = Asc, "BETWEEN" = Between,
            "BY" = By, "CASE" = Case, "CAST" = Cast, "COLLATE" = Collate, "CURRENT" = Current,
            "DESC" = Desc, "DISTINCT" = Distinct, "ELSE" = Else, "END" = End, "ESCAPE" = Escape,
            "EXCLUDE" = Exclude, "FAIL" = Fail, "FILTER" = Filter, "FIRST" = First,
            "FOLLOWING" = Following, "FROM" = From, "GLOB" = Glob, "GROUP" = Group,
            "GROUPS" = Groups, "IGNORE" = Ignore, "IN" = In, "IS" = Is, "ISNULL" = IsNull,
            "LAST" = Last, "LIKE" = Like, "MATCH" = Match, "NO" = No, "NOT" = Not,
            "NOTNULL" = NotNull, "NULL" = Null, "NULLS" = Nulls, "OR" = Or, "ORDER" = Order,
            "OTHERS" = Others, "OVER" = Over, "PARTITION" = Partition, "PRECEDING" = Preceding,
            "RAISE" = Raise, "RANGE" = Range, "REGEXP" = Regexp, "ROLLBACK" = Rollback, "ROW" = Row,
            "ROWS" = Rows, "THEN" = Then, "TIES" = Ties, "UNBOUNDED" = Unbounded, "WHEN" = When,
            "WHERE" = Where,
            // Many keywords are names too, wherever they cannot be keywords.
            "a name" = Name | Abort | Asc | By | Current | Desc | End | Exclude | Fail | Filter
                | First | Following | Glob | Groups | Ignore | Last | Like | Match | No | Nulls
                | Others | Over | Partition | Preceding | Range | Regexp | Rollback | Row | Rows
                | Ties | Unbounded,
        }

        levels { Or, And, Not, Equality, Comparison, Bitwise, Sum, Product, Concat, Collate, Sign }
        exhaustive except Reserved;
        recover <parts> => Expr::Error(parts);

        // Operands

        atom  "NULL"                              => Expr::Null;
        atom  t @ (Number | Text | Blob | Now)    => Expr::Literal(t.text);
        atom  t @ Parameter                       => Expr::Parameter(t.text);
        atom  t @ "a name"                        => Expr::Column(t.text);
        atom  "(" <e> ")"                         => e;
        atom  "(" <e> "," <mut row+ sep ","> ")"  => { row.insert(0, e); Expr::Row(row) };
        atom  "RAISE" "(" <raise: failure> ")"    => raise;

        atom  a @ ("a name" | Text) "." <b: name> <c: part?>
            => Expr::Qualified([a.text, b].into_iter().chain(c).collect());
        atom  f @ "a name" "(" <arguments: arguments> ")" <filter: filter?> <over: over?>
            => Expr::Call(Box::new(Call { name: f.text, arguments, filter, over }));
        atom  "CAST" "(" <e> "AS" <to: type_name?> ")"
            => Expr::Cast(Box::new((e, to.unwrap_or_default())));
        atom  "CASE" <base?> <arms: when+> <otherwise: otherwise?> "END"
            => Expr::Case(Box::new(Case { base, arms, otherwise }));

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
            left Equality    "="                           => Equal;
            left Equality    "<>"                          => NotEqual;
            left Equality    "IS"                          => Is;
            left Equality    "IS" "NOT"                    => IsNot;
            left Equality    "IS" "DISTINCT" "FROM"        => IsDistinctFrom;
            left Equality    "IS" "NOT" "DISTINCT" "FROM"  => IsNotDistinctFrom;
            left And         "AND"                         => And;
            left Or          "OR"                          => Or;
        } => Expr::Binary(op, Box::new([a, b]));

        infix left Equality  <e> <op: like> <pattern>
            => Expr::Binary(op, Box::new([e, pattern]));
        infix left Equality  <e> <op: like> <pattern> "ESCAPE" <escape>
            => Expr::Escaped(op, Box::new([e, pattern, escape]));
        infix left Equality  <e> <polarity: between> <low: Not> "AND" <high>
            => Expr::Between(polarity, Box::new([e, low, high]));

        postfix Equality  <e> "IN" <set: set>        => Expr::In(Plain, Box::new((e, set)));
        postfix Equality  <e> "NOT" "IN" <set: set>  => Expr::In(Negated, Box::new((e, set)));

        postfix <e> op {
            Equality  "ISNULL"      => IsNull;
            Equality  "NOTNULL"     => NotNull;
            Equality  "NOT" "NULL"  => NotNull;
        } => Expr::Postfix(Box::new(e), op);

        rule like -> BinaryOp {
            "LIKE"    => Like;     "NOT" "LIKE"    => NotLike;
            "GLOB"    => Glob;     "NOT" "GLOB"    => NotGlob;
            "REGEXP"  => Regexp;   "NOT" "REGEXP"  => NotRegexp;
            "MATCH"   => Match;    "NOT" "MATCH"   => NotMatch;
        }
        rule between -> Polarity { "BETWEEN" => Plain;  "NOT" "BETWEEN" => Negated; }
        rule set -> Set<'s> {
            "(" <values* sep ","> ")"  => Set::List(values);
            <a: name> <b: part?> <arguments: table_arguments?>
                => Set::Table([a].into_iter().chain(b).collect(), arguments);
        }
        rule table_arguments -> Vec<Expr<'s>> { "(" <values* sep ","> ")" => values; }

        // Where no expression can start, SQLite takes a few more tokens for names.

        rule name -> &'s str { t @ ("a name" | "CAST" | "RAISE" | Now | Text) => t.text; }
        rule part -> &'s str { "." <name: name> => name; }

        // CAST, CASE and RAISE

        rule type_name -> Type<'s> {
            <words: name+>                                 => Type { words, sizes: vec![] };
            <words: name+> "(" <a: size> ")"               => Type { words, sizes: vec![a] };
            <words: name+> "(" <a: size> "," <b: size> ")" => Type { words, sizes: vec![a, b] };
        }
        rule size -> [&'s str; 2] {
            n @ Number                     => ["", n.text];
            sign @ ("+" | "-") n @ Number  => [sign.text, n.text];
        }
        rule when -> [Expr<'s>; 2] { "WHEN" <condition> "THEN" <value> => [condition, value]; }
        rule otherwise             { "ELSE" <value> => value; }
        rule failure {
            "IGNORE"                  => Expr::Raise("IGNORE", None);
            "ROLLBACK" "," <message>  => Expr::Raise("ROLLBACK", Some(Box::new(message)));
            "ABORT" "," <message>     => Expr::Raise("ABORT", Some(Box::new(message)));
            "FAIL" "," <message>      => Expr::Raise("FAIL", Some(Box::new(message)));
        }

        // Calls and windows

        rule arguments -> Arguments<'s> {
            "*"  => Arguments::Star;
            <distinct: distinct> <values* sep ","> <order: order_by>
                => Arguments::List { distinct, values, order };
        }
        rule distinct -> bool { "DISTINCT" => true;  "ALL" => false;  => false; }
        rule filter           { "FILTER" "(" "WHERE" <condition> ")" => condition; }
        rule over -> Over<'s> {
            "OVER" <name: name>  => Over::Named(name);
            "OVER" "(" <base: base?> <partition: partition_by> <order: order_by> <frame: frame?> ")"
                => Over::Window(Box::new(Window { base, partition, order, frame }));
        }
        rule base -> &'s str {
            t @ "a name" if !starts_window_clause(t) => t.text;
        }
        rule partition_by -> Vec<Expr<'s>> {
            "PARTITION" "BY" <keys+ sep ",">  => keys;
                                              => vec![];
        }
        rule order_by -> Vec<Ordering<'s>> {
            "ORDER" "BY" <keys: ordering+ sep ",">  => keys;
                                                    => vec![];
        }
        rule ordering -> Ordering<'s> {
            <key> <descending: descending> <nulls_first: nulls_first?>
                => Ordering { key, descending, nulls_first };
        }
        rule descending -> bool   { "DESC" => true;  "ASC" => false;  => false; }
        rule nulls_first -> bool  { "NULLS" "FIRST" => true;  "NULLS" "LAST" => false; }
        rule frame -> Frame<'s> {
            <unit: unit> "BETWEEN" <start: bound> "AND" <end: bound> <exclude: exclude?>
                => Frame { unit, start, end: Some(end), exclude };
            <unit: unit> <start: bound> <exclude: exclude?>
                => Frame { unit, start, end: None, exclude };
        }
        rule unit -> &'static str { "RANGE" => "RANGE";  "ROWS" => "ROWS";  "GROUPS" => "GROUPS"; }
        rule bound -> Bound<'s> {
            "UNBOUNDED" "PRECEDING"  => Bound::Preceding(None);
            "UNBOUNDED" "FOLLOWING"  => Bound::Following(None);
            "CURRENT" "ROW"          => Bound::CurrentRow;
            <offset> "PRECEDING"     => Bound::Preceding(Some(offset));
            <offset> "FOLLOWING"     => Bound::Following(Some(offset));
        }
        rule exclude -> &'static str {
            "EXCLUDE" "NO" "OTHERS"    => "NO OTHERS";
            "EXCLUDE" "CURRENT" "ROW"  => "CURRENT ROW";
            "EXCLUDE" "GROUP"          => "GROUP";
            "EXCLUDE" "TIES"           => "TIES";
        }
    }
}

fn starts_window_clause(token: &Token) -> bool {
    matches!(token.kind, Kind::Partition | Kind::Range | Kind::Rows | Kind::Groups)
}
