//! What surrounds each operand of a node. Nodes of one shape share a layout.

use super::form::Piece;
use super::matching::{Choice, Choices, Match, Matcher, Run, Symbol};
use super::spacing::{self, Gap};
use super::PrintError;
use crate::binding::{Fixity, FlagFlow, Operator, Pending};
use crate::table::{build, Content, Item, Power, Row, Table};
use alloc::{collections::BTreeMap, string::String, vec::Vec};

pub(super) struct Layout {
    /// The flags under which the node cannot stand bare.
    pub(super) unless: u32,
    pub(super) fixity: Option<Fixity>,
    pub(super) symbols: Vec<Symbol>,
    /// For each operand, its index in `Layouts::slots`.
    pub(super) slots: core::ops::Range<usize>,
    /// What would continue the node if it followed.
    pub(super) tail: Choices,
    pub(super) gaps: Vec<Gap>,
}

pub(super) struct Slot {
    /// What waits on the operand's left; `None` for the node's left operand.
    pub(super) pending: Option<Pending>,
    pub(super) flags: FlagFlow,
    /// Runs that the parser would take here before it tried an operand.
    pub(super) rivals: Vec<Run>,
    /// What follows in the node; `None` for its last piece.
    pub(super) follower: Option<Follower>,
}

pub(super) struct Follower {
    /// The tokens up to the next operand.
    pub(super) tokens: Vec<Symbol>,
    precedes_operand: bool,
    /// What they can be to an operand on their left, in the parser's order of preference. Each
    /// has the flags that turn it off as its row.
    operators: Vec<Operator<u32>>,
    /// For each row that they start as an operand, the flags that turn it off.
    starters: Vec<u32>,
}

impl Follower {
    pub(super) fn operator(&self, flags: u32) -> Option<&Operator<u32>> {
        self.operators.iter().find(|operator| operator.row & flags == 0)
    }

    pub(super) fn starts_operand(&self, flags: u32) -> bool {
        self.starters.iter().any(|unless| unless & flags == 0)
    }
}

pub(super) struct Layouts<'t> {
    pub(super) table: &'t Table,
    /// The name of every token with a fixed spelling.
    pub(super) spellings: Vec<&'static str>,
    pub(super) parentheses: Option<(&'static str, &'static str)>,
    pub(super) slots: Vec<Slot>,
    layouts: Vec<Layout>,
    known: BTreeMap<Vec<Symbol>, Vec<(Option<Fixity>, usize)>>,
    at_start: Choices,
    after_operand: Choices,
    longest_run: usize,
}

/// Stands in for the atoms of a grammar whose table cannot say what they look like.
static PLAIN_ATOM: Row = build::atom("", &[]);

/// Whether `run` matches at the start of `tokens`.
pub(super) fn starts(run: Run, tokens: &[Symbol]) -> bool {
    run.len() <= tokens.len() && agrees(run, tokens)
}

/// Whether `run` and `tokens` match as far as both go.
pub(super) fn agrees(run: Run, tokens: &[Symbol]) -> bool {
    !tokens.is_empty() && run.iter().zip(tokens).all(|(item, token)| token.fits(item, false))
}

pub(super) fn leading_tokens(symbols: &[Symbol]) -> &[Symbol] {
    &symbols[..symbols.iter().take_while(|s| **s != Symbol::Operand).count()]
}

impl<'t> Layouts<'t> {
    pub(super) fn new(table: &'t Table) -> Self {
        let rows = || table.rows.iter().chain(table.rules.iter().copied().flatten());
        let items = rows().flat_map(|row| row.items);
        let tokens =
            items.flat_map(|item| item.separator.iter().chain([item])).flat_map(Item::tokens);
        let mut spellings: Vec<_> =
            tokens.filter(|(_, varies)| !varies).map(|(name, _)| name).collect();
        spellings.sort_unstable();
        spellings.dedup();
        let name = |item: Option<&Item>| Some(item?.tokens().next()?.0);
        let group = table.rows.iter().filter(|row| row.group);
        let group = group.min_by_key(|row| name(row.items.first()) != Some("("));
        let mut matcher = Matcher::new(table, table.rows, |_| true);
        let at_start = matcher.choices();
        matcher.feed(&Symbol::Operand, false);
        Self {
            table,
            spellings,
            parentheses: group.and_then(|row| name(row.items.first()).zip(name(row.items.last()))),
            slots: Vec::new(),
            layouts: Vec::new(),
            known: BTreeMap::new(),
            at_start,
            after_operand: matcher.choices(),
            longest_run: rows().map(|row| row.items.len()).max().unwrap_or(0),
        }
    }

    pub(super) fn get(&self, index: usize) -> &Layout {
        &self.layouts[index]
    }

    /// The index of the layout for a node of these pieces.
    pub(super) fn find(
        &mut self,
        pieces: &[Piece<usize>],
        fixity: Option<Fixity>,
    ) -> Result<usize, PrintError> {
        let symbols: Vec<Symbol> = pieces.iter().map(|piece| self.symbol(piece)).collect();
        let mut known = self.known.get(&symbols).into_iter().flatten();
        if let Some(&(_, index)) = known.find(|(known, _)| *known == fixity) {
            return Ok(index);
        }
        let layout =
            self.lay_out(self.table.rows, &symbols, fixity).ok_or_else(|| no_row(pieces))?;
        self.layouts.push(layout);
        let index = self.layouts.len() - 1;
        self.known.entry(symbols).or_default().push((fixity, index));
        Ok(index)
    }

    /// As [`find`](Self::find), among the rows of the start rule.
    pub(super) fn find_start(&mut self, pieces: &[Piece<usize>]) -> Result<usize, PrintError> {
        let symbols: Vec<Symbol> = pieces.iter().map(|piece| self.symbol(piece)).collect();
        let rows = self.table.start.map(|rule| self.table.rules[rule]);
        let layout = rows.and_then(|rows| self.lay_out(rows, &symbols, None));
        self.layouts.push(layout.ok_or_else(|| no_row(pieces))?);
        Ok(self.layouts.len() - 1)
    }

    /// Whether `run` could match where `follower` begins. What lies past the follower's tokens is
    /// not known, so in doubt it could.
    pub(super) fn may_match(&self, run: Run, follower: &Follower) -> bool {
        let (tokens, rest) = (&follower.tokens, run.get(follower.tokens.len()));
        let starts_an_operand = |item: &Item| {
            let mut starters = self.at_start.runs.iter().flat_map(|choice| choice.run[0].tokens());
            starters.any(|starter| item.tokens().any(|token| token == starter))
        };
        agrees(run, tokens)
            && rest.map_or(true, |item| !follower.precedes_operand || starts_an_operand(item))
    }

    /// Whether an operand that begins with `tokens` could start under `flags`.
    pub(super) fn starts_operand(&self, tokens: &[Symbol], flags: u32) -> bool {
        let mut rows =
            self.at_start.runs.iter().filter(|choice| agrees(choice.run, tokens)).peekable();
        // No row is known for a plain atom, and no flag turns it off.
        rows.peek().is_none() || rows.any(|choice| choice.unless & flags == 0)
    }

    fn symbol(&self, piece: &Piece<usize>) -> Symbol {
        match piece {
            Piece::Operand(_) => Symbol::Operand,
            Piece::Token(token) => match &token.name {
                Some(name) => Symbol::Named(name.clone()),
                None if self.spellings.contains(&&*token.text) => Symbol::Named(token.text.clone()),
                None => Symbol::Text,
            },
        }
    }

    /// The matching row, and the choices before each symbol and after the last.
    fn run(
        &self,
        rows: &'static [Row],
        symbols: &[Symbol],
        fixity: Option<Fixity>,
        lenient: bool,
    ) -> (Option<Match>, Vec<Choices>) {
        let mut matcher = Matcher::new(self.table, rows, |row| match row.power {
            Power::RunTime(position) => fixity.map(Fixity::position) == Some(position),
            _ => fixity.is_none(),
        });
        let mut choices = Vec::from([matcher.choices()]);
        for symbol in symbols {
            matcher.feed(symbol, lenient);
            choices.push(matcher.choices());
        }
        (matcher.result(), choices)
    }

    fn lay_out(
        &mut self,
        rows: &'static [Row],
        symbols: &[Symbol],
        given: Option<Fixity>,
    ) -> Option<Layout> {
        let (found, mut choices) = match self.run(rows, symbols, given, false) {
            (None, _) => self.run(rows, symbols, given, true),
            exact => exact,
        };
        let is_one_token = symbols.len() == 1 && symbols[0] != Symbol::Operand;
        let plain_atom =
            || is_one_token.then_some(Match { row: &PLAIN_ATOM, holes: Vec::new(), unless: 0 });
        let Match { row, holes, unless } = found.or_else(plain_atom)?;
        let fixity = given.or(row.fixity());
        let first_slot = self.slots.len();
        let operands = (0..symbols.len()).filter(|&at| symbols[at] == Symbol::Operand);
        // Where the tokens after the latest operand begin, unless that is the left operand.
        let mut closer = None;
        for (at, hole) in operands.zip(holes) {
            let open = fixity.map_or(Pending::ANY, Pending::after);
            let pending = match hole.content {
                Content::Open(None) => Some(open),
                Content::Open(Some(power)) => Some(open.with_power(power)),
                Content::Operand(pending) => Some(pending),
                _ => None,
            };
            let mut rivals = core::mem::take(&mut choices[at].runs);
            if at > 0 && symbols[at - 1] == Symbol::Operand {
                rivals.extend(&self.after_operand.runs);
            }
            rivals.extend(closer.iter().flat_map(|&from| self.overruns(&symbols[from..at])));
            closer = pending.map(|_| at + 1);
            let own = fixity.filter(|_| pending.is_none()).map(|fixity| (row, fixity));
            self.slots.push(Slot {
                pending,
                flags: if pending.is_some() { hole.flags } else { FlagFlow::UNCHANGED },
                rivals: rivals.into_iter().map(|choice| choice.run).collect(),
                follower: (at + 1 < symbols.len()).then(|| self.follower(&symbols[at + 1..], own)),
            });
        }
        let mut tail = self.tail_of_lone_text(rows, symbols).or(choices.pop())?;
        tail.runs.extend(closer.iter().flat_map(|&from| self.overruns(&symbols[from..])));
        Some(Layout {
            unless,
            fixity,
            symbols: symbols.into(),
            slots: first_slot..self.slots.len(),
            tail,
            gaps: spacing::gaps(row, fixity, symbols, &self.spellings),
        })
    }

    /// What would make `closer` the start of a longer operator, which the operand before it takes.
    /// The space after it already stops one whose guard asks that its tokens touch.
    fn overruns<'s>(&'s self, closer: &'s [Symbol]) -> impl Iterator<Item = Choice> + 's {
        let goes_past = move |choice: &&Choice| {
            choice.run.len() > closer.len() && agrees(choice.run, closer) && !choice.row.guarded
        };
        let rest =
            |choice: &Choice| Choice { run: &choice.run[closer.len()..], unless: 0, ..*choice };
        self.after_operand.runs.iter().filter(goes_past).map(rest)
    }

    /// A text that is a whole node can only be a token that is a whole row. It does not go on as
    /// one that merely starts a row would, such as the head of a template string.
    fn tail_of_lone_text(&self, rows: &'static [Row], symbols: &[Symbol]) -> Option<Choices> {
        if symbols != [Symbol::Text] {
            return None;
        }
        let starters = self.at_start.runs.iter().flat_map(|choice| choice.run[0].tokens());
        let tails = starters.filter(|(_, varies)| *varies).filter_map(|(name, _)| {
            let (found, mut choices) = self.run(rows, &[Symbol::Named(name.into())], None, false);
            found.and(choices.pop())
        });
        tails.reduce(|mut all, tail| {
            all.runs.extend(tail.runs);
            all.operand |= tail.operand;
            all
        })
    }

    /// `own` is the node's row and fixity, if `rest` follows its left operand.
    fn follower(&self, rest: &[Symbol], own: Option<(&Row, Fixity)>) -> Follower {
        let tokens = leading_tokens(&rest[..rest.len().min(self.longest_run)]);
        let precedes_operand = rest.get(tokens.len()) == Some(&Symbol::Operand);
        let follower = Follower {
            tokens: tokens.into(),
            precedes_operand,
            operators: Vec::new(),
            starters: Vec::new(),
        };
        let starters = self.at_start.runs.iter().filter(|each| self.may_match(each.run, &follower));
        let mut starters: Vec<u32> = starters.map(|choice| choice.unless).collect();
        starters.extend(tokens.is_empty().then_some(0));

        let mut choices = self.after_operand.runs.clone();
        choices.retain(|choice| starts(choice.run, tokens));
        choices.sort_by_key(|choice| core::cmp::Reverse(choice.run.len()));
        // The node's own row comes first, since only a guard could have preferred it to another.
        let own = own.map(|(row, fixity)| {
            let choice = choices.iter().find(|choice| core::ptr::eq(choice.row, row));
            (choice.map_or(row.unless, |choice| choice.unless), Some(fixity))
        });
        let juxtaposed =
            self.table.rows.iter().filter(|row| row.is_juxtaposition()).flat_map(|row| {
                starters.iter().map(|starter| (row.unless | starter, row.fixity()))
            });
        let others = choices.iter().map(|choice| (choice.unless, choice.row.fixity()));
        let operators = (own.into_iter().chain(others).chain(juxtaposed))
            .filter_map(|(unless, fixity)| Some(Operator::new(unless, fixity?)))
            .collect();
        Follower { operators, starters, ..follower }
    }
}

fn no_row(pieces: &[Piece<usize>]) -> PrintError {
    let words = pieces.iter().map(|piece| match piece {
        Piece::Token(token) => token.text.as_str(),
        Piece::Operand(_) => "_",
    });
    let form: String = words.collect::<Vec<_>>().join(" ");
    PrintError::NoRow { form }
}
