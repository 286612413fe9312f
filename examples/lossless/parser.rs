//! The parser's state: a position in the tokens, the events so far, and markers into them.

use super::{Kind, Token};
use pratt_runtime::{Cursor, Session};
use std::ops::Range;

pub struct Event {
    pub step: Step,
    /// The `Start` event, further on in the list, of a node that begins just before this event.
    pub forward_parent: Option<usize>,
}

#[derive(Clone, Copy)]
pub enum Step {
    /// The kind is `None` until the node is completed.
    Start(Option<Kind>),
    Token,
    Finish,
}

pub struct Parser<'t> {
    tokens: &'t [Token],
    events: Vec<Event>,
    /// The event of each token that has been consumed.
    token_events: Vec<usize>,
    session: Session<Kind>,
}

impl<'t> Parser<'t> {
    pub fn new(tokens: &'t [Token]) -> Self {
        Self { tokens, events: Vec::new(), token_events: Vec::new(), session: Session::new() }
    }

    pub fn into_events(self) -> Vec<Event> {
        self.events
    }

    /// Opens a node before the next token.
    pub fn start(&mut self) -> Marker {
        let event = self.push(Step::Start(None));
        Marker { event, first_event: event }
    }

    /// Opens a node before the tokens in `span`, which recovery has skipped.
    pub fn start_before(&mut self, span: Range<usize>) -> Marker {
        match self.first_token_event(&span) {
            Some(token) => self.start_around(token, token),
            None => self.start(),
        }
    }

    fn start_around(&mut self, child: usize, first_event: usize) -> Marker {
        let event = self.push(Step::Start(None));
        self.events[child].forward_parent = Some(event);
        Marker { event, first_event }
    }

    fn first_token_event(&self, span: &Range<usize>) -> Option<usize> {
        let first = self.tokens.partition_point(|(_, token)| token.start < span.start);
        self.token_events.get(first).copied()
    }

    fn push(&mut self, step: Step) -> usize {
        self.events.push(Event { step, forward_parent: None });
        self.events.len() - 1
    }
}

impl Cursor for Parser<'_> {
    type Token = Kind;

    fn lookahead(&self, n: usize) -> Option<(&Kind, Range<usize>)> {
        let (kind, span) = self.tokens.get(self.token_events.len() + n)?;
        Some((kind, span.clone()))
    }

    fn advance(&mut self) -> Option<Kind> {
        let kind = *self.lookahead(0)?.0;
        let event = self.push(Step::Token);
        self.token_events.push(event);
        Some(kind)
    }

    fn last_span(&self) -> Range<usize> {
        self.tokens[..self.token_events.len()].last().map_or(0..0, |(_, span)| span.clone())
    }

    fn consumed(&self) -> Option<usize> {
        Some(self.token_events.len())
    }

    fn session(&mut self) -> &mut Session<Kind> {
        &mut self.session
    }
}

/// A node that has been opened.
#[must_use]
pub struct Marker {
    event: usize,
    /// Where in the list the node begins, which is before `event` if it precedes something.
    first_event: usize,
}

impl Marker {
    /// Closes the node behind the token that was consumed last.
    pub fn complete(self, p: &mut Parser<'_>, kind: Kind) -> CompletedMarker {
        p.events[self.event].step = Step::Start(Some(kind));
        p.push(Step::Finish);
        CompletedMarker(self)
    }
}

pub struct CompletedMarker(Marker);

impl CompletedMarker {
    /// Opens a node around this one, as `a + b` needs once `a` is complete. `span` is the outer
    /// node's, and begins earlier than this one if junk was skipped, as in `$ a + b`.
    pub fn precede(self, p: &mut Parser<'_>, span: Range<usize>) -> Marker {
        match p.first_token_event(&span) {
            Some(junk) if junk < self.0.first_event => p.start_around(junk, junk),
            _ => p.start_around(self.0.event, self.0.first_event),
        }
    }
}

/// rowan drops its trees by recursion, and the height limit covers only outputs that need dropping.
impl Drop for CompletedMarker {
    fn drop(&mut self) {}
}
