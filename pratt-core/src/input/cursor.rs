//! The trait through which every parser reads its tokens.

use crate::error::wording::Mention;
use crate::error::{Error, Expected};
use crate::input::mismatch::{self, Situation};
use crate::input::session::Session;
use crate::input::source::Source;
use crate::input::tracking;
use crate::input::{nesting, reporting};
use crate::span::Span;
use alloc::string::String;
use core::ops::Range;

/// A position in a stream of tokens. `S` is the type of their spans.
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
///     fn consumed(&self) -> Option<usize> {
///         Some(self.at)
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
pub trait Cursor<S: Span = Range<usize>>: Sized {
    /// The grammar's `type Token`.
    type Token;

    /// The token `n` places ahead, 0 being the next, and its span. `None` at the end of the input
    /// and at a lexer error. [`fill`](Self::fill) is always called first.
    fn lookahead(&self, n: usize) -> Option<(&Self::Token, S)>;

    /// Consumes the next token. At a lexer error, it consumes that and returns `None`.
    fn advance(&mut self) -> Option<Self::Token>;

    /// The span of the token consumed last, or an empty span at the start.
    fn last_span(&self) -> S;

    /// A [`Session`] that lives as long as the cursor.
    fn session(&mut self) -> &mut Session<Self::Token, S>;

    /// How many tokens have been consumed. Override it if your own code consumes tokens other than
    /// by `eat` and `expect`. Otherwise the parser has to infer that the cursor has moved, from the
    /// next token's span, address and name.
    #[inline]
    fn consumed(&self) -> Option<usize> {
        None
    }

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
    /// [`Error::lexer`].
    #[inline]
    fn invalid(&self, n: usize) -> Option<Error<S>> {
        let _ = n;
        None
    }

    /// For an error at token `n`: the token's text, or the fault that lies behind it.
    #[doc(hidden)]
    fn __blame(&self, n: usize) -> Option<Result<String, Error<S>>> {
        let _ = n;
        None
    }

    /// The next token.
    #[inline]
    fn peek(&mut self) -> Option<&Self::Token> {
        self.peek_nth(0)
    }

    /// The token `n` places ahead.
    #[inline]
    fn peek_nth(&mut self, n: usize) -> Option<&Self::Token> {
        self.fill(n);
        Some(self.lookahead(n)?.0)
    }

    /// The next token's span, or an empty span after the last token.
    #[inline]
    fn next_span(&mut self) -> S {
        self.span_ahead()
    }

    /// Whether the next token passes `test`.
    #[inline]
    fn at(&mut self, test: impl FnOnce(&Self::Token) -> bool) -> bool {
        self.passes(0, test)
    }

    /// Whether nothing is left, not even a lexer error.
    #[inline]
    fn at_end(&mut self) -> bool {
        self.ends_at(0)
    }

    /// Consumes the next token if it passes `test`.
    #[inline]
    fn eat(&mut self, test: impl FnOnce(&Self::Token) -> bool) -> Option<Self::Token> {
        let token = self.passes(0, test).then(|| self.advance())?;
        self.count();
        token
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
    ) -> Result<Self::Token, Error<S>> {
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
    ) -> Result<V, Error<S>> {
        let value = self.peek().and_then(extract);
        let value = value.ok_or_else(|| self.unexpected(&[Expected::Token(name)]))?;
        self.pass();
        Ok(value)
    }

    /// Consumes the closer of a bracket, given the opener's name and span.
    ///
    /// # Errors
    /// As [`expect`](Self::expect), but pointing at the opener too. It is
    /// [`Unclosed`](crate::ErrorKind::Unclosed) unless the closer comes later.
    #[inline]
    fn expect_closer(
        &mut self,
        name: &'static str,
        opener: (&str, S),
        test: impl FnOnce(&Self::Token) -> bool,
    ) -> Result<Self::Token, Error<S>> {
        let token = self.eat(test);
        token.ok_or_else(|| {
            tracking::catch_up(self);
            let opener = Mention { name: opener.0, span: opener.1 };
            mismatch::error(self, &[Expected::Token(name)], Situation::InBrackets(opener))
        })
    }

    /// The error for a next token that is none of `expected`.
    fn unexpected(&mut self, expected: &[Expected]) -> Error<S> {
        tracking::catch_up(self);
        mismatch::error(self, expected, Situation::Token(""))
    }

    /// Checks that the input has ended.
    ///
    /// # Errors
    /// [`LeftoverInput`](crate::ErrorKind::LeftoverInput), or the lexer's error.
    #[inline]
    fn finish(&mut self) -> Result<(), Error<S>> {
        if self.ends_at(0) {
            return Ok(());
        }
        tracking::catch_up(self);
        Err(mismatch::error(self, &[Expected::EndOfInput], Situation::Leftover))
    }

    /// Runs `body` one level deeper. Wrap your own recursion in it, and the limits cover that too.
    ///
    /// # Errors
    /// A limit's error, or `body`'s.
    #[inline]
    fn nested<V, E: From<Error<S>>>(
        &mut self,
        body: impl FnOnce(&mut Self) -> Result<V, E>,
    ) -> Result<V, E> {
        nesting::mark_stack(self.session());
        nesting::nested(self, [false; 2], |input| Ok(body(input)))?
    }

    /// Records `error` if the session is recovering, so that you can go on. An error right behind
    /// the previous one is taken for its echo, and left out.
    ///
    /// # Errors
    /// `error` itself, if the session is not recovering or `error` is a limit's.
    fn report(&mut self, error: Error<S>) -> Result<(), Error<S>> {
        tracking::catch_up(self);
        reporting::report(self, error)
    }

    /// Runs `body`, during which recovery never skips a token that passes `test`.
    fn awaiting<V>(
        &mut self,
        test: fn(&Self::Token) -> bool,
        body: impl FnOnce(&mut Self) -> V,
    ) -> V {
        reporting::awaiting(self, test, body)
    }
}

impl<S: Span, C: Cursor<S>> Source<S> for C {
    type Item = C::Token;

    #[inline(always)]
    fn token_at(&self, n: usize) -> Option<(&C::Token, S)> {
        self.lookahead(n)
    }

    #[inline(always)]
    fn error_at(&self, n: usize) -> Option<Error<S>> {
        self.invalid(n)
    }

    fn blame_at(&self, n: usize) -> Option<Result<String, Error<S>>> {
        self.__blame(n)
    }

    #[inline(always)]
    fn load(&mut self, n: usize) {
        self.fill(n);
    }

    #[inline(always)]
    fn span_behind(&self) -> S {
        self.last_span()
    }

    #[inline(always)]
    fn own_count(&self) -> Option<usize> {
        self.consumed()
    }

    #[inline(always)]
    fn memory(&mut self) -> &mut Session<C::Token, S> {
        self.session()
    }

    #[inline(always)]
    fn drop_token(&mut self) {
        self.discard();
    }
}
