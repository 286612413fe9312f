//! A table of operators that changes at run time.

pub(crate) mod builder;
mod compiled;
pub(crate) mod fixities;
mod stack;

use crate::binding::{Associativity, Fixity, Position};
use crate::error::Quoted;
use crate::operators::fixities::Fixities;
use crate::table::Table;
use alloc::collections::{BTreeMap, BTreeSet};
use alloc::{string::String, vec::Vec};
use core::fmt;
use core::ops::Bound::{Included, Unbounded};

/// Operators that a language's users declare. Keep one in the grammar's state, and let rows take
/// their powers from it. Each operator carries a `V`, such as the function that it stands for.
///
/// ```
/// use pratt_runtime::{Associativity, Fixity, Operators, pratt_grammar};
///
/// #[derive(Clone)]
/// enum Token { Num(i64), Op(&'static str) }
///
/// pratt_grammar! {
///     grammar Calc(cx) {
///         type Token = Token;
///         type Output = i64;
///         type State = Operators<fn(i64, i64) -> i64>;
///
///         atom                            Num(n)          => n;
///         infix { cx.state.infix(op) }    <a> Op(op) <b>  =>
///             (cx.state.get_infix(op).ok_or("undefined")?.value)(a, b);
///     }
/// }
///
/// let mut operators = Operators::<fn(i64, i64) -> i64>::new();
/// operators.define("<->", Fixity::Infix(Associativity::Right, 10), |a, b| a - b)?;
///
/// use Token::{Num, Op};
/// let tokens = [Num(9), Op("<->"), Num(5), Op("<->"), Num(1)];
/// assert_eq!(Calc::parse_with(tokens, &mut operators)?, 5);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Operators<V = ()> {
    /// For each symbol, its prefix definition and then its infix or postfix one.
    symbols: BTreeMap<String, [Option<Definition<V>>; 2]>,
    /// The symbols that give each level its associativity.
    levels: BTreeSet<(u16, String)>,
    /// For each open scope, how to undo its changes.
    scopes: Vec<Vec<Change<V>>>,
    compiled: Option<Table>,
}

/// An operator in [`Operators`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Definition<V> {
    /// Its position and power.
    pub fixity: Fixity,
    /// What it carries.
    pub value: V,
}

#[derive(Clone, Debug)]
struct Change<V> {
    symbol: String,
    slot: usize,
    before: Option<Definition<V>>,
}

/// Why [`Operators::define`] refused. These are the mistakes that the macro refuses in rows.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum DefineError {
    /// The symbol has no characters.
    EmptySymbol,
    /// The symbol would be both infix and postfix.
    InfixAndPostfix {
        /// The symbol.
        symbol: String,
    },
    /// The level would have two associativities.
    MixedAssociativity {
        /// The level.
        level: u16,
        /// An operator that is on it already.
        other: String,
        /// That operator's associativity.
        associativity: Associativity,
    },
    /// A compiled row has the symbol in that position.
    Compiled {
        /// The symbol.
        symbol: String,
    },
    /// The symbol follows an operand in a compiled row, and that operand would take it.
    Swallowed {
        /// The symbol.
        symbol: String,
        /// The row's shape.
        row: &'static str,
    },
}

impl fmt::Display for DefineError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::EmptySymbol => f.write_str("an operator's symbol cannot be empty"),
            Self::InfixAndPostfix { symbol } => {
                write!(f, "{} cannot be both infix and postfix", Quoted(symbol))
            }
            Self::MixedAssociativity { level, other, associativity } => {
                let side = match associativity {
                    Associativity::Left => "left",
                    Associativity::Right => "right",
                    Associativity::None => "non",
                };
                let other = Quoted(other);
                write!(f, "level {level} is already {side}-associative, because of {other}")
            }
            Self::Compiled { symbol } => {
                write!(f, "{} is built in and cannot be redefined", Quoted(symbol))
            }
            Self::Swallowed { symbol, row } => {
                let symbol = Quoted(symbol);
                write!(
                    f,
                    "{symbol} ends an operand in `{row}`, and would be read as an operator there"
                )
            }
        }
    }
}

impl core::error::Error for DefineError {}

fn slot(position: Position) -> usize {
    usize::from(position != Position::Prefix)
}

impl<V> Operators<V> {
    /// An empty table.
    pub const fn new() -> Self {
        Self {
            symbols: BTreeMap::new(),
            levels: BTreeSet::new(),
            scopes: Vec::new(),
            compiled: None,
        }
    }

    /// An empty table that also refuses any definition that would change how a grammar's compiled
    /// rows parse.
    pub fn beside(compiled: Table) -> Self {
        Self { compiled: Some(compiled), ..Self::new() }
    }

    /// Defines or redefines `symbol` in the position of `fixity`, until the current scope ends.
    /// A symbol may be prefix as well as infix or postfix.
    ///
    /// # Errors
    /// If the definition clashes with another. The table is then unchanged.
    pub fn define(&mut self, symbol: &str, fixity: Fixity, value: V) -> Result<(), DefineError> {
        self.check_position(symbol, fixity.position())?;
        self.check_associativity(symbol, fixity)?;
        self.check_closers(symbol, fixity)?;
        self.change(symbol, slot(fixity.position()), Some(Definition { fixity, value }));
        Ok(())
    }

    fn check_position(&self, symbol: &str, position: Position) -> Result<(), DefineError> {
        if symbol.is_empty() {
            return Err(DefineError::EmptySymbol);
        }
        let compiled = self.compiled.and_then(|table| table.claim(symbol, position));
        let defined = self.entry(symbol, slot(position)).map(|entry| entry.fixity.position());
        let symbol = symbol.into();
        if compiled.or(defined).is_some_and(|other| other != position) {
            Err(DefineError::InfixAndPostfix { symbol })
        } else if compiled.is_some() {
            Err(DefineError::Compiled { symbol })
        } else {
            Ok(())
        }
    }

    fn check_closers(&self, symbol: &str, fixity: Fixity) -> Result<(), DefineError> {
        match self.compiled.and_then(|table| table.swallowed_in(symbol, fixity)) {
            Some(row) => Err(DefineError::Swallowed { symbol: symbol.into(), row: row.shape() }),
            None => Ok(()),
        }
    }

    fn check_associativity(&self, symbol: &str, fixity: Fixity) -> Result<(), DefineError> {
        let Fixity::Infix(wanted, level) = fixity else {
            return Ok(());
        };
        let rows = self.compiled.iter().flat_map(Table::rows);
        let compiled = rows.filter_map(|row| {
            let first_token = row.items.iter().find_map(|item| item.tokens().next());
            Some((first_token.map_or(row.shape(), |(name, _)| name), row.fixity()?))
        });
        // The definitions on a level agree with each other, so one speaks for all.
        let mut names = self.levels.range((level, String::new())..).map(|(_, name)| name.as_str());
        let other = names.find(|other| *other != symbol);
        let defined = other.and_then(|other| Some((other, self.infix(other)?)));
        for (other, fixity) in defined.into_iter().chain(compiled) {
            match fixity {
                Fixity::Infix(associativity, on) if on == level && associativity != wanted => {
                    let other = other.into();
                    return Err(DefineError::MixedAssociativity { level, other, associativity });
                }
                _ => {}
            }
        }
        Ok(())
    }

    /// Removes `symbol` from every position, until the current scope ends. Says if it was there.
    pub fn remove(&mut self, symbol: &str) -> bool {
        let defined = self.symbols.contains_key(symbol);
        if defined {
            self.change(symbol, 0, None);
            self.change(symbol, 1, None);
        }
        defined
    }

    /// Opens a scope.
    pub fn push_scope(&mut self) {
        self.scopes.push(Vec::new());
    }

    /// Undoes every change since the matching [`push_scope`](Self::push_scope). Says if there was
    /// a scope to close.
    pub fn pop_scope(&mut self) -> bool {
        let Some(changes) = self.scopes.pop() else {
            return false;
        };
        for change in changes.into_iter().rev() {
            self.replace(&change.symbol, change.slot, change.before);
        }
        true
    }

    fn change(&mut self, symbol: &str, slot: usize, new: Option<Definition<V>>) {
        let before = self.replace(symbol, slot, new);
        if let Some(changes) = self.scopes.last_mut() {
            changes.push(Change { symbol: symbol.into(), slot, before });
        }
    }

    fn replace(
        &mut self,
        symbol: &str,
        slot: usize,
        new: Option<Definition<V>>,
    ) -> Option<Definition<V>> {
        let slots = self.symbols.entry(symbol.into()).or_default();
        let before = core::mem::replace(&mut slots[slot], new);
        if let Some(Definition { fixity: Fixity::Infix(_, level), .. }) = before {
            self.levels.remove(&(level, symbol.into()));
        }
        if let Some(Definition { fixity: Fixity::Infix(_, level), .. }) = slots[slot] {
            self.levels.insert((level, symbol.into()));
        }
        if slots.iter().all(Option::is_none) {
            self.symbols.remove(symbol);
        }
        before
    }

    fn entry(&self, symbol: &str, slot: usize) -> Option<&Definition<V>> {
        self.symbols.get(symbol)?[slot].as_ref()
    }

    fn get(&self, symbol: &str, position: Position) -> Option<&Definition<V>> {
        let entry = self.entry(symbol, slot(position));
        entry.filter(|entry| entry.fixity.position() == position)
    }

    /// The definition of `symbol` as a prefix operator.
    pub fn get_prefix(&self, symbol: &str) -> Option<&Definition<V>> {
        self.get(symbol, Position::Prefix)
    }

    /// The definition of `symbol` as an infix operator.
    pub fn get_infix(&self, symbol: &str) -> Option<&Definition<V>> {
        self.get(symbol, Position::Infix)
    }

    /// The definition of `symbol` as a postfix operator.
    pub fn get_postfix(&self, symbol: &str) -> Option<&Definition<V>> {
        self.get(symbol, Position::Postfix)
    }

    /// The power for a `prefix { … }` row.
    pub fn prefix(&self, symbol: &str) -> Option<Fixity> {
        Some(self.get_prefix(symbol)?.fixity)
    }

    /// The power for an `infix { … }` row.
    pub fn infix(&self, symbol: &str) -> Option<Fixity> {
        Some(self.get_infix(symbol)?.fixity)
    }

    /// The power for a `postfix { … }` row.
    pub fn postfix(&self, symbol: &str) -> Option<Fixity> {
        Some(self.get_postfix(symbol)?.fixity)
    }

    /// The longest defined symbol that `text` starts with, for a lexer.
    pub fn longest_match<'t>(&self, text: &'t str) -> Option<&'t str> {
        let mut start = text;
        loop {
            // A symbol that `start` begins with is this one, or one that this one begins with too.
            let (nearest, _) =
                self.symbols.range::<str, _>((Unbounded, Included(start))).next_back()?;
            let shared = start.chars().zip(nearest.chars()).take_while(|(a, b)| a == b);
            start = &start[..shared.map(|(c, _)| c.len_utf8()).sum()];
            if start.len() == nearest.len() {
                return Some(start);
            }
        }
    }

    /// Every definition in force, ordered by symbol.
    pub fn iter(&self) -> impl Iterator<Item = (&str, &Definition<V>)> {
        self.symbols.iter().flat_map(|(symbol, slots)| {
            slots.iter().flatten().map(move |entry| (symbol.as_str(), entry))
        })
    }
}

impl<V> Default for Operators<V> {
    fn default() -> Self {
        Self::new()
    }
}

/// The run-time operators and, if the table was made [`beside`](Operators::beside) a grammar, the
/// compiled ones.
impl<V> Fixities for Operators<V> {
    fn before_operand(&self, symbol: &str) -> Option<Fixity> {
        let compiled = || self.compiled?.before_operand(symbol);
        self.prefix(symbol).or_else(compiled)
    }

    fn after_operand(&self, symbol: &str) -> Option<Fixity> {
        let defined = self.entry(symbol, slot(Position::Infix));
        let compiled = || self.compiled?.after_operand(symbol);
        defined.map(|entry| entry.fixity).or_else(compiled)
    }

    fn operand_power(&self, symbol: &str, fixity: Fixity) -> Option<u16> {
        let is_compiled = self.entry(symbol, slot(fixity.position())).is_none();
        self.compiled.filter(|_| is_compiled)?.operand_power(symbol, fixity)
    }

    fn forbidden(&self) -> &[(u16, u16)] {
        self.compiled.map_or(&[], |table| table.forbidden)
    }
}
