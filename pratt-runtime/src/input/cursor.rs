//! The trait through which every parser reads its tokens.

use crate::error::{Error, Expected};
use crate::input::session::Session;
use crate::parser::{nesting, recovery, steps};
use core::ops::Range;

/// A position in a stream of tokens.
///
/// Implement the four required methods for your own parser, and a grammar's `parse_from` and
/// `parse_at` read from it. The provided methods are the toolkit of hand-written functions.
///
/// ```
/// use pratt_runtime::{Cursor, Session, pratt_grammar};
/// use std::ops::Range;
///
/// struct Parser { chars: Vec<char>, at: usize, session: Session<char> }
///
/// impl Cursor for Parser {
///     type Token = char;
///
///     fn lookahead(&self, n: usize) -> Option<(&char, Range<usize>)> {
///         let at = self.at + n;
///         Some((self.chars.get(at)?, at..at + 1))
///     }
///     fn advance(&mut self) -> Option<char> {
///         let next = *self.chars.get(self.at)?;
///         self.at += 1;
///         Some(next)
///     }
///     fn last_span(&self) -> Range<usize> {
///         self.at.saturating_sub(1)..self.at
///     }
///     fn session(&mut self) -> &mut Session<char> {
///         &mut self.session
///     }
/// }
///
/// pratt_grammar! {
///     grammar Count {
///         type Token = char;
///         type Output = u32;
///
///         atom           'i'          => 1;
///         infix left 10  <a> '+' <b>  => a + b;
///     }
/// }
///
/// let mut parser = Parser { chars: "i+i;".chars().collect(), at: 0, session: Session::new() };
/// assert_eq!(Count::parse_from(&mut parser)?, 2);
/// parser.expect(";", |c| *c == ';')?;
/// parser.finish()?;
/// # Ok::<(), pratt_runtime::Error>(())
/// ```
pub trait Cursor: Sized {
    /// The grammar's `type Token`.
    type Token;

    /// The token `n` places ahead, 0 being the next, and its span. `None` at the end of the input
    /// and at a lexer error. [`fill`](Self::fill) is always called first.
    fn lookahead(&self, n: usize) -> Option<(&Self::Token, Range<usize>)>;

    /// Consumes the next token. At a lexer error, it consumes that and returns `None`.
    fn advance(&mut self) -> Option<Self::Token>;

    /// The span of the token consumed last, or an empty span at the start.
    fn last_span(&self) -> Range<usize>;

    /// A [`Session`] that lives as long as the cursor.
    fn session(&mut self) -> &mut Session<Self::Token>;

    /// Makes `lookahead(0)` to `lookahead(n)` ready. Override it if you lex on demand.
    #[inline]
    fn fill(&mut self, n: usize) {
        let _ = n;
    }

    /// Consumes the next token unseen. Override it if [`advance`](Self::advance) clones.
    #[inline]
    fn discard(&mut self) {
        self.advance();
    }

    /// The lexer's error `n` places ahead. Override it if lexing can fail; see
    /// [`Error::invalid_token`].
    #[inline]
    fn invalid(&self, n: usize) -> Option<Error> {
        let _ = n;
        None
    }

    /// The next token.
    #[inline]
    fn peek(&mut self) -> Option<&Self::Token> {
        steps::peek(self)
    }

    /// The token `n` places ahead.
    #[inline]
    fn peek_nth(&mut self, n: usize) -> Option<&Self::Token> {
        self.fill(n);
        steps::nth(self, n)
    }

    /// The next token's span, or an empty span after the last token.
    #[inline]
    fn next_span(&mut self) -> Range<usize> {
        steps::next_span(self)
    }

    /// Whether the next token passes `test`.
    #[inline]
    fn at(&mut self, test: impl FnOnce(&Self::Token) -> bool) -> bool {
        steps::is(self, 0, test)
    }

    /// Whether nothing is left, not even a lexer error.
    #[inline]
    fn at_end(&mut self) -> bool {
        steps::at_end(self)
    }

    /// Consumes the next token if it passes `test`.
    #[inline]
    fn eat(&mut self, test: impl FnOnce(&Self::Token) -> bool) -> Option<Self::Token> {
        steps::is(self, 0, test).then(|| self.advance())?
    }

    /// Consumes the next token, which must pass `test`.
    ///
    /// # Errors
    /// "expected `name`, found …", with nothing consumed.
    #[inline]
    fn expect(
        &mut self,
        name: &'static str,
        test: impl FnOnce(&Self::Token) -> bool,
    ) -> Result<Self::Token, Error> {
        let token = self.eat(test);
        token.ok_or_else(|| self.unexpected(&[Expected::Token(name)]))
    }

    /// Consumes the next token, and returns what `extract` gets out of it.
    ///
    /// # Errors
    /// As [`expect`](Self::expect), if `extract` returns `None`.
    #[inline]
    fn expect_map<V>(
        &mut self,
        name: &'static str,
        extract: impl FnOnce(&Self::Token) -> Option<V>,
    ) -> Result<V, Error> {
        let value = steps::peek(self).and_then(extract);
        let value = value.ok_or_else(|| self.unexpected(&[Expected::Token(name)]))?;
        self.discard();
        Ok(value)
    }

    /// Consumes the closer of a bracket, given the opener's name and span.
    ///
    /// # Errors
    /// As [`expect`](Self::expect), but [`Unclosed`](crate::ErrorKind::Unclosed), and pointing at
    /// the opener too.
    #[inline]
    fn expect_closer(
        &mut self,
        name: &'static str,
        opener: (&str, Range<usize>),
        test: impl FnOnce(&Self::Token) -> bool,
    ) -> Result<Self::Token, Error> {
        let token = self.eat(test);
        token.ok_or_else(|| steps::unclosed(self, &[Expected::Token(name)], opener.0, &opener.1))
    }

    /// The error for a next token that is none of `expected`.
    fn unexpected(&mut self, expected: &[Expected]) -> Error {
        steps::unexpected(self, expected)
    }

    /// Checks that the input has ended.
    ///
    /// # Errors
    /// [`LeftoverInput`](crate::ErrorKind::LeftoverInput), or the lexer's error.
    #[inline]
    fn finish(&mut self) -> Result<(), Error> {
        steps::finish(self, Ok(()))
    }

    /// Runs `body` one level deeper. Wrap your own recursion in it, and the limits cover that too.
    ///
    /// # Errors
    /// A limit's error, or `body`'s.
    #[inline]
    fn nested<V, E: From<Error>>(
        &mut self,
        body: impl FnOnce(&mut Self) -> Result<V, E>,
    ) -> Result<V, E> {
        nesting::mark_stack(self.session());
        nesting::nested(self, |input| Ok(body(input)))?
    }

    /// Records `error` if the session is recovering, so that you can go on. An error right behind
    /// the previous one is taken for its echo, and left out.
    ///
    /// # Errors
    /// `error` itself, if the session is not recovering or `error` is a limit's.
    fn report(&mut self, error: Error) -> Result<(), Error> {
        recovery::report(self, error)
    }

    /// Runs `body`, during which recovery never skips a token that passes `test`.
    fn awaiting<V>(
        &mut self,
        test: fn(&Self::Token) -> bool,
        body: impl FnOnce(&mut Self) -> V,
    ) -> V {
        recovery::awaiting(self, test, body)
    }
}
