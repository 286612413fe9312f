//! Spans of the user's own types, and the spans of single holes and tokens.

use crate::support::{characters, check};
use pratt_runtime::{Cursor, Error, ErrorKind, Limits, Pratt, Span, Tokens, pratt_grammar};
use proc_macro2::TokenTree;
use rowan::{TextRange, TextSize};
use std::ops::Range;

/// The first and the last line. It is neither `Copy` nor `Default`, and has no empty form.
#[derive(Clone, Debug, PartialEq)]
struct Lines(usize, usize);

impl Span for Lines {
    fn origin() -> Self {
        Self(0, 0)
    }

    fn through(&self, last: &Self) -> Self {
        Self(self.0, last.1)
    }
}

/// Each character on a line of its own.
fn lines(source: &str) -> impl Iterator<Item = (char, Lines)> {
    source.chars().zip((1..).map(|line| Lines(line, line)))
}

fn digit(input: &mut impl Cursor<Lines, Token = char>) -> Result<char, Error<Lines>> {
    input.expect("a digit", char::is_ascii_digit)
}

pratt_grammar! {
    grammar ByLine(cx) {
        type Token = char;
        type Output = Lines;
        type Span = Lines;
        type State = Vec<Lines>;
        recover => cx.span();

        atom           'a'                                              => cx.span();
        atom           '(' <e> ')'                                      => e;
        atom           '!' in at                                        => Err(Error::at(at, "no"))?;
        atom           '?' 'a' in at                                    => { cx.report_at(at, "hm"); cx.span() };
        infix none 10  <_> '<' '=' <_>                                  => { cx.state.push(cx.operator_span()); cx.span() };
        infix left 20  <_> in a '+' in plus <_> in b                    => { cx.state.extend([a, plus, b]); cx.span() };
        postfix    30  <_> '.' <_ = digit> in at                        => at;
        postfix    30  <_> '*' in at if at.0 == cx.span_before().1 + 1  => at;
    }
}

#[test]
fn actions_guards_and_functions_get_the_users_type() {
    let mut seen = Vec::new();
    assert_eq!(ByLine::parse_with(lines("(a)+a<=a"), &mut seen), Ok(Lines(1, 8)));
    assert_eq!(seen, [Lines(1, 3), Lines(4, 4), Lines(5, 5), Lines(6, 7)]);
    assert_eq!(ByLine::parse_with(lines("a.7"), &mut seen), Ok(Lines(3, 3)));
    assert_eq!(ByLine::parse_with(lines("a*"), &mut seen), Ok(Lines(2, 2)));
    let apart = [('a', Lines(1, 1)), ('*', Lines(5, 5))];
    assert_eq!(ByLine::parse_with(&apart, &mut seen).unwrap_err().span(), Lines(5, 5));
}

#[test]
fn errors_and_their_labels_get_it_too() {
    let labels = |source| {
        let error = ByLine::parse_with(lines(source), &mut Vec::new()).unwrap_err();
        Vec::from_iter(error.labels().iter().map(|label| label.span.clone()))
    };
    assert_eq!(labels(""), [Lines(0, 0)]);
    assert_eq!(labels("(a+a"), [Lines(4, 4), Lines(1, 1)]);
    assert_eq!(labels("a<=a<=a"), [Lines(5, 6), Lines(2, 3)]);
    assert_eq!(labels("a.a"), [Lines(3, 3)]);
    assert_eq!(labels("a+!"), [Lines(3, 3)]);
    assert_eq!(labels("?a"), [Lines(2, 2)]);

    let mut input = Tokens::new(lines("((a))")).with_limits(Limits::DEFAULT.with_depth(2));
    let error = ByLine::parse_all(&mut input, &mut Vec::new()).unwrap_err();
    assert_eq!((error.kind(), error.span()), (ErrorKind::DepthLimit, Lines(3, 3)));
}

#[test]
fn recovery_keeps_reports_and_failures_apart() {
    let (whole, errors) = ByLine::parse_recovering_with(lines("?a+!+a+(a+)"), &mut Vec::new());
    assert_eq!(whole, Lines(1, 11));
    assert_eq!(Vec::from_iter(errors.iter().map(|error| error.span().0)), [2, 4, 11]);
}

pratt_grammar! {
    grammar Parts(cx) {
        type Token = char;
        type Output = String;
        rule nothing -> () { => (); }

        atom           'a'                                  => "a".into();
        atom           '(' <_> ')'                          => "group".into();
        atom           <_: nothing> in at '#'               => format!("{at:?}");
        atom           '[' <_* sep ',' trailing> in at ']'  => format!("{at:?}");
        atom           '{' <_?> in at '}'                   => format!("{at:?}");
        atom           '<' <xs: (<_> in at ';')+> '>'       => format!("{xs:?}");
        prefix     10  '-' in at <_>                        => format!("{at:?}");
        infix left 20  <_> in a ('+' | '|') in at <_>       => format!("{a:?} {at:?}");
        infix left 30  <_> '*' <_> in b                     => format!("{b:?}");
        postfix    40  <_> '.' name @ ('x'..='z') in at     => format!("{name} {at:?}");
    }
}

#[test]
fn any_part_of_a_row_can_bind_its_span() {
    check(
        |source| Parts::parse(characters(source)),
        &[
            (" - a", "1..2"),
            ("( a ) + a | a", "0..9 10..11"),
            ("a * (a) .x", "4..10"),
            ("a . y", "y 4..5"),
            ("[ a, a, ]", "2..7"),
            ("[  ]", "3..3"),
            ("{ a }", "2..3"),
            ("{  }", "3..3"),
            ("  #", "2..2"),
            ("<a; a*a;>", "[1..2, 4..7]"),
        ],
    );
}

macro_rules! sums {
    ($($name:ident: $span:ty,)*) => {$(
        pratt_grammar! {
            grammar $name(cx) {
                type Token = char;
                type Output = $span;
                type Span = $span;

                atom           'a'          => cx.span();
                infix left 10  <_> '+' <_>  => cx.span();
            }
        }
    )*};
}

#[derive(Clone, Copy, Debug, Default, PartialEq, PartialOrd)]
struct Place {
    line: u32,
    column: u32,
}

sums! {
    InFiles: (u8, Range<u32>),
    InText: TextRange,
    InPlaces: Range<Place>,
}

#[test]
fn a_file_and_a_range_are_a_span() {
    let (a, plus) = (('a', (1, 0..1)), ('+', (1, 2..3)));
    assert_eq!(InFiles::parse([a.clone(), plus.clone(), ('a', (1, 4..5))]), Ok((1, 0..5)));
    assert_eq!(InFiles::parse([a.clone(), plus.clone(), ('a', (2, 8..9))]), Ok((1, 0..1)));
    assert_eq!(InFiles::parse([a, plus]).unwrap_err().span(), (1, 3..3));
}

#[test]
fn an_error_is_rendered_once_its_spans_are_bytes() {
    let range = |at: usize| TextRange::at(TextSize::try_from(at).unwrap(), 1.into());
    let parse = |source| InText::parse(characters(source).map(|(c, at)| (c, range(at.start))));
    assert_eq!(parse(" a + a"), Ok(TextRange::new(1.into(), 6.into())));

    let error: Error = parse("a + +").unwrap_err().map_span(Range::from);
    assert_eq!(error.kind(), ErrorKind::MissingOperand);
    let rendered = error.render("a + +").to_string();
    assert!(rendered.contains("1 | a + +\n  |     ^"), "{rendered}");
    let label = miette::Diagnostic::labels(&error).unwrap().next().unwrap();
    assert_eq!((label.offset(), label.len()), (4, 1));
}

#[derive(Pratt, Clone, Debug)]
enum Derived {
    #[pratt(atom)]
    One,
    #[pratt(name = "+", infix(left, 10))]
    Plus,
}

#[test]
fn the_triples_of_lalrpop_are_input() {
    let place = |line| Place { line, column: 1 };
    let triples =
        |source| lines(source).map(|(c, at)| (place(at.0 as u32), c, place(at.0 as u32 + 1)));
    assert_eq!(InPlaces::parse(triples("a+a")), Ok(place(1)..place(4)));
    assert_eq!(InPlaces::parse(Vec::from_iter(triples("a")).iter()), Ok(place(1)..place(2)));
    let broken = triples("a+").map(Ok).chain([Err("bad")]);
    assert_eq!(InPlaces::parse(broken).unwrap_err().span(), place(3)..place(3));

    let tree = Derived::parse([(0, Derived::One, 1), (2, Derived::Plus, 3), (4, Derived::One, 5)]);
    assert_eq!(tree.unwrap().root().span(), 0..5);
}

pratt_grammar! {
    grammar InMacro {
        type Token = TokenTree;
        type Output = u32;
        type Span = proc_macro2::Span;
        // These spans are not `Send`, so an error that holds one must be named.
        type Error = Error<proc_macro2::Span>;

        atom           Literal(n)                                    => n.to_string().parse().unwrap();
        infix left 10  <a> Punct(p) <b> in at if p.as_char() == '/'  => a.checked_div(b).ok_or(Error::at(at, "zero"))?;
    }
}

#[test]
fn errors_land_on_the_tokens_of_a_macro() {
    let parse = |source: &str| {
        let trees = source.parse::<proc_macro2::TokenStream>().unwrap().into_iter();
        InMacro::parse(trees.map(|tree| (tree.clone(), tree.span())))
            .map_err(|error| error.span().source_text().unwrap())
    };
    assert_eq!(parse("8 / 2"), Ok(4));
    assert_eq!(parse("8 / 00 / 2"), Err("00".into()));
    assert_eq!(parse("8 / name"), Err("name".into()));
    assert_eq!(parse("8 /"), Err("/".into()));
}
