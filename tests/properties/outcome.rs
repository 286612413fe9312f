//! What a parse comes to, in a form that every kind of parser can give.

use pratt_runtime::{Error, ErrorKind, NodeKind, Tree};
use std::ops::Range;

/// A node's span and operands. With the input, they say which tokens are the node's own.
#[derive(Clone, Debug, PartialEq)]
pub struct Shape {
    pub span: Range<usize>,
    pub operands: Vec<Shape>,
}

impl Shape {
    pub fn without_spans(&self) -> Self {
        Self { span: 0..0, operands: self.operands.iter().map(Self::without_spans).collect() }
    }

    /// Whether every node's operands lie inside it, in order.
    pub fn is_well_nested(&self) -> bool {
        let inner = self.operands.iter().flat_map(|operand| [operand.span.start, operand.span.end]);
        [self.span.start].into_iter().chain(inner).chain([self.span.end]).is_sorted()
            && self.operands.iter().all(Self::is_well_nested)
    }
}

/// Why the input was refused, and at which token.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Refusal(pub Fault, pub usize);

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Fault {
    Syntax,
    NonAssociative,
    Forbidden,
    StrictPrefix,
    AfterStrict,
}

pub type Outcome = Result<Shape, Refusal>;

impl From<Error> for Refusal {
    fn from(error: Error) -> Self {
        assert!(!error.is_limit(), "{error}");
        let fault = match error.kind() {
            ErrorKind::NonAssociative => Fault::NonAssociative,
            ErrorKind::Forbidden => Fault::Forbidden,
            ErrorKind::StrictPrefix => Fault::StrictPrefix,
            ErrorKind::AfterStrict => Fault::AfterStrict,
            _ => Fault::Syntax,
        };
        Self(fault, error.span().start)
    }
}

impl<T> From<Tree<T>> for Shape {
    fn from(tree: Tree<T>) -> Self {
        let children: usize = tree.nodes().map(|node| node.children().count()).sum();
        assert_eq!(children + 1, tree.nodes().len(), "a node has no parent");
        let (kind, span) = (tree.root().kind(), tree.root().span());
        let mut roots = tree.fold(|node, children: Vec<Vec<Self>>| match node.kind() {
            NodeKind::Rule => joined(children),
            _ => vec![Self { span: node.span(), operands: joined(children) }],
        });
        if kind == NodeKind::Rule { Self { span, operands: roots } } else { roots.remove(0) }
    }
}

pub fn joined(lists: impl IntoIterator<Item = Vec<Shape>>) -> Vec<Shape> {
    lists.into_iter().flatten().collect()
}

/// Whatever a row can bind.
pub trait Binding {
    fn operands(self) -> Vec<Shape>;
}

impl Binding for Shape {
    fn operands(self) -> Vec<Shape> {
        vec![self]
    }
}

impl<T: Binding> Binding for Option<T> {
    fn operands(self) -> Vec<Shape> {
        joined(self.map(T::operands))
    }
}

impl<T: Binding> Binding for Vec<T> {
    fn operands(self) -> Vec<Shape> {
        joined(self.into_iter().map(T::operands))
    }
}

impl<A: Binding, B: Binding> Binding for (A, B) {
    fn operands(self) -> Vec<Shape> {
        joined([self.0.operands(), self.1.operands()])
    }
}

impl Binding for char {
    fn operands(self) -> Vec<Shape> {
        Vec::new()
    }
}

impl Binding for () {
    fn operands(self) -> Vec<Shape> {
        Vec::new()
    }
}
