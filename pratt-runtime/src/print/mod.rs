//! Printing back to infix with the fewest parentheses.
//!
//! Each node's tokens and operands are matched to a row (`matching`), which says what surrounds
//! each operand (`layout`). Then the cheapest set of parentheses is chosen (`parens`), and the
//! tokens are written with spaces where they are needed (`spacing`). No step recurses.

mod form;
mod layout;
mod matching;
mod parens;
mod spacing;

pub use form::Form;

use crate::table::Table;
use crate::tree::{Node, NodeKind, Part, Tree};
use alloc::{collections::VecDeque, string::String, vec, vec::Vec};
use core::fmt;
use form::Piece;
use layout::Layouts;
use spacing::Writer;

/// Why an expression cannot be printed so that it parses back.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum PrintError {
    /// No row has this node's tokens and operands.
    NoRow {
        /// The node, with `_` for each operand.
        form: String,
    },
    /// Parentheses are needed, and the grammar has none or would read them as something else.
    NoParentheses,
    /// The tree holds an error node.
    ErrorNode,
}

impl fmt::Display for PrintError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::NoRow { form } => write!(f, "no row of the grammar has the shape `{form}`"),
            Self::NoParentheses => f.write_str("the grammar has no way to group this expression"),
            Self::ErrorNode => f.write_str("the tree holds an error node"),
        }
    }
}

impl core::error::Error for PrintError {}

/// A node whose operands are indices of later nodes.
struct FlatNode {
    pieces: Vec<Piece<usize>>,
    layout: usize,
}

impl Table {
    /// Prints your own tree with the fewest parentheses. `form` names each node's tokens and
    /// operands; the table supplies the rest.
    ///
    /// ```
    /// use pratt_runtime::{Form, pratt_grammar};
    ///
    /// enum Expr { Var(char), Neg(Box<Expr>), Binary(Box<Expr>, char, Box<Expr>) }
    ///
    /// pratt_grammar! {
    ///     grammar Math {
    ///         type Token = char;
    ///         type Output = Expr;
    ///
    ///         atom           c @ ('a'..='z')  => Expr::Var(c);
    ///         atom           '(' <e> ')'      => e;
    ///         prefix     30  '-' <a>          => Expr::Neg(a.into());
    ///         infix <a> op <b> {
    ///             left 10 '+';
    ///             left 20 '*';
    ///         } => Expr::Binary(a.into(), op, b.into());
    ///     }
    /// }
    ///
    /// let expr = Math::parse("((a+b))*(-(-c))".chars())?;
    /// let text = Math::TABLE.print(&expr, |expr| match expr {
    ///     Expr::Var(name) => Form::atom(name),
    ///     Expr::Neg(a) => Form::prefix("-", &**a),
    ///     Expr::Binary(a, op, b) => Form::infix(&**a, op, &**b),
    /// })?;
    /// assert_eq!(text, "(a + b) * - -c");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// Guards cannot run here, so a guarded row is taken to apply. A root that fits no row may fit
    /// the grammar's `start` rule.
    ///
    /// # Errors
    /// If a node fits no row, or needs parentheses that the grammar cannot express.
    pub fn print<N>(&self, root: N, form: impl FnMut(N) -> Form<N>) -> Result<String, PrintError> {
        self.print_from(root, false, form)
    }

    fn print_from<N>(
        &self,
        root: N,
        is_start_rule: bool,
        mut form: impl FnMut(N) -> Form<N>,
    ) -> Result<String, PrintError> {
        let mut layouts = Layouts::new(self);
        let mut nodes = Vec::new();
        let mut queue = VecDeque::from([root]);
        while let Some(node) = queue.pop_front() {
            let (pieces, fixity) = form(node).flatten(&layouts.spellings, |operand| {
                queue.push_back(operand);
                nodes.len() + queue.len()
            });
            let layout = match (nodes.is_empty(), is_start_rule) {
                (true, true) => layouts.find_start(&pieces),
                (true, false) => {
                    layouts.find(&pieces, fixity).or_else(|_| layouts.find_start(&pieces))
                }
                (false, _) => layouts.find(&pieces, fixity),
            }?;
            nodes.push(FlatNode { pieces, layout });
        }
        let parenthesized = parens::choose(&layouts, &nodes)?;
        Ok(write(&layouts, &nodes, &parenthesized))
    }

    /// Prints a ready-made tree of this grammar with the fewest parentheses.
    ///
    /// # Errors
    /// As [`print`](Self::print), and if the tree holds an error node.
    pub fn print_tree<T>(&self, tree: &Tree<T>) -> Result<String, PrintError> {
        if tree.nodes().any(|node| node.kind() == NodeKind::Error) {
            return Err(PrintError::ErrorNode);
        }
        self.print_from(tree.root(), tree.root().kind() == NodeKind::Rule, form_of)
    }
}

/// A node's form, with its helper rules spelled out.
fn form_of<T>(node: Node<'_, T>) -> Form<Node<'_, T>> {
    let mut form = Form::new();
    let mut parts: Vec<Part<'_, T>> = node.parts().rev().collect();
    while let Some(part) = parts.pop() {
        match part {
            Part::Token(leaf) => form = form.named(leaf.name(), leaf.text()),
            Part::Child(rule) if rule.kind() == NodeKind::Rule => parts.extend(rule.parts().rev()),
            Part::Child(operand) => form = form.operand(operand),
        }
    }
    match node.fixity() {
        Some(fixity) => form.with_fixity(fixity),
        None => form,
    }
}

fn write(layouts: &Layouts<'_>, nodes: &[FlatNode], parenthesized: &[bool]) -> String {
    let mut writer = Writer::new(&layouts.spellings);
    let (opener, closer) = layouts.parentheses.unwrap_or_default();
    // Each entry is a node and how many of its pieces are written.
    let mut stack = vec![(0, 0)];
    while let Some((index, written)) = stack.pop() {
        let node = &nodes[index];
        let Some(piece) = node.pieces.get(written) else {
            if parenthesized[index] {
                writer.close(closer);
            }
            continue;
        };
        stack.push((index, written + 1));
        if written > 0 {
            writer.gap(layouts.get(node.layout).gaps[written - 1]);
        } else if parenthesized[index] {
            writer.open(opener);
        }
        match piece {
            Piece::Token(token) => writer.token(&token.text),
            Piece::Operand(child) => stack.push((*child, 0)),
        }
    }
    writer.finish()
}
