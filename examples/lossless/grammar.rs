//! The grammar: a table for expressions, and a function for what lies around them.

use super::Token;
use super::kind::Kind::{self, Atom, Binary, Broken, Call, Group, Prefix};
use super::parser::{CompletedMarker, Event, Marker, Parser};
use pratt_runtime::{Cursor, Error, pratt_grammar};

pratt_grammar! {
    grammar Expr<'t>(cx) {
        type Token = Kind;
        type Output = CompletedMarker;
        type Cursor = Parser<'t>;

        tokens {
            "+" = Plus, "-" = Minus, "*" = Star, "/" = Slash, "," = Comma, "(" = LParen,
            ")" = RParen, "a number" = Number, "a name" = Name, "an unknown character" = Unknown,
        }

        // An empty rule at the start of a row runs before the row consumes anything.
        rule start -> Marker { => cx.state.start(); }

        atom           <m: start> (Number | Name)  => m.complete(cx.state, Atom);
        atom           <m: start> "(" <_> ")"      => m.complete(cx.state, Group);
        infix left 10  <a> ("+" | "-") <_>         => a.precede(cx.state, cx.span()).complete(cx.state, Binary);
        infix left 20  <a> ("*" | "/") <_>         => a.precede(cx.state, cx.span()).complete(cx.state, Binary);
        prefix     30  <m: start> "-" <_>          => m.complete(cx.state, Prefix);
        postfix    40  <f> "(" <_* sep ","> ")"    => f.precede(cx.state, cx.span()).complete(cx.state, Call);

        recover <parts> => match parts.into_iter().next() {
            Some(first) => first.precede(cx.state, cx.span()),
            None => cx.state.start_before(cx.span()),
        }
        .complete(cx.state, Broken);
    }
}

/// One expression, up to the end of the input.
pub fn source_file(tokens: &[Token]) -> (Vec<Event>, Vec<Error>) {
    let mut p = Parser::new(tokens);
    let (_, errors) = Expr::parse_all_recovering(&mut p);
    if errors.last().is_some_and(Error::is_limit) {
        // The events describe a tree that is too deep to build, so only its tokens are kept.
        p = Parser::new(tokens);
        let m = p.start();
        while p.advance().is_some() {}
        m.complete(&mut p, Broken);
    }
    (p.into_events(), errors)
}
