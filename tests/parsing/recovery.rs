//! What recovery makes of each kind of mistake.

use crate::support::characters;
use pratt_runtime::{Cursor, Error, ErrorKind, ErrorKind::*, pratt_grammar};

fn digit(input: &mut impl Cursor<Token = char>) -> Result<char, Error> {
    input.expect("a digit", char::is_ascii_digit)
}

pratt_grammar! {
    grammar Lenient {
        type Token = char;
        type Output = String;
        forbid 6 with 7;
        recover <parts> => format!("<{}>", parts.join(" "));

        atom               c @ ('a'..='z')                   => c.into();
        atom               '(' <e> ')'                       => e;
        atom               '{' <entries: entry* sep ','> '}' => format!("{{{}}}", entries.join(","));
        infix right    5   <c> '?' <a> ':' <b>               => format!("({c}?{a}:{b})");
        infix left     6   <a> '|' <b>                       => format!("({a}|{b})");
        infix left     7   <a> '&' <b>                       => format!("({a}&{b})");
        prefix strict  8   '~' <a>                           => format!("(~{a})");
        infix none     9   <a> '=' <b>                       => format!("({a}={b})");
        infix left     10  <a> '+' <b>                       => format!("({a}+{b})");
        infix left     20  <_> '/' <_>                       => Err("no division")?;
        postfix        30  <f> '[' <xs* sep ','> ']'         => format!("{f}[{}]", xs.join(","));
        postfix        30  <a> '.' <d = digit>               => format!("{a}.{d}");

        rule entry { <key> ':' <value> => format!("{key}:{value}"); }
    }
}

/// `#` is a lexer error.
#[track_caller]
fn recovers(source: &str, tree: &str, kinds: &[ErrorKind]) {
    let lex = || characters(source).map(|(c, span)| (if c == '#' { Err(()) } else { Ok(c) }, span));
    let (value, errors) = Lenient::parse_recovering(lex());
    let found: Vec<_> = errors.iter().map(Error::kind).collect();
    assert_eq!((value.as_str(), &found[..]), (tree, kinds), "{errors:#?}");
    assert_eq!(Lenient::parse(lex()).as_ref().err(), errors.first());
}

#[test]
fn a_missing_operand_becomes_an_error_node() {
    recovers("", "<>", &[MissingOperand]);
    recovers("a + +", "((a+<>)+<>)", &[MissingOperand]);
    recovers("a + + b + c +", "((((a+<>)+b)+c)+<>)", &[MissingOperand, MissingOperand]);
    recovers("(+)+", "((<>+<>)+<>)", &[MissingOperand, MissingOperand]);
    recovers("a + + b", "((a+<>)+b)", &[MissingOperand]);
    recovers("f[a, , b]", "f[a,<>,b]", &[MissingOperand]);
    recovers("a ? : b", "(a?<>:b)", &[MissingOperand]);
}

#[test]
fn naming_a_rule_changes_the_message_and_not_the_repair() {
    pratt_grammar! {
        grammar Named {
            type Token = char;
            type Output = String;
            recover => "<>".into();

            atom  c @ ('a'..='z')                    => c.into();
            atom  '(' <a: item> ',' <b: item> ')'    => format!("({a},{b})");

            rule item as "an item" { <e> => e;  '*' <e> => format!("*{e}"); }
        }
    }
    let (value, errors) = Named::parse_recovering(characters("(,*b)"));
    let messages: Vec<_> = errors.iter().map(Error::to_string).collect();
    assert_eq!(value, "(<>,*b)");
    assert_eq!(messages, ["expected an item after `(`, found `,`"]);
}

#[test]
fn an_operand_that_only_some_rows_need_is_repaired_as_any_other() {
    pratt_grammar! {
        grammar Tuples {
            type Token = char;
            type Output = String;
            recover => "<>".into();

            atom  c @ ('a'..='z')        => c.into();
            atom  '(' <a?> ')'           => format!("({})", a.unwrap_or_default());
            atom  '(' <a> ',' <b> ')'    => format!("({a},{b})");
        }
    }
    let (value, errors) = Tuples::parse_recovering(characters("((,b),())"));
    assert_eq!((value.as_str(), errors.len()), ("((<>,b),())", 1));
    assert_eq!(Tuples::parse(characters("((,b),())")).err().as_ref(), errors.first());
}

#[test]
fn an_action_can_tell_whether_its_row_was_repaired() {
    pratt_grammar! {
        grammar Marked(cx) {
            type Token = char;
            type Output = String;
            recover => "<>".into();

            atom  c @ ('a'..='z')            => c.into();
            atom  '[' <all* sep ','> ']'     => format!("{}[{}]", cx.is_repaired(), all.join(","));
        }
    }
    let (value, _) = Marked::parse_recovering(characters("[[a],[b c],d,[e]]"));
    assert_eq!(value, "true[false[a],true[b,c],d,false[e]]");
    assert_eq!(Marked::parse(characters("[a]")).unwrap(), "false[a]");
}

#[test]
fn a_missing_closer_is_reported_once() {
    recovers("((a + b", "(a+b)", &[Unclosed]);
    recovers("f[(a, b] + c", "(f[a,b]+c)", &[Unclosed]);
}

#[test]
fn a_missing_separator_or_operator_keeps_both_operands() {
    recovers("f[a b, c]", "f[a,b,c]", &[UnexpectedToken]);
    recovers("a b + c", "<a (b+c)>", &[LeftoverInput]);
}

#[test]
fn junk_and_lexer_errors_are_skipped() {
    recovers("f[c, $ $, a + b]", "f[c,<>,(a+b)]", &[MissingOperand]);
    recovers("f[c, ##, a + b]", "f[c,<>,(a+b)]", &[InvalidToken]);
    recovers("f[$, a]", "f[<>,a]", &[MissingOperand]);
    recovers("a + b) + c", "((a+b)+c)", &[LeftoverInput]);
}

#[test]
fn a_refusal_by_the_binding_rules_still_builds_its_node() {
    recovers("a = b = c", "((a=b)=c)", &[NonAssociative]);
    recovers("a & b | c", "((a&b)|c)", &[Forbidden]);
    recovers("a + ~b", "(a+(~b))", &[StrictPrefix]);
}

#[test]
fn a_failed_action_becomes_an_error_node() {
    recovers("f[a / b, c + d / e]", "f[<>,(c+<>)]", &[Custom, Custom]);
}

#[test]
fn mistakes_inside_helper_rules() {
    recovers("{a: , b: c + d, e: f +}", "{a:<>,b:(c+d),e:(f+<>)}", &[MissingOperand; 2]);
    recovers("{a, b: c} + d", "({a:<>,b:c}+d)", &[UnexpectedToken]);
}

#[test]
fn mistakes_inside_hand_written_functions() {
    recovers("f[a., b.1 + c, d.]", "f[<a>,(b.1+c),<d>]", &[UnexpectedToken; 2]);
}

#[test]
fn an_action_may_return_through_a_macro() {
    macro_rules! ensure {
        ($condition:expr) => {
            if !$condition {
                return Err(Error::custom(0..0, "not so").into());
            }
        };
    }
    pratt_grammar! {
        grammar Vowels {
            type Token = char;
            type Output = String;
            recover => "?".into();

            atom           c @ ('a'..='z')  => { ensure!("aeiou".contains(c)); c.into() };
            infix left 10  <a> '+' <b>      => format!("({a}+{b})");
        }
    }
    let (value, errors) = Vowels::parse_recovering("a+x+e".chars());
    assert_eq!((value.as_str(), errors.len()), ("((a+?)+e)", 1));
}

#[test]
fn a_rule_that_fails_before_its_first_token_does_not_stall_a_loop() {
    pratt_grammar! {
        grammar Registers(cx) {
            type Token = char;
            type Output = usize;
            type State = usize;
            recover => 0;

            atom        'x'                         => 1;
            atom        '{' <all: declaration*> '}' => all.len();
            postfix 10  <a> <_: field>              => a;

            rule declaration { <r: register> 'v' ';' => r; }
            rule field { <r: register> '.' => r; }
            rule register {
                => {
                    *cx.state += 1;
                    assert!(*cx.state < 100, "the parser does not move on");
                    if *cx.state > 2 { Err("out of registers")? } else { *cx.state }
                };
            }
        }
    }
    for source in ["{v;v;v;v;}", "x...."] {
        let strict = Registers::parse_with(source.chars(), &mut 0).unwrap_err();
        let (_, errors) = Registers::parse_recovering_with(source.chars(), &mut 0);
        assert_eq!(strict.to_string(), "out of registers");
        assert_eq!(errors.first(), Some(&strict));
    }
}

#[test]
fn a_list_of_statements_goes_on_after_a_mistake() {
    pratt_grammar! {
        grammar Program {
            type Token = char;
            type Output = String;
            start program;
            recover => "?".into();

            atom           c @ ('a'..='z')  => c.into();
            atom           '(' <e> ')'      => e;
            infix left 10  <a> '+' <b>      => format!("{a}+{b}");

            rule program { <all: statement*> => all.join(" "); }
            rule statement { 'S' name @ ('a'..='z') '=' <e> ';' => format!("{name}={e}"); }
        }
    }
    for first in ["Sa=b; )", "Sa=b; z", "Sa=b; ;", "Sa=b", "Sa=", "S", "Sa=(b;", "+ +"] {
        let (value, errors) =
            Program::parse_recovering(characters(&format!("{first} Sc=d; Se=f;")));
        assert!(value.ends_with("c=d e=f"), "{first}: {value}");
        assert_eq!(errors.len(), 1, "{first}: {errors:#?}");
    }
    let (value, errors) = Program::parse_recovering(characters("Sa=b; z Sc=d; Se=f+; Sg=h;"));
    assert!(value.ends_with("c=d e=f+? g=h"), "{value}");
    assert_eq!(errors.len(), 2, "{errors:#?}");
}
