//! A lossless rowan tree, as an editor needs: its text equals its input, broken or not.

#[path = "../common/mod.rs"]
mod common;
mod syntax;

use rowan::{NodeOrToken, WalkEvent};
use std::process::ExitCode;

const ABOUT: &str = "Prints the number of errors in an arithmetic expression, and then a tree that \
keeps all of its text:\nwhite space, `#` comments and mistakes too.";

fn outline(tree: &syntax::SyntaxNode) -> String {
    let pieces = tree.preorder_with_tokens().map(|event| match event {
        WalkEvent::Enter(NodeOrToken::Node(node)) => format!(" ({:?}", node.kind()),
        WalkEvent::Enter(NodeOrToken::Token(token)) => format!(" {:?}", token.text()),
        WalkEvent::Leave(NodeOrToken::Node(_)) => ")".into(),
        WalkEvent::Leave(NodeOrToken::Token(_)) => String::new(),
    });
    pieces.collect()
}

fn main() -> ExitCode {
    let options = &[("--text", "print only the tree's text")];
    common::Command { name: "lossless", about: ABOUT, options }.run(|source, options| {
        let (tree, errors) = syntax::parse(source);
        if options.is_empty() {
            Ok(format!("{}{}", errors.len(), outline(&tree)))
        } else {
            Ok(tree.text().to_string())
        }
    })
}
