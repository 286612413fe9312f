//! How a user describes one node to the printer.

use crate::binding::Fixity;
use alloc::{string::String, string::ToString, vec::Vec};
use core::fmt::Display;

/// One node's tokens and operands, in the order in which they are written, for
/// [`Table::print`](crate::Table::print). `N` is your handle to a node, usually a reference.
///
/// Spell helper rules out in place, and leave grouping parentheses to the printer.
///
/// ```
/// # use pratt_runtime::Form;
/// # let (f, c, a, b, args) = (0, 0, 0, 0, [0]);
/// Form::new().operand(c).token("?").operand(a).token(":").operand(b);
/// Form::new().operand(f).token("(").list(args, ",").token(")");
/// Form::new().operand(a).token(".").text("field");
/// Form::infix(a, "NOT LIKE", b);
/// ```
#[derive(Clone, Debug)]
pub struct Form<N> {
    pieces: Vec<Piece<N>>,
    fixity: Option<Fixity>,
}

#[derive(Clone, Debug)]
pub(super) enum Piece<N> {
    Token(Token),
    Operand(N),
}

#[derive(Clone, Debug)]
pub(super) struct Token {
    /// Its name in the table; `None` for free text.
    pub(super) name: Option<String>,
    pub(super) text: String,
    /// Whether it may stand for several tokens, with spaces between their names.
    divisible: bool,
}

impl<N> Form<N> {
    /// A form with nothing in it yet.
    pub const fn new() -> Self {
        Self { pieces: Vec::new(), fixity: None }
    }

    /// A number, a name or another single token.
    pub fn atom(text: impl Display) -> Self {
        Self::new().text(text)
    }

    /// `operator operand`
    pub fn prefix(operator: impl Display, operand: N) -> Self {
        Self::new().token(operator).operand(operand)
    }

    /// `left operator right`. An empty operator is juxtaposition.
    pub fn infix(left: N, operator: impl Display, right: N) -> Self {
        Self::new().operand(left).token(operator).operand(right)
    }

    /// `operand operator`
    pub fn postfix(operand: N, operator: impl Display) -> Self {
        Self::new().operand(operand).token(operator)
    }

    fn push(mut self, name: Option<String>, text: String, divisible: bool) -> Self {
        self.pieces.push(Piece::Token(Token { name, text, divisible }));
        self
    }

    /// Adds a token by its name in the table, or several with spaces between them.
    #[must_use]
    pub fn token(self, name: impl Display) -> Self {
        self.push(Some(name.to_string()), name.to_string(), true)
    }

    /// Adds a token with a text of its own, or the text of a hand-written function's hole.
    #[must_use]
    pub fn text(self, text: impl Display) -> Self {
        self.push(None, text.to_string(), false)
    }

    /// Adds a token whose name in the table is not its text. Use it where two rows differ only in
    /// such a token.
    #[must_use]
    pub fn named(self, name: &str, text: impl Display) -> Self {
        self.push(Some(name.into()), text.to_string(), false)
    }

    /// Adds an operand.
    #[must_use]
    pub fn operand(mut self, operand: N) -> Self {
        self.pieces.push(Piece::Operand(operand));
        self
    }

    /// Adds an operand, if there is one.
    #[must_use]
    pub fn optional(self, operand: Option<N>) -> Self {
        self.list(operand, "")
    }

    /// Adds operands with `separator`, which may be empty, between them.
    #[must_use]
    pub fn list(mut self, operands: impl IntoIterator<Item = N>, separator: &str) -> Self {
        for (index, operand) in operands.into_iter().enumerate() {
            if index > 0 {
                self = self.token(separator);
            }
            self = self.operand(operand);
        }
        self
    }

    /// Marks the node as a run-time operator with this fixity.
    #[must_use]
    pub fn with_fixity(self, fixity: Fixity) -> Self {
        Self { fixity: Some(fixity), ..self }
    }

    /// One piece for each token, and an index for each operand.
    pub(super) fn flatten(
        self,
        spellings: &[&str],
        mut index_of: impl FnMut(N) -> usize,
    ) -> (Vec<Piece<usize>>, Option<Fixity>) {
        let mut pieces = Vec::with_capacity(self.pieces.len());
        for piece in self.pieces {
            match piece {
                Piece::Operand(operand) => pieces.push(Piece::Operand(index_of(operand))),
                Piece::Token(token) if token.divisible && !spellings.contains(&&*token.text) => {
                    pieces.extend(token.text.split_whitespace().map(|name| {
                        let (name, text) = (Some(name.into()), name.into());
                        Piece::Token(Token { name, text, divisible: false })
                    }));
                }
                Piece::Token(token) => pieces.push(Piece::Token(token)),
            }
        }
        (pieces, self.fixity)
    }
}

impl<N> Default for Form<N> {
    fn default() -> Self {
        Self::new()
    }
}
