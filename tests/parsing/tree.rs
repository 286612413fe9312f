//! Walking, showing and storing the ready-made tree.

use crate::support::{Word, words};
use pratt_runtime::{Node, NodeKind, Part, Tree, pratt_grammar};
use serde_json::{Value, json};

pratt_grammar! {
    grammar Calls {
        type Token = Word;

        atom           "(" <e> ")";
        atom           word @ _ if !"(),+-[]<".contains(*word);
        postfix    5   <first> <rest: link+>;
        infix left 10  <a> "+" <b>;
        prefix     20  "-" <a>;
        postfix    30  <f> "[" <args* sep ","> "]";
        postfix    30  <a> "." _;

        rule link { "<" <b: 6>; "not" "in" <b: 6>; }
    }
}

fn tree(source: Word) -> Tree<Word> {
    Calls::parse(words(source)).unwrap()
}

#[test]
fn nodes_have_kinds_labels_spans_and_parts() {
    let tree = tree("( a ) + - f [ b , c ]");
    let describe = |node: Node<'_, Word>| (node.kind(), node.label().into_owned(), node.span());
    let operators = tree.nodes().filter(|node| node.kind() != NodeKind::Atom);
    assert_eq!(
        operators.map(describe).collect::<Vec<_>>(),
        [
            (NodeKind::Postfix, "index".into(), 10..21),
            (NodeKind::Prefix, "-".into(), 8..21),
            (NodeKind::Infix, "+".into(), 0..21),
        ]
    );
    let index = tree.nodes().nth(4).unwrap();
    let parts = index.parts().map(|part| match part {
        Part::Token(leaf) => format!("{}@{}", leaf.text(), leaf.span().start),
        Part::Child(child) => format!("#{}", child.index()),
    });
    assert_eq!(parts.collect::<Vec<_>>(), ["#1", "[@12", "#2", ",@16", "#3", "]@20"]);
    assert_eq!((index.token(), index.children().count()), (Some(&"["), 3));
}

#[test]
fn s_expressions() {
    assert_eq!(tree("a . b [ ]").to_string(), "(index (. a b))");
    assert_eq!(tree("a < b not in c").to_string(), "(chain a (< b) (not-in c))");
    assert_eq!(format!("{:?}", tree("- a")), "Tree((- a))");
}

#[test]
fn equality_ignores_spans_and_parentheses_only() {
    assert_eq!(tree("( ( a ) + b )"), tree("a + b"));
    for other in ["a + c", "b + a", "a + b + c", "a [ b ]", "a"] {
        assert_ne!(tree(other), tree("a + b"));
    }
}

#[test]
fn a_fold_stops_at_the_first_error() {
    let total = |source| {
        tree(source).try_fold(|node, operands: Vec<i32>| match node.kind() {
            NodeKind::Atom => node.label().parse().map_err(|_| node.span()),
            NodeKind::Prefix => Ok(-operands[0]),
            _ => Ok(operands.iter().sum()),
        })
    };
    assert_eq!(total("1 + - ( 2 + 3 ) + 10 [ 20 , 30 ]"), Ok(56));
    assert_eq!(total("1 + x + y"), Err(4..5));
}

#[test]
fn the_drawing() {
    assert_eq!(
        tree("- a [ b ] + c . d").drawing().to_string().lines().collect::<Vec<_>>(),
        [
            "+",
            "├── -",
            "│   └── index",
            "│       ├── a",
            "│       └── b",
            "└── .",
            "    ├── c",
            "    └── d"
        ]
    );
    assert_eq!(Calls::parse(["x\n\u{1b}"]).unwrap().drawing().to_string(), "x\\n\\u{1b}\n");
}

#[test]
fn in_graphviz_token_text_stays_text() {
    let tree = Calls::parse([r#""]; \N\"#, "+", "a\nb\r&lt;"]).unwrap();
    assert_eq!(
        tree.graphviz().to_string().lines().map(str::trim).collect::<Vec<_>>(),
        [
            "digraph {",
            "ordering=out;",
            r#"n0 [label="+"];"#,
            r#"n1 [label="\"]; \\N\\"];"#,
            "n0 -> n1;",
            r#"n2 [label="a\nb\\r&amp;lt;"];"#,
            "n0 -> n2;",
            "}",
        ]
    );
}

#[test]
fn a_long_graphviz_label_is_broken_into_lines() {
    let label = |text: String| {
        let dot = Calls::parse([&*text.leak()]).unwrap().graphviz().to_string();
        dot.split('"').nth(1).unwrap().split("\\n").map(String::from).collect::<Vec<_>>()
    };
    assert_eq!(label("漢".repeat(17_000)), vec!["漢".repeat(1000); 17]);
    assert_eq!(label("&".repeat(4000)), vec!["&amp;".repeat(1000); 4]);
    assert_eq!(label(format!("{0}\n{0}", "x".repeat(1000))), vec!["x".repeat(1000); 2]);
}

/// Users hold files like this one. Never change it: add another for a new version.
const VERSION_1: &str = include_str!("tree_version_1.json");
const STORED_SOURCE: Word = "- f [ a , b + ] < c";

fn load(json: &Value) -> Result<Tree<String>, String> {
    serde_json::from_value(json.clone()).map_err(|error| error.to_string())
}

#[test]
fn a_stored_tree_loads_as_it_was() {
    let (tree, _) = Calls::parse_recovering(words(STORED_SOURCE));
    let loaded: Tree<&str> = serde_json::from_str(VERSION_1).unwrap();
    assert_eq!(loaded, tree);
    assert_eq!(loaded.to_string(), tree.to_string());
    assert!(loaded.nodes().map(Node::span).eq(tree.nodes().map(Node::span)));
    assert_eq!(json!(tree), VERSION_1.parse::<Value>().unwrap());
}

#[test]
fn malformed_data_is_refused() {
    let stored = json!(tree("a + b"));
    assert_eq!(load(&stored).unwrap().to_string(), "(+ a b)");
    for (place, value, message) in [
        ("/version", json!(2), "format version 2"),
        ("/nodes", json!([]), "these nodes have 0"),
        ("/nodes/2/parts", json!([]), "these nodes have 3"),
        ("/nodes/2/parts/0/child", json!(1), "children of node 2"),
        ("/nodes/2/parts/2/child", json!(2), "children of node 2"),
        ("/nodes/0/parts", json!([{ "child": 99 }]), "children of node 0"),
        ("/nodes/0/kind", json!("circumfix"), "unknown variant"),
        ("/nodes/0/span", json!([5, 1]), "ends before it starts"),
        ("/nodes/0/parts/0/leaf/span", json!([5, 1]), "ends before it starts"),
    ] {
        let mut damaged = stored.clone();
        *damaged.pointer_mut(place).unwrap() = value;
        let error = load(&damaged).unwrap_err();
        assert!(error.contains(message), "{place}: {error}");
    }
}
