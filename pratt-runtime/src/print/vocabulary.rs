//! The table's tokens, and what can be told about which patterns a token matches.

use crate::table::{Item, Row, Table};
use alloc::{borrow::Cow, borrow::ToOwned, vec::Vec};

/// Guards cannot run here, and a text does not say what token it is, so some answers are `Maybe`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Answer {
    No,
    Maybe,
    Yes,
}

/// A token or an operand, without the text that does not affect the layout.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Symbol {
    Operand,
    Named(Cow<'static, str>),
    Text,
}

/// All that the parser can tell about a token.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Class {
    /// The patterns that match it.
    pub(super) names: Vec<(&'static str, Answer)>,
    /// Whether it is an operand alone, whichever of the names it has.
    pub(super) is_atom: bool,
    pub(super) is_run_time_operator: bool,
}

impl Class {
    pub(super) fn fits(&self, item: &Item) -> Answer {
        let matching = self.names.iter().filter(|(own, _)| item.tokens().any(|it| it.0 == *own));
        matching.map(|&(_, answer)| answer).max().unwrap_or(Answer::No)
    }

    /// Takes the token for one of `names`.
    pub(super) fn guess(&mut self, mut names: Vec<&'static str>) {
        names.sort_unstable();
        names.dedup();
        let answer = if names.len() == 1 { Answer::Yes } else { Answer::Maybe };
        self.names.extend(names.into_iter().map(|name| (name, answer)));
    }
}

pub(super) struct Vocabulary {
    /// The names of the tokens with a fixed spelling, sorted.
    pub(super) spellings: Vec<&'static str>,
    /// The names of the tokens with texts of their own, sorted.
    pub(super) values: Vec<&'static str>,
    overlaps: &'static [(&'static str, &'static str)],
}

/// The table's rows and those of its rules.
pub(super) fn all_rows(table: &Table) -> impl Iterator<Item = &'static Row> {
    table.rows.iter().chain(table.rules.iter().copied().flatten())
}

/// Their items, separators included.
pub(super) fn all_items(table: &Table) -> impl Iterator<Item = &'static Item> {
    all_rows(table).flat_map(|row| row.items).flat_map(|item| item.separator.iter().chain([item]))
}

/// The names by which `item` takes tokens with texts of their own.
pub(super) fn value_names(item: &Item) -> impl Iterator<Item = &'static str> + '_ {
    item.tokens().filter(|(_, varies)| *varies).map(|(name, _)| name)
}

impl Vocabulary {
    pub(super) fn new(table: &Table) -> Self {
        let (mut spellings, mut values) = (Vec::new(), Vec::new());
        for item in all_items(table) {
            for (name, varies) in item.tokens() {
                if varies { &mut values } else { &mut spellings }.push(name);
            }
        }
        for names in [&mut spellings, &mut values] {
            names.sort_unstable();
            names.dedup();
        }
        Self { spellings, values, overlaps: table.overlaps }
    }

    pub(super) fn spelling(&self, text: &str) -> Option<&'static str> {
        self.spellings.binary_search(&text).ok().map(|at| self.spellings[at])
    }

    pub(super) fn value(&self, name: &str) -> Option<&'static str> {
        self.values.binary_search(&name).ok().map(|at| self.values[at])
    }

    fn known(&self, name: &str) -> Option<&'static str> {
        self.spelling(name).or_else(|| self.value(name))
    }

    pub(super) fn symbol(&self, name: Option<&str>, text: &str) -> Symbol {
        match name {
            Some(name) => {
                Symbol::Named(self.known(name).map_or_else(|| name.to_owned().into(), Cow::from))
            }
            None => self.spelling(text).map_or(Symbol::Text, |name| Symbol::Named(name.into())),
        }
    }

    /// What `symbol` is sure to match.
    pub(super) fn class(&self, symbol: &Symbol) -> Class {
        let Symbol::Named(own) = symbol else { return Class::default() };
        let wider = self.overlaps.iter().filter(|(name, _)| name == own).map(|(_, wider)| *wider);
        let names = self.known(own).into_iter().chain(wider);
        Class { names: names.map(|name| (name, Answer::Yes)).collect(), ..Class::default() }
    }
}
