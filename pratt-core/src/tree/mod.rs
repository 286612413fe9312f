//! The ready-made tree.

#[allow(missing_docs)]
mod build;
mod display;
#[cfg(feature = "serde")]
mod serde_form;

pub use build::{Described, TreeBuilder};

use crate::binding::Fixity;
use alloc::{borrow::Cow, collections::VecDeque, string::String, vec::Vec};
use core::{convert::Infallible, fmt, ops::Range};

/// What `#[derive(Pratt)]` yields, and `pratt_grammar!` with no `Output`.
///
/// The nodes lie flat in one arena, so nothing that a tree does recurses, dropping included. It
/// keeps every token but grouping parentheses. `Display` writes an S-expression. Equality ignores
/// spans, so `(1+2)` equals `1 + 2`.
///
/// ```
/// pratt_runtime::pratt_grammar! {
///     grammar Digits {
///         type Token = char;
///
///         atom           '0'..='9';
///         infix left 10  <a> '+' <b>;
///         infix left 20  <a> '*' <b>;
///     }
/// }
///
/// let tree = Digits::parse("1+2*3".chars())?;
/// assert_eq!(tree.to_string(), "(+ 1 (* 2 3))");
///
/// let value = tree.fold(|node, operands: Vec<u32>| match node.token() {
///     Some('+') => operands[0] + operands[1],
///     Some('*') => operands[0] * operands[1],
///     digit => digit.and_then(|d| d.to_digit(10)).unwrap_or(0),
/// });
/// assert_eq!(value, 7);
/// # Ok::<(), pratt_runtime::Error>(())
/// ```
#[derive(Clone)]
pub struct Tree<T> {
    /// Children before their parent, so a subtree is a range. Never empty.
    nodes: VecDeque<NodeRecord>,
    /// Each node's parts lie together, but the nodes' runs are in no order.
    parts: Vec<PartRecord<T>>,
}

#[derive(Clone, Debug)]
struct NodeRecord {
    kind: NodeKind,
    /// Empty where the node's tokens spell its label.
    label: Cow<'static, str>,
    fixity: Option<Fixity>,
    span: Range<usize>,
    parts: Range<usize>,
}

#[derive(Clone, Debug)]
enum PartRecord<T> {
    Token(Leaf<T>),
    /// How far the child stands before its parent, which stays true where a subtree moves.
    Child(usize),
}

/// The kind of row that made a [`Node`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "snake_case"))]
#[non_exhaustive]
pub enum NodeKind {
    /// An `atom` row.
    Atom,
    /// A `prefix` row.
    Prefix,
    /// An `infix` row.
    Infix,
    /// A `postfix` row.
    Postfix,
    /// A row of a helper rule.
    Rule,
    /// What recovery put for broken input. Its children are the pieces that did parse.
    Error,
}

/// A token in a [`Tree`].
#[derive(Clone, Debug)]
pub struct Leaf<T> {
    token: T,
    span: Range<usize>,
    name: Cow<'static, str>,
    text: Option<String>,
    role: Role,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "snake_case"))]
enum Role {
    /// Part of the operator's spelling.
    Operator,
    /// Carries a text of its own, as a number or a name does.
    Value,
    Separator,
}

impl<T> Leaf<T> {
    /// The token.
    pub fn token(&self) -> &T {
        &self.token
    }

    /// Its span.
    pub fn span(&self) -> Range<usize> {
        self.span.clone()
    }

    /// Its name in the table.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// How it prints: its alias if it has a fixed spelling, else its one field or the token itself,
    /// by `Display` or failing that by `Debug`.
    pub fn text(&self) -> &str {
        self.text.as_deref().unwrap_or(&self.name)
    }

    /// Whether it prints as anything but its name.
    pub(crate) fn has_own_text(&self) -> bool {
        self.text.is_some()
    }
}

/// A view of one node of a [`Tree`].
pub struct Node<'t, T> {
    tree: &'t Tree<T>,
    index: usize,
}

/// A token or a child of a [`Node`].
#[derive(Debug)]
pub enum Part<'t, T> {
    /// A token of the row.
    Token(&'t Leaf<T>),
    /// An operand, or a helper rule's node.
    Child(Node<'t, T>),
}

impl<T> Tree<T> {
    /// The outermost node.
    pub fn root(&self) -> Node<'_, T> {
        self.node(self.nodes.len() - 1)
    }

    fn node(&self, index: usize) -> Node<'_, T> {
        Node { tree: self, index }
    }

    /// Every node, children before their parent.
    pub fn nodes(&self) -> impl DoubleEndedIterator<Item = Node<'_, T>> + ExactSizeIterator {
        (0..self.nodes.len()).map(|index| self.node(index))
    }

    /// Computes a value from the bottom up. `combine` gets each node and its children's values.
    pub fn fold<'t, V>(&'t self, mut combine: impl FnMut(Node<'t, T>, Vec<V>) -> V) -> V {
        let folded = self.try_fold(|node, values| Ok::<V, Infallible>(combine(node, values)));
        folded.unwrap_or_else(|never| match never {})
    }

    /// [`fold`](Self::fold), stopping at the first error.
    ///
    /// # Errors
    /// The first that `combine` returns.
    pub fn try_fold<'t, V, E>(
        &'t self,
        mut combine: impl FnMut(Node<'t, T>, Vec<V>) -> Result<V, E>,
    ) -> Result<V, E> {
        let mut values = Vec::new();
        for node in self.nodes().take(self.nodes.len() - 1) {
            let children = values.split_off(values.len() - node.children().count());
            values.push(combine(node, children)?);
        }
        combine(self.root(), values)
    }
}

impl<'t, T> Node<'t, T> {
    fn record(self) -> &'t NodeRecord {
        &self.tree.nodes[self.index]
    }

    /// The node's place in [`Tree::nodes`], for keeping data about nodes in a `Vec`.
    pub fn index(self) -> usize {
        self.index
    }

    /// The kind of row that made it.
    pub fn kind(self) -> NodeKind {
        self.record().kind
    }

    /// The row's span, parentheses around its operands included. It holds the span of every part.
    pub fn span(self) -> Range<usize> {
        self.record().span.clone()
    }

    /// The fixity that a run-time operator had when it was parsed.
    pub(crate) fn fixity(self) -> Option<Fixity> {
        self.record().fixity
    }

    /// The tokens and the children, in the order of the input.
    pub fn parts(self) -> impl DoubleEndedIterator<Item = Part<'t, T>> + ExactSizeIterator {
        let parts = &self.tree.parts[self.record().parts.clone()];
        parts.iter().map(move |part| match part {
            PartRecord::Token(leaf) => Part::Token(leaf),
            PartRecord::Child(distance) => Part::Child(self.tree.node(self.index - distance)),
        })
    }

    /// The children.
    pub fn children(self) -> impl DoubleEndedIterator<Item = Node<'t, T>> {
        self.parts().filter_map(|part| match part {
            Part::Child(child) => Some(child),
            Part::Token(_) => None,
        })
    }

    /// The row's own tokens.
    pub fn leaves(self) -> impl DoubleEndedIterator<Item = &'t Leaf<T>> {
        self.parts().filter_map(|part| match part {
            Part::Token(leaf) => Some(leaf),
            Part::Child(_) => None,
        })
    }

    /// The row's first token: the atom itself, or the operator. Juxtaposition has none.
    pub fn token(self) -> Option<&'t T> {
        self.leaves().next().map(Leaf::token)
    }
}

impl<T> Clone for Node<'_, T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T> Copy for Node<'_, T> {}

impl<T: PartialEq> PartialEq for Tree<T> {
    fn eq(&self, other: &Self) -> bool {
        let same_part = |pair: (Part<'_, T>, Part<'_, T>)| match pair {
            (Part::Token(a), Part::Token(b)) => a.token == b.token,
            (Part::Child(a), Part::Child(b)) => a.index == b.index,
            _ => false,
        };
        let same_node = |(a, b): (Node<'_, T>, Node<'_, T>)| {
            (a.kind(), &a.record().label, a.parts().len())
                == (b.kind(), &b.record().label, b.parts().len())
                && a.parts().zip(b.parts()).all(same_part)
        };
        self.nodes.len() == other.nodes.len() && self.nodes().zip(other.nodes()).all(same_node)
    }
}

impl<T: Eq> Eq for Tree<T> {}

impl<T> fmt::Debug for Tree<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Tree({self})")
    }
}

impl<T> fmt::Debug for Node<'_, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Node({self})")
    }
}
