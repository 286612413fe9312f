//! Which tokens a text is cut into.

use crate::support::check;
use pratt_runtime::{Cursor, Error, Text, pratt_grammar};

/// The texts of all tokens, with `|` between them.
pub fn cut(mut input: Text<'_>) -> Result<String, Error> {
    let mut texts = Vec::new();
    while let Some(token) = input.eat(|_| true) {
        texts.push(token.text);
    }
    input.finish().map(|()| texts.join("|"))
}

pub fn long_bracket(opener: &str, rest: &str) -> Result<usize, &'static str> {
    let closer = opener.replace('[', "]");
    rest.find(&closer).map(|at| at + closer.len()).ok_or("this long string has no closing bracket")
}

pub fn nested(_: &str, rest: &str) -> Result<usize, ()> {
    let (mut depth, mut at) = (1, 0);
    while depth > 0 {
        match rest.as_bytes().get(at..at + 2).ok_or(())? {
            b"/*" => (depth, at) = (depth + 1, at + 2),
            b"*/" => (depth, at) = (depth - 1, at + 2),
            _ => at += 1,
        }
    }
    Ok(at)
}

pratt_grammar! {
    pub grammar Kinds {
        type Output = String;

        lexer {
            skip r"\s+";
            skip r"#.*";
            skip r"/\*" then nested;
            Hex   = r"0x[0-9a-f]+" as "a hexadecimal number";
            Int   = r"[0-9]+";
            Float = r"[0-9]+\.[0-9]*(e[0-9]+)?" not before r"[.a-z]";
            Upper = r"[A-Z]+";
            Name  = r"[\p{XID_Start}_]\p{XID_Continue}*" as "a name";
            Str   = r#""([^"\\\n]|\\[nt"\\])*""# as "a string";
            Tag   = r"<!.*?>";
            Long  = r"\[=*\[" then long_bracket as "a long string";
            "?." not before r"[0-9]";
            ".", "..", "...", "?", "/", "*", "[", "<", "<<", "<<=", "&&", "-", "→";
        }

        atom Hex(t)    => format!("hex {t}");
        atom Int(t)    => format!("int {t}");
        atom Float(t)  => format!("float {t}");
        atom Upper(t)  => format!("upper {t}");
        atom Name("x") => "the x".into();
        atom Name(t)   => format!("name {t}");
        atom t @ Str   => format!("string {}", t.text);
        atom "if"      => "keyword".into();
        atom "IF"      => "KEYWORD".into();
        atom "größe"   => "size".into();
        atom "a-b"     => "hyphenated".into();
    }
}

#[test]
fn the_longest_match_wins() {
    check(
        |text| cut(Kinds::lex(text)),
        &[
            ("<<=<<<", "<<=|<<|<"),
            (".....", "...|.."),
            ("0x1f 0x", "0x1f|0|x"),
            ("iffy if", "iffy|if"),
            ("a-b a-c a-bc", "a-b|a|-|c|a-b|c"),
            ("a→größer", "a|→|größer"),
        ],
    );
}

#[test]
fn a_tie_goes_to_a_spelling_and_then_to_the_earlier_pattern() {
    check(
        Kinds::parse,
        &[
            ("if", "keyword"),
            ("IF", "KEYWORD"),
            ("If", "name If"),
            ("ID", "upper ID"),
            ("größe", "size"),
            ("x", "the x"),
            ("xy", "name xy"),
            ("\"a\\\"\"", "string \"a\\\"\""),
        ],
    );
}

#[test]
fn not_before_looks_at_one_character() {
    check(
        |text| cut(Kinds::lex(text)),
        &[
            ("1.", "1."),
            ("1..2", "1|..|2"),
            ("1.max", "1|.|max"),
            ("1.5e3", "1.5e3"),
            ("1.25x", "1.2|5|x"),
            ("a?.b", "a|?.|b"),
            ("a?.5", "a|?|.|5"),
            ("a?.", "a|?."),
        ],
    );
}

#[test]
fn a_lazy_repetition_stops_at_its_first_chance() {
    assert_eq!(cut(Kinds::lex("<!a><!b>")).unwrap(), "<!a>|<!b>");
}

#[test]
fn a_function_reads_the_rest_of_a_token() {
    check(
        |text| cut(Kinds::lex(text)),
        &[("[=[ ]] ]=] [ a", "[=[ ]] ]=]|[|a"), ("a /* /* */ b */ / c", "a|/|c")],
    );
}

#[test]
fn space_comments_and_a_byte_order_mark_are_skipped() {
    check(
        |text| cut(Kinds::lex(text)),
        &[("\u{FEFF} a\u{A0}\t b # c\r\n d #", "a|b|d"), ("", ""), (" # only", "")],
    );
    assert_eq!(Kinds::parse("\u{FEFF}.").unwrap_err().span(), 3..4);
}

pratt_grammar! {
    grammar Query {
        type Output = String;
        lexer { skip " "; Name = r"\w+"; ignore_case; }

        atom           Name(n)             => n.into();
        prefix     30  "НЕ" <a>            => format!("(not {a})");
        infix left 10  <a> op @ "AND" <b>  => format!("({} {a} {b})", op.text);
        infix left 20  <a> "like" <b>      => format!("(like {a} {b})");
        postfix    20  <a> "and" "so-on"   => format!("({a}…)");
    }
}

#[test]
fn keywords_may_match_in_any_case() {
    check(
        Query::parse,
        &[
            ("a aNd B LIKE c", "(aNd a (like B c))"),
            ("не a AND So-On", "((not a)…)"),
            ("android", "android"),
            // The Kelvin sign folds to `k`, but spells no keyword.
            ("li\u{212A}e", "li\u{212A}e"),
        ],
    );
}
