//! What `cx` is in a guard, and how a guard sees further than the cursor has read.

use crate::binding::{Fixity, Flags, Position};
use crate::input::cursor::Cursor;
use crate::span::Span;
use core::{cell::Cell, fmt, marker::PhantomData, ops::Range};

/// The tokens that a guard can see. A guard only borrows the cursor, and so cannot make it read on.
#[derive(Debug)]
pub struct Window {
    /// The last token that is ready.
    ready: usize,
    /// The last token that the guard has asked for.
    wanted: Cell<usize>,
}

impl Window {
    #[inline]
    pub fn token<'i, P: Span, C: Cursor<P>>(&self, input: &'i C, n: usize) -> Option<&'i C::Token> {
        if n > self.ready {
            self.wanted.set(self.wanted.get().max(n));
            return None;
        }
        Some(input.lookahead(n)?.0)
    }
}

/// Runs `guard` with the tokens up to `ready` in sight, and again with more while it asks for more.
#[inline]
pub fn looking_ahead<P: Span, C: Cursor<P>, T>(
    input: &mut C,
    mut ready: usize,
    mut guard: impl FnMut(&C, &Window) -> T,
) -> T {
    const EXACT: usize = 16;
    loop {
        input.fill(ready);
        let window = Window { ready, wanted: Cell::new(0) };
        let verdict = guard(input, &window);
        if window.wanted.get() <= ready || input.lookahead(ready).is_none() {
            return verdict;
        }
        // A small buffer is asked for no more than the guard wants. Beyond that, doubling keeps a
        // guard that scans linear.
        ready =
            if ready < EXACT { window.wanted.get().min(EXACT) } else { ready.saturating_mul(2) };
    }
}

/// Whether a row could start an operand at the token of that index.
pub type StartsOperand<C> = fn(&C, &Window, usize, Flags) -> bool;

/// `cx` in a guard, and in a power that is computed at run time. The row's leading tokens have
/// matched, and none of them is consumed yet. `S` is the grammar's `type State`, and `P` its
/// `type Span`.
pub struct GuardContext<'a, C, S: ?Sized = (), P = Range<usize>> {
    /// The grammar's `type State`. With a `type Cursor` and no `State`, it is the cursor.
    pub state: &'a S,
    input: &'a C,
    /// Where the leading tokens are among those ahead.
    run: Range<usize>,
    flags: Flags,
    /// `None` where the macro has seen that the guard looks no further than the token after.
    sight: Option<(&'a Window, StartsOperand<C>)>,
    span: PhantomData<fn() -> P>,
}

#[inline]
pub fn guard_context<'a, P: Span, C: Cursor<P>, S: ?Sized>(
    input: &'a C,
    run: Range<usize>,
    state: &'a S,
    flags: Flags,
    sight: Option<(&'a Window, StartsOperand<C>)>,
) -> GuardContext<'a, C, S, P> {
    GuardContext { state, input, run, flags, sight, span: PhantomData }
}

#[inline]
pub fn nth_span<P: Span>(input: &impl Cursor<P>, n: usize) -> Option<P> {
    Some(input.lookahead(n)?.1)
}

impl<'a, C: Cursor<P>, S: ?Sized, P: Span> GuardContext<'a, C, S, P> {
    /// The span of the leading tokens. If there are none, it is empty and at the next token.
    pub fn span(&self) -> P {
        let Some(first) = nth_span(self.input, self.run.start) else {
            return self.span_before().at_end();
        };
        let last = self.run.clone().last().and_then(|n| nth_span(self.input, n));
        last.map_or_else(|| first.at_start(), |last| first.through(&last))
    }

    /// The span of the token before them: the left operand's last.
    pub fn span_before(&self) -> P {
        let peeked = self.run.start.checked_sub(1).and_then(|n| nth_span(self.input, n));
        peeked.unwrap_or_else(|| self.input.last_span())
    }

    /// The span of the token after them.
    pub fn span_after(&self) -> Option<P> {
        nth_span(self.input, self.run.end)
    }

    /// The token after them.
    #[inline]
    pub fn token_after(&self) -> Option<&'a C::Token> {
        Some(self.input.lookahead(self.run.end)?.0)
    }

    /// The `n`th token after them, for any `n`. `ahead(0)` is [`token_after`](Self::token_after).
    ///
    /// Where the cursor has not read that far, it gives `None`, and the guard is then run again.
    #[inline]
    pub fn ahead(&self, n: usize) -> Option<&'a C::Token> {
        self.sight?.0.token(self.input, self.run.end.saturating_add(n))
    }

    /// Whether a row could start an operand at [`ahead(n)`](Self::ahead), guards aside.
    #[inline]
    pub fn starts_operand(&self, n: usize) -> bool {
        let at = self.run.end.saturating_add(n);
        self.sight.is_some_and(|(window, starts)| starts(self.input, window, at, self.flags))
    }

    /// Whether `flag` is set where the row would stand.
    #[inline]
    pub fn has(&self, flag: Flags) -> bool {
        self.flags.intersects(flag)
    }
}

impl<C: Cursor<Range<P>>, S: ?Sized, P: Clone + Default + PartialOrd + 'static>
    GuardContext<'_, C, S, Range<P>>
{
    /// The stretch between the token before and the leading tokens. Look for a newline in it to
    /// keep an operator from starting a line.
    pub fn gap_before(&self) -> Range<P> {
        self.span_before().at_end().through(&self.span().at_start())
    }

    /// The stretch between the leading tokens and the token after. Empty if none follows.
    pub fn gap_after(&self) -> Range<P> {
        let end = self.span().at_end();
        self.span_after().map_or(end.clone(), |after| end.through(&after.at_start()))
    }

    /// Whether nothing stands between the leading tokens: true for `>>`, false for `> >`.
    pub fn touching(&self) -> bool {
        let span = |n| nth_span(self.input, n);
        self.run.clone().skip(1).all(|n| span(n - 1).map(|a| a.end) == span(n).map(|b| b.start))
    }
}

#[cfg(feature = "lexer")]
impl<'s, S: ?Sized> GuardContext<'_, crate::input::text::Text<'s>, S> {
    /// In a grammar over text, all of the text, which spans refer to.
    pub fn source(&self) -> &'s str {
        self.input.source()
    }
}

impl<C: Cursor<P>, S: ?Sized, P: Span + fmt::Debug> fmt::Debug for GuardContext<'_, C, S, P> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("GuardContext").field("span", &self.span()).finish_non_exhaustive()
    }
}

// A run-time row applies only to a fixity of its own position.

#[inline]
pub fn as_prefix(fixity: Option<Fixity>) -> Option<Fixity> {
    fixity.filter(|fixity| fixity.position() == Position::Prefix)
}

#[inline]
pub fn as_infix(fixity: Option<Fixity>) -> Option<Fixity> {
    fixity.filter(|fixity| fixity.position() == Position::Infix)
}

#[inline]
pub fn as_postfix(fixity: Option<Fixity>) -> Option<Fixity> {
    fixity.filter(|fixity| fixity.position() == Position::Postfix)
}
