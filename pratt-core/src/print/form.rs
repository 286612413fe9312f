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
pub(super) enum Part<N> {
    /// `name` is its name in the table, and `None` for free text.
    Token {
        name: Option<String>,
        text: String,
    },
    Operand(N),
}

#[derive(Clone, Debug)]
enum Piece<N> {
    Part(Part<N>),
    /// One token's name, or several with spaces between them.
    Names(String),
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

    fn push(mut self, piece: Piece<N>) -> Self {
        self.pieces.push(piece);
        self
    }

    /// Adds a token by its name in the table, or several with spaces between them.
    #[must_use]
    pub fn token(self, name: impl Display) -> Self {
        self.push(Piece::Names(name.to_string()))
    }

    /// Adds a token with a text of its own, or the text of a hand-written function's hole.
    #[must_use]
    pub fn text(self, text: impl Display) -> Self {
        self.push(Piece::Part(Part::Token { name: None, text: text.to_string() }))
    }

    /// Adds a token whose name in the table is not its text. Use it where two rows differ only in
    /// such a token.
    #[must_use]
    pub fn named(self, name: &str, text: impl Display) -> Self {
        self.push(Piece::Part(Part::Token { name: Some(name.into()), text: text.to_string() }))
    }

    /// Adds an operand.
    #[must_use]
    pub fn operand(self, operand: N) -> Self {
        self.push(Piece::Part(Part::Operand(operand)))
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

    /// One part for each token and each operand. A name with a space in it stays whole if
    /// `is_spelling`.
    pub(super) fn into_parts(
        self,
        is_spelling: impl Fn(&str) -> bool,
    ) -> (Vec<Part<N>>, Option<Fixity>) {
        let token = |name: &str| Part::Token { name: Some(name.into()), text: name.into() };
        let mut parts = Vec::with_capacity(self.pieces.len());
        for piece in self.pieces {
            match piece {
                Piece::Part(part) => parts.push(part),
                Piece::Names(name) if is_spelling(&name) => parts.push(token(&name)),
                Piece::Names(names) => parts.extend(names.split_whitespace().map(token)),
            }
        }
        (parts, self.fixity)
    }
}

impl<N> Default for Form<N> {
    fn default() -> Self {
        Self::new()
    }
}
