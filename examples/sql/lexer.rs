//! SQLite's tokens.

use logos::{Lexer, Logos};
use std::ops::Range;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Token<'s> {
    pub kind: Kind,
    /// As written, quotes included.
    pub text: &'s str,
}

#[rustfmt::skip]
#[derive(Logos, Clone, Copy, Debug, PartialEq)]
#[logos(error = &'static str)]
#[logos(skip r"[ \t\r\n\f]+")]
#[logos(skip(r"--[^\n]*", allow_greedy = true))]
#[logos(skip(r"/\*", block_comment))]
pub enum Kind {
    #[regex(r"[A-Za-z_[^\x00-\x7f]]", rest_of_word)]
    #[token("\"", |lex| quoted(lex, "\""))]
    #[token("`", |lex| quoted(lex, "`"))]
    #[token("[", |lex| through(lex, "]"))]
    Name,
    #[regex(r"\.?[0-9]", number)]
    Number,
    #[token("'", |lex| quoted(lex, "'"))]
    Text,
    #[regex("[xX]'", blob)]
    Blob,
    #[regex(r"\?[0-9]*")]
    #[regex(r"[:@$][A-Za-z0-9_$[^\x00-\x7f]]", rest_of_word)]
    Parameter,

    #[token("(")]   LParen,
    #[token(")")]   RParen,
    #[token(",")]   Comma,
    #[token(".")]   Dot,
    #[token("~")]   Tilde,
    #[token("||")]  Concat,
    #[token("->")]  Arrow,
    #[token("->>")] LongArrow,
    #[token("*")]   Star,
    #[token("/")]   Slash,
    #[token("%")]   Percent,
    #[token("+")]   Plus,
    #[token("-")]   Minus,
    #[token("&")]   Ampersand,
    #[token("|")]   Pipe,
    #[token("<<")]  Shl,
    #[token(">>")]  Shr,
    #[token("<")]   Lt,
    #[token("<=")]  Le,
    #[token(">")]   Gt,
    #[token(">=")]  Ge,
    #[token("=")]  #[token("==")] Eq,
    #[token("<>")] #[token("!=")] Ne,

    // The rest come from `keyword`.
    Abort, All, And, As, Asc, Between, By, Case, Cast, Collate, Current, Desc, Distinct, Else, End,
    Escape, Exclude, Fail, Filter, First, Following, From, Glob, Group, Groups, Ignore, In, Is,
    IsNull, Last, Like, Match, No, Not, NotNull, Null, Nulls, Or, Order, Others, Over, Partition,
    Preceding, Raise, Range, Regexp, Rollback, Row, Rows, Then, Ties, Unbounded, When, Where,
    /// `CURRENT_DATE`, `CURRENT_TIME` or `CURRENT_TIMESTAMP`.
    Now,
    /// A keyword that only statements use, and that cannot be a name.
    Reserved,
}

pub fn tokens(source: &str) -> impl Iterator<Item = (Lexed<Token<'_>>, Range<usize>)> {
    Kind::lexer(source).spanned().map(|(kind, span)| {
        let text = &source[span.clone()];
        let token = match kind {
            Ok(Kind::Name) => Ok(Token { kind: keyword(text).unwrap_or(Kind::Name), text }),
            Ok(kind) => Ok(Token { kind, text }),
            Err("") => Err("no token starts with this character"),
            Err(reason) => Err(reason),
        };
        (token, span)
    })
}

pub type Lexed<T = ()> = Result<T, &'static str>;

#[rustfmt::skip]
fn keyword(word: &str) -> Option<Kind> {
    use Kind::*;
    let mut buffer = [0; "CURRENT_TIMESTAMP".len()];
    let upper = buffer.get_mut(..word.len())?;
    upper.copy_from_slice(word.as_bytes());
    upper.make_ascii_uppercase();
    Some(match &*upper {
        b"ABORT" => Abort,         b"ALL" => All,             b"AND" => And,
        b"AS" => As,               b"ASC" => Asc,             b"BETWEEN" => Between,
        b"BY" => By,               b"CASE" => Case,           b"CAST" => Cast,
        b"COLLATE" => Collate,     b"CURRENT" => Current,     b"DESC" => Desc,
        b"DISTINCT" => Distinct,   b"ELSE" => Else,           b"END" => End,
        b"ESCAPE" => Escape,       b"EXCLUDE" => Exclude,     b"FAIL" => Fail,
        b"FILTER" => Filter,       b"FIRST" => First,         b"FOLLOWING" => Following,
        b"FROM" => From,           b"GLOB" => Glob,           b"GROUP" => Group,
        b"GROUPS" => Groups,       b"IGNORE" => Ignore,       b"IN" => In,
        b"IS" => Is,               b"ISNULL" => IsNull,       b"LAST" => Last,
        b"LIKE" => Like,           b"MATCH" => Match,         b"NO" => No,
        b"NOT" => Not,             b"NOTNULL" => NotNull,     b"NULL" => Null,
        b"NULLS" => Nulls,         b"OR" => Or,               b"ORDER" => Order,
        b"OTHERS" => Others,       b"OVER" => Over,           b"PARTITION" => Partition,
        b"PRECEDING" => Preceding, b"RAISE" => Raise,         b"RANGE" => Range,
        b"REGEXP" => Regexp,       b"ROLLBACK" => Rollback,   b"ROW" => Row,
        b"ROWS" => Rows,           b"THEN" => Then,           b"TIES" => Ties,
        b"UNBOUNDED" => Unbounded, b"WHEN" => When,           b"WHERE" => Where,
        b"CURRENT_DATE" | b"CURRENT_TIME" | b"CURRENT_TIMESTAMP" => Now,
        b"ADD" | b"ALTER" | b"AUTOINCREMENT" | b"CHECK" | b"COMMIT" | b"CONSTRAINT" | b"CREATE"
        | b"DEFAULT" | b"DEFERRABLE" | b"DELETE" | b"DROP" | b"EXCEPT" | b"EXISTS" | b"FOREIGN"
        | b"HAVING" | b"INDEX" | b"INSERT" | b"INTERSECT" | b"INTO" | b"JOIN" | b"LIMIT"
        | b"NOTHING" | b"ON" | b"PRIMARY" | b"REFERENCES" | b"RETURNING" | b"SELECT" | b"SET"
        | b"TABLE" | b"TO" | b"TRANSACTION" | b"UNION" | b"UNIQUE" | b"UPDATE" | b"USING"
        | b"VALUES" => Reserved,
        _ => return None,
    })
}

/// Consumes the bytes that pass `test`, and says whether there were any.
fn take_while(lex: &mut Lexer<Kind>, test: impl Fn(&u8) -> bool) -> bool {
    let length = lex.remainder().bytes().take_while(test).count();
    lex.bump(length);
    length > 0
}

fn is_word_byte(byte: &u8) -> bool {
    byte.is_ascii_alphanumeric() || matches!(byte, b'_' | b'$' | 0x80..)
}

/// SQLite takes a no-break space for a letter, which turns a pasted `a AND b` into one name.
fn rest_of_word(lex: &mut Lexer<Kind>) -> Lexed {
    take_while(lex, is_word_byte);
    let word = lex.slice();
    let is_sound = word.is_ascii() || !word.contains(char::is_whitespace);
    is_sound.then_some(()).ok_or("this has a no-break or other special space; type a plain one")
}

/// `12`, `1_000`, `1.`, `.5e-3` or `0xFF`, of which the first digit has been read.
fn number(lex: &mut Lexer<Kind>) -> Lexed {
    if lex.slice() == "0" && skip_before(lex, &["x", "X"], u8::is_ascii_hexdigit) {
        digits(lex, u8::is_ascii_hexdigit);
    } else {
        digits(lex, u8::is_ascii_digit);
        if !lex.slice().starts_with('.') && lex.remainder().starts_with('.') {
            lex.bump(1);
            if take_while(lex, u8::is_ascii_digit) {
                digits(lex, u8::is_ascii_digit);
            }
        }
        if skip_before(lex, &["e", "E", "e+", "E+", "e-", "E-"], u8::is_ascii_digit) {
            digits(lex, u8::is_ascii_digit);
        }
    }
    if take_while(lex, is_word_byte) { Err("a word runs into this number") } else { Ok(()) }
}

fn digits(lex: &mut Lexer<Kind>, is_digit: fn(&u8) -> bool) {
    take_while(lex, is_digit);
    while skip_before(lex, &["_"], is_digit) {
        take_while(lex, is_digit);
    }
}

/// Consumes one of `marks`, if a digit follows it.
fn skip_before(lex: &mut Lexer<Kind>, marks: &[&str], is_digit: fn(&u8) -> bool) -> bool {
    let rest = lex.remainder();
    let follows = |mark: &&&str| {
        rest.strip_prefix(**mark).and_then(|after| after.as_bytes().first()).is_some_and(is_digit)
    };
    marks.iter().find(follows).inspect(|mark| lex.bump(mark.len())).is_some()
}

/// Consumes up to and including `closer`, or else all that is left.
fn through(lex: &mut Lexer<Kind>, closer: &str) -> Lexed {
    let end = lex.remainder().find(closer).map(|at| at + closer.len());
    lex.bump(end.unwrap_or(lex.remainder().len()));
    end.map(drop).ok_or("this quote is never closed")
}

/// A doubled quote stands for itself.
fn quoted(lex: &mut Lexer<Kind>, quote: &str) -> Lexed {
    through(lex, quote)?;
    while lex.remainder().starts_with(quote) {
        lex.bump(quote.len());
        through(lex, quote)?;
    }
    Ok(())
}

fn blob(lex: &mut Lexer<Kind>) -> Lexed {
    through(lex, "'")?;
    let digits = lex.slice()[1..].trim_matches('\'');
    let is_hex = digits.len().is_multiple_of(2) && digits.bytes().all(|b| b.is_ascii_hexdigit());
    is_hex.then_some(()).ok_or("a blob holds pairs of hexadecimal digits")
}

/// The end of the input closes a comment too.
fn block_comment(lex: &mut Lexer<Kind>) {
    through(lex, "*/").unwrap_or_default();
}
