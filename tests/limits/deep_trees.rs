//! Nothing that the ready-made tree, the printer or the builder does recurses.

use crate::{MILLION, nest, on_small_stack};
use pratt_runtime::{Application, Builder, Form, Tree, pratt_grammar};

use std::sync::LazyLock;

pratt_grammar! {
    grammar Trees {
        type Token = char;

        atom            'x';
        atom            '(' <e> ')';
        infix right 10  <a> '^' <b>;
        postfix     20  <a> '!';
    }
}

static TALL: LazyLock<Tree<char>> = LazyLock::new(|| Trees::parse(nest("", "!", MILLION)).unwrap());

#[test]
fn cloning_comparing_and_dropping() {
    on_small_stack(|| assert!(TALL.clone() == *TALL));
}

#[test]
fn folding() {
    let height =
        |_: pratt_runtime::Node<'_, char>, below: Vec<usize>| below.first().map_or(0, |n| n + 1);
    on_small_stack(|| assert_eq!(TALL.fold(height), MILLION));
}

#[test]
fn the_s_expression() {
    on_small_stack(|| assert!(TALL.to_string().chars().eq(nest("(! ", ")", MILLION))));
}

#[test]
fn the_drawing_and_graphviz() {
    on_small_stack(|| {
        let tree = Trees::parse(nest("", "!", 100_000)).unwrap();
        let drawing = tree.drawing().to_string();
        assert_eq!(drawing.lines().last(), Some("… depth 100000 └── x"));
        assert_eq!(tree.graphviz().to_string().matches(" -> ").count(), 100_000);
    });
}

#[test]
fn printing_to_infix() {
    on_small_stack(|| {
        let text = Trees::TABLE.print_tree(&TALL).unwrap();
        assert_eq!(text.matches('!').count(), MILLION);
    });
}

#[test]
fn printing_your_own_tree_with_parentheses_at_every_level() {
    on_small_stack(|| {
        let text = Trees::TABLE.print(50_000, |height| match height {
            0 => Form::atom('x'),
            _ => Form::infix(height - 1, '^', 0),
        });
        assert!(text.unwrap().chars().eq(nest("(", " ^ x)", 49_999).chain(" ^ x".chars())));
    });
}

#[test]
fn storing_and_loading() {
    on_small_stack(|| {
        let tree = Trees::parse(nest("", "!", 20_000)).unwrap();
        let json = serde_json::to_string(&tree).unwrap();
        assert!(serde_json::from_str::<Tree<char>>(&json).unwrap() == tree);
    });
}

#[test]
fn the_builder_on_a_long_right_chain() {
    on_small_stack(|| {
        let table = Trees::TABLE;
        let mut builder = Builder::new(&table, |application| match application {
            Application::Infix(.., n) | Application::Prefix(_, n) | Application::Postfix(n, _) => {
                n + 1
            }
        });
        builder.operand(0).unwrap();
        for _ in 0..100_000 {
            builder.operator("^").unwrap().operand(0).unwrap();
        }
        assert_eq!(builder.finish(), Ok(100_000));
    });
}
