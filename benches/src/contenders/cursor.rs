//! The token sources and the error of the hand-written parsers.

use std::fmt;

pub struct SyntaxError {
    expected: &'static str,
    position: usize,
}

impl fmt::Debug for SyntaxError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "expected {} at {}", self.expected, self.position)
    }
}

pub type Parsed<O> = Result<O, SyntaxError>;

pub trait Cursor {
    type Token: PartialEq;

    fn peek(&self) -> Option<Self::Token>;
    fn advance(&mut self);
    fn position(&self) -> usize;
    fn is_at_end(&self) -> bool;

    #[inline]
    fn expected<O>(&self, expected: &'static str) -> Parsed<O> {
        let position = self.position();
        Err(SyntaxError { expected, position })
    }

    #[inline]
    fn expect(&mut self, token: Self::Token, name: &'static str) -> Parsed<()> {
        if self.peek() != Some(token) {
            return self.expected(name);
        }
        self.advance();
        Ok(())
    }

    /// Runs `parse`, which has to use up the input.
    #[inline]
    fn parse_all<O>(mut self, parse: impl FnOnce(&mut Self) -> Parsed<O>) -> Parsed<O>
    where
        Self: Sized,
    {
        let output = parse(&mut self)?;
        if !self.is_at_end() {
            return self.expected("an operator");
        }
        Ok(output)
    }
}

pub struct SliceCursor<'a, T> {
    tokens: &'a [T],
    position: usize,
}

impl<'a, T> SliceCursor<'a, T> {
    #[inline]
    pub fn new(tokens: &'a [T]) -> Self {
        Self { tokens, position: 0 }
    }
}

impl<T: Copy + PartialEq> Cursor for SliceCursor<'_, T> {
    type Token = T;

    #[inline]
    fn peek(&self) -> Option<T> {
        self.tokens.get(self.position).copied()
    }

    #[inline]
    fn advance(&mut self) {
        self.position += 1;
    }

    #[inline]
    fn position(&self) -> usize {
        self.position
    }

    #[inline]
    fn is_at_end(&self) -> bool {
        self.position == self.tokens.len()
    }
}

pub mod lexing {
    use logos::{Lexer, Logos};

    use crate::language::Token;

    /// Lexes on demand, one token ahead.
    pub struct LexerCursor<'a> {
        lexer: Lexer<'a, Token>,
        next: Option<Result<Token, ()>>,
    }

    impl<'a> LexerCursor<'a> {
        #[inline]
        pub fn new(text: &'a str) -> Self {
            let mut lexer = Token::lexer(text);
            let next = lexer.next();
            Self { lexer, next }
        }
    }

    impl super::Cursor for LexerCursor<'_> {
        type Token = Token;

        #[inline]
        fn peek(&self) -> Option<Token> {
            self.next?.ok()
        }

        #[inline]
        fn advance(&mut self) {
            self.next = self.lexer.next();
        }

        #[inline]
        fn position(&self) -> usize {
            self.lexer.span().start
        }

        #[inline]
        fn is_at_end(&self) -> bool {
            self.next.is_none()
        }
    }
}
