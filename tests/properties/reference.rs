//! A shift-reduce parser written from the manual's binding rules. It shares no code with the crates.

use crate::outcome::{Fault, Outcome, Refusal, Shape};
use crate::rows::{Hole, Item, Row, Table};
use pratt_runtime::{Associativity, Fixity};

/// A row that has begun.
struct Frame<'t> {
    /// The rows that fit so far: more than one where they share a beginning.
    rows: Vec<&'t Row>,
    item: usize,
    start: usize,
    operands: Vec<Shape>,
    flag: bool,
}

/// The hole that the parser is in.
#[derive(Clone, Copy, Default)]
struct Slot {
    hole: Hole,
    /// The pending operator, if the hole is its open operand.
    pending: Option<Fixity>,
    flag: bool,
}

/// A finished operand, and where it starts with its parentheses.
type Operand = (Shape, usize);

struct Machine<'t> {
    table: &'t Table,
    tokens: Vec<char>,
    at: usize,
    stack: Vec<(Frame<'t>, Slot)>,
}

pub fn parse(table: &Table, input: &str) -> Outcome {
    let mut machine = Machine { table, tokens: input.chars().collect(), at: 0, stack: Vec::new() };
    let mut operand = None;
    loop {
        let slot = machine.stack.last().map_or(Slot::default(), |(_, slot)| *slot);
        let frame = match operand {
            None => machine.start_operand(slot)?,
            Some((shape, start)) => {
                let next = machine.next_operator(slot.flag);
                if !next.is_empty() && machine.shifts(slot, next[0])? {
                    Frame { rows: next, item: 0, start, operands: vec![shape], flag: slot.flag }
                } else if let Some((mut frame, slot)) = machine.stack.pop() {
                    frame.operands.push(shape);
                    if machine.list_goes_on(slot) {
                        machine.stack.push((frame, slot));
                        operand = None;
                        continue;
                    }
                    frame
                } else if machine.at == machine.tokens.len() {
                    return Ok(shape);
                } else {
                    return Err(machine.refuse(Fault::Syntax));
                }
            }
        };
        operand = machine.advance(frame)?;
    }
}

/// The left and the right power.
fn powers(fixity: Fixity) -> (u16, u16) {
    match fixity {
        Fixity::Pair(left, right) => (left, right),
        Fixity::Infix(_, n) | Fixity::Prefix(n) | Fixity::StrictPrefix(n) | Fixity::Postfix(n) => {
            (n, n)
        }
        _ => unreachable!("no table here has {fixity:?}"),
    }
}

impl<'t> Machine<'t> {
    fn refuse(&self, fault: Fault) -> Refusal {
        Refusal(fault, self.at)
    }

    /// The rows with the longest leading run that matches here.
    fn select(&self, flag: bool, wanted: impl Fn(&Row) -> bool) -> Vec<&'t Row> {
        let fits = |row: &&Row| {
            wanted(row)
                && !(flag && row.unless_flag)
                && self.tokens[self.at..].starts_with(&row.run())
        };
        let mut rows: Vec<&Row> = self.table.rows.iter().filter(fits).collect();
        let longest = rows.iter().map(|row| row.run().len()).max();
        rows.retain(|row| Some(row.run().len()) == longest);
        rows
    }

    fn starters(&self, flag: bool) -> Vec<&'t Row> {
        self.select(flag, |row| !row.follows_operand())
    }

    fn next_operator(&self, flag: bool) -> Vec<&'t Row> {
        let can_juxtapose = !self.starters(flag).is_empty();
        self.select(flag, |row| row.follows_operand() && (can_juxtapose || !row.run().is_empty()))
    }

    fn start_operand(&self, slot: Slot) -> Result<Frame<'t>, Refusal> {
        let rows = self.starters(slot.flag);
        let hole_power = slot.hole.power.or(slot.pending.map(|fixity| powers(fixity).1));
        match rows.first().map(|row| row.fixity) {
            None => Err(self.refuse(Fault::Syntax)),
            Some(Some(Fixity::StrictPrefix(power))) if Some(power) < hole_power => {
                Err(self.refuse(Fault::StrictPrefix))
            }
            _ => Ok(Frame { rows, item: 0, start: self.at, operands: Vec::new(), flag: slot.flag }),
        }
    }

    /// The three binding rules: whether `next` takes the operand.
    fn shifts(&self, slot: Slot, next: &Row) -> Result<bool, Refusal> {
        let left = powers(next.fixity.unwrap()).0;
        let Some(pending) = slot.pending else {
            return Ok(Some(left) >= slot.hole.power);
        };
        let right = powers(pending).1;
        if self.table.forbidden.iter().any(|&pair| pair == (left, right) || pair == (right, left)) {
            return Err(self.refuse(Fault::Forbidden));
        }
        match (slot.hole.power, pending) {
            (Some(power), _) => Ok(left >= power),
            _ if left != right => Ok(left > right),
            (_, Fixity::Infix(Associativity::None, _)) => Err(self.refuse(Fault::NonAssociative)),
            (_, Fixity::Infix(Associativity::Right, _) | Fixity::Pair(..)) => Ok(true),
            _ => Ok(false),
        }
    }

    fn list_goes_on(&mut self, slot: Slot) -> bool {
        let separated = slot.hole.separator.is_some_and(|c| self.tokens.get(self.at) == Some(&c));
        self.at += usize::from(separated);
        separated && !(slot.hole.trailing && self.starters(slot.flag).is_empty())
    }

    /// Takes the frame's tokens up to its next hole, or to its end, where it becomes an operand.
    fn advance(&mut self, mut frame: Frame<'t>) -> Result<Option<Operand>, Refusal> {
        loop {
            let index = frame.item;
            frame.item += 1;
            let item_of = |row: &Row| row.items.get(index).copied();
            let token = self.tokens.get(self.at).map(|c| Item::Token(*c));
            let hole = frame.rows.iter().find_map(|row| match item_of(row) {
                Some(Item::Hole(hole)) => Some(hole),
                _ => None,
            });
            if token.is_some() && frame.rows.iter().any(|row| item_of(row) == token) {
                frame.rows.retain(|row| item_of(row) == token);
                self.at += 1;
            } else if let Some(hole) = hole {
                frame.rows.retain(|row| item_of(row) == Some(Item::Hole(hole)));
                let slot = slot_of(&frame, hole);
                if !(hole.optional && self.starters(slot.flag).is_empty()) {
                    self.stack.push((frame, slot));
                    return Ok(None);
                }
            } else {
                let complete = frame.rows.iter().find(|row| item_of(row).is_none());
                let row = complete.ok_or(self.refuse(Fault::Syntax))?;
                let links = self.select(frame.flag, |link| row.is_link && link.is_link);
                if !links.is_empty() {
                    (frame.rows, frame.item) = (links, 0);
                } else if row.is_group {
                    return Ok(Some((frame.operands.remove(0), frame.start)));
                } else {
                    let shape = Shape { span: frame.start..self.at, operands: frame.operands };
                    return Ok(Some((shape, frame.start)));
                }
            }
        }
    }
}

fn slot_of(frame: &Frame<'_>, hole: Hole) -> Slot {
    let ending_here = frame.rows.iter().find(|row| row.items.len() == frame.item);
    let pending = ending_here.and_then(|row| row.fixity);
    Slot {
        hole,
        pending: pending.filter(|fixity| !matches!(fixity, Fixity::Postfix(_))),
        flag: hole.sets_flag || (frame.flag && ending_here.is_some()),
    }
}
