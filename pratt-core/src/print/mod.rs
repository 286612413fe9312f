//! Printing back to infix with the fewest parentheses.
//!
//! The tree is flattened (`outline`), and each shape of node is matched to the steps by which the
//! parser would read it (`matching`, `layout`). Those steps are rehearsed against the text that
//! follows (`steps`), to find the cheapest parentheses with which they all hold (`parens`). Then the
//! tokens are listed (`words`), and written with spaces where they are needed (`spacing`, and over
//! text `scanning`). Nothing recurses over the tree.

mod error;
mod forks;
mod form;
mod gaps;
mod layout;
mod leads;
mod lookahead;
mod matching;
mod outline;
mod parens;
mod scanning;
mod spacing;
mod steps;
mod vocabulary;
mod words;

pub use error::PrintError;
pub use form::Form;

use crate::table::Table;
use crate::tree::Tree;
use alloc::string::String;
use layout::{Layouts, Subject};
use outline::Outline;
use vocabulary::Vocabulary;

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
    /// Guards cannot run here. A node's own row is taken to apply, and a guarded row that could
    /// take its tokens is kept from them. A root that fits no row may fit the `start` rule.
    ///
    /// # Errors
    /// If the tree has no spelling: a node fits no row, a token has no text, or the grammar lacks
    /// the parentheses or the white space that it needs.
    pub fn print<N>(&self, root: N, form: impl FnMut(N) -> Form<N>) -> Result<String, PrintError> {
        let vocabulary = Vocabulary::new(self);
        self.print_outline(&vocabulary, &Outline::of_forms(&vocabulary, root, form)?)
    }

    /// Prints a ready-made tree of this grammar with the fewest parentheses.
    ///
    /// # Errors
    /// As [`print`](Self::print), and if the tree holds an error node.
    pub fn print_tree<T>(&self, tree: &Tree<T>) -> Result<String, PrintError> {
        let vocabulary = Vocabulary::new(self);
        self.print_outline(&vocabulary, &Outline::of_tree(&vocabulary, tree)?)
    }

    fn print_outline(
        &self,
        vocabulary: &Vocabulary,
        outline: &Outline,
    ) -> Result<String, PrintError> {
        let mut layouts = Layouts::new(self, vocabulary, outline);
        let root =
            Some(Subject::Shape(0)).filter(|&it| layouts.has_row(it)).unwrap_or(Subject::Rule);
        let mut pairs = parens::choose(&mut layouts, outline, root)?;
        pairs.sort_by_key(|&(node, _)| node);
        spacing::join(self, vocabulary, &words::in_order(&layouts, outline, root, &pairs))
    }
}
