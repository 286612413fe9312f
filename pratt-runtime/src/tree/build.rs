//! Building a tree while parsing.

use super::{Leaf, NodeKind, NodeRecord, PartRecord, Role, Tree};
use crate::binding::Fixity;
use alloc::{string::String, vec::Vec};
use core::ops::Range;

/// The tree so far. Each parsed operand or helper rule leaves exactly one entry on `open`, so a
/// row's parts are all that lies above its mark.
#[derive(Debug)]
pub struct TreeBuilder<T> {
    nodes: Vec<NodeRecord>,
    parts: Vec<PartRecord<T>>,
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
        Self { nodes: Vec::new(), parts: Vec::new(), open: Vec::new() }
    }

    /// The mark of a row that has `operands` finished operands on its left.
    pub fn mark(&self, operands: usize) -> usize {
        self.open.len().saturating_sub(operands)
    }

    fn leaf(&mut self, (token, span, name, text): Described<T>, role: Role) {
        let name = name.into();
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
        let first = self.parts.len();
        self.parts.extend(self.open.drain(mark..));
        self.open.push(PartRecord::Child(self.nodes.len()));
        let parts = first..self.parts.len();
        self.nodes.push(NodeRecord { kind, label: label.into(), fixity, span, parts });
    }

    pub fn error(&mut self, mark: usize, span: Range<usize>) {
        self.node(mark, NodeKind::Error, "error", None, span);
    }

    /// Drops the parentheses around the one operand above `mark`.
    pub fn group(&mut self, mark: usize) {
        let operand = self.open.drain(mark..).find(|part| matches!(part, PartRecord::Child(_)));
        self.open.extend(operand);
    }

    /// Adds what a hand-written function parsed, as one operand.
    pub fn graft(&mut self, tree: Tree<T>) {
        let (first_node, first_part) = (self.nodes.len(), self.parts.len());
        self.nodes.extend(tree.nodes.into_iter().map(|record| NodeRecord {
            parts: record.parts.start + first_part..record.parts.end + first_part,
            ..record
        }));
        self.parts.extend(tree.parts.into_iter().map(|part| match part {
            PartRecord::Child(index) => PartRecord::Child(index + first_node),
            token @ PartRecord::Token(_) => token,
        }));
        self.open.push(PartRecord::Child(self.nodes.len() - 1));
    }

    /// The tree, once a parse has left its one operand.
    pub fn finish(self) -> Tree<T> {
        Tree { nodes: self.nodes, parts: self.parts }
    }
}
