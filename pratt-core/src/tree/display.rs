//! A tree as an S-expression, as a drawing and as Graphviz.

use super::{Leaf, Node, NodeKind, Part, Role, Tree};
use alloc::{borrow::Cow, string::String, vec, vec::Vec};
use core::fmt::{self, Write};

/// Deeper lines give their depth as a number, which keeps a drawing's size linear.
const DRAWN_LEVELS: usize = 40;

/// A longer label is broken into lines. Graphviz refuses 16 KB of quoted text without an escape, and
/// cannot lay out neighbours that are more than 65,535 points apart.
const GRAPHVIZ_LINE: usize = 1000;

impl<'t, T> Node<'t, T> {
    /// What heads the node in an S-expression: an atom's text, an operator's tokens (`+`, `?:`,
    /// `not-in`), or one of `call`, `index`, `apply`, `chain` and `error`.
    pub fn label(self) -> Cow<'t, str> {
        if !self.record().label.is_empty() {
            return Cow::Borrowed(&self.record().label);
        }
        if let Some(leaf) = self.heading_value() {
            return Cow::Borrowed(leaf.text());
        }
        let mut label = String::new();
        for text in self.leaves().filter(|leaf| leaf.role == Role::Operator).map(Leaf::text) {
            if label.ends_with(char::is_alphanumeric) && text.starts_with(char::is_alphanumeric) {
                label.push('-');
            }
            label += text;
        }
        Cow::Owned(label)
    }

    /// The token that heads a node with no fixed spelling: an atom, or a run-time operator.
    fn heading_value(self) -> Option<&'t Leaf<T>> {
        let spelled = self.leaves().any(|leaf| leaf.role == Role::Operator);
        let unlabelled = self.record().label.is_empty() && !spelled;
        self.leaves().find(|leaf| leaf.role == Role::Value).filter(|_| unlabelled)
    }

    /// The parts that the label does not already show.
    fn shown_parts(self) -> Vec<Part<'t, T>> {
        let heading = self.heading_value();
        let is_shown = |part: &Part<'t, T>| match part {
            Part::Child(_) => true,
            Part::Token(leaf) => {
                leaf.role == Role::Value && !heading.is_some_and(|head| core::ptr::eq(head, *leaf))
            }
        };
        self.parts().filter(is_shown).collect()
    }

    /// Looks through helper rules that only pass one operand on.
    fn shown(mut self) -> Self {
        while self.kind() == NodeKind::Rule && self.parts().len() == 1 {
            match self.children().next() {
                Some(child) => self = child,
                None => break,
            }
        }
        self
    }

    /// Calls `visit` for each shown node and value, parents first.
    fn outline(self, mut visit: impl FnMut(Line<'_>) -> fmt::Result) -> fmt::Result {
        let mut stack = vec![(Part::Child(self), 0, true)];
        while let Some((part, depth, is_last)) = stack.pop() {
            let (label, parts, is_list) = match part {
                Part::Token(leaf) => (Cow::Borrowed(leaf.text()), Vec::new(), false),
                Part::Child(node) => {
                    let node = node.shown();
                    let parts = node.shown_parts();
                    let is_list = !parts.is_empty()
                        || !matches!(node.kind(), NodeKind::Atom | NodeKind::Rule);
                    (node.label(), parts, is_list)
                }
            };
            visit(Line { label: &label, depth, is_last, is_list })?;
            let from_last = parts.into_iter().rev().enumerate();
            stack.extend(from_last.map(|(index, part)| (part, depth + 1, index == 0)));
        }
        Ok(())
    }
}

struct Line<'a> {
    label: &'a str,
    depth: usize,
    is_last: bool,
    /// Whether an S-expression puts it in parentheses.
    is_list: bool,
}

/// The S-expression of the subtree.
impl<T> fmt::Display for Node<'_, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut open = 0;
        self.outline(|line| {
            (line.depth..open).try_for_each(|_| f.write_char(')'))?;
            open = line.depth + usize::from(line.is_list);
            let space = if line.depth > 0 { " " } else { "" };
            let paren = if line.is_list { "(" } else { "" };
            write!(f, "{space}{paren}{}", line.label)
        })?;
        (0..open).try_for_each(|_| f.write_char(')'))
    }
}

impl<T> fmt::Display for Tree<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.root().fmt(f)
    }
}

struct Drawing<'t, T>(Node<'t, T>);

impl<T> fmt::Display for Drawing<'_, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        // For each ancestor below the root, whether it was the last of its siblings.
        let mut finished: Vec<bool> = Vec::new();
        self.0.outline(|line| {
            if line.depth > 0 {
                finished.truncate(line.depth - 1);
                if line.depth > DRAWN_LEVELS {
                    write!(f, "… depth {} ", line.depth)?;
                } else {
                    for done in &finished {
                        f.write_str(if *done { "    " } else { "│   " })?;
                    }
                }
                f.write_str(if line.is_last { "└── " } else { "├── " })?;
                finished.push(line.is_last);
            }
            for c in line.label.chars() {
                if c.is_control() {
                    write!(f, "{}", c.escape_default())?;
                } else {
                    f.write_char(c)?;
                }
            }
            f.write_char('\n')
        })
    }
}

struct Graphviz<'t, T>(Node<'t, T>);

impl<T> fmt::Display for Graphviz<'_, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("digraph {\n    ordering=out;\n")?;
        let (mut ancestors, mut id) = (Vec::new(), 0usize);
        self.0.outline(|line| {
            write!(f, "    n{id} [label=\"")?;
            let mut column = 0;
            for c in line.label.chars() {
                if column == GRAPHVIZ_LINE && c != '\n' {
                    f.write_str("\\n")?;
                    column = 0;
                }
                column = if c == '\n' { 0 } else { column + 1 };
                match c {
                    '"' | '\\' => write!(f, "\\{c}")?,
                    '\n' => f.write_str("\\n")?,
                    // Graphviz reads entities such as `&lt;` inside plain labels too.
                    '&' => f.write_str("&amp;")?,
                    _ if c.is_control() => write!(f, "\\{}", c.escape_default())?,
                    _ => f.write_char(c)?,
                }
            }
            f.write_str("\"];\n")?;
            ancestors.truncate(line.depth);
            if let Some(parent) = ancestors.last() {
                writeln!(f, "    n{parent} -> n{id};")?;
            }
            ancestors.push(id);
            id += 1;
            Ok(())
        })?;
        f.write_str("}\n")
    }
}

impl<T> Tree<T> {
    /// The tree drawn for a terminal, one node on each line.
    pub fn drawing(&self) -> impl fmt::Display + '_ {
        Drawing(self.root())
    }

    /// The tree in Graphviz's DOT language. A label breaks after every 1,000 characters.
    pub fn graphviz(&self) -> impl fmt::Display + '_ {
        Graphviz(self.root())
    }
}
