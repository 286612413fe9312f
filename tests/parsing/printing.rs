//! Spacing, and what cannot be printed. The properties check the parentheses.

use crate::support::{Word, check, words};
use pratt_runtime::{Fixity, Form, PrintError, pratt_grammar};

pratt_grammar! {
    grammar Script(cx) {
        type Token = Word;

        atom            ("a" | "b" | "c" | "1" | "NULL");
        atom            "(" <e> ")";
        atom            "[" <xs* sep "," trailing> "]";
        atom            "case" <whens: when+> "end";
        prefix      5   "if" <c> "then" <a>;
        prefix      5   "if" <c> "then" <a> "else" <b>;
        prefix      10  "NOT" <a>;
        infix left  20  <a> "IS" <b>;
        postfix     20  <a> "IS" "NOT" "NULL";
        infix left  30  <a> ">" ">" <b> if cx.touching();
        infix left  40  <a> "-" <b>;
        prefix      50  "-" <a>;
        prefix      50  "--" <a>;
        postfix     60  <a> "!";
        postfix     60  <a> "." ("a" | "b");
        postfix     60  <f> "(" <xs* sep ","> ")";

        rule when { "when" <c> "then" <v>; }
    }
}

fn reprinted(source: Word) -> String {
    let tokens = words(source).map(|(word, _)| word);
    Script::TABLE.print_tree(&Script::parse(tokens).unwrap()).unwrap()
}

#[test]
fn spaces_go_where_people_put_them() {
    assert_eq!(reprinted("a ( b , [ c , 1 ] ) . a ! - - b"), "a(b, [c, 1]).a! - -b");
    assert_eq!(reprinted("case when ( a ) then NOT ( b ) end"), "case when a then NOT b end");
    assert_eq!(reprinted("a > > b IS NOT NULL"), "a >> b IS NOT NULL");
}

#[test]
fn two_tokens_never_become_one() {
    assert_eq!(reprinted("- - a"), "- -a");
    assert_eq!(reprinted("- -- - a"), "- -- -a");
    assert_eq!(reprinted("1 . a"), "1 .a");
}

#[test]
fn an_operand_does_not_join_a_longer_row() {
    assert_eq!(reprinted("a IS ( NOT NULL )"), "a IS (NOT NULL)");
    assert_eq!(reprinted("a IS ( NOT b )"), "a IS NOT b");
    assert_eq!(reprinted("if a then ( if b then c ) else 1"), "if a then (if b then c) else 1");
    assert_eq!(reprinted("if a then ( if b then c else 1 )"), "if a then if b then c else 1");
}

#[test]
fn a_row_does_not_run_on_into_the_next_operand() {
    pratt_grammar! {
        grammar Adjacent {
            type Token = char;

            atom           'x';
            atom           '(' <e> ')';
            infix left 10  <f> <x>;
            prefix     20  '~' <a>;
            postfix    30  <a> '!';
            postfix    30  <a> '!' '~';
        }
    }
    let tree = Adjacent::parse("(x!)(~x)".chars()).unwrap();
    assert_eq!(Adjacent::TABLE.print_tree(&tree).unwrap(), "(x!) ~x");
}

#[test]
fn a_flag_can_keep_an_operand_from_taking_the_next() {
    pratt_grammar! {
        grammar Flagged {
            type Token = char;
            flags { plain }

            atom           'x';
            atom           '(' <e> ')';
            atom           '{' '}' unless plain;
            prefix     5   'F' <a with plain>;
            infix left 10  <f> <x>;
        }
    }
    for (source, text) in
        [("(Fx){}", "F x {}"), ("(Fx)x", "(F x) x"), ("(Fx)({}x)", "(F x) ({} x)")]
    {
        let tree = Flagged::parse(source.chars()).unwrap();
        assert_eq!(Flagged::TABLE.print_tree(&tree).unwrap(), text);
    }
}

#[test]
fn the_root_may_be_the_start_rule() {
    pratt_grammar! {
        grammar Program {
            type Token = char;
            start program;

            atom           'a'..='z';
            atom           '(' <e> ')';
            infix left 5   <a> ';' <b>;
            infix left 10  <a> '+' <b>;

            rule program { '#' <names+ sep ','>; <statements: 10* sep ';'>; }
        }
    }
    for (source, text) in [("(a+b);(c;d)", "a + b; (c; d)"), ("(a;b)", "(a; b)"), ("", "")] {
        let tree = Program::parse(source.chars()).unwrap();
        assert_eq!(Program::TABLE.print_tree(&tree).unwrap(), text);
    }
    let own = Program::TABLE.print(None, |name| match name {
        None => Form::new().token('#').list([Some('a'), Some('b')], ","),
        Some(name) => Form::atom(name),
    });
    assert_eq!(own.unwrap(), "# a, b");
}

#[test]
fn a_run_time_operator_brings_its_fixity() {
    pratt_grammar! {
        grammar Open(cx) {
            type Token = char;
            type State = Option<Fixity>;

            atom                  'x';
            atom                  '(' <e> ')';
            infix { *cx.state }   <a> ('$' | '%') <b>;
        }
    }
    let print = |fixity| {
        Open::TABLE.print(2, |height| match height {
            0 => Form::atom('x'),
            _ => Form::infix(height - 1, '$', height - 1).with_fixity(fixity),
        })
    };
    assert_eq!(print(Fixity::Pair(1, 2)).unwrap(), "x $ x $ (x $ x)");
    assert_eq!(print(Fixity::Pair(2, 1)).unwrap(), "(x $ x) $ x $ x");
}

#[test]
fn what_would_not_parse_back_is_an_error() {
    let unknown = Script::TABLE.print(true, |is_root| match is_root {
        true => Form::infix(false, "%", false),
        false => Form::atom("a"),
    });
    assert_eq!(unknown, Err(PrintError::NoRow { form: "_ % _".into() }));

    let (broken, _) = Script::parse_recovering(words("a -"));
    assert_eq!(Script::TABLE.print_tree(&broken), Err(PrintError::ErrorNode));

    pratt_grammar! { grammar Flat { type Token = char; atom 'x'; infix left 1 <a> '+' <b>; } }
    let right_heavy = Flat::TABLE.print(2, |height| match height {
        0 => Form::atom('x'),
        _ => Form::infix(0, '+', height - 1),
    });
    assert_eq!(right_heavy, Err(PrintError::NoParentheses));
}

#[derive(Clone)]
enum Piece {
    Name(char),
    /// The head of a template string, which a closer must follow.
    Head(char),
    Sign(char),
}

enum Marked {
    Name(char),
    Parentheses(Box<Marked>),
    Minus(Box<[Marked; 2]>),
    Field(Box<Marked>, char),
}

pratt_grammar! {
    grammar Templates {
        type Token = Piece;
        type Output = Marked;

        atom           Name(name)               => Marked::Name(name);
        atom           Sign('(') <e> Sign(')')  => Marked::Parentheses(e.into());
        atom           Head(_c) <e> Sign('}')   => e;
        infix left 10  <a> Sign('-') <b>        => Marked::Minus([a, b].into());
        prefix     20  Sign('-') <a>            => a;
        postfix    30  <a> Sign('.') <f: name>  => Marked::Field(a.into(), f);

        rule name -> char { Name(name) => name; }
    }
}

#[test]
fn parentheses_that_leave_a_mark_still_group_and_a_name_is_no_template_head() {
    fn form(mut expr: &Marked) -> Form<&Marked> {
        while let Marked::Parentheses(inner) = expr {
            expr = inner;
        }
        match expr {
            Marked::Minus(both) => Form::infix(&both[0], "-", &both[1]),
            Marked::Field(a, field) => Form::postfix(&**a, ".").text(field),
            Marked::Name(name) => Form::atom(name),
            Marked::Parentheses(_) => unreachable!(),
        }
    }
    let piece = |c: char| match c {
        'a'..='z' => Piece::Name(c),
        '`' => Piece::Head(c),
        _ => Piece::Sign(c),
    };
    let expr = Templates::parse("(a)-(b-c.d)".chars().map(piece)).unwrap();
    assert_eq!(Templates::TABLE.print(&expr, form).unwrap(), "a - (b - c.d)");
}

#[test]
fn a_closer_never_starts_a_longer_operator() {
    pratt_grammar! {
        grammar Paths {
            type Token = Word;

            atom            "a";
            atom            "(" <e> ")";
            infix right 10  <c> "?" <a> ":" <b>;
            infix left  20  <a> ">" <b>;
            infix left  30  <a> ">" ">" <b>;
            infix left  30  <a> ":" ":" <b>;
            prefix      40  ":" <a>;
            postfix     50  <f> "<" <t: 21> ">";
        }
    }
    check(
        |source| Paths::parse(words(source)).map(|tree| Paths::TABLE.print_tree(&tree).unwrap()),
        &[
            ("a ? a : ( : a )", "a ? a : (:a)"),
            ("a ? ( : a ) : ( a )", "a ? :a : a"),
            ("( a < a > ) > a", "(a< a >) > a"),
            ("( a < a > ) : : a", "a< a > : : a"),
        ],
    );
}

#[test]
fn an_operator_that_is_off_in_an_operand_is_still_refused_beside_it() {
    pratt_grammar! {
        grammar Members {
            type Token = Word;
            flags { no_in }

            atom           "a";
            atom           "(" <e> ")";
            infix none 10  <a> "in" <b with no_in>  unless no_in;
        }
    }
    let tree = Members::parse(words("( a in a ) in a")).unwrap();
    assert_eq!(Members::TABLE.print_tree(&tree).unwrap(), "(a in a) in a");
}

#[test]
fn an_absent_operand_is_not_filled_by_an_operator_and_what_follows_it() {
    pratt_grammar! {
        grammar Ranges {
            type Token = Word;

            atom            "a";
            atom            "(" <e> ")";
            prefix      10  ":" <a>;
            infix right 20  <a> ".." <b?>;
            infix left  15  <a> "&" <b>;
            prefix      30  "&" ":" <a>;
        }
    }
    let tree = Ranges::parse(words("( a .. ) & ( : a )")).unwrap();
    assert_eq!(Ranges::TABLE.print_tree(&tree).unwrap(), "(a ..) & :a");
}
