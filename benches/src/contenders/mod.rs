//! The parsers, one to a file, and the line-up of each suite. A baseline comes first in its list.

mod cursor;
mod floor;
mod ours;
mod ours_over_text;
#[cfg(feature = "peers")]
mod peers;
mod per_level;
mod textbook;
mod textbook_wide;

use std::fmt::Debug;

use crate::language::Token;
use crate::language::wide::WideToken;
use crate::output::{Checksum, Output};
use crate::workload::Workload;

pub fn from_tokens<'a, O: Output>() -> Vec<Contender<'a, [Token], O>> {
    vec![
        textbook::from_tokens(),
        ours::from_tokens(),
        per_level::contender(),
        #[cfg(feature = "peers")]
        peers::pratt::contender(),
        #[cfg(feature = "peers")]
        peers::winnow::contender(),
        #[cfg(feature = "peers")]
        peers::nom_language::contender(),
        #[cfg(feature = "peers")]
        peers::chumsky::contender(),
        #[cfg(feature = "peers")]
        peers::peg::contender(),
        #[cfg(feature = "peers")]
        peers::lalrpop::contender(),
        floor::contender(),
    ]
}

pub fn from_text<'a, O: Output>() -> Vec<Contender<'a, str, O>> {
    vec![
        textbook::from_text(),
        ours_over_text::contender(),
        ours::behind_logos(),
        #[cfg(feature = "peers")]
        peers::winnow_over_text::contender(),
        #[cfg(feature = "peers")]
        peers::chumsky_over_text::contender(),
        #[cfg(feature = "peers")]
        peers::peg_over_text::contender(),
        #[cfg(feature = "peers")]
        peers::pest::contender(),
    ]
}

/// Those that also have a [`wide`] grammar, in the same order.
pub fn narrow<'a>() -> Vec<Contender<'a, [Token], Checksum>> {
    vec![textbook::from_tokens(), ours::from_tokens()]
}

pub fn wide<'a>() -> Vec<Contender<'a, [WideToken], Checksum>> {
    vec![textbook_wide::contender(), ours::wide()]
}

/// Those that survive any depth under the feature `stacker`.
pub fn stack_growing<'a>() -> Vec<Contender<'a, [Token], Checksum>> {
    vec![
        #[cfg(feature = "peers")]
        peers::chumsky::contender(),
        ours::without_limits(),
    ]
}

/// The names that the command line accepts.
pub fn names() -> Vec<&'static str> {
    let from_tokens = from_tokens::<Checksum>().into_iter().map(|each| each.name);
    let from_text = from_text::<Checksum>().into_iter().map(|each| each.name);
    let mut names: Vec<_> = from_tokens.collect();
    names.extend(Vec::from_iter(from_text.filter(|name| !names.contains(name))));
    names
}

/// Every contender pays for one indirect call per expression, and none is inlined into the timer.
pub type Parse<'a, I, O> = Box<dyn Fn(&'a I) -> Result<O, String> + 'a>;

#[derive(Clone, Copy, PartialEq)]
pub enum Role {
    /// Always runs, because the others' times are divided by its time.
    Baseline,
    Rival,
    /// Not a parser, so its results are not compared.
    Floor,
}

pub struct Contender<'a, I: ?Sized, O> {
    pub name: &'static str,
    pub role: Role,
    parse: Parse<'a, I, O>,
    parse_tall_tree: Option<Parse<'a, I, O>>,
}

impl<'a, I: ?Sized, O> Contender<'a, I, O> {
    pub fn new<E: Debug>(name: &'static str, parse: impl Fn(&'a I) -> Result<O, E> + 'a) -> Self {
        Self { name, role: Role::Rival, parse: boxed(parse), parse_tall_tree: None }
    }

    pub fn with_role(self, role: Role) -> Self {
        Self { role, ..self }
    }

    /// Sets another entry point for the one case of a tall workload whose output is a tree.
    pub fn for_tall_trees<E: Debug>(mut self, parse: impl Fn(&'a I) -> Result<O, E> + 'a) -> Self {
        self.parse_tall_tree = Some(boxed(parse));
        self
    }

    pub fn parser_for(&self, workload: &Workload<I>) -> &Parse<'a, I, O> {
        match &self.parse_tall_tree {
            Some(parse) if workload.is_tall && std::mem::needs_drop::<O>() => parse,
            _ => &self.parse,
        }
    }
}

/// Formatting the error keeps the optimizer from deleting a contender's error reporting.
fn boxed<'a, I: ?Sized, O, E: Debug>(
    parse: impl Fn(&'a I) -> Result<O, E> + 'a,
) -> Parse<'a, I, O> {
    Box::new(move |input| parse(input).map_err(describe))
}

#[cold]
fn describe(error: impl Debug) -> String {
    format!("{error:?}")
}
