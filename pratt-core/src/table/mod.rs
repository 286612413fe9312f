//! A grammar's table as data.

#[allow(missing_docs)]
pub mod build;
mod scanner;

pub(crate) use scanner::Scanner;

use crate::binding::{Fixity, FlagFlow, Pending, Position, Restraint};
use alloc::{format, string::String, string::ToString, vec::Vec};
use core::fmt;

/// A grammar's operator table, as its constant `TABLE`.
///
/// `Display` prints it loosest first, for a `--help` or a language reference:
///
/// ```
/// pratt_runtime::pratt_grammar! {
///     grammar Sums {
///         type Token = char;
///         levels { Sum, Sign }
///
///         atom             'x';
///         /// Adds.
///         infix left Sum   <a> '+' <b>;
///         prefix     Sign  '-' <a>;
///     }
/// }
///
/// assert_eq!(Sums::TABLE.to_string(), "\
/// infix left  Sum   <a> + <b>  Adds.
/// prefix      Sign  - <a>
/// atom              x
/// ");
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Table {
    pub(crate) rows: &'static [Row],
    pub(crate) rules: &'static [&'static [Row]],
    /// The rule that the whole input is, if it is not one expression.
    pub(crate) start: Option<usize>,
    pub(crate) forbidden: &'static [(u16, u16)],
    /// The name of a token, and that of another pattern that matches it too: `x` and `a..=z`.
    pub(crate) overlaps: &'static [Overlap],
    pub(crate) reserved: &'static [Reserved],
    /// Only a grammar over text has one.
    pub(crate) scanner: Option<Scanner>,
}

/// A definition at run time that would change how a row parses. The macro works these out.
#[derive(Clone, Copy, Debug)]
pub struct Reserved {
    pub(crate) symbol: &'static str,
    /// It counts the table's rows, and then each rule's.
    pub(crate) row: usize,
    pub(crate) clash: Clash,
}

/// Which definitions of a reserved symbol are meant.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Clash {
    /// Those in the row's own position, since the symbol selects the row through a rule.
    Selects,
    /// Prefix operators.
    Prefix,
    /// Infix and postfix operators with this left power or a higher one.
    From(u16),
    /// Those with just this left power.
    At(u16),
}

pub(crate) type Overlap = (&'static str, &'static str, Share);

/// How many of the tokens of one name another pattern matches.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs)]
pub enum Share {
    Nothing,
    Part,
    All,
}

/// One row of a [`Table`].
#[derive(Clone, Copy, Debug)]
pub struct Row {
    pub(crate) power: Power,
    pub(crate) restraint: Restraint,
    pub(crate) items: &'static [Item],
    pub(crate) unless: u32,
    pub(crate) guarded: bool,
    pub(crate) group: bool,
    /// For each step that it shares with earlier rows, which of the ways there they take.
    pub(crate) joins: &'static [usize],
    /// Of rows that share a step, the first has these.
    pub(crate) long_runs: &'static [LongRun],
    shape: &'static str,
    level: &'static str,
    doc: &'static str,
}

/// Tokens that the parser looks for at an item, where it sees further than the item's first run.
#[derive(Clone, Copy, Debug)]
pub struct LongRun {
    pub(crate) item: usize,
    /// Whether it tells that the hole there is filled, and not that the row goes on.
    pub(crate) is_element: bool,
    pub(crate) tokens: &'static [Item],
    /// How many of them lie beyond the first run. Of two runs of one length, the lower wins.
    pub(crate) added: usize,
    pub(crate) unless: u32,
    pub(crate) guarded: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Power {
    None,
    Fixed(Fixity),
    RunTime(Position),
}

/// One token or hole of a shape.
#[derive(Clone, Copy, Debug)]
pub struct Item {
    pub(crate) content: Content,
    pub(crate) optional: bool,
    pub(crate) repeats: bool,
    /// Empty, or one token.
    pub(crate) separator: &'static [Item],
    pub(crate) trailing: bool,
    /// Whether a list's elements may be empty, as in `<args?* sep ",">`.
    pub(crate) gaps: bool,
    pub(crate) flags: FlagFlow,
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Content {
    /// `varies` is set if tokens that match have texts of their own, as numbers do.
    Token {
        name: &'static str,
        varies: bool,
    },
    OneOf(&'static [Item]),
    Left,
    /// The row's open operand, perhaps with a power of its own.
    Open(Option<u16>),
    Operand(Pending),
    Rule(usize),
    Function,
}

impl Item {
    pub(crate) fn is_token(&self) -> bool {
        matches!(self.content, Content::Token { .. } | Content::OneOf(_))
    }

    /// The name of each token that fits, and whether its text varies.
    pub(crate) fn tokens(&self) -> impl Iterator<Item = (&'static str, bool)> + '_ {
        let choices = match self.content {
            Content::OneOf(choices) => choices,
            _ => core::slice::from_ref(self),
        };
        choices.iter().filter_map(|choice| match choice.content {
            Content::Token { name, varies } => Some((name, varies)),
            _ => None,
        })
    }
}

/// The tokens at the start of `items`.
pub(crate) fn leading_run(items: &'static [Item]) -> &'static [Item] {
    &items[..items.iter().take_while(|item| item.is_token()).count()]
}

impl Table {
    /// The rows, in the order in which they were written. Helper rules are not among them.
    pub const fn rows(&self) -> &'static [Row] {
        self.rows
    }
}

impl Row {
    /// The position and power. `None` for an atom, and where the power comes at run time.
    pub const fn fixity(&self) -> Option<Fixity> {
        match self.power {
            Power::Fixed(fixity) => Some(fixity),
            _ => None,
        }
    }

    /// Whether it is an `atom` row.
    pub const fn is_atom(&self) -> bool {
        matches!(self.power, Power::None)
    }

    /// The shape, with tokens by name: `<a> + <b>`.
    pub const fn shape(&self) -> &'static str {
        self.shape
    }

    /// The name of the row's level, if it was given by name.
    pub const fn level_name(&self) -> Option<&'static str> {
        if self.level.is_empty() {
            None
        } else {
            Some(self.level)
        }
    }

    /// The row's doc comment, on one line. Empty if it has none.
    pub const fn doc(&self) -> &'static str {
        self.doc
    }

    /// The tokens of a row that is only an operator and its plain operands.
    pub(crate) fn plain_operator(&self) -> Option<&'static [Item]> {
        let is_plain = |item: &Item| matches!(item.content, Content::Open(_)) && !item.repeats;
        let position = self.fixity()?.position();
        let items = &self.items[usize::from(position != Position::Prefix)..];
        let run = leading_run(items);
        match (position, &items[run.len()..]) {
            (Position::Postfix, []) => Some(run),
            (Position::Prefix | Position::Infix, [operand]) if is_plain(operand) => Some(run),
            _ => None,
        }
    }

    fn looseness(&self) -> u32 {
        match self.power {
            Power::Fixed(Fixity::Prefix(power) | Fixity::StrictPrefix(power)) => power.into(),
            Power::Fixed(fixity) => fixity.left_power().unwrap_or(0).into(),
            Power::RunTime(_) => u32::MAX - 1,
            Power::None => u32::MAX,
        }
    }

    fn columns(&self) -> [String; 4] {
        let (mut position, power) = match self.power {
            Power::None => {
                ("atom".into(), self.restraint.strict.map(|it| it.to_string()).unwrap_or_default())
            }
            Power::RunTime(position) => (format!("{position:?}").to_lowercase(), "run time".into()),
            Power::Fixed(Fixity::Pair(left, right)) => {
                ("infix".into(), format!("({left}, {right})"))
            }
            Power::Fixed(fixity) => {
                let spelling = fixity.to_string();
                let (position, power) = spelling.rsplit_once(' ').unwrap_or_default();
                (String::from(position), power.into())
            }
        };
        if self.restraint.strict.is_some() && !position.contains("strict") {
            position.insert_str(position.find(' ').unwrap_or(position.len()), " strict");
        }
        if self.restraint.none.is_some() {
            position += " none";
        }
        let power = self.level_name().map_or(power, String::from);
        [position, power, self.shape.into(), self.doc.into()]
    }
}

impl fmt::Display for Table {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut rows: Vec<&Row> = self.rows.iter().collect();
        rows.sort_by_key(|row| row.looseness());
        let lines: Vec<[String; 4]> = rows.into_iter().map(Row::columns).collect();
        let width = |n: usize| lines.iter().map(|line| line[n].chars().count()).max();
        let [a, b, c] = [0, 1, 2].map(|n| width(n).unwrap_or(0));
        for [position, power, shape, doc] in &lines {
            let line = format!("{position:a$}  {power:b$}  {shape:c$}  {doc}");
            writeln!(f, "{}", line.trim_end())?;
        }
        Ok(())
    }
}
