//! Building a tree while parsing.

use super::{Leaf, NodeKind, NodeRecord, PartRecord, Role, Tree};
use crate::binding::Fixity;
use alloc::{collections::VecDeque, string::String, vec::Vec};
use core::{mem, ops::Range};

/// The tree so far. Each parsed operand or helper rule leaves exactly one entry on `open`, so a
/// row's parts are all that lies above its mark.
#[derive(Debug)]
pub struct TreeBuilder<T> {
    nodes: VecDeque<NodeRecord>,
    parts: Vec<PartRecord<T>>,
    /// A child here is an index, until it has a parent to count back from.
    open: Vec<PartRecord<T>>,
}

/// A consumed token, its span, its name and its own text.
pub type Described<T> = (T, Range<usize>, &'static str, Option<String>);

impl<T> Default for TreeBuilder<T> {
    fn default() -> Self {
        Self::new()
    }
}

impl<T> TreeBuilder<T> {
    pub const fn new() -> Self {
        Self { nodes: VecDeque::new(), parts: Vec::new(), open: Vec::new() }
    }

    /// The mark of a row that has `operands` finished operands on its left.
    pub fn mark(&self, operands: usize) -> usize {
        self.open.len().saturating_sub(operands)
    }

    fn leaf(&mut self, (token, span, name, text): Described<T>, role: Role) {
        let (span, name) = (forwards(span), name.into());
        self.open.push(PartRecord::Token(Leaf { token, span, name, text, role }));
    }

    pub fn operator(&mut self, token: Described<T>) {
        self.leaf(token, Role::Operator);
    }

    pub fn value(&mut self, token: Described<T>) {
        self.leaf(token, Role::Value);
    }

    pub fn separator(&mut self, token: Described<T>) {
        self.leaf(token, Role::Separator);
    }

    pub fn node(
        &mut self,
        mark: usize,
        kind: NodeKind,
        label: &'static str,
        fixity: Option<Fixity>,
        span: Range<usize>,
    ) {
        let (index, first) = (self.nodes.len(), self.parts.len());
        let span = self.enclose(mark, forwards(span));
        self.parts.extend(self.open.drain(mark..).map(|part| match part {
            PartRecord::Child(child) => PartRecord::Child(index - child),
            token @ PartRecord::Token(_) => token,
        }));
        self.open.push(PartRecord::Child(index));
        let parts = first..self.parts.len();
        self.nodes.push_back(NodeRecord { kind, label: label.into(), fixity, span, parts });
    }

    /// Makes `span` hold every part above `mark`. It widens for tokens, which may lie anywhere. A
    /// child without any, such as an empty rule or a missing operand, moves into it instead.
    fn enclose(&mut self, mark: usize, mut span: Range<usize>) -> Range<usize> {
        for at in mark..self.open.len() {
            let inner = match self.open[at] {
                PartRecord::Token(ref leaf) => leaf.span(),
                PartRecord::Child(child) => self.pull_in(child, &span),
            };
            span = span.start.min(inner.start)..span.end.max(inner.end);
        }
        span
    }

    /// The span of `child`, which is first moved into `parent` if it stands for no input.
    fn pull_in(&mut self, child: usize, parent: &Range<usize>) -> Range<usize> {
        let span = self.nodes[child].span.clone();
        let place = span.start.clamp(parent.start, parent.end);
        if !span.is_empty() || place == span.start {
            return span;
        }
        let Some(first) = self.start_without_tokens(child) else { return span };
        self.nodes.range_mut(first..=child).for_each(|record| record.span = place..place);
        place..place
    }

    /// The first node of the subtree at `root`, if it has no token.
    fn start_without_tokens(&self, root: usize) -> Option<usize> {
        let (mut first, mut index) = (root, root + 1);
        while index > first {
            index -= 1;
            for part in &self.parts[self.nodes[index].parts.clone()] {
                let PartRecord::Child(distance) = part else { return None };
                first = first.min(index - distance);
            }
        }
        Some(first)
    }

    pub fn error(&mut self, mark: usize, span: Range<usize>) {
        self.node(mark, NodeKind::Error, "error", None, span);
    }

    /// Drops the parentheses around the one operand above `mark`.
    pub fn group(&mut self, mark: usize) {
        let operand = self.open.drain(mark..).find(|part| matches!(part, PartRecord::Child(_)));
        self.open.extend(operand);
    }

    /// Adds what a hand-written function parsed, as one operand. The smaller side moves, so that
    /// functions which call each other do not copy the innermost tree at every level.
    pub fn graft(&mut self, mut tree: Tree<T>) {
        if tree.nodes.len() + tree.parts.len() > self.nodes.len() + self.parts.len() {
            mem::swap(&mut self.nodes, &mut tree.nodes);
            mem::swap(&mut self.parts, &mut tree.parts);
            self.adopt_parts(tree).rev().for_each(|record| self.nodes.push_front(record));
        } else {
            let records = self.adopt_parts(tree);
            self.nodes.extend(records);
        }
        self.open.push(PartRecord::Child(self.nodes.len() - 1));
    }

    /// Takes over the parts of `tree`, and gives its nodes, which then point at them.
    fn adopt_parts(&mut self, tree: Tree<T>) -> impl DoubleEndedIterator<Item = NodeRecord> {
        let first = self.parts.len();
        self.parts.extend(tree.parts);
        tree.nodes.into_iter().map(move |record| NodeRecord {
            parts: record.parts.start + first..record.parts.end + first,
            ..record
        })
    }

    /// The tree, once a parse has left its one operand.
    pub fn finish(self) -> Tree<T> {
        Tree { nodes: self.nodes, parts: self.parts }
    }
}

/// The stored form has no span that ends before it starts.
fn forwards(span: Range<usize>) -> Range<usize> {
    span.start.min(span.end)..span.start.max(span.end)
}
