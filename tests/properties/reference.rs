//! An interpreter of tables, written from the manual's rules. It shares no code with the crates,
//! and none of their means: it selects a row by trying each up to its first operand.

use crate::outcome::{Fault, Outcome, Refusal, Shape};
use crate::rows::{Filler, Hole, Item, Question, Row, Table};
use pratt_runtime::{Associativity, Fixity};

/// The outcome, and the furthest token that a row has wanted to be another.
pub fn parse(table: &Table, input: &str) -> (Outcome, usize) {
    let tokens = Vec::from_iter(input.chars());
    let mut machine = Machine::new(table, &tokens, 0);
    let outcome = machine.whole().map_err(|stop| match stop {
        Stop::Refused(refusal) => refusal,
        Stop::RunEnds => unreachable!("only a trial stops early"),
    });
    (outcome, machine.furthest)
}

/// Whether `rule`, or else an operand, can start with `token` where no flag is set.
pub fn starts(table: &Table, rule: Option<usize>, token: char) -> bool {
    let tokens = [token];
    let mut machine = Machine::new(table, &tokens, 0);
    machine.is_present(rule.map_or(Filler::Operand, Filler::Rule), 0) || machine.furthest > 0
}

/// Whether `token` can start an infix or postfix row where no flag is set.
pub fn continues(table: &Table, token: char) -> bool {
    let tokens = [token];
    let mut machine = Machine::new(table, &tokens, 0);
    !machine.operators(0).is_empty() || machine.furthest > 0
}

/// The hole that the parser is in.
#[derive(Clone, Copy, Default)]
struct Slot<'t> {
    power: Option<u16>,
    /// The operator whose open operand it is.
    pending: Option<&'t Row>,
    flags: u32,
}

enum Stop {
    Refused(Refusal),
    /// A trial has come to an operand or a function, or through a list's first element.
    RunEnds,
}

type Step<T> = Result<T, Stop>;

/// How well the next tokens fit a row. The greatest wins.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Fit {
    /// False if the run goes on into a rule that does not fit. Such a row is only ever an error.
    is_whole: bool,
    run: usize,
    /// Whether it takes anything at all.
    is_present: bool,
    /// How many of the run's tokens stand before any hole.
    direct: usize,
}

struct Machine<'t> {
    table: &'t Table,
    tokens: &'t [char],
    at: usize,
    furthest: usize,
    /// Where a trial began.
    trial: Option<usize>,
    /// Where the first tokens that stand side by side in one row have ended.
    direct_end: Option<usize>,
    /// Where strict rows have ended last, and the loosest of their levels.
    barrier: Option<(usize, u16)>,
    /// Where one has last ended an expression.
    held_at: Option<usize>,
}

/// The left and the right power.
fn powers(row: &Row) -> (u16, u16) {
    match row.fixity.unwrap() {
        Fixity::Pair(left, right) => (left, right),
        Fixity::Infix(_, n) | Fixity::Prefix(n) | Fixity::StrictPrefix(n) | Fixity::Postfix(n) => {
            (n, n)
        }
        other => unreachable!("no table here has {other:?}"),
    }
}

/// Whether two rows can share these items: `<e>` goes with `<e?>`.
fn are_alike(a: Option<&Item>, b: Option<&Item>) -> bool {
    let required = |item: &Item| match *item {
        Item::Hole(hole) if !hole.repeats => Item::Hole(Hole { optional: false, ..hole }),
        other => other,
    };
    a.map(required) == b.map(required)
}

impl<'t> Machine<'t> {
    fn new(table: &'t Table, tokens: &'t [char], at: usize) -> Self {
        let (trial, direct_end, barrier, held_at) = Default::default();
        Self { table, tokens, at, furthest: 0, trial, direct_end, barrier, held_at }
    }

    fn refuse<T>(&self, fault: Fault) -> Step<T> {
        let is_held = fault == Fault::Syntax && self.held_at == Some(self.at);
        Err(Stop::Refused(Refusal(if is_held { Fault::AfterStrict } else { fault }, self.at)))
    }

    fn eat(&mut self, token: char) -> bool {
        let is_there = self.tokens.get(self.at) == Some(&token);
        self.furthest = self.furthest.max(if is_there { 0 } else { self.at });
        self.at += usize::from(is_there);
        is_there
    }

    fn expect(&mut self, token: char) -> Step<()> {
        if self.eat(token) { Ok(()) } else { self.refuse(Fault::Syntax) }
    }

    fn whole(&mut self) -> Step<Shape> {
        let shape = match self.table.start {
            Some(rule) => {
                let operands = self.element(Filler::Rule(rule), Slot::default())?;
                Shape { span: 0..self.at, operands }
            }
            None => self.operand(Slot::default())?,
        };
        if self.at == self.tokens.len() { Ok(shape) } else { self.refuse(Fault::Syntax) }
    }
}

/// Selection.
impl<'t> Machine<'t> {
    /// Tries `row` from item `index`.
    fn fit(&mut self, row: &'t Row, index: usize, flags: u32) -> Option<Fit> {
        let mut trial =
            Self { trial: Some(self.at), ..Self::new(self.table, self.tokens, self.at) };
        let end = trial.items(vec![row], index, flags, &mut Vec::new());
        self.furthest = self.furthest.max(trial.furthest);
        let (run, direct) = (trial.at - self.at, trial.direct_end.map_or(0, |end| end - self.at));
        match end {
            Ok(_) => Some(Fit { run, is_whole: true, direct, is_present: run > 0 }),
            Err(Stop::RunEnds) => Some(Fit { run, is_whole: true, direct, is_present: true }),
            Err(_) if direct == 0 => None,
            Err(_) => Some(Fit { run: direct, is_whole: false, direct, is_present: true }),
        }
    }

    /// The first of the rows that fit best.
    fn best(&mut self, rows: &[&'t Row], index: usize, flags: u32) -> Option<(&'t Row, Fit)> {
        let fits = rows.iter().rev().filter_map(|&row| Some((row, self.fit(row, index, flags)?)));
        fits.max_by_key(|(_, fit)| *fit)
    }

    fn is_on(&self, row: &Row, flags: u32) -> bool {
        let after = self.at + row.run().len();
        let answer = |question| match question {
            Question::IsAhead(n, token) => self.tokens.get(after + n) == Some(&token),
            Question::Has(flag) => flags & flag != 0,
            Question::StartsOperand(n) => {
                let mut ahead = Self::new(self.table, self.tokens, after + n);
                let starts = |row: &&Row| !row.follows_operand() && row.unless & flags == 0;
                ahead
                    .best(&Vec::from_iter(self.table.rows.iter().filter(starts)), 0, flags)
                    .is_some()
            }
        };
        // A guard is asked once the leading tokens match.
        let is_asked = self.tokens.get(self.at..after) == Some(&row.run());
        let guard = row.guard.filter(|_| is_asked);
        row.unless & flags == 0 && guard.is_none_or(|(question, wanted)| answer(question) == wanted)
    }

    /// The row that the next tokens select, and after it those that may share its beginning.
    fn select(&mut self, rows: impl Iterator<Item = &'t Row>, flags: u32) -> Vec<&'t Row> {
        let mut rows = Vec::from_iter(rows.filter(|row| self.is_on(row, flags)));
        let Some((best, _)) = self.best(&rows, 0, flags) else { return Vec::new() };
        rows.retain(|row| row.guard == best.guard && row.run() == best.run());
        rows.sort_by_key(|row| !std::ptr::eq(*row, best));
        rows
    }

    fn starters(&mut self, flags: u32) -> Vec<&'t Row> {
        self.select(self.table.rows.iter().filter(|row| !row.follows_operand()), flags)
    }

    fn operators(&mut self, flags: u32) -> Vec<&'t Row> {
        self.select(self.table.rows.iter().filter(|row| row.follows_operand()), flags)
    }

    fn is_present(&mut self, filler: Filler, flags: u32) -> bool {
        match filler {
            Filler::Operand => !self.starters(flags).is_empty(),
            Filler::Function => true,
            Filler::Rule(rule) => {
                !self.select(self.table.rules[rule].rows.iter(), flags).is_empty()
            }
        }
    }
}

/// Binding.
impl<'t> Machine<'t> {
    fn operand(&mut self, slot: Slot<'t>) -> Step<Shape> {
        let start = self.at;
        let rows = self.starters(slot.flags);
        let Some(&first) = rows.first() else { return self.refuse(Fault::Syntax) };
        let repeats = |pending: &Row| first.fixity.is_some() && powers(first) == powers(pending);
        if slot.pending.is_some_and(|pending| pending.is_none && repeats(pending)) {
            return self.refuse(Fault::NonAssociative);
        }
        let power = slot.power.or(slot.pending.map(|pending| powers(pending).1));
        if first.strict.is_some() && first.strict < power {
            return self.refuse(Fault::StrictPrefix);
        }
        let (mut shape, mut last) = self.row(rows, start, Vec::new(), slot.flags)?;
        loop {
            let rows = self.operators(slot.flags);
            if rows.is_empty() || !self.takes(slot, last, rows[0])? {
                return Ok(shape);
            }
            (shape, last) = self.row(rows, start, vec![shape], slot.flags)?;
        }
    }

    /// Whether `next` takes the operand in `slot`, whose outermost row is `last`.
    fn takes(&mut self, slot: Slot<'t>, last: &Row, next: &Row) -> Step<bool> {
        let left = powers(next).0;
        if last.is_postfix() && last.is_none && next.is_postfix() && powers(last).0 == left {
            return self.refuse(Fault::NonAssociative);
        }
        if self.barrier.is_some_and(|(at, level)| at == self.at && left > level) {
            self.held_at = Some(self.at);
            return Ok(false);
        }
        let Some(pending) = slot.pending else { return Ok(Some(left) >= slot.power) };
        let right = powers(pending).1;
        if self.table.forbidden.iter().any(|&pair| pair == (left, right) || pair == (right, left)) {
            return self.refuse(Fault::Forbidden);
        }
        match (slot.power, pending.fixity.unwrap()) {
            (_, Fixity::Infix(Associativity::None, _)) if left == right => {
                self.refuse(Fault::NonAssociative)
            }
            (Some(power), _) => Ok(left >= power),
            _ if left != right => Ok(left > right),
            (_, Fixity::Infix(Associativity::Right, _) | Fixity::Pair(..)) => Ok(true),
            _ => Ok(false),
        }
    }

    fn row(
        &mut self,
        rows: Vec<&'t Row>,
        start: usize,
        mut operands: Vec<Shape>,
        flags: u32,
    ) -> Step<(Shape, &'t Row)> {
        let (row, is_filled) = self.items(rows, 0, flags, &mut operands)?;
        let is_prefix = row.fixity.is_some() && !row.follows_operand();
        if let Some(level) = row.strict.filter(|_| !(is_prefix && is_filled)) {
            let inner = self.barrier.filter(|(at, _)| *at == self.at);
            self.barrier = Some((self.at, inner.map_or(level, |(_, inner)| inner.min(level))));
        }
        let shape = Shape { span: start..self.at, operands };
        Ok((if row.is_group { shape.operands[0].clone() } else { shape }, row))
    }
}

/// Shapes.
impl<'t> Machine<'t> {
    /// Reads on from item `index`. Returns which of `rows` it was, and whether its last hole held
    /// anything.
    fn items(
        &mut self,
        mut rows: Vec<&'t Row>,
        mut index: usize,
        flags: u32,
        operands: &mut Vec<Shape>,
    ) -> Step<(&'t Row, bool)> {
        let mut is_filled = false;
        loop {
            let best = if rows.len() > 1 { self.best(&rows, index, flags) } else { None };
            let row = match best {
                None if rows.iter().any(|row| row.items.get(index) != rows[0].items.get(index)) => {
                    return self.refuse(Fault::Syntax);
                }
                _ => best.map_or(rows[0], |(row, _)| row),
            };
            rows.retain(|other| are_alike(other.items.get(index), row.items.get(index)));
            match row.items.get(index) {
                None => return Ok((row, is_filled)),
                Some(&Item::Token(token)) => {
                    self.expect(token)?;
                    if row.items.get(index + 1).and_then(Item::token).is_none() {
                        self.direct_end.get_or_insert(self.at);
                    }
                }
                Some(&Item::Hole(hole)) => {
                    let (start, slot) = (self.at, slot_of(&rows, index, hole, flags));
                    operands.extend(self.hole(row, index, slot, flags)?);
                    is_filled = self.at > start;
                    let may_be_empty = |row: &&Row| row.items[index].hole().unwrap().optional;
                    rows.retain(|other| is_filled || !hole.optional || may_be_empty(other));
                }
            }
            index += 1;
        }
    }

    fn hole(&mut self, row: &Row, index: usize, slot: Slot<'t>, flags: u32) -> Step<Vec<Shape>> {
        let hole = row.items[index].hole().unwrap();
        let is_present = |machine: &mut Self| match hole.filler {
            Filler::Function => {
                machine.tokens.get(machine.at).copied() != row.items[index + 1].token()
            }
            filler => machine.is_present(filler, slot.flags),
        };
        let ends_run = !matches!(hole.filler, Filler::Rule(_));
        if ends_run && self.trial.is_some_and(|start| self.at > start) {
            return Err(Stop::RunEnds);
        }
        let (start, mut operands, mut is_due) = (self.at, Vec::new(), !hole.optional);
        loop {
            if is_due || is_present(self) {
                operands.extend(self.element(hole.filler, slot)?);
            } else if !hole.gaps {
                return Ok(operands);
            }
            let goes_on = match hole.separator {
                Some(separator) => self.eat(separator),
                None if self.trial.is_some() => false,
                // A chain goes on for as long as its row would be selected again.
                None if hole.repeats && index == 0 && row.follows_operand() => {
                    self.operators(flags).first().is_some_and(|next| std::ptr::eq(*next, row))
                }
                None => hole.repeats,
            };
            if hole.repeats && self.trial.is_some() && self.at > start {
                return Err(Stop::RunEnds);
            }
            if !goes_on {
                return Ok(operands);
            }
            is_due = hole.separator.is_some() && !hole.trailing && !hole.gaps;
        }
    }

    fn element(&mut self, filler: Filler, slot: Slot<'t>) -> Step<Vec<Shape>> {
        match filler {
            Filler::Rule(rule) => {
                let rows = self.select(self.table.rules[rule].rows.iter(), slot.flags);
                if rows.is_empty() {
                    return self.refuse(Fault::Syntax);
                }
                let mut operands = Vec::new();
                self.items(rows, 0, slot.flags, &mut operands)?;
                Ok(operands)
            }
            _ if self.trial.is_some() => match self.is_present(filler, slot.flags) {
                true => Err(Stop::RunEnds),
                false => self.refuse(Fault::Syntax),
            },
            Filler::Operand => Ok(vec![self.operand(slot)?]),
            Filler::Function => {
                self.expect('‹')?;
                let inner = self.operand(Slot::default())?;
                self.expect('›').map(|()| vec![inner])
            }
        }
    }
}

/// A hole that `rows` share is open, and inherits flags, if it does so in one of them.
fn slot_of<'t>(rows: &[&'t Row], index: usize, hole: Hole, flags: u32) -> Slot<'t> {
    let is_open = |row: &&Row| row.items.len() == index + 1 && !row.is_postfix();
    let is_unclosed = |row: &&Row| row.items[index..].iter().all(|item| item.token().is_none());
    let inherited = if rows.iter().any(is_unclosed) { flags } else { 0 };
    Slot {
        power: hole.power,
        pending: rows.iter().copied().filter(|row| row.fixity.is_some()).find(is_open),
        flags: inherited & !hole.clears | hole.sets,
    }
}
