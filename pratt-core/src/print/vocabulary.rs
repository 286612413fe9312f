//! The table's tokens, and what can be told about which patterns a token matches.

use crate::table::{Item, Overlap, Row, Scanner, Share, Table};
use alloc::{borrow::Cow, borrow::ToOwned, vec::Vec};
use core::ops::Range;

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
    /// A token of a grammar over text, as its lexer reads it.
    Scanned(Class),
}

impl Symbol {
    /// Empty for an operand and a free text.
    pub(super) fn name(&self) -> &str {
        match self {
            Self::Named(name) => name,
            Self::Scanned(class) => class.names.first().map_or("", |(name, _)| name),
            Self::Operand | Self::Text => "",
        }
    }
}

/// All that the parser can tell about a token.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Class {
    /// The patterns that match it.
    pub(super) names: Vec<(&'static str, Answer)>,
    /// Those that match the start of a contextual token, where that is not looked for.
    pub(super) start: Vec<&'static str>,
    /// Whether it is an operand alone, whichever of the names it has.
    pub(super) is_atom: bool,
    pub(super) is_run_time_operator: bool,
}

impl Class {
    pub(super) fn fits(&self, item: &Item) -> Answer {
        let matching = self.names.iter().filter(|(own, _)| item.tokens().any(|it| it.0 == *own));
        matching.map(|&(_, answer)| answer).max().unwrap_or(Answer::No)
    }

    pub(super) fn starts_like(&self, item: &Item) -> bool {
        item.tokens().any(|(name, _)| self.start.contains(&name))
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
    overlaps: &'static [Overlap],
    pub(super) scanner: Option<Scanner>,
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
        Self { spellings, values, overlaps: table.overlaps, scanner: table.scanner }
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
        if let Some(scanner) = self.scanner {
            return self.scanned(scanner, name.and_then(|name| self.known(name)), text);
        }
        // `Sign('-')` is narrower than the `Sign('+' | '-')` that may have named it.
        let is_narrower = |own: &&str| self.matching(own).any(|wider| Some(wider) == name);
        match self.spelling(text).filter(is_narrower).or(name) {
            Some(name) => {
                Symbol::Named(self.known(name).map_or_else(|| name.to_owned().into(), Cow::from))
            }
            None => self.spelling(text).map_or(Symbol::Text, |name| Symbol::Named(name.into())),
        }
    }

    fn scanned(&self, scanner: Scanner, name: Option<&'static str>, text: &str) -> Symbol {
        let read = |contextual: &[usize]| (scanner.first_token)(text, contextual);
        let names_of = |(kind, span): (usize, Range<usize>)| {
            scanner.names_of(kind, &text[span]).flat_map(|name| self.matching(name))
        };
        let (plain, is_whole) =
            (read(&[]), |(_, span): &(usize, Range<usize>)| *span == (0..text.len()));
        let contextual = scanner.names.iter().filter(|lexed| lexed.is_contextual);
        let contextual =
            contextual.filter_map(|it| read(&[it.kind]).filter(|own| own.0 == it.kind));
        let mut whole = plain.clone().into_iter().chain(contextual).filter(is_whole).peekable();
        let is_token = whole.peek().is_some();
        let mut names: Vec<_> = whole.flat_map(names_of).collect();
        // With `not before`, what follows can make it another token than it is alone.
        if let Some(name) = name.filter(|name| is_token && !names.contains(name)) {
            names = self.matching(name).collect();
        }
        if names.is_empty() && is_token {
            return Symbol::Text;
        }
        let start = plain.filter(|token| is_token && !is_whole(token)).into_iter();
        let start = start.flat_map(names_of).collect();
        let names = names.into_iter().map(|name| (name, Answer::Yes)).collect();
        Symbol::Scanned(Class { names, start, ..Class::default() })
    }

    /// The other patterns that match `share` of the tokens of this name.
    fn sharing<'v>(
        &'v self,
        own: &'v str,
        share: Share,
    ) -> impl Iterator<Item = &'static str> + 'v {
        let others = self.overlaps.iter().filter(move |it| (it.0, it.2) == (own, share));
        others.map(|&(_, other, _)| other)
    }

    /// The patterns that are sure to match a token of this name.
    fn matching<'v>(&'v self, own: &'v str) -> impl Iterator<Item = &'static str> + 'v {
        self.known(own).into_iter().chain(self.sharing(own, Share::All))
    }

    /// What `symbol` matches.
    pub(super) fn class(&self, symbol: &Symbol) -> Class {
        match symbol {
            Symbol::Named(own) => {
                let sure = self.matching(own).map(|name| (name, Answer::Yes));
                let unsure = self.sharing(own, Share::Part).map(|name| (name, Answer::Maybe));
                let names = sure.chain(unsure).collect();
                Class { names, ..Class::default() }
            }
            Symbol::Scanned(class) => class.clone(),
            Symbol::Operand | Symbol::Text => Class::default(),
        }
    }
}
