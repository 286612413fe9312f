//! The tests' own model of a table.

use pratt_runtime::Fixity;

#[derive(Default)]
pub struct Table {
    pub rows: Vec<Row>,
    pub rules: Vec<Rule>,
    /// The rule that the whole input is.
    pub start: Option<usize>,
    pub forbidden: Vec<(u16, u16)>,
}

#[derive(Default)]
pub struct Rule {
    /// What errors call it.
    pub title: Option<String>,
    pub rows: Vec<Row>,
}

#[derive(Default)]
pub struct Row {
    /// `None` for an atom, and in a rule.
    pub fixity: Option<Fixity>,
    /// The level of a strict row.
    pub strict: Option<u16>,
    /// Whether it is `prefix none` or `postfix none`.
    pub is_none: bool,
    /// Without the left operand.
    pub items: Vec<Item>,
    pub unless: u32,
    /// What it asks, and the answer that it wants.
    pub guard: Option<(Question, bool)>,
    pub is_group: bool,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Question {
    IsAhead(usize, char),
    StartsOperand(usize),
    Has(u32),
}

#[derive(Clone, Copy, PartialEq)]
pub enum Item {
    Token(char),
    Hole(Hole),
}

#[derive(Clone, Copy, Default, PartialEq)]
pub struct Hole {
    pub filler: Filler,
    pub power: Option<u16>,
    pub optional: bool,
    pub repeats: bool,
    pub separator: Option<char>,
    pub trailing: bool,
    /// Whether a list's elements may be empty.
    pub gaps: bool,
    pub sets: u32,
    pub clears: u32,
}

#[derive(Clone, Copy, Default, PartialEq)]
pub enum Filler {
    #[default]
    Operand,
    Rule(usize),
    /// The one hand-written function, which reads an expression between `‹` and `›`.
    Function,
}

impl Item {
    pub fn token(&self) -> Option<char> {
        if let Self::Token(c) = self { Some(*c) } else { None }
    }

    pub fn hole(&self) -> Option<Hole> {
        if let Self::Hole(hole) = self { Some(*hole) } else { None }
    }
}

impl Row {
    pub fn follows_operand(&self) -> bool {
        matches!(self.fixity, Some(Fixity::Infix(..) | Fixity::Pair(..) | Fixity::Postfix(_)))
    }

    pub fn is_postfix(&self) -> bool {
        matches!(self.fixity, Some(Fixity::Postfix(_)))
    }

    /// The leading tokens.
    pub fn run(&self) -> Vec<char> {
        self.items.iter().map_while(Item::token).collect()
    }
}

impl Table {
    /// Every token that a row or a rule mentions, as often as it does.
    pub fn tokens(&self) -> Vec<char> {
        let rows = self.rows.iter().chain(self.rules.iter().flat_map(|rule| &rule.rows));
        let tokens = |item: &Item| match *item {
            Item::Token(c) => vec![c],
            Item::Hole(Hole { filler: Filler::Function, separator, .. }) => {
                "‹›".chars().chain(separator).collect()
            }
            Item::Hole(hole) => Vec::from_iter(hole.separator),
        };
        rows.flat_map(|row| &row.items).flat_map(tokens).collect()
    }
}
