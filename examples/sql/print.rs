//! SQL text with every operator application in parentheses.
//!
//! A node only lists its pieces, and a loop works through them: a tree may be thousands of levels
//! high, which is more than a recursive `Display` has stack for.

use super::ast::{Arguments, BinaryOp, Bound, Call, Case, Expr, Frame, Ordering, Over};
use super::ast::{Polarity, PostfixOp, PrefixOp, Set, Type, Window};
use std::fmt;

enum Piece<'a> {
    Text(&'a str),
    Expr(&'a Expr<'a>),
}

type Pieces<'a> = Vec<Piece<'a>>;

impl fmt::Display for Expr<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut stack = vec![Piece::Expr(self)];
        while let Some(piece) = stack.pop() {
            match piece {
                Piece::Text(text) => f.write_str(text)?,
                Piece::Expr(expr) => {
                    let first = stack.len();
                    expand(expr, &mut stack);
                    stack[first..].reverse();
                }
            }
        }
        Ok(())
    }
}

trait Print<'a> {
    fn print(self, out: &mut Pieces<'a>);
}

macro_rules! put {
    ($out:ident: $($piece:expr),*) => {{ $($piece.print($out);)* }};
}

fn expand<'a>(expr: &'a Expr<'a>, out: &mut Pieces<'a>) {
    match expr {
        Expr::Null => put!(out: "NULL"),
        Expr::Literal(text) | Expr::Parameter(text) | Expr::Column(text) => put!(out: text),
        Expr::Qualified(path) => put!(out: Joined("", path, ".")),
        Expr::Row(values) => put!(out: Parenthesized(values)),
        Expr::Prefix(op, e) => put!(out: "(", op, e, ")"),
        Expr::Postfix(e, op) => put!(out: "(", e, op, ")"),
        Expr::Binary(op, e) => put!(out: "(", e[0], " ", op, " ", e[1], ")"),
        Expr::Escaped(op, e) => put!(out: "(", e[0], " ", op, " ", e[1], " ESCAPE ", e[2], ")"),
        Expr::Between(not, e) => put!(out: "(", e[0], not, " BETWEEN ", e[1], " AND ", e[2], ")"),
        Expr::In(not, test) => put!(out: "(", test.0, not, " IN ", test.1, ")"),
        Expr::Collate(e, collation) => put!(out: "(", e, " COLLATE ", collation, ")"),
        Expr::Cast(cast) => put!(out: "CAST(", cast.0, " AS", cast.1, ")"),
        Expr::Case(case) => put!(out: case),
        Expr::Call(call) => put!(out: call),
        Expr::Raise(how, message) => put!(out: "RAISE(", how, After(", ", message.as_deref()), ")"),
        Expr::Error(parts) => put!(out: "(error", Joined(" ", parts, " "), ")"),
    }
}

/// A text and an item, or nothing if there is no item.
struct After<T>(&'static str, Option<T>);

impl<'a, T: Print<'a>> Print<'a> for After<T> {
    fn print(self, out: &mut Pieces<'a>) {
        if let Some(item) = self.1 {
            put!(out: self.0, item);
        }
    }
}

/// What goes before the first item, the items, and what goes before each other one.
struct Joined<'a, T>(&'static str, &'a [T], &'static str);

impl<'a, T> Print<'a> for Joined<'a, T>
where
    &'a T: Print<'a>,
{
    fn print(self, out: &mut Pieces<'a>) {
        for (index, item) in self.1.iter().enumerate() {
            put!(out: if index == 0 { self.0 } else { self.2 }, item);
        }
    }
}

struct Parenthesized<'a>(&'a [Expr<'a>]);

/// Implements `Print` for each type, taking it apart with the pattern.
macro_rules! print_as {
    ($out:ident; $($ty:ty, $pattern:pat => $body:expr;)*) => {$(
        impl<'a> Print<'a> for $ty {
            fn print(self, $out: &mut Pieces<'a>) {
                let $pattern = self;
                $body;
            }
        }
    )*};
}

print_as! { out;
    &'a str, text => out.push(Piece::Text(text));
    &'a &'a str, text => put!(out: *text);
    &'a Expr<'a>, expr => out.push(Piece::Expr(expr));
    Parenthesized<'a>, Parenthesized(values) => put!(out: "(", Joined("", values, ", "), ")");

    &'a Set<'a>, set => match set {
        Set::List(values) => put!(out: Parenthesized(values)),
        Set::Table(path, arguments) => {
            put!(out: Joined("", path, "."), After("", arguments.as_deref().map(Parenthesized)));
        }
    };
    &'a Type<'a>, Type { words, sizes } => {
        put!(out: Joined(" ", words, " "));
        if !sizes.is_empty() {
            put!(out: Joined("(", sizes, ", "), ")");
        }
    };
    &'a [&'a str; 2], [sign, size] => put!(out: sign, size);
    &'a (Expr<'a>, Expr<'a>), (condition, value) => put!(out: "WHEN ", condition, " THEN ", value);
    &'a Case<'a>, Case { base, arms, otherwise } => {
        put!(out: "CASE", After(" ", base.as_ref()), Joined(" ", arms, " "));
        put!(out: After(" ELSE ", otherwise.as_ref()), " END");
    };

    &'a Call<'a>, Call { name, arguments, filter, over } => {
        put!(out: name, "(", arguments, ")");
        if let Some(condition) = filter {
            put!(out: " FILTER (WHERE ", condition, ")");
        }
        put!(out: After(" OVER ", over.as_ref()));
    };
    &'a Arguments<'a>, arguments => match arguments {
        Arguments::Star => put!(out: "*"),
        Arguments::List { distinct, values, order } => {
            put!(out: if *distinct { "DISTINCT " } else { "" }, Joined("", values, ", "));
            put!(out: Joined(" ORDER BY ", order, ", "));
        }
    };
    &'a Ordering<'a>, Ordering { key, descending, nulls_first } => {
        let nulls = nulls_first.map(|first| if first { "FIRST" } else { "LAST" });
        put!(out: key, if *descending { " DESC" } else { "" }, After(" NULLS ", nulls));
    };
    &'a Over<'a>, over => match over {
        Over::Named(name) => put!(out: name),
        Over::Window(window) => put!(out: "(", window, ")"),
    };
    &'a Window<'a>, Window { base, partition, order, frame } => {
        let first = out.len();
        put!(out: After(" ", *base), Joined(" PARTITION BY ", partition, ", "));
        put!(out: Joined(" ORDER BY ", order, ", "), After(" ", frame.as_ref()));
        if let Some(Piece::Text(text)) = out.get_mut(first) {
            *text = text.trim_start();
        }
    };
    &'a Frame<'a>, Frame { unit, start, end, exclude } => {
        put!(out: unit.as_str(), if end.is_some() { " BETWEEN " } else { " " }, start);
        put!(out: After(" AND ", end.as_ref()), After(" EXCLUDE ", *exclude));
    };
    &'a Bound<'a>, bound => match bound {
        Bound::Preceding(None) => put!(out: "UNBOUNDED PRECEDING"),
        Bound::Preceding(Some(offset)) => put!(out: offset, " PRECEDING"),
        Bound::CurrentRow => put!(out: "CURRENT ROW"),
        Bound::Following(Some(offset)) => put!(out: offset, " FOLLOWING"),
        Bound::Following(None) => put!(out: "UNBOUNDED FOLLOWING"),
    };
}

macro_rules! spell {
    ($($ty:ident { $($variant:ident $text:literal),* $(,)? })*) => {
        print_as! { out; $($ty, op => put!(out: match op { $($ty::$variant => $text,)* });)* }
    };
}

spell! {
    Polarity { Plain "", Negated " NOT" }
    PrefixOp { Not "NOT ", Complement "~", Identity "+", Negate "-" }
    PostfixOp { IsNull " ISNULL", NotNull " NOTNULL" }
    BinaryOp {
        Or "OR", And "AND", Equal "=", NotEqual "<>", Is "IS", IsNot "IS NOT",
        IsDistinctFrom "IS DISTINCT FROM", IsNotDistinctFrom "IS NOT DISTINCT FROM",
        Like "LIKE", NotLike "NOT LIKE", Glob "GLOB", NotGlob "NOT GLOB",
        Regexp "REGEXP", NotRegexp "NOT REGEXP", Match "MATCH", NotMatch "NOT MATCH",
        Less "<", LessOrEqual "<=", Greater ">", GreaterOrEqual ">=",
        BitAnd "&", BitOr "|", ShiftLeft "<<", ShiftRight ">>",
        Add "+", Subtract "-", Multiply "*", Divide "/", Remainder "%",
        Concatenate "||", ExtractJson "->", ExtractValue "->>",
    }
}
