//! What `cx` is, in actions and in guards.

use crate::input::cursor::Cursor;
use core::{fmt, ops::Range};

/// `cx` in an action.
#[derive(Debug)]
pub struct Context<'a, S: ?Sized = ()> {
    /// The grammar's `type State`. With a `type Cursor` and no `State`, it is the cursor.
    pub state: &'a mut S,
    pub(crate) span: Range<usize>,
    pub(crate) operator: Range<usize>,
}

impl<S: ?Sized> Context<'_, S> {
    /// The whole row's span, parentheses around its operands included.
    #[inline]
    pub fn span(&self) -> Range<usize> {
        self.span.clone()
    }

    /// The span of the row's leading tokens: `not in` in `a not in b`. It is empty if there are
    /// none.
    #[inline]
    pub fn operator_span(&self) -> Range<usize> {
        self.operator.clone()
    }
}

/// `cx` in a guard, and in a power that is computed at run time. The row's leading tokens have
/// matched, and none of them is consumed yet.
pub struct GuardContext<'a, C, S: ?Sized = ()> {
    /// The grammar's `type State`. With a `type Cursor` and no `State`, it is the cursor.
    pub state: &'a S,
    pub(crate) input: &'a C,
    pub(crate) run: usize,
}

impl<'a, C: Cursor, S: ?Sized> GuardContext<'a, C, S> {
    fn span_at(&self, n: usize) -> Option<Range<usize>> {
        Some(self.input.lookahead(n)?.1)
    }

    /// The span of the leading tokens. If there are none, it is empty and at the next token.
    pub fn span(&self) -> Range<usize> {
        let first = self.span_at(0);
        let start = first.map_or(self.span_before().end, |span| span.start);
        let last = self.run.checked_sub(1).and_then(|n| self.span_at(n));
        start..last.map_or(start, |span| span.end)
    }

    /// The span of the token before them: the left operand's last.
    pub fn span_before(&self) -> Range<usize> {
        self.input.last_span()
    }

    /// The span of the token after them.
    pub fn span_after(&self) -> Option<Range<usize>> {
        self.span_at(self.run)
    }

    /// The token after them.
    pub fn token_after(&self) -> Option<&'a C::Token> {
        Some(self.input.lookahead(self.run)?.0)
    }

    /// The stretch between the token before and the leading tokens. Look for a newline in it to
    /// keep an operator from starting a line.
    pub fn gap_before(&self) -> Range<usize> {
        let start = self.span_before().end;
        start..self.span().start.max(start)
    }

    /// The stretch between the leading tokens and the token after. Empty if none follows.
    pub fn gap_after(&self) -> Range<usize> {
        let start = self.span().end;
        start..self.span_after().map_or(start, |span| span.start.max(start))
    }

    /// Whether nothing stands between the leading tokens: true for `>>`, false for `> >`.
    pub fn touching(&self) -> bool {
        (1..self.run)
            .all(|n| self.span_at(n - 1).map(|a| a.end) == self.span_at(n).map(|b| b.start))
    }
}

impl<C: Cursor, S: ?Sized> fmt::Debug for GuardContext<'_, C, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("GuardContext").field("span", &self.span()).finish_non_exhaustive()
    }
}
