//! The cursor over text.

use super::faults;
use super::lexeme::{Lexeme, END, FOREIGN, INVALID};
use super::lexer::{Findings, Found, Lexer, Notes};
use super::rule::Rule;
use super::shortcuts::{Glimpse, Shortcuts};
use crate::error::Error;
use crate::input::cursor::Cursor;
use crate::input::limits::Limits;
use crate::input::session::Session;
use crate::input::tokens::peeked::Peeked;
use alloc::string::String;
use core::{cell::RefCell, fmt, ops::Range};

/// The [`Cursor`] of a grammar over text, from its function `lex`. Spans are byte offsets.
///
/// Hand-written functions take it. Make one yourself to set limits, or to parse several expressions
/// from one text:
///
/// ```
/// # use pratt_runtime::{Cursor, pratt_grammar};
/// pratt_grammar! {
///     grammar Sum {
///         type Output = u32;
///         lexer { skip " "; Num = "[0-9]+"; ";"; }
///
///         atom           Num(n)       => n.parse()?;
///         infix left 10  <a> "+" <b>  => a + b;
///     }
/// }
///
/// let mut input = Sum::lex("1 + 2; 30");
/// assert_eq!(Sum::parse_from(&mut input)?, 3);
/// input.expect(";", |token| token.text == ";")?;
/// assert_eq!(Sum::parse_all(&mut input)?, 30);
/// # Ok::<(), pratt_runtime::Error>(())
/// ```
pub struct Text<'s> {
    pub(super) source: &'s str,
    pub(super) lexer: &'static Lexer,
    /// The lexer's, until milestones are in use.
    shortcuts: &'static Shortcuts,
    pub(super) next: Scanned<'s>,
    last_end: usize,
    last_length: usize,
    count: usize,
    /// How many tokens after the next have been peeked.
    backlog: usize,
    later: Option<Peeked<Scanned<'s>>>,
    /// A guard, which only borrows the cursor, adds to them too.
    pub(super) notes: RefCell<Notes>,
    /// The lexer of the grammar that embeds this one.
    pub(super) outer: Option<&'static Lexer>,
    /// The findings of the lexer that was last embedded, for its next turn.
    pub(super) resting: Option<(&'static Lexer, Findings)>,
    pub(super) session: Session<Lexeme<'s>>,
}

#[derive(Clone, Copy)]
pub(super) struct Scanned<'s> {
    pub(super) lexeme: Lexeme<'s>,
    end: usize,
}

impl<'s> Scanned<'s> {
    #[inline(always)]
    pub(super) fn new(source: &'s str, (kind, span): Found) -> Self {
        Self { end: span.end, lexeme: Lexeme { text: &source[span], kind } }
    }

    #[inline(always)]
    pub(super) fn span(&self) -> Range<usize> {
        self.end - self.lexeme.text.len()..self.end
    }
}

/// A cursor at the start of `source`.
#[inline]
pub fn lex<'s>(source: &'s str, lexer: &'static Lexer) -> Text<'s> {
    Text {
        source,
        lexer,
        shortcuts: &lexer.shortcuts,
        next: Scanned::new(source, (END, 0..0)),
        last_end: if source.starts_with('\u{FEFF}') { '\u{FEFF}'.len_utf8() } else { 0 },
        last_length: 0,
        count: 0,
        backlog: 0,
        later: None,
        notes: RefCell::default(),
        outer: None,
        resting: None,
        session: Session::looking_far(),
    }
}

/// Reads the first token. It is apart from [`lex`], so that the cursor is built where it stays.
#[inline]
pub fn begin(input: &mut Text<'_>) {
    input.next = input.settle(input.shortcuts.read(input.source.as_bytes(), input.last_end));
}

impl<'s> Text<'s> {
    /// Sets the limits.
    #[must_use]
    #[inline]
    pub fn with_limits(mut self, limits: Limits) -> Self {
        self.session.limits = limits;
        self
    }

    /// All of the text, which spans refer to.
    #[inline]
    pub fn source(&self) -> &'s str {
        self.source
    }

    /// Consumes the next token, and puts `item` in its place.
    #[inline(always)]
    fn move_on(&mut self, item: Scanned<'s>) {
        (self.last_end, self.last_length) = (self.next.end, self.next.lexeme.text.len());
        self.count += 1;
        self.next = item;
    }

    /// It is apart from `discard`, so that the copies of that stay small.
    #[inline(never)]
    fn discard_slowly(&mut self, cell: u16, start: usize, end: usize) {
        let glimpse = Glimpse { cell, span: start..end };
        if glimpse.may_be_keyword() {
            self.discard_before_word(glimpse.kind(), start, end);
        } else if start != self.source.len() {
            self.discard_before_more(cell, start, end);
        } else if self.next.lexeme.kind != END {
            self.move_on(Scanned { lexeme: Lexeme { text: "", kind: END }, end });
        }
    }

    /// Names are the commonest tokens of a language with keywords.
    #[inline(never)]
    fn discard_before_word(&mut self, kind: usize, start: usize, end: usize) {
        let text = &self.source[start..end];
        let kind = self.lexer.keywords.kind_of(text.as_bytes(), kind);
        self.move_on(Scanned { lexeme: Lexeme { text, kind }, end });
    }

    /// It is apart again, or the end of every short text would save and restore its registers.
    #[inline(never)]
    fn discard_before_more(&mut self, cell: u16, start: usize, end: usize) {
        let item = match &mut self.later {
            Some(later) if self.backlog > 0 => {
                self.backlog -= 1;
                later.pop().unwrap_or(self.next)
            }
            _ => self.settle(Glimpse { cell, span: start..end }),
        };
        self.move_on(item);
    }

    #[inline(always)]
    fn settle(&mut self, glimpse: Glimpse) -> Scanned<'s> {
        let (mut kind, span) = self.lexer.settle(self.source, glimpse, self.notes.get_mut());
        if kind == INVALID {
            kind = self.unusual_kind(span.start, span.end);
        }
        Scanned::new(self.source, (kind, span))
    }

    /// Text that is no usual token may be the outer lexer's. Or it is a contextual spelling, which
    /// is then only out of place, and no stray character.
    #[cold]
    fn unusual_kind(&self, start: usize, end: usize) -> usize {
        let rest = &self.source[start..];
        if self.outer.is_some_and(|outer| outer.can_begin(rest)) && !self.lexer.can_begin(rest) {
            return FOREIGN;
        }
        let is_it = |rule: &Rule| rule.is_contextual_spelling(&self.source[start..end]);
        self.lexer.rules.iter().position(is_it).unwrap_or(INVALID)
    }

    #[inline(never)]
    pub(super) fn scan(&mut self, at: usize) -> Scanned<'s> {
        self.settle(self.shortcuts.read(self.source.as_bytes(), at))
    }

    #[inline]
    pub(super) fn item(&self, n: usize) -> Option<&Scanned<'s>> {
        match n {
            0 => Some(&self.next),
            _ => self.later.as_ref()?.get(n - 1),
        }
    }

    #[inline(never)]
    fn peek_further(&mut self, n: usize) {
        while self.backlog < n {
            let furthest = self.item(self.backlog).filter(|item| item.lexeme.kind != END);
            let Some(&Scanned { end, .. }) = furthest else { return };
            let item = self.scan(end);
            self.later.get_or_insert_with(Peeked::new).push(self.backlog, item);
            self.backlog += 1;
        }
    }

    /// Call it when the lexer has changed, or milestones may have come into use.
    pub(super) fn choose_shortcuts(&mut self) {
        let is_careful = self.notes.get_mut().milestones.are_in_use();
        self.shortcuts = if is_careful { &Shortcuts::NONE } else { &self.lexer.shortcuts };
    }

    /// Puts `item` in the place of token `n`, and forgets those after it.
    pub(super) fn replace(&mut self, n: usize, item: Scanned<'s>) {
        let furthest = self.item(self.backlog).map_or(self.last_end, |item| item.end);
        let milestones = &mut self.notes.get_mut().milestones;
        milestones.count(furthest - self.last_end);
        milestones.start_if_due(self.source);
        self.choose_shortcuts();
        self.backlog = n;
        match (n.checked_sub(1), &mut self.later) {
            (Some(held), Some(later)) => {
                later.truncate(held);
                later.push(held, item);
            }
            _ => (self.next, self.later) = (item, None),
        }
    }
}

impl<'s> Cursor for Text<'s> {
    type Token = Lexeme<'s>;

    #[inline]
    fn lookahead(&self, n: usize) -> Option<(&Lexeme<'s>, Range<usize>)> {
        let item = self.item(n)?;
        (item.lexeme.kind < INVALID).then(|| (&item.lexeme, item.span()))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn advance(&mut self) -> Option<Lexeme<'s>> {
        let lexeme = self.next.lexeme;
        self.discard();
        (lexeme.kind < INVALID).then_some(lexeme)
    }

    #[inline]
    fn last_span(&self) -> Range<usize> {
        self.last_end - self.last_length..self.last_end
    }

    #[inline]
    fn session(&mut self) -> &mut Session<Lexeme<'s>> {
        &mut self.session
    }

    #[inline]
    fn consumed(&self) -> Option<usize> {
        Some(self.count)
    }

    #[inline]
    fn fill(&mut self, n: usize) {
        if self.backlog < n {
            self.peek_further(n);
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn discard(&mut self) {
        let glimpse = match self.backlog {
            0 => self.shortcuts.read(self.source.as_bytes(), self.next.end),
            _ => Glimpse { cell: 0, span: 0..0 },
        };
        let Range { start, end } = glimpse.span;
        match glimpse.is_sure().then(|| self.source.get(start..end)) {
            Some(Some(text)) => {
                self.move_on(Scanned { lexeme: Lexeme { text, kind: glimpse.kind() }, end })
            }
            _ => self.discard_slowly(glimpse.cell, start, end),
        }
    }

    #[inline]
    fn invalid(&self, n: usize) -> Option<Error> {
        let item = self.item(n).filter(|item| item.lexeme.kind == INVALID)?;
        Some(faults::explain(self.lexer, self.source, item.span()))
    }

    fn __blame(&self, n: usize) -> Option<Result<String, Error>> {
        let item = self.item(n)?;
        let errors = self.session.recovery.iter().flat_map(|recovery| recovery.errors.last());
        let is_new = |start| errors.clone().all(|latest| latest.span().start < start);
        match self.notes.borrow().own.left_open {
            Some((start, kind))
                if start <= item.span().start && item.lexeme.kind != INVALID && is_new(start) =>
            {
                Some(Err(faults::never_ends(self.lexer.rule(kind), start..self.source.len())))
            }
            _ => (item.lexeme.kind < INVALID).then(|| Ok(faults::excerpt(item.lexeme.text))),
        }
    }
}

impl fmt::Debug for Text<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Text").field("session", &self.session).finish_non_exhaustive()
    }
}
