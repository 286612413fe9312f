//! The definitions that a grammar's compiled rows rule out.

use crate::binding::{Fixity, Position};
use crate::operators::fixities::spells;
use crate::table::{leading_run, Clash, Power, Row, Table};

/// Whether both positions look a token up at the same point: before an operand, or after one.
fn compete(a: Position, b: Position) -> bool {
    (a == Position::Prefix) == (b == Position::Prefix)
}

impl Row {
    /// An atom stands where a prefix operator does.
    fn place(&self) -> Position {
        match self.power {
            Power::None => Position::Prefix,
            Power::Fixed(fixity) => fixity.position(),
            Power::RunTime(position) => position,
        }
    }
}

impl Table {
    /// The position of a compiled row that would compete for `symbol` with an operator in `position`.
    pub(super) fn claim(&self, symbol: &str, position: Position) -> Option<Position> {
        // A row with a condition may share its token, as long as it is asked first.
        let mut is_asked_first = true;
        for (index, row) in self.rows.iter().enumerate() {
            if !compete(row.place(), position) {
                continue;
            }
            if let Power::RunTime(own) = row.power {
                is_asked_first &= own != position;
                continue;
            }
            let run = leading_run(&row.items[usize::from(position != Position::Prefix)..]);
            let mut reserved = self.reserved.iter().filter(|it| it.clash == Clash::Selects);
            let selects =
                spells(run, symbol) || reserved.any(|it| (it.row, it.symbol) == (index, symbol));
            if selects && !(is_asked_first && (row.guarded || row.unless != 0)) {
                return Some(row.place());
            }
        }
        None
    }

    /// A row that needs `symbol` where an operand would take it as an operator of `fixity`.
    pub(super) fn swallowed_in(&self, symbol: &str, fixity: Fixity) -> Option<&'static Row> {
        let mut reserved = self.reserved.iter().filter(|reserved| reserved.symbol == symbol);
        let reserved = reserved.find(|reserved| match (reserved.clash, fixity.left_power()) {
            (Clash::Prefix, None) => true,
            (Clash::From(floor), Some(power)) => power >= floor,
            (Clash::At(level), Some(power)) => power == level,
            _ => false,
        })?;
        self.rows.iter().chain(self.rules.iter().copied().flatten()).nth(reserved.row)
    }
}
