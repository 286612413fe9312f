//! A cursor as the rest of this crate reads it: its tokens, their names, and its position.
//!
//! A position is a count of tokens. Spans may be equal, empty or out of order, so they never serve.

use crate::error::Error;
use crate::input::hints::{Hints, Wants};
use crate::input::recovered::{Landmark, Recovered};
use crate::input::session::Session;
use crate::input::token_names::Name;
use crate::span::Span;
use alloc::string::String;

/// Every `Cursor` is one. The first eight methods are the cursor's own.
pub(crate) trait Source<S: Span>: Sized {
    type Item;

    fn token_at(&self, n: usize) -> Option<(&Self::Item, S)>;
    fn error_at(&self, n: usize) -> Option<Error<S>>;
    fn blame_at(&self, n: usize) -> Option<Result<String, Error<S>>>;
    fn load(&mut self, n: usize);
    fn span_behind(&self) -> S;
    fn own_count(&self) -> Option<usize>;
    fn memory(&mut self) -> &mut Session<Self::Item, S>;
    fn drop_token(&mut self);

    #[inline]
    fn position(&mut self) -> usize {
        match self.own_count() {
            Some(count) => count,
            None => self.memory().tracker.counted,
        }
    }

    /// Notes that a token was consumed.
    #[inline(always)]
    fn count(&mut self) {
        if self.own_count().is_none() {
            self.memory().tracker.counted += 1;
        }
    }

    #[inline]
    fn pass(&mut self) {
        self.drop_token();
        self.count();
    }

    /// How many tokens the repairs of an error may look at.
    fn room(&mut self) -> usize {
        self.memory().lookahead.unwrap_or(usize::MAX)
    }

    #[inline]
    fn passes(&mut self, n: usize, test: impl FnOnce(&Self::Item) -> bool) -> bool {
        self.load(n);
        self.token_at(n).is_some_and(|(token, _)| test(token))
    }

    /// Whether the input ends before token `n`, which a lexer error does not make it.
    #[inline]
    fn ends_at(&mut self, n: usize) -> bool {
        self.load(n);
        self.token_at(n).is_none() && self.error_at(n).is_none()
    }

    /// The next token's span, or an empty span after the last token.
    #[inline]
    fn span_ahead(&mut self) -> S {
        self.load(0);
        match self.token_at(0) {
            Some((_, span)) => span,
            None => self.error_at(0).map_or(self.span_behind().at_end(), |error| error.span()),
        }
    }

    /// The name of token `n`, by the outermost grammar that knows it.
    fn name_at(&mut self, n: usize) -> Option<String> {
        self.load(n);
        let vocabularies = self.memory().vocabularies;
        let (token, _) = self.token_at(n)?;
        let names = vocabularies.into_iter().flatten().map(|each| (each.name)(token));
        let best = names.min_by_key(|name| matches!(name, Name::Guessed(_)));
        Some(best.unwrap_or(Name::Guessed(None)).into_text().into_owned())
    }

    #[inline]
    fn hints_at(&mut self, n: usize) -> Option<&mut Hints> {
        let position = self.position() + n;
        Hints::at(&mut self.memory().hints, position)
    }

    /// Notes that token `n` is none of `wants`, though those before it match a run.
    #[inline]
    fn hint(&mut self, n: usize, wants: Wants) {
        if let Some(hints) = self.hints_at(n) {
            hints.add(wants);
        }
    }

    /// Outside a block, no token is one.
    fn landmark(&mut self, n: usize) -> Landmark {
        let block = self.recovered().and_then(|recovery| recovery.block.as_ref());
        let Some(landmark_of) = block.map(|block| block.landmark_of) else { return Landmark::None };
        self.load(n);
        self.token_at(n).map_or(Landmark::None, |(token, _)| landmark_of(token))
    }

    #[inline]
    fn recovered(&mut self) -> Option<&mut Recovered<Self::Item, S>> {
        self.memory().recovery.as_deref_mut()
    }
}
