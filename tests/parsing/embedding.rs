//! A grammar inside a hand-written parser, and the other way round.

use crate::support::{characters, check, label_spans, shown};
use pratt_runtime::{Cursor, Error, ErrorKind, Expected, Session, Tokens, pratt_grammar};
use std::ops::Range;

/// A statement parser with a cursor of its own.
struct Parser {
    tokens: Vec<(char, Range<usize>)>,
    at: usize,
    declared: Vec<char>,
    session: Session<char>,
}

impl Cursor for Parser {
    type Token = char;

    fn lookahead(&self, n: usize) -> Option<(&char, Range<usize>)> {
        self.tokens.get(self.at + n).map(|(c, span)| (c, span.clone()))
    }

    fn advance(&mut self) -> Option<char> {
        let (next, _) = *self.tokens.get(self.at)?;
        self.at += 1;
        Some(next)
    }

    fn last_span(&self) -> Range<usize> {
        self.tokens[..self.at].last().map_or(0..0, |(_, span)| span.clone())
    }

    fn session(&mut self) -> &mut Session<char> {
        &mut self.session
    }
}

pratt_grammar! {
    grammar Expression(cx) {
        type Token = char;
        type Output = String;
        type Cursor = Parser;
        levels { Member, Sum, Product }
        flags { no_in }
        recover => "?".into();

        atom                c @ ('a'..='z') if cx.state.declared.contains(c)  => format!("${c}");
        atom                c @ ('a'..='z')           => c.into();
        atom                '(' <e> ')'               => e;
        atom                '{' <body = Parser::block>  => body;
        infix left Member   <a> '@' <b> unless no_in  => format!("({a}@{b})");
        infix left Sum      <a> '+' <b>               => format!("({a}+{b})");
        infix left Product  <a> '*' <b>               => format!("({a}*{b})");
    }
}

impl Parser {
    fn new(source: &str) -> Self {
        let tokens = characters(source).collect();
        Self { tokens, at: 0, declared: Vec::new(), session: Session::new() }
    }

    /// `L x = expression ;` or `expression ;`
    fn statement(&mut self) -> Result<String, Error> {
        if self.eat(|c| *c == 'L').is_some() {
            let name = self.expect("a name", char::is_ascii_lowercase)?;
            self.declared.push(name);
            self.expect("=", |c| *c == '=')?;
        }
        let value = self.awaiting(|c| *c == ';', Expression::parse_from)?;
        if let Err(error) = self.expect(";", |c| *c == ';') {
            self.report(error)?;
        }
        Ok(value)
    }

    /// What follows a `{`.
    fn block(&mut self) -> Result<String, Error> {
        let opener = self.last_span();
        let mut statements = Vec::new();
        while !self.at_end() && !self.at(|c| *c == '}') {
            statements.push(self.awaiting(|c| *c == '}', Self::statement)?);
        }
        self.expect_closer("}", ("{", opener), |c| *c == '}')?;
        Ok(format!("{{{}}}", statements.join(";")))
    }

    fn rest(&self) -> String {
        self.tokens[self.at..].iter().map(|(c, _)| c).collect()
    }
}

#[test]
fn the_parser_and_the_grammar_call_each_other() {
    check(
        |source| Parser::new(source).statement(),
        &[
            ("a * { Lx = b; x + { x; }; } + x;", "((a*{b;($x+{$x})})+$x)"),
            ("a + { b }", "8..9: expected an operator or `;`, found `}`"),
            ("{ L + }", "4..5: expected a name, found `+`"),
        ],
    );
}

#[test]
fn a_hand_written_closer_points_at_its_opener() {
    let error = Parser::new("a + { b;").statement().unwrap_err();
    assert_eq!((error.kind(), label_spans(&error)), (ErrorKind::Unclosed, vec![8..8, 4..5]));
}

#[test]
fn entry_at_a_level_or_with_flags_leaves_the_rest_unread() {
    fn enter(entry: impl Into<pratt_runtime::Entry>) -> [String; 2] {
        let mut parser = Parser::new("a * (b @ c) + d @ e ;");
        [shown(Expression::parse_at(&mut parser, entry)), parser.rest()]
    }
    assert_eq!(enter(0), ["(((a*(b@c))+d)@e)", ";"]);
    assert_eq!(enter(Expression::Product), ["(a*(b@c))", "+d@e;"]);
    assert_eq!(enter(Expression::Product + 1), ["a", "*(b@c)+d@e;"]);
    assert_eq!(enter(Expression::no_in), ["((a*(b@c))+d)", "@e;"]);
    assert_eq!(enter((Expression::Product, Expression::no_in)), ["(a*(b@c))", "+d@e;"]);
}

#[test]
fn recovery_runs_through_the_hand_written_parser() {
    for (source, tree, starts) in [
        ("{ a + ; b * c; d * ; } + e", "({(a+?);(b*c);(d*?)}+e)", &[6, 19][..]),
        ("{ (a + b; c; } * d", "({(a+b);c}*d)", &[8]),
        ("a + { b * c } + { d; e * }", "((a+{(b*c)})+{d;(e*?)})", &[12, 25]),
    ] {
        let (value, errors) = Expression::parse_all_recovering(&mut Parser::new(source));
        let found: Vec<usize> = errors.iter().map(|error| error.span().start).collect();
        assert_eq!((value.as_str(), &found[..]), (tree, starts), "{source}");
        assert_eq!(Expression::parse_all(&mut Parser::new(source)).as_ref(), Err(&errors[0]));
    }
}

#[test]
fn a_session_collects_the_errors_of_many_statements() {
    let mut parser = Parser::new("a + ; b * c; (d ;");
    parser.session.start_recovering();
    assert_eq!([(); 3].map(|()| shown(parser.statement())), ["(a+?)", "(b*c)", "d"]);
    assert_eq!(parser.session.finish_recovering().len(), 2);
    assert!(!parser.session.is_recovering());
}

pratt_grammar! {
    grammar Casts {
        type Token = char;

        atom           'a'..='z';
        atom           '(' <e> ')';
        infix left 10  <a> '+' <b>;
        postfix    20  <a> ':' <t = Types::parse_from>;
    }
}

pratt_grammar! {
    grammar Types {
        type Token = char;

        atom        'A'..='Z';
        atom        '[' <element> ';' <length = Casts::parse_from> ']';
        prefix  10  '&' <t>;
    }
}

#[test]
fn one_grammar_calls_another() {
    check(
        |source| Casts::parse(characters(source)),
        &[
            ("a + b: &[T; n: U + m] + c", "(+ (+ a (: b (& ([;] T (+ (: n U) m))))) c)"),
            ("a: &b", "4..5: expected an expression after `&`, found `b`"),
        ],
    );
}

#[test]
fn the_cursors_toolkit() {
    let mut input = Tokens::new(characters("a 1 b"));
    Casts::name_tokens(&mut input);
    assert_eq!(input.peek_nth(1), Some(&'1'));
    assert_eq!(input.eat(char::is_ascii_digit), None);
    assert_eq!(input.eat(char::is_ascii_lowercase), Some('a'));
    assert_eq!((input.last_span(), input.next_span()), (0..1, 2..3));
    let error = input.unexpected(&[Expected::Token("+"), Expected::Expression]);
    assert_eq!(error.to_string(), "expected `+` or an expression, found `1`");
    assert_eq!(error.span(), 2..3);
    assert_eq!(input.report(error.clone()), Err(error));
    assert_eq!(input.expect_map("a digit", |c| c.to_digit(10)), Ok(1));
    assert_eq!(input.finish().unwrap_err().kind(), ErrorKind::LeftoverInput);
    input.discard();
    assert_eq!((input.finish(), input.next_span()), (Ok(()), 5..5));
}
