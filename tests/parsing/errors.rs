//! What an error says.

use crate::support::{Word, check, label_spans, words};
use pratt_runtime::{Error, ErrorKind, Expected, pratt_grammar};

pratt_grammar! {
    grammar Strict {
        type Token = Word;
        levels { Choice, Either, Or, Not, Compare, Sum, Call }
        forbid Either with Or;

        atom                    ("a" | "b" | "c");
        atom                    "(" <e> ")";
        infix right    Choice   <c> "?" <a> ":" <b>;
        infix left     Either   <a> "??" <b>;
        infix left     Or       <a> "||" <b>;
        prefix strict  Not      "not" <a>;
        infix none     Compare  <a> "<" <b>;
        infix none     Compare  <a> "NOT" "LIKE" <b>;
        postfix        Compare  <a> "IS" "NULL";
        postfix        Compare  <a> "IS" "NOT" "NULL";
        infix left     Sum      <a> "+" <b>;
        postfix        Call     <f> "[" <xs+ sep ","> "]";
    }
}

fn error(source: Word) -> Error {
    Strict::parse(words(source)).unwrap_err()
}

#[test]
fn messages() {
    check(
        |source| Strict::parse(words(source)),
        &[
            ("", "0..0: expected an expression, found the end of the input"),
            ("( a + )", "6..7: expected an expression after `+`, found `)`"),
            (
                "a NOT LIKE",
                "10..10: expected an expression after `NOT LIKE`, found the end of the input",
            ),
            ("a [ b , ]", "8..9: expected an expression after `,`, found `]`"),
            ("a [ b c ]", "6..7: expected an operator, `,` or `]`, found `c`"),
            ("( a", "3..3: expected an operator or `)`, found the end of the input"),
            ("a ? b c", "6..7: expected an operator or `:`, found `c`"),
            ("a )", "2..3: expected an operator or the end of the input, found an unmatched `)`"),
            ("a < b NOT LIKE c", "6..14: `<` and `NOT LIKE` cannot be chained without parentheses"),
            ("a || b ?? c", "7..9: `||` and `??` cannot be mixed without parentheses"),
            ("a ?? b + b || c", "11..13: `??` and `||` cannot be mixed without parentheses"),
        ],
    );
}

#[test]
fn a_run_that_breaks_off_is_blamed_where_it_broke() {
    check(
        |source| Strict::parse(words(source)),
        &[
            ("a IS b", "5..6: expected `NOT` or `NULL` after `IS`, found `b`"),
            ("( a + b IS NOT )", "15..16: expected `NULL` after `IS NOT`, found `)`"),
            ("a NOT", "5..5: expected `LIKE` after `NOT`, found the end of the input"),
        ],
    );
}

#[test]
fn kinds() {
    for (source, kind) in [
        ("a +", ErrorKind::MissingOperand),
        ("a IS a", ErrorKind::UnexpectedToken),
        ("( a b", ErrorKind::Unclosed),
        ("a b", ErrorKind::LeftoverInput),
        ("a < b < c", ErrorKind::NonAssociative),
        ("a ?? b || c", ErrorKind::Forbidden),
        ("a < not b", ErrorKind::StrictPrefix),
    ] {
        assert_eq!(error(source).kind(), kind, "{source}");
    }
}

#[test]
fn found_and_expected_are_data() {
    let error = error("a [ b c");
    assert_eq!(error.found(), Some("c"));
    assert_eq!(error.expected(), [Expected::Operator, Expected::Token(","), Expected::Token("]")]);
}

#[test]
fn an_unclosed_bracket_points_at_its_own_opener() {
    assert_eq!(label_spans(&error("( ( a ) + b [ c")), [15..15, 12..13]);
    assert_eq!(label_spans(&error("( ( a ) + b")), [11..11, 0..1]);
}

#[test]
fn only_input_that_could_go_on_is_incomplete() {
    let sources = ["a +", "( a", "a IS", "a ? b", "a )", "a + )", "a < b < c"];
    let expected = [true, true, true, true, false, false, false];
    assert_eq!(sources.map(|source| error(source).is_incomplete()), expected);
}

#[test]
fn tokens_go_by_their_aliases() {
    #[derive(Debug)]
    enum Token<'s> {
        Name(&'s str),
        Dot,
        Unlisted,
    }
    pratt_grammar! {
        grammar Fields<'s> {
            type Token = Token<'s>;
            type Output = &'s str;
            tokens { "." = Dot, "a name" = Name(_) }

            atom        Name(name)          => name;
            postfix 10  <_> "." Name(name)  => name;
        }
    }
    // That this compiles shows that the error does not borrow from the tokens.
    fn message(name: String, last: Token<'static>) -> Box<dyn std::error::Error + Send + Sync> {
        Fields::parse([Token::Name(&name), Token::Dot, last]).unwrap_err().into()
    }
    let message = |last| message("a".into(), last).to_string();
    assert_eq!(message(Token::Dot), "expected a name after `.`, found `.`");
    assert_eq!(message(Token::Unlisted), "expected a name after `.`, found `Unlisted`");
}

#[test]
fn a_message_stays_on_one_line() {
    pratt_grammar! { grammar Letters { type Token = char; atom 'a'; } }
    let error = Letters::parse("\n".chars()).unwrap_err();
    assert_eq!(error.to_string(), r"expected an expression, found `\n`");
}

#[test]
fn a_row_that_is_off_does_not_ask_for_the_token_that_is_there() {
    pratt_grammar! {
        grammar Branches {
            type Token = Word;
            flags { no_else }

            atom      "a";
            prefix 5  "go" <e with no_else>;
            prefix 5  "if" <c> "then" <x>;
            prefix 5  "if" <c> "then" <x> "else" <y>  unless no_else;
        }
    }
    let error = Branches::parse("go if a then a else a".split(' ')).unwrap_err();
    assert_eq!(error.to_string(), "expected the end of the input, found `else`");
}

#[test]
fn a_bracket_is_unclosed_only_if_no_closer_comes() {
    let is_called_unclosed = |source| {
        let error = error(source);
        let says_so = error.labels().iter().any(|label| label.text.contains("unclosed"));
        assert_eq!(says_so, error.kind() == ErrorKind::Unclosed, "{source}");
        says_so
    };
    for source in ["a [ b", "a [ b c", "( a b ( c )", "a [ b c [ a ]"] {
        assert!(is_called_unclosed(source), "{source}");
    }
    for source in ["a [ b c ]", "a [ , ]", "( a b ( c ) )"] {
        assert!(!is_called_unclosed(source), "{source}");
    }
}

#[test]
fn an_index_beside_a_slice_is_unclosed_too() {
    pratt_grammar! {
        grammar Slices {
            type Token = Word;

            atom        "a";
            postfix 10  <a> "[" <i> "]";
            postfix 10  <a> "[" <from?> ":" <to?> "]";
        }
    }
    let error = Slices::parse(words("a [ a")).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Unclosed);
    assert_eq!(error.expected(), [Expected::Operator, Expected::Token(":"), Expected::Token("]")]);
}

#[test]
fn a_separator_without_an_element_is_a_missing_operand() {
    pratt_grammar! {
        grammar Calls {
            type Token = Word;

            atom        "f";
            postfix 10  <f> "(" <arguments* sep ","> ")";
        }
    }
    for source in ["f ( , )", "f ( f , )", "f ( f , , f )"] {
        let error = Calls::parse(words(source)).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::MissingOperand, "{source}: {error}");
    }
}

#[test]
fn a_closer_that_nothing_opens_is_unmatched() {
    for (source, is_unmatched) in [("a [ b ] ]", true), ("( a ] )", true), ("( a + )", false)] {
        let message = error(source).to_string();
        assert_eq!(message.contains("unmatched"), is_unmatched, "{source}: {message}");
    }
}

pratt_grammar! {
    grammar Loop {
        type Token = Word;
        start statement;

        atom           "1";
        infix left 10  <a> "+" <b>;

        rule statement {
            "for" "i" "=" <first> ";";
            "for" <names: name+ sep ","> "in" <values> ";";
        }
        rule name { "i"; }
    }
}

#[test]
fn what_a_longer_run_would_take_is_expected_too() {
    let error = Loop::parse(words("for i 1")).unwrap_err();
    let mut expected = Vec::from_iter(error.expected().iter().map(Expected::to_string));
    expected.sort();
    assert_eq!(expected, ["`,`", "`=`", "`in`"]);
}

#[test]
fn no_operator_is_expected_after_a_statement() {
    let error = Loop::parse(words("for i = 1 ; + 1")).unwrap_err();
    assert_eq!(error.expected(), [Expected::EndOfInput]);
}

#[test]
fn a_lexers_message_keeps_its_own_quotes() {
    for reason in ["no closing \"", "\"a\" is not \"b\""] {
        let message = Error::invalid_token(0..1, &reason).to_string();
        assert!(message.ends_with(reason), "{message}");
    }
}

#[test]
fn no_operator_is_expected_where_a_strict_row_bars_them_all() {
    pratt_grammar! {
        grammar Literals {
            type Token = Word;

            atom             "a";
            atom strict 10   "nil";
            atom strict 30   "text";
            infix left 20    <a> "+" <b>;
            infix left 40    <f> <x>;
        }
    }
    let expected = |source| Literals::parse(words(source)).unwrap_err().expected().to_vec();
    assert_eq!(expected("nil ?"), [Expected::EndOfInput]);
    assert_eq!(expected("text ?"), [Expected::Operator, Expected::EndOfInput]);
    assert_eq!(expected("a ?"), [Expected::Operator, Expected::Expression, Expected::EndOfInput]);
}
