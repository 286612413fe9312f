//! Every part of a tree lies within its node's span.

use crate::support::characters;
use pratt_runtime::{Associativity, Cursor, Error, Fixity, Operators, Part, Tree, pratt_grammar};
use std::ops::Range;

pratt_grammar! {
    grammar Mixed(cx) {
        type Token = char;
        type State = Operators;

        atom                           'x';
        atom                           '0' <s: suffix>;
        atom                           '(' <e> ')';
        atom                           '{' <e = block> '}';
        atom                           '"' <e = elsewhere>;
        infix left 10                  <a> '+' <b>;
        prefix     15                  '-' <a?>;
        infix left 20                  <a> '*' <b>;
        postfix    30                  <f> '[' <args* sep ','> ']';
        infix { cx.state.infix("~") }  <a> '~' <b>;

        rule suffix { <m: mark> <u: unit>; }
        rule mark { ; '!'; }
        rule unit { ; '%'; }
    }
}

fn block(
    input: &mut impl Cursor<Token = char>,
    state: &mut Operators,
) -> Result<Tree<char>, Error> {
    Mixed::parse_from(input, state)
}

/// A tree from another text, as an interpolated string would give.
fn elsewhere(_: &mut impl Cursor<Token = char>) -> Result<Tree<char>, Error> {
    Mixed::parse_with([('x', 70..71), ('+', 71..72), ('0', 72..73)], &mut Operators::new())
}

fn parse(tokens: impl IntoIterator<Item = (char, Range<usize>)>) -> Tree<char> {
    let mut operators = Operators::new();
    operators.define("~", Fixity::Infix(Associativity::Right, 25), ()).unwrap();
    Mixed::parse_recovering_with(tokens, &mut operators).0
}

#[test]
fn a_node_without_tokens_stands_at_the_edge_of_its_parent() {
    let spans = |source| Vec::from_iter(parse(characters(source)).nodes().map(|node| node.span()));
    assert_eq!(spans("x + * x"), [0..1, 4..4, 6..7, 4..7, 0..7]);
    assert_eq!(spans("0    + x"), [1..1, 1..1, 1..1, 0..1, 7..8, 0..8]);
}

#[test]
fn a_node_covers_tokens_that_run_backwards() {
    let tree = parse([('x', 8..9), ('+', 20..22), ('x', 2..3)]);
    assert_eq!(Vec::from_iter(tree.nodes().map(|node| node.span())), [8..9, 2..3, 2..22]);
}

#[test]
fn whatever_the_spans_and_the_mistakes() {
    let mut rng = fastrand::Rng::with_seed(1);
    let pieces = [
        "x", "x", "0", "0!", "+x", "*0", "~x", "+", "-", "(", ")", "{", "}", "{x+x}", "[", ",",
        "]", "\"", "%", "$",
    ];
    for round in 0..4000 {
        let source: String = (0..rng.usize(0..10)).filter_map(|_| rng.choice(pieces)).collect();
        let tokens = source.char_indices().map(|(at, c)| match round % 5 {
            0 => (c, 3 * at..3 * at + 1),
            1 => (c, 5..9),
            2 => (c, 2 * at..2 * at),
            3 => (c, 99 - 2 * at..100 - 2 * at),
            _ => (c, rng.usize(0..9)..rng.usize(0..9)),
        });
        let tokens = Vec::from_iter(tokens);
        let tree = parse(tokens.clone());
        for node in tree.nodes() {
            for part in node.parts() {
                let (outer, inner) = match part {
                    Part::Token(leaf) => (node.span(), leaf.span()),
                    Part::Child(child) => (node.span(), child.span()),
                };
                let ends = [outer.start, inner.start, inner.end, outer.end];
                assert!(ends.is_sorted(), "{inner:?} in {outer:?} of {node}, from {tokens:?}");
            }
        }
        let stored = postcard::to_allocvec(&tree).unwrap();
        assert_eq!(postcard::from_bytes(&stored), Ok(tree));
    }
}
