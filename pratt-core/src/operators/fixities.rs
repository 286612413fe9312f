//! Looking an operator's powers up by its symbol.

use crate::binding::{Fixity, Position};
use crate::table::{Content, Item, Row, Table};

/// Where a [`Builder`](crate::Builder) gets its powers: [`Operators`](crate::Operators), a grammar's [`Table`], or
/// a type of yours.
pub trait Fixities {
    /// `symbol` as a prefix operator.
    fn before_operand(&self, symbol: &str) -> Option<Fixity>;

    /// `symbol` as an infix or postfix operator.
    fn after_operand(&self, symbol: &str) -> Option<Fixity>;

    /// The power of the operator's right operand, if it has its own, as in `<a> "**" <b: Unary>`.
    fn operand_power(&self, symbol: &str, fixity: Fixity) -> Option<u16> {
        let _ = (symbol, fixity);
        None
    }

    /// Whether the infix or postfix operator is `strict`: no tighter operator may directly follow.
    fn is_strict(&self, symbol: &str, fixity: Fixity) -> bool {
        let _ = (symbol, fixity);
        false
    }

    /// Whether the prefix or postfix operator is `none`: no other of its position and level may
    /// directly follow.
    fn is_non_associative(&self, symbol: &str, fixity: Fixity) -> bool {
        let _ = (symbol, fixity);
        false
    }

    /// The pairs of levels that need parentheses between them.
    fn forbidden(&self) -> &[(u16, u16)] {
        &[]
    }
}

pub(crate) fn spells(run: &[Item], symbol: &str) -> bool {
    let Some((first, rest)) = run.split_first() else {
        return symbol.is_empty();
    };
    let mut remainders = first.tokens().filter_map(|(name, _)| symbol.strip_prefix(name));
    remainders.any(|after| match rest {
        [] => after.is_empty(),
        _ => after.strip_prefix(' ').is_some_and(|after| spells(rest, after)),
    })
}

impl Table {
    fn plain_row(&self, symbol: &str, prefix: bool) -> Option<&Row> {
        self.rows.iter().find(|row| {
            row.fixity().is_some_and(|fixity| (fixity.position() == Position::Prefix) == prefix)
                && row.plain_operator().is_some_and(|run| spells(run, symbol))
        })
    }
}

/// The rows that are only an operator and its operands, by their tokens' names: `"+"`, `"not in"`,
/// and `""` for juxtaposition. Guards and flags are not consulted.
impl Fixities for Table {
    fn before_operand(&self, symbol: &str) -> Option<Fixity> {
        self.plain_row(symbol, true)?.fixity()
    }

    fn after_operand(&self, symbol: &str) -> Option<Fixity> {
        self.plain_row(symbol, false)?.fixity()
    }

    fn operand_power(&self, symbol: &str, fixity: Fixity) -> Option<u16> {
        let row = self.plain_row(symbol, fixity.position() == Position::Prefix)?;
        match row.items.last()?.content {
            Content::Open(power) => power,
            _ => None,
        }
    }

    fn is_strict(&self, symbol: &str, fixity: Fixity) -> bool {
        let row = self.plain_row(symbol, fixity.position() == Position::Prefix);
        row.is_some_and(|row| row.restraint.strict.is_some())
    }

    fn is_non_associative(&self, symbol: &str, fixity: Fixity) -> bool {
        let row = self.plain_row(symbol, fixity.position() == Position::Prefix);
        row.is_some_and(|row| row.restraint.none.is_some())
    }

    fn forbidden(&self) -> &[(u16, u16)] {
        self.forbidden
    }
}
