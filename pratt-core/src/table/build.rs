//! The vocabulary in which generated code writes a table.

use super::scanner::{FirstToken, Lexed, Scanner};
pub use super::Clash;
pub use super::Share;
use super::{Content, Item, LongRun, Overlap, Position, Power, Reserved, Row, Table};
pub use crate::binding::Associativity::{Left, None as NonAssociative, Right};
pub use crate::binding::Fixity::{self, Infix, Pair, Postfix, Prefix, StrictPrefix};
use crate::binding::FlagFlow;
pub use crate::binding::{Pending, Restraint};

pub const fn table(
    rows: &'static [Row],
    rules: &'static [&'static [Row]],
    forbidden: &'static [(u16, u16)],
) -> Table {
    Table { rows, rules, start: None, forbidden, overlaps: &[], reserved: &[], scanner: None }
}

pub const fn starting_with(rule: usize, table: Table) -> Table {
    Table { start: Some(rule), ..table }
}

pub const fn overlapping(overlaps: &'static [Overlap], table: Table) -> Table {
    Table { overlaps, ..table }
}

pub const fn reserving(reserved: &'static [Reserved], table: Table) -> Table {
    Table { reserved, ..table }
}

pub const fn reserve(symbol: &'static str, row: usize, clash: Clash) -> Reserved {
    Reserved { symbol, row, clash }
}

/// The table of a grammar over text. The printer asks `first_token` where a space is needed.
pub const fn scanned_by(first_token: FirstToken, names: &'static [Lexed], table: Table) -> Table {
    Table { scanner: Some(Scanner { first_token, names }), ..table }
}

pub const fn lexed(name: &'static str, kind: usize) -> Lexed {
    Lexed { name, kind, is_one_text: false, is_contextual: false, is_soft: false }
}

impl Lexed {
    pub const fn one_text(self) -> Self {
        Self { is_one_text: true, ..self }
    }

    pub const fn contextual(self) -> Self {
        Self { is_contextual: true, ..self }
    }

    pub const fn soft(self) -> Self {
        Self { is_soft: true, ..self }
    }
}

pub const fn atom(shape: &'static str, items: &'static [Item]) -> Row {
    Row {
        power: Power::None,
        restraint: Restraint::NONE,
        items,
        unless: 0,
        guarded: false,
        group: false,
        joins: &[],
        long_runs: &[],
        shape,
        level: "",
        doc: "",
    }
}

pub const fn group(shape: &'static str, items: &'static [Item]) -> Row {
    Row { group: true, ..atom(shape, items) }
}

pub const fn row(fixity: Fixity, shape: &'static str, items: &'static [Item]) -> Row {
    Row { power: Power::Fixed(fixity), ..atom(shape, items) }
}

/// Only the position of `like` counts.
pub const fn run_time(like: Fixity, shape: &'static str, items: &'static [Item]) -> Row {
    let position: Position = like.position();
    Row { power: Power::RunTime(position), ..atom(shape, items) }
}

#[doc(hidden)]
impl Row {
    pub const fn __notes(self, level: &'static str, doc: &'static str) -> Self {
        Self { level, doc, ..self }
    }

    pub const fn __restraint(self, restraint: Restraint) -> Self {
        Self { restraint, ..self }
    }

    pub const fn __conditions(self, guarded: bool, unless: u32) -> Self {
        Self { guarded, unless, ..self }
    }

    pub const fn __joins(self, joins: &'static [usize]) -> Self {
        Self { joins, ..self }
    }

    pub const fn __long_runs(self, long_runs: &'static [LongRun]) -> Self {
        Self { long_runs, ..self }
    }
}

pub const fn selects(item: usize, tokens: &'static [Item], added: usize) -> LongRun {
    LongRun { item, is_element: false, tokens, added, unless: 0, guarded: false }
}

pub const fn fills(item: usize, tokens: &'static [Item], added: usize) -> LongRun {
    LongRun { is_element: true, ..selects(item, tokens, added) }
}

impl LongRun {
    pub const fn conditions(self, guarded: bool, unless: u32) -> Self {
        Self { unless, guarded, ..self }
    }
}

const fn item(content: Content) -> Item {
    Item {
        content,
        optional: false,
        repeats: false,
        separator: &[],
        trailing: false,
        gaps: false,
        flags: FlagFlow::CLEARED,
    }
}

pub const LEFT: Item = item(Content::Left);
pub const OPEN: Item = item(Content::Open(None));
pub const ANY: Item = operand(Pending::ANY);
pub const FUNCTION: Item = item(Content::Function);

pub const fn open_at(power: u16) -> Item {
    item(Content::Open(Some(power)))
}

pub const fn operand(pending: Pending) -> Item {
    item(Content::Operand(pending))
}

pub const fn rule(index: usize) -> Item {
    item(Content::Rule(index))
}

pub const fn token(name: &'static str) -> Item {
    item(Content::Token { name, varies: false })
}

pub const fn value(name: &'static str) -> Item {
    item(Content::Token { name, varies: true })
}

pub const fn one_of(choices: &'static [Item]) -> Item {
    item(Content::OneOf(choices))
}

impl Item {
    pub const fn optional(self) -> Self {
        Self { optional: true, ..self }
    }

    pub const fn repeated(self, separator: &'static [Item], trailing: bool) -> Self {
        Self { repeats: true, separator, trailing, ..self }
    }

    pub const fn with_gaps(self) -> Self {
        Self { gaps: true, ..self }
    }

    pub const fn flags(self, keeps: u32, sets: u32) -> Self {
        Self { flags: FlagFlow { keeps, sets }, ..self }
    }
}
