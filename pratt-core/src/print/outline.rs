//! A tree as the printer sees it: flat, with one `Shape` for all nodes that are built alike.

use super::error::PrintError;
use super::form::{Form, Part as FormPart};
use super::vocabulary::{Symbol, Vocabulary};
use crate::binding::Fixity;
use crate::tree::{Node, NodeKind, Part, Tree};
use alloc::collections::{BTreeMap, VecDeque};
use alloc::{string::String, vec, vec::Vec};
use core::ops::Range;

/// Where a symbol of a ready-made node stands among the nodes of helper rules.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Nesting {
    /// How many hold it.
    pub(super) depth: usize,
    /// How many of those hold the symbol before it too.
    pub(super) shared: usize,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(super) struct Shape {
    pub(super) symbols: Vec<Symbol>,
    /// That of a run-time operator.
    pub(super) fixity: Option<Fixity>,
    /// Only a ready-made node has a kind, and a nesting for each symbol.
    pub(super) kind: Option<NodeKind>,
    pub(super) nestings: Vec<Nesting>,
}

pub(super) enum Piece {
    Token(String),
    /// The index of a later node.
    Operand(usize),
}

pub(super) struct FlatNode {
    pub(super) shape: usize,
    pieces: Range<usize>,
}

#[derive(Default)]
pub(super) struct Outline {
    /// The root is first.
    pub(super) nodes: Vec<FlatNode>,
    pub(super) shapes: Vec<Shape>,
    pieces: Vec<Piece>,
    /// The tokens of one kind that print by `Display` or `Debug` and not by name.
    pub(super) displayed: BTreeMap<&'static str, String>,
    known: BTreeMap<(Vec<Symbol>, Vec<Nesting>), Vec<usize>>,
}

impl Outline {
    pub(super) fn of_forms<N>(
        vocabulary: &Vocabulary,
        root: N,
        mut form: impl FnMut(N) -> Form<N>,
    ) -> Result<Self, PrintError> {
        let mut outline = Self::default();
        let mut queue = VecDeque::from([root]);
        while let Some(node) = queue.pop_front() {
            let (parts, fixity) = form(node).into_parts(|name| vocabulary.spelling(name).is_some());
            let mut shape = Shape { fixity, ..Shape::default() };
            let is_lone = parts.len() == 1;
            for part in parts {
                match part {
                    FormPart::Operand(operand) => outline.operand(&mut shape, &mut queue, operand),
                    // Beside other parts, it may be what a hand-written function made of no input.
                    FormPart::Token { name, text } if text.is_empty() && is_lone => {
                        return Err(PrintError::NoText { token: name.unwrap_or_default() });
                    }
                    FormPart::Token { name, text } => {
                        shape.symbols.push(vocabulary.symbol(name.as_deref(), &text));
                        outline.pieces.push(Piece::Token(text));
                    }
                }
            }
            outline.end_node(shape);
        }
        Ok(outline)
    }

    /// Helper rules are spelled out in place.
    pub(super) fn of_tree<T>(vocabulary: &Vocabulary, tree: &Tree<T>) -> Result<Self, PrintError> {
        if tree.nodes().any(|node| node.kind() == NodeKind::Error) {
            return Err(PrintError::ErrorNode);
        }
        let mut outline = Self::default();
        let mut queue = VecDeque::from([tree.root()]);
        while let Some(node) = queue.pop_front() {
            outline.add_node(vocabulary, node, &mut queue)?;
        }
        Ok(outline)
    }

    fn add_node<'t, T>(
        &mut self,
        vocabulary: &Vocabulary,
        node: Node<'t, T>,
        queue: &mut VecDeque<Node<'t, T>>,
    ) -> Result<(), PrintError> {
        let mut shape =
            Shape { fixity: node.fixity(), kind: Some(node.kind()), ..Shape::default() };
        // Tokens that the row of last resort has read are a text, and no operand of this grammar.
        let is_text = node.kind() == NodeKind::Atom
            && node.parts().len() == 1
            && node.children().all(|child| child.children().next().is_none());
        let mut open = vec![node.parts()];
        let mut shared = 0;
        while let Some(parts) = open.last_mut() {
            match parts.next() {
                None => {
                    open.pop();
                    shared = shared.min(open.len().saturating_sub(1));
                    continue;
                }
                Some(Part::Child(rule)) if rule.kind() == NodeKind::Rule || is_text => {
                    open.push(rule.parts());
                    continue;
                }
                Some(Part::Child(operand)) => self.operand(&mut shape, queue, operand),
                Some(Part::Token(leaf)) => {
                    let (name, text) = (leaf.name(), leaf.text());
                    let spelling = vocabulary.spelling(name);
                    let is_value = spelling.is_none() && vocabulary.value(name).is_some();
                    if text.is_empty() || (is_value && !leaf.has_own_text()) {
                        return Err(PrintError::NoText { token: name.into() });
                    }
                    if let Some(name) = spelling.filter(|name| *name != text) {
                        self.displayed.entry(name).or_insert_with(|| text.into());
                    }
                    shape.symbols.push(vocabulary.symbol(Some(name), text));
                    self.pieces.push(Piece::Token(text.into()));
                }
            }
            let depth = open.len() - 1;
            shape.nestings.push(Nesting { depth, shared });
            shared = depth;
        }
        self.end_node(shape);
        Ok(())
    }

    fn operand<N>(&mut self, shape: &mut Shape, queue: &mut VecDeque<N>, operand: N) {
        queue.push_back(operand);
        shape.symbols.push(Symbol::Operand);
        self.pieces.push(Piece::Operand(self.nodes.len() + queue.len()));
    }

    fn end_node(&mut self, Shape { symbols, fixity, kind, nestings }: Shape) {
        let pieces = self.pieces.len() - symbols.len()..self.pieces.len();
        let key = (symbols, nestings);
        let mut alike = self.known.get(&key).into_iter().flatten().copied();
        let known =
            alike.find(|&at| (self.shapes[at].fixity, self.shapes[at].kind) == (fixity, kind));
        let shape = known.unwrap_or(self.shapes.len());
        if known.is_none() {
            let (symbols, nestings) = key.clone();
            self.shapes.push(Shape { symbols, fixity, kind, nestings });
            self.known.entry(key).or_default().push(shape);
        }
        self.nodes.push(FlatNode { shape, pieces });
    }

    pub(super) fn pieces(&self, node: usize) -> &[Piece] {
        &self.pieces[self.nodes[node].pieces.clone()]
    }

    pub(super) fn tokens(&self) -> usize {
        self.pieces.len() - (self.nodes.len() - 1)
    }

    pub(super) fn no_row(&self, node: usize) -> PrintError {
        let words = self.pieces(node).iter().map(|piece| match piece {
            Piece::Token(text) => text.as_str(),
            Piece::Operand(_) => "_",
        });
        PrintError::NoRow { form: words.collect::<Vec<_>>().join(" ") }
    }
}
