//! One grammar's lexer, and how it reads a token on its own.

use super::automaton::{Automaton, Reading, DEAD};
use super::dead_ends::{self, DeadEnds};
use super::keywords::Keywords;
use super::lexeme::{END, INVALID};
use super::milestones::{Milestones, Pass};
use super::rule::{Form, Rule};
use super::shortcuts::{Glimpse, Shortcuts};
use core::{cmp::Reverse, ops::Range};

#[derive(Debug)]
pub struct Lexer {
    pub shortcuts: Shortcuts,
    pub automaton: Automaton,
    pub keywords: Keywords,
    /// By kind.
    pub rules: &'static [Rule],
    /// 1 for each byte that a contextual token may start with.
    pub begins_contextual: [u8; 256],
}

/// What has been learnt of one source.
#[derive(Default)]
pub(super) struct Notes {
    pub(super) own: Findings,
    pub(super) milestones: Milestones,
}

/// The part of the notes that holds for one lexer.
#[derive(Clone, Copy, Default)]
pub(super) struct Findings {
    dead_ends: Option<DeadEnds>,
    /// Where something starts that the source ends within, and its kind. A shorter token stands
    /// for it, as `/` does for a `/*` with no end.
    pub(super) left_open: Option<(usize, usize)>,
}

/// A kind, and where its text lies.
pub(super) type Found = (usize, Range<usize>);

/// The lexer of a grammar that does not compile.
pub const fn refused(rules: &'static [Rule]) -> Lexer {
    let (wide, cells, leaders) = (&[], &[], &[]);
    Lexer {
        shortcuts: Shortcuts::NONE,
        automaton: Automaton {
            ascii: [0; 128],
            wide,
            width: 0,
            cells,
            leaders,
            start: 0,
            endless: 0,
        },
        keywords: Keywords { words: &[], slots: &[], ignores_case: false },
        rules,
        begins_contextual: [0; 256],
    }
}

impl Lexer {
    pub(super) fn rule(&self, kind: usize) -> &Rule {
        &self.rules[kind]
    }

    /// Whether a token, or text that is skipped, can begin as `text` does.
    pub(super) fn can_begin(&self, text: &str) -> bool {
        let automaton = &self.automaton;
        automaton.cell(automaton.start, automaton.class_at(text, 0).0).0 != DEAD
    }

    /// The token that the shortcuts have had a first look at. It may be of the kinds `INVALID`
    /// and `END`.
    #[inline(always)]
    pub(super) fn settle(&self, source: &str, glimpse: Glimpse, notes: &mut Notes) -> Found {
        match self.confirm(source, &glimpse) {
            Some(kind) => (kind, glimpse.span),
            None => self.by_automaton(source, glimpse.span.start, notes),
        }
    }

    #[inline(always)]
    fn confirm(&self, source: &str, glimpse: &Glimpse) -> Option<usize> {
        if glimpse.may_be_keyword() {
            Some(
                self.keywords.kind_of(source.as_bytes().get(glimpse.span.clone())?, glimpse.kind()),
            )
        } else if glimpse.span.start == source.len() {
            Some(END)
        } else {
            glimpse.is_sure().then_some(glimpse.kind())
        }
    }

    #[inline(never)]
    fn by_automaton(&self, source: &str, mut at: usize, notes: &mut Notes) -> Found {
        if notes.milestones.are_in_use() {
            return self.by_milestones(source, at, notes);
        }
        loop {
            let (kind, span) = self.one_match(source, at, notes);
            if !self.skips(kind) {
                return (kind, span);
            }
            let glimpse = self.shortcuts.read(source.as_bytes(), span.end);
            if let Some(kind) = self.confirm(source, &glimpse) {
                return (kind, glimpse.span);
            }
            at = glimpse.span.start;
        }
    }

    /// Does without the shortcuts, which heed no milestones.
    #[cold]
    fn by_milestones(&self, source: &str, mut at: usize, notes: &mut Notes) -> Found {
        let mut pass = Pass::new(&self.automaton, at);
        let found = loop {
            if at == source.len() {
                break (END, at..at);
            }
            match self.one_match(source, at, notes) {
                (kind, span) if self.skips(kind) => {
                    at = notes.milestones.skip_on(&mut pass, span.end);
                }
                found => break found,
            }
        };
        notes.milestones.end_skipping(pass, at);
        found
    }

    /// The token, the skipped text or the junk that starts at `at`.
    #[inline(always)]
    fn one_match(&self, source: &str, at: usize, notes: &mut Notes) -> Found {
        let reading = self.longest(source, at, self.automaton.start, notes);
        match reading.winner {
            Some(kind) => self.complete(source, kind, at..reading.end),
            None => (INVALID, at..self.end_of_junk(source, at, notes)),
        }
    }

    #[inline]
    fn skips(&self, kind: usize) -> bool {
        kind != INVALID && self.rule(kind).form == Form::Skip
    }

    /// Whether what was found is text to skip whose `then` has found no end.
    #[inline]
    pub(super) fn is_failed_skip(&self, source: &str, found: &Found, notes: &mut Notes) -> bool {
        let (kind, span) = found;
        if *kind != INVALID || span.end != source.len() {
            return false;
        }
        let reading = self.longest(source, span.start, self.automaton.start, notes);
        reading.winner.is_some_and(|kind| self.skips(kind))
    }

    /// The longest of the contextual `kinds` that starts at `at`, and of equals the earliest.
    pub(super) fn contextual(
        &self,
        source: &str,
        at: usize,
        kinds: impl Iterator<Item = usize>,
        notes: &mut Notes,
    ) -> Option<Found> {
        let (class, _) = self.automaton.class_at(source, at);
        let starts = kinds.map(|kind| self.rule(kind).own_start);
        let starts = starts.filter(|&start| self.automaton.cell(start, class).0 != DEAD);
        let readings = starts.map(|start| self.longest(source, at, start, notes));
        let matches = readings.filter_map(|reading| Some((reading.end, Reverse(reading.winner?))));
        matches.max().map(|(end, Reverse(kind))| self.complete(source, kind, at..end))
    }

    #[inline]
    fn longest(&self, source: &str, at: usize, start: u16, notes: &mut Notes) -> Reading {
        let automaton = &self.automaton;
        let reading = match notes.milestones.are_in_use() {
            false => dead_ends::longest(automaton, source, at, start, &mut notes.own.dead_ends),
            true => notes.milestones.read(automaton, source, at, start),
        };
        notes.milestones.count(reading.stop - at);
        let is_open = reading.stop == source.len() && reading.stop > reading.end;
        if is_open && automaton.is_endless(reading.state) {
            notes.own.left_open.get_or_insert((at, automaton.leader(reading.state)));
        }
        reading
    }

    /// A token whose `then` fails takes the rest of the source, or each of many would search it all.
    #[inline]
    fn complete(&self, source: &str, kind: usize, span: Range<usize>) -> Found {
        let rule = self.rule(kind);
        if rule.has_keywords {
            return (self.keywords.kind_of(&source.as_bytes()[span.clone()], kind), span);
        }
        let Some(then) = rule.then else { return (kind, span) };
        let rest = &source[span.end..];
        match then(&source[span.clone()], rest) {
            Ok(more) if rest.is_char_boundary(more) => (kind, span.start..span.end + more),
            _ => (INVALID, span.start..source.len()),
        }
    }

    /// All that a token began to be, or else one character.
    #[cold]
    fn end_of_junk(&self, source: &str, at: usize, notes: &mut Notes) -> usize {
        let automaton = &self.automaton;
        let reading = match notes.milestones.are_in_use() {
            false => automaton.read(source, at, automaton.start),
            true => notes.milestones.read(automaton, source, at, automaton.start),
        };
        reading.stop.max(at + automaton.class_at(source, at).1)
    }

    /// The table's `FirstToken`.
    pub fn first_token(&self, text: &str, contextual: &[usize]) -> Option<Found> {
        let mut notes = Notes::default();
        let ordinary = self.settle(text, self.shortcuts.read(text.as_bytes(), 0), &mut notes);
        // The opener of a comment that never ends is no safe way to write two tokens.
        if notes.own.left_open.is_some_and(|(_, kind)| self.skips(kind))
            || self.is_failed_skip(text, &ordinary, &mut notes)
        {
            return None;
        }
        let special =
            self.contextual(text, ordinary.1.start, contextual.iter().copied(), &mut notes);
        Some(special.unwrap_or(ordinary)).filter(|(kind, _)| *kind < INVALID)
    }
}
