//! What a parser with its own operands, markers and statements asks of a table.

use crate::support::{characters, check, shown};
use pratt_runtime::{Cursor, Error, Expected, Flags, Pratt, Tokens, Tree, pratt_grammar};

/// A word, marked with `!` where `{` may not follow it.
fn word(
    input: &mut impl Cursor<Token = char>,
    calls: &mut usize,
    flags: Flags,
) -> Result<String, Error> {
    *calls += 1;
    if !input.at(char::is_ascii_lowercase) {
        return Err(input.unexpected(&[Expected::Expression]));
    }
    let word: String = std::iter::from_fn(|| input.eat(char::is_ascii_lowercase)).collect();
    Ok(if flags.intersects(Mixed::no_brace) { word + "!" } else { word })
}

pratt_grammar! {
    grammar Mixed(cx) {
        type Token = char;
        type Output = String;
        type State = usize;
        levels { Sum, Product, Call }
        flags { no_brace }
        recover => "?".into();

        pub rule arguments -> Vec<String> { '(' <all* sep ',' trailing> ')' => all; }

        atom                <e = word>                         => e;
        atom                '(' <e> ')'                        => e;
        atom                '?' <c with no_brace> '{' <e> '}'  => format!("if({c} {e})");
        prefix      Sum     '^' <e?>                           => format!("^{e:?}");
        infix left  Sum     <a> '+' <b>                        => format!("({a}+{b})@{:?}", cx.span());
        infix left  Product <a> '*' <b>                        => format!("({a}*{b})");
        postfix     Call    <f> <all: arguments>               => format!("{f}{all:?}");
    }
}

#[test]
fn a_function_takes_the_operands_that_no_row_does() {
    check(
        |source| Mixed::parse_with(characters(source), &mut 0),
        &[
            ("ab*(cd)", "(ab*cd)"),
            ("f(a,b,)", r#"f["a", "b"]"#),
            ("f()", "f[]"),
            ("^", "^None"),
            ("(^)*a", "(^None*a)"),
            ("^ab", r#"^Some("ab")"#),
            ("?a*b{c}", "if((a!*b!) c)"),
            ("?(a){c}", "if(a c)"),
            ("a*", "2..2: expected an expression, found the end of the input"),
            ("a**b", "2..3: expected an expression, found `*`"),
        ],
    );
    let mut calls = 0;
    Mixed::parse_with(characters("(a)*f(b)"), &mut calls).unwrap();
    assert_eq!(calls, 3);
}

#[test]
fn recovery_goes_on_after_that_function_fails() {
    let recover = |source| {
        let (value, errors) = Mixed::parse_recovering_with(characters(source), &mut 0);
        (value, errors.len())
    };
    assert_eq!(recover("a**b"), ("((a*?)*b)".into(), 1));
    assert_eq!(recover("f(a*,b)"), (r#"f["(a*?)", "b"]"#.into(), 1));
    assert_eq!(recover("f(1,b)").1, 1);
    assert_eq!(recover("1111").1, 1);
}

#[test]
fn parse_after_goes_on_at_a_level() {
    let after = |source, level: u16| {
        let mut input = Tokens::new(characters(source));
        input.advance();
        let value = shown(Mixed::parse_after(&mut input, &mut 0, "X".into(), level));
        (value, input.peek().copied())
    };
    assert_eq!(after(" X*a+b;", 0), ("((X*a)+b)@1..6".into(), Some(';')));
    assert_eq!(after("X*a+b", Mixed::Product), ("(X*a)".into(), Some('+')));
    assert_eq!(after("X", 0), ("X".into(), None));

    let mut input = Tokens::new(characters("X::Y+a"));
    (0..4).for_each(|_| input.discard());
    let entry = (Mixed::no_brace, 0..4);
    assert_eq!(shown(Mixed::parse_after(&mut input, &mut 0, "XY".into(), entry)), "(XY+a!)@0..6");
}

#[test]
fn a_statement_can_ask_for_a_rule_and_for_the_start_of_an_expression() {
    let mut input = Tokens::new(characters("(a,b*c);"));
    assert_eq!(Mixed::parse_arguments(&mut input, &mut 0).unwrap(), ["a", "(b*c)"]);
    let error = Mixed::parse_arguments(&mut input, &mut 0).unwrap_err();
    assert_eq!(error.to_string(), "expected `(`, found `;`");

    let starts = |source| Mixed::starts_expression(&mut Tokens::new(characters(source)), &mut 0);
    assert_eq!(["a", "(", "^", ")", ",", ""].map(starts), [true, true, true, false, false, false]);
}

#[test]
fn a_public_rule_recovers_and_spares_the_statements_tokens() {
    let mut input = Tokens::new(characters("(a*,b;"));
    input.session().start_recovering();
    assert_eq!(Mixed::parse_arguments(&mut input, &mut 0).unwrap(), ["(a*?)", "b"]);
    assert_eq!(input.peek(), Some(&';'));
}

pratt_grammar! {
    grammar Guarded(cx) {
        type Token = char;
        type Output = char;

        atom           <c = letter> if cx.token_after().is_some_and(char::is_ascii_lowercase)  => c;
        infix left 10  <a> '+' <_>                                                             => a;
        infix left 20  <_> <b>                                                                 => b;
    }
}

fn letter(input: &mut impl Cursor<Token = char>) -> Result<char, Error> {
    input.expect("a letter", char::is_ascii_lowercase)
}

#[test]
fn a_guard_says_where_the_function_applies() {
    check(
        |source| Guarded::parse(characters(source)),
        &[("ab+c", "b"), ("a+;", "2..3: expected an expression after `+`, found `;`")],
    );
    let starts = |source| Guarded::starts_expression(&mut Tokens::new(characters(source)));
    assert_eq!(["a", ";"].map(starts), [true, false]);
}

pratt_grammar! {
    grammar Marked(cx) {
        type Token = char;
        type Output = ();
        type State = String;
        recover => cx.state.push('?');

        rule open -> () { => cx.state.push_str(&format!("<{}", cx.span().start)); }
        rule item -> () { <_: open> '.' <_> => cx.state.push('>'); }

        atom           <_: open> 'a'                 => cx.state.push('>');
        atom           <_: open> '(' <_> ')'         => cx.state.push('>');
        atom           <_: open> '(' ')'             => cx.state.push_str("u>");
        atom           <_: open> '[' <_: item*> ']'  => cx.state.push('>');
        prefix     20  <_: open> '-' <_>             => cx.state.push('>');
        infix left 10  <_> <_: open> '+' <_>         => cx.state.push('>');
    }
}

#[test]
fn a_marker_opens_once_and_only_for_the_row_that_is_selected() {
    let events = |source| {
        let mut events = String::new();
        Marked::parse_recovering_with(characters(source), &mut events);
        events
    };
    assert_eq!(events("-a + a"), "<0<1>><3<5>>");
    assert_eq!(events("( ())"), "<0<2u>>");
    assert_eq!(events("[.a.a]"), "<0<1<2>><3<4>>>");
    assert_eq!(events("(-)"), "<0<1?>>");
    assert_eq!(events(";"), "?");
}

fn name(input: &mut impl Cursor<Token = char>) -> Result<Tree<char>, Error> {
    Names::parse_from(input)
}

pratt_grammar! { grammar Names { type Token = char; atom 'a'..='z'; } }

pratt_grammar! {
    grammar Treed {
        type Token = char;
        pub rule pair { '<' <a> ',' <b> '>'; }

        atom           <e = name>;
        infix left 10  <a> '+' <b>;
    }
}

#[derive(Pratt, Clone, Debug)]
enum Derived {
    #[pratt(atom)]
    Num(u8),
    #[pratt(name = "+", infix(left, 10))]
    Plus,
}

#[test]
fn the_ready_made_tree_and_the_derive_have_the_same_entry_points() {
    let mut input = Tokens::new(characters("a + b <c,d>"));
    let left = name(&mut input).unwrap();
    let tree = Treed::parse_after(&mut input, left, 0).unwrap();
    assert_eq!((tree.to_string(), tree.root().span()), ("(+ a (atom b))".into(), 0..5));
    assert_eq!(Treed::TABLE.print_tree(&Treed::parse("a+b".chars()).unwrap()).unwrap(), "a + b");
    assert_eq!(Treed::parse_pair(&mut input).unwrap().root().span(), 6..11);

    let mut input = Tokens::new([Derived::Num(1), Derived::Plus, Derived::Num(2)]);
    assert!(Derived::starts_expression(&mut input));
    let left = Derived::parse_at(&mut input, 20).unwrap();
    assert!(!Derived::starts_expression(&mut input));
    assert_eq!(Derived::parse_after(&mut input, left, 0).unwrap().to_string(), "(+ 1 2)");
    assert_eq!(Derived::LOOKAHEAD, 1);
}
