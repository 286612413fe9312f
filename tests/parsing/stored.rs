//! A binary format stores fields and variants by position, so it notices what JSON does not.

use crate::support::{Word, words};
use pratt_runtime::Associativity::{Left, None as NonAssociative, Right};
use pratt_runtime::Fixity::{Infix, Pair, Postfix, Prefix, StrictPrefix};
use pratt_runtime::{Operators, Tree, pratt_grammar};

pratt_grammar! {
    grammar Everything(cx) {
        type Token = Word;
        type State = Operators;

        atom                              "(" <e> ")";
        atom                              word @ _ if word.starts_with(char::is_alphabetic);
        postfix 1                         <first> <rest: link+>;
        postfix 300                       <f> "[" <args* sep ","> "]";
        prefix  { cx.state.prefix(op) }   op @ _ <a>;
        infix   { cx.state.infix(op) }    <a> op @ _ <b>;
        postfix { cx.state.postfix(op) }  <a> op @ _;

        rule link { "<" <b: 2>; }
    }
}

/// Has every kind of node, role of token, fixity and associativity.
fn everything() -> Tree<Word> {
    let mut operators = Operators::new();
    for (symbol, fixity) in [
        ("!", StrictPrefix(3)),
        ("=", Infix(NonAssociative, 5)),
        ("+", Infix(Left, 10)),
        ("?", Pair(21, 20)),
        ("-", Prefix(30)),
        ("^", Infix(Right, 200)),
        ("'", Postfix(250)),
    ] {
        operators.define(symbol, fixity, ()).unwrap();
    }
    let source = "! ( a + b ) ? - c ^ d ' = f [ é , g + ] < h";
    Everything::parse_recovering_with(words(source), &mut operators).0
}

/// Written by release 0.1.0. Users hold files like it, so never change it.
const VERSION_1: &[u8] = include_bytes!("tree_version_1.postcard");

#[test]
fn a_tree_in_a_binary_format_opens_whole() {
    let (loaded, rest) = postcard::take_from_bytes::<Tree<Word>>(VERSION_1).unwrap();
    assert_eq!(rest, [0u8; 0]);
    assert_eq!(
        loaded.to_string(),
        "(chain (! (= (? (+ a b) (- (^ c (' d)))) (index f é (+ g (error))))) (< h))"
    );
    // JSON names every field and variant, so two that changed places would show.
    assert_eq!(serde_json::json!(loaded), serde_json::json!(everything()));
    assert_eq!(postcard::to_allocvec(&loaded).unwrap(), VERSION_1);
}

#[test]
fn a_file_that_is_cut_short_is_refused() {
    for length in 0..VERSION_1.len() {
        assert!(postcard::from_bytes::<Tree<Word>>(&VERSION_1[..length]).is_err(), "{length}");
    }
}
