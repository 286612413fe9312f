//! Replays the parser's events into a rowan tree, and puts white space and comments back.

use super::parser::{Event, Step};
use super::{Kind, SyntaxNode, Token};
use rowan::GreenNodeBuilder;

/// `tokens` are all of `text`'s, with no gaps.
pub fn build(events: Vec<Event>, text: &str, tokens: &[Token]) -> SyntaxNode {
    let (steps, mut tokens) = (in_tree_order(events), tokens.iter().peekable());
    let mut builder = GreenNodeBuilder::new();
    let add = |builder: &mut GreenNodeBuilder<'_>, (kind, span): &Token| {
        builder.token((*kind).into(), &text[span.clone()]);
    };
    builder.start_node(Kind::Root.into());
    for (index, step) in steps.iter().enumerate() {
        // Trivia stays outside a node, and behind one that is empty.
        if !matches!(steps[index..], [Step::Finish, ..] | [Step::Start(_), Step::Finish, ..]) {
            while let Some(trivia) = tokens.next_if(|(kind, _)| kind.is_trivia()) {
                add(&mut builder, trivia);
            }
        }
        match step {
            Step::Start(kind) => builder.start_node(kind.expect("an open marker").into()),
            Step::Token => add(&mut builder, tokens.next().expect("an event with no token")),
            Step::Finish => builder.finish_node(),
        }
    }
    tokens.for_each(|trivia| add(&mut builder, trivia));
    builder.finish_node();
    SyntaxNode::new_root(builder.finish())
}

/// Moves each forward parent in front of the event that points to it.
fn in_tree_order(events: Vec<Event>) -> Vec<Step> {
    let mut events: Vec<Option<Event>> = events.into_iter().map(Some).collect();
    let mut steps = Vec::with_capacity(events.len());
    for index in 0..events.len() {
        let (chain, mut next) = (steps.len(), Some(index));
        while let Some(event) = next.and_then(|at| events[at].take()) {
            steps.push(event.step);
            next = event.forward_parent;
        }
        steps[chain..].reverse();
    }
    steps
}
