//! Python's tokens, borrowed from the source.

use super::literals::{self, Prefix};
use std::ops::Range;
use unicode_ident::{is_xid_continue, is_xid_start};

#[derive(Clone, Copy, Debug, PartialEq)]
#[rustfmt::skip]
pub enum Token<'s> {
    Name(&'s str),
    Number(&'s str),
    /// `True`, `False`, `None` or `...`.
    Constant(&'s str),
    Str(StrKind),
    /// A keyword that only statements use.
    Reserved,

    And, Async, Await, Else, For, From, If, In, Is, Lambda, Not, Or, Yield,

    LParen, RParen, LBracket, RBracket, LBrace, RBrace, Comma, Colon, Dot, Equal, Walrus,
    Plus, Minus, Star, StarStar, Slash, SlashSlash, Percent, At,
    Tilde, Amp, Pipe, Caret, Shl, Shr,
    Lt, LtEq, Gt, GtEq, EqEq, NotEq,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum StrKind {
    Text,
    Bytes,
}

/// Why some text is no token.
pub type Reason = &'static str;

pub struct Lexer<'s> {
    source: &'s str,
    at: usize,
    open_brackets: usize,
}

impl<'s> Lexer<'s> {
    pub fn new(source: &'s str) -> Self {
        Self { source, at: 0, open_brackets: 0 }
    }

    fn rest(&self) -> &'s [u8] {
        &self.source.as_bytes()[self.at..]
    }

    /// Skips blanks, comments and line ends, and returns the place of the first line end that
    /// neither a bracket nor a backslash excuses.
    #[inline(never)]
    fn skip_trivia(&mut self) -> Option<usize> {
        let mut line_end = None;
        loop {
            self.at += match self.rest() {
                spaces @ [b' ', ..] => spaces.iter().take_while(|byte| **byte == b' ').count(),
                [b'\t' | b'\x0c', ..] => 1,
                [b'\n' | b'\r', ..] => {
                    if self.open_brackets == 0 {
                        line_end.get_or_insert(self.at);
                    }
                    1
                }
                comment @ [b'#', ..] => {
                    comment.iter().take_while(|byte| !matches!(byte, b'\n' | b'\r' | 0)).count()
                }
                // A backslash needs a next line to join.
                [b'\\', b'\r', b'\n'] => return line_end,
                [b'\\', b'\r', b'\n', ..] => 3,
                [b'\\', b'\n' | b'\r', _, ..] => 2,
                _ => return line_end,
            };
        }
    }

    /// The token that the rest of the source starts with, and its length.
    #[inline]
    fn token(&mut self) -> (Result<Token<'s>, Reason>, usize) {
        use Token::*;
        let (token, length) = match self.rest() {
            [b'a'..=b'z' | b'A'..=b'Z' | b'_' | 0x80.., ..] => return self.word(),
            rest @ [b'"' | b'\'', ..] => return string(rest, Prefix::NONE),
            rest @ ([b'0'..=b'9', ..] | [b'.', b'0'..=b'9', ..]) => {
                let (verdict, length) = literals::number(rest);
                return (verdict.map(|()| Number(&self.source[self.at..][..length])), length);
            }
            [b'(', ..] => self.open(LParen),
            [b'[', ..] => self.open(LBracket),
            [b'{', ..] => self.open(LBrace),
            [b')', ..] => self.close(RParen),
            [b']', ..] => self.close(RBracket),
            [b'}', ..] => self.close(RBrace),
            [b'.', b'.', b'.', ..] => (Constant("..."), 3),
            [b'.', ..] => (Dot, 1),
            [b',', ..] => (Comma, 1),
            [b':', b'=', ..] => (Walrus, 2),
            [b':', ..] => (Colon, 1),
            [b'=', b'=', ..] => (EqEq, 2),
            [b'=', ..] => (Equal, 1),
            [b'!', b'=', ..] => (NotEq, 2),
            [b'*', b'*', ..] => (StarStar, 2),
            [b'*', ..] => (Star, 1),
            [b'/', b'/', ..] => (SlashSlash, 2),
            [b'/', ..] => (Slash, 1),
            [b'<', b'<', ..] => (Shl, 2),
            [b'<', b'=', ..] => (LtEq, 2),
            [b'<', ..] => (Lt, 1),
            [b'>', b'>', ..] => (Shr, 2),
            [b'>', b'=', ..] => (GtEq, 2),
            [b'>', ..] => (Gt, 1),
            [b'+', ..] => (Plus, 1),
            [b'-', ..] => (Minus, 1),
            [b'%', ..] => (Percent, 1),
            [b'@', ..] => (At, 1),
            [b'~', ..] => (Tilde, 1),
            [b'&', ..] => (Amp, 1),
            [b'|', ..] => (Pipe, 1),
            [b'^', ..] => (Caret, 1),
            [b'\\', ..] => return (Err("a backslash must join its line to a next one"), 1),
            _ => return (Err(STRAY_CHARACTER), 1),
        };
        (Ok(token), length)
    }

    fn open(&mut self, bracket: Token<'s>) -> (Token<'s>, usize) {
        self.open_brackets += 1;
        (bracket, 1)
    }

    fn close(&mut self, bracket: Token<'s>) -> (Token<'s>, usize) {
        self.open_brackets = self.open_brackets.saturating_sub(1);
        (bracket, 1)
    }

    /// A name, a keyword, or a string with a prefix.
    #[inline]
    fn word(&self) -> (Result<Token<'s>, Reason>, usize) {
        let (text, bytes) = (&self.source[self.at..], self.rest());
        let end = bytes.iter().position(|byte| !IS_ASCII_WORD[usize::from(*byte)]);
        let length = end.unwrap_or(bytes.len());
        match bytes.get(length) {
            Some(0x80..) => return unicode_name(text),
            Some(b'"' | b'\'') => {
                if let Some(prefix) = Prefix::parse(&bytes[..length]) {
                    return string(bytes, prefix);
                }
            }
            _ => {}
        }
        (Ok(keyword_or_name(&text[..length])), length)
    }
}

impl<'s> Iterator for Lexer<'s> {
    type Item = (Result<Token<'s>, Reason>, Range<usize>);

    fn next(&mut self) -> Option<Self::Item> {
        let is_first = self.at == 0;
        let bytes = self.source.as_bytes();
        // Nearly all tokens follow nothing or one space.
        self.at += usize::from(*bytes.get(self.at)? == b' ');
        if matches!(bytes.get(self.at)?, 0..=b' ' | b'#' | b'\\') {
            let line_end = self.skip_trivia();
            if self.at == bytes.len() {
                return None;
            }
            if let Some(at) = line_end.filter(|_| !is_first) {
                return Some((Err("a line can only end inside brackets"), at..at + 1));
            }
        }
        let start = self.at;
        let (token, length) = self.token();
        self.at += length;
        Some((token, start..self.at))
    }
}

const STRAY_CHARACTER: Reason = "no expression has this character";

const IS_ASCII_WORD: [bool; 256] = {
    let mut table = [false; 256];
    let mut byte = 0u8;
    while byte.is_ascii() {
        table[byte as usize] = byte.is_ascii_alphanumeric() || byte == b'_';
        byte += 1;
    }
    table
};

fn string<'s>(text: &[u8], prefix: Prefix) -> (Result<Token<'s>, Reason>, usize) {
    let (verdict, length) = literals::string(text, prefix);
    let kind = if prefix.is_bytes { StrKind::Bytes } else { StrKind::Text };
    (verdict.map(|()| Token::Str(kind)), length)
}

#[cold]
fn unicode_name(text: &str) -> (Result<Token<'_>, Reason>, usize) {
    let mut characters = text.chars();
    if !characters.next().is_some_and(|first| first == '_' || is_xid_start(first)) {
        return (Err(STRAY_CHARACTER), text.len() - characters.as_str().len());
    }
    let length = text.find(|c| !is_xid_continue(c)).unwrap_or(text.len());
    (Ok(keyword_or_name(&text[..length])), length)
}

#[inline]
fn keyword_or_name(word: &str) -> Token<'_> {
    match word.as_bytes() {
        b"and" => Token::And,
        b"async" => Token::Async,
        b"await" => Token::Await,
        b"else" => Token::Else,
        b"for" => Token::For,
        b"from" => Token::From,
        b"if" => Token::If,
        b"in" => Token::In,
        b"is" => Token::Is,
        b"lambda" => Token::Lambda,
        b"not" => Token::Not,
        b"or" => Token::Or,
        b"yield" => Token::Yield,
        b"True" | b"False" | b"None" => Token::Constant(word),
        b"as" | b"assert" | b"break" | b"class" | b"continue" | b"def" | b"del" | b"elif"
        | b"except" | b"finally" | b"global" | b"import" | b"nonlocal" | b"pass" | b"raise"
        | b"return" | b"try" | b"while" | b"with" => Token::Reserved,
        _ => Token::Name(word),
    }
}
