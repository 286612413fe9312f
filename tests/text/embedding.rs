//! One grammar over text inside another, each with its own lexer.

use crate::features::{Calc, Calls};
use crate::support::check;
use pratt_runtime::{Cursor, Error, Limits, Text, pratt_grammar};

pratt_grammar! {
    grammar Template {
        type Output = String;
        lexer { Words = "[^{}]+" as "a text"; }

        atom          Words(words)                    => words.into();
        atom          "{" <n = Calc::parse_from> "}"  => n.to_string();
        infix left 1  <a> <b>                         => a + &b;
    }
}

#[test]
fn each_grammar_reads_with_its_own_lexer() {
    check(
        Template::parse,
        &[
            ("1 + 2 is { 1 + 2 }, (see {2*(1+1)})", "1 + 2 is 3, (see 4)"),
            ("{1}{2} ", "12 "),
            ("a {1 + } b", "7..8: expected an expression after `+`, found `}`"),
            ("a {1 2} b", "5..6: expected an operator or `}`, found `2`"),
        ],
    );
}

fn assignments<'s>(input: &mut Text<'s>) -> Result<Vec<(&'s str, f64)>, Error> {
    let mut all = Vec::new();
    while !input.at_end() {
        let name = input.expect("a name", |token| token.kind == Statements::Name)?.text;
        input.expect("=", |token| token.text == "=")?;
        // What was peeked with one lexer is read again with the other.
        input.peek_nth(12);
        all.push((name, Calc::parse_from(input)?));
        input.expect(";", |token| token.text == ";")?;
    }
    Ok(all)
}

pratt_grammar! {
    grammar Statements {
        lexer { skip " +"; Name = "[a-z0-9.]+"; "=", ";"; }
        atom Name;
    }
}

#[test]
fn hand_written_code_can_call_any_grammar_over_text() {
    let all = assignments(&mut Statements::lex("x1 = 1.5 * 2; y = -(1); z = 1+1+1+1+1+1+1+1;"));
    assert_eq!(all, Ok(vec![("x1", 3.0), ("y", -1.0), ("z", 8.0)]));
}

pratt_grammar! {
    grammar Lines {
        type Output = Vec<f64>;
        lexer { skip " +"; }

        atom  "=" <all = Calc::parse_from+ sep "\n">  => all;
    }
}

#[test]
fn a_host_with_its_own_idea_of_space_sees_what_its_guest_would_skip() {
    assert_eq!(Lines::parse("= 1 +\n 2 \n 4"), Ok(vec![3.0, 4.0]));
}

#[test]
fn the_limits_span_both_grammars() {
    let mut input = Template::lex("{((((1))))}").with_limits(Limits::DEFAULT.with_depth(4));
    assert!(Template::parse_all(&mut input).unwrap_err().is_limit());
}

pratt_grammar! {
    grammar Cells {
        type Output = Vec<String>;
        recover => vec!["?".into()];
        lexer { skip " +"; Label = "[A-Z]+"; }

        atom  Label(label)                           => vec![label.into()];
        atom  "=" <tree = Calls::parse_from>         => vec![tree.to_string()];
        atom  "[" <cells* sep ";"> "]"               => cells.concat();
    }
}

#[test]
fn recovery_in_a_guest_spares_its_hosts_tokens() {
    let (cells, errors) = Cells::parse_recovering("[=f(a b c, d); A; =g(x + ; B; =h(y z]");
    assert_eq!(cells.len(), 5, "{cells:?}");
    assert_eq!([&cells[1], &cells[3]], ["A", "B"]);
    let starts: Vec<_> = errors.iter().map(|error| error.span().start).collect();
    assert_eq!(starts, [6, 25, 35]);
}
