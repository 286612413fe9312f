//! What errors say about text.

use crate::features::Calc;
use crate::scanning::{Kinds, cut};
use crate::support::{check, label_spans};
use pratt_runtime::{Error, ErrorKind, pratt_grammar};

fn error_in(text: &str) -> Error {
    cut(Kinds::lex(text)).unwrap_err()
}

#[test]
fn a_message_quotes_the_text_that_was_found() {
    check(
        Calc::parse,
        &[
            ("1 2.50", "2..6: expected an operator or the end of the input, found `2.50`"),
            ("1 + *", "4..5: expected an expression after `+`, found `*`"),
            ("(1 ", "2..2: expected an operator or `)`, found the end of the input"),
        ],
    );
    let long = Calc::parse(&format!("1 {}", "9".repeat(1000))).unwrap_err();
    assert_eq!(long.found(), Some(&*format!("{}…", "9".repeat(32))));
}

#[test]
fn a_stray_character_is_named() {
    check(
        |text| {
            Calc::parse(text).inspect_err(|error| {
                assert_eq!((error.kind(), error.is_incomplete()), (ErrorKind::InvalidToken, false));
            })
        },
        &[
            ("`", "0..1: unexpected backtick; expected an expression"),
            ("1 + $", "4..5: unexpected character `$`; expected an expression"),
            ("é", "0..2: unexpected character `é` (U+00E9); expected an expression"),
            ("\u{200B}1", "0..3: unexpected character U+200B; expected an expression"),
            ("\0", "0..1: unexpected character U+0000; expected an expression"),
        ],
    );
}

pratt_grammar! {
    grammar Plain {
        lexer {
            skip " +";
            skip r"/\*([^*]|\*+[^*/])*\*+/";
            Name = "[a-z]+";
            Str  = r#""[^"]*""# as "a string";
        }

        atom           Name | Str;
        infix left 10  <a> ("-" | "&&") <b>;
        infix left 20  <a> ("*" | "/") <b>;
        postfix    30  <a> "(" <args* sep ","> ")";
    }
}

#[test]
fn a_likely_twin_is_offered() {
    for (text, start, help) in [
        ("a − b", "unexpected character `−` (U+2212), which looks like `-`", "did you mean `-`?"),
        ("a × b", "unexpected character `×` (U+00D7), which looks like `*`", "did you mean `*`?"),
        ("“a”", "unexpected character `“` (U+201C), which looks like `\"`", "did you mean `\"`?"),
        ("a\u{A0}", "unexpected character U+00A0, which looks like a space", "write a plain space"),
        (
            "\u{441}",
            "unexpected character `\u{441}` (U+0441), which looks like `c`",
            "did you mean `c`?",
        ),
        ("a & b", "unexpected character `&`", "did you mean `&&`?"),
    ] {
        let error = Plain::parse(text).unwrap_err();
        assert!(error.to_string().starts_with(start), "{error}");
        assert_eq!(error.help(), Some(help));
    }
    // No token of this grammar starts with `<`.
    assert_eq!(Plain::parse("a ≤ b").unwrap_err().help(), None);
}

#[test]
fn an_unfinished_token_is_incomplete_input() {
    for (text, expected) in [
        ("a \"b c", "2..6: this string never ends"),
        ("a \"b\\", "2..5: this string never ends"),
        ("a /* /* */", "2..10: this comment never ends"),
        ("[=[ ]]", "0..6: this long string has no closing bracket"),
    ] {
        let error = error_in(text);
        assert_eq!(format!("{:?}: {error}", error.span()), expected);
        assert!(error.is_incomplete(), "{text}");
    }
    assert!(Plain::parse("f(a, \"b").unwrap_err().is_incomplete());
    let cause = error_in("[[").downcast::<&str>();
    assert_eq!(cause, Ok("this long string has no closing bracket"));
}

#[test]
fn a_token_that_breaks_off_is_not_incomplete_input() {
    check(
        |text| cut(Kinds::lex(text)).inspect_err(|error| assert!(!error.is_incomplete())),
        &[
            ("\"a\nb\"", "0..2: this string never ends; expected the end of the input"),
            ("\"a\\q\"", "0..3: this string cannot go on with `q`; expected the end of the input"),
        ],
    );
    assert_eq!(label_spans(&error_in("\"a\\q\"")), [0..3, 3..4]);
}

#[test]
fn a_token_that_stands_before_the_wrong_character_is_named() {
    pratt_grammar! {
        grammar Glued { lexer { Num = "[0-9]+" not before r"\w" as "a number"; } atom Num; }
    }
    check(
        Glued::parse,
        &[
            ("1a", "0..1: this number runs into `a`; expected an expression"),
            ("12_", "0..2: this number runs into `_`; expected an expression"),
        ],
    );
}

#[test]
fn a_comment_that_never_ends_is_blamed_for_the_tokens_in_its_place() {
    let error = Plain::parse("a /* b c").unwrap_err();
    assert_eq!((error.span(), error.to_string()), (2..8, "this comment never ends".into()));
    assert!(error.is_incomplete());
    check(Plain::parse, &[("- /* b", "0..1: expected an expression, found `-`")]);

    let (_, errors) = Plain::parse_recovering("f(a /* b, c d e, f g h)");
    let is_about_it = |error: &&Error| error.to_string() == "this comment never ends";
    assert_eq!(errors.iter().filter(is_about_it).count(), 1);
}

#[test]
fn a_function_cannot_make_the_scanner_panic() {
    fn three(_: &str, _: &str) -> Result<usize, ()> {
        Ok(3)
    }
    pratt_grammar! { grammar Fixed { lexer { Code = "#" then three as "a code"; } atom Code; } }
    check(
        Fixed::parse,
        &[
            ("#abc", "#abc"),
            (
                "#ab",
                "0..3: the function that reads this code asks for 3 bytes; expected an expression",
            ),
            (
                "#abé",
                "0..5: the function that reads this code asks for 3 bytes; expected an expression",
            ),
        ],
    );
}

#[test]
fn an_error_knows_its_line_and_column() {
    let place = |text| Calc::parse(text).unwrap_err().line_column(text);
    assert_eq!(place(""), (1, 1));
    assert_eq!(place("\u{FEFF}1 $"), (1, 3));
    assert_eq!(place("1 +\r\n\r\n\u{A0}2 3"), (3, 4));
    assert_eq!(place("1 +\n"), (1, 4));
    // A span from another text still gives a place.
    assert_eq!(Error::custom(1..2, "").line_column("é"), (1, 1));
    assert_eq!(Error::custom(9..9, "").line_column("a\n"), (2, 1));
}
