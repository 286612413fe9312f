//! A lexer that learns new symbols from the table of run-time operators.

use crate::value::Operators;
use pratt_runtime::Fixities;
use std::ops::Range;

#[rustfmt::skip]
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Token<'s> {
    Integer(i64), Text(&'s str), Name(&'s str), Op(&'s str),
    Fn, Let, While, Return, True, False,
    LParen, RParen, LBrace, RBrace, Comma, Semicolon, Newline,
}

const BUILT_IN: [&str; 14] =
    ["+=", "-=", "*=", "==", "!=", "<=", ">=", "=", "<", ">", "+", "-", "*", "/"];

type Lexed<'s> = Result<Token<'s>, &'static str>;

pub struct Lexer<'s> {
    pub source: &'s str,
    pub at: usize,
    pub operators: &'s Operators,
}

impl<'s> Iterator for Lexer<'s> {
    type Item = (Lexed<'s>, Range<usize>);

    fn next(&mut self) -> Option<Self::Item> {
        let rest =
            self.source[self.at..].trim_start_matches(|c: char| c.is_whitespace() && c != '\n');
        let (token, length) = self.token(rest, rest.chars().next()?);
        let start = self.source.len() - rest.len();
        self.at = start + length;
        Some((token, start..self.at))
    }
}

impl<'s> Lexer<'s> {
    fn token(&self, rest: &'s str, first: char) -> (Lexed<'s>, usize) {
        let token = match first {
            '(' => Ok(Token::LParen),
            ')' => Ok(Token::RParen),
            '{' => Ok(Token::LBrace),
            '}' => Ok(Token::RBrace),
            ',' => Ok(Token::Comma),
            ';' => Ok(Token::Semicolon),
            '\n' => Ok(Token::Newline),
            '"' => return text(rest),
            '0'..='9' => return integer(rest),
            _ if is_word(first) => return word(rest),
            _ if is_symbolic(first) => {
                let symbol = self.symbol(rest);
                return (Ok(Token::Op(symbol)), symbol.len());
            }
            _ => Err("no token starts with this character"),
        };
        (token, first.len_utf8())
    }

    /// The longest known symbol, if what touches it can follow it: `2*-3` is `2 * -3`. Otherwise
    /// the whole run, so that `2**3` is reported as an undefined `**`.
    fn symbol(&self, rest: &'s str) -> &'s str {
        let can_stand_alone = |symbol: &&str| {
            let after = &rest[symbol.len()..];
            !after.starts_with(is_symbolic)
                || self.operators.postfix(symbol).is_some()
                || self
                    .known(after)
                    .is_some_and(|next| self.operators.before_operand(next).is_some())
        };
        self.known(rest).filter(can_stand_alone).unwrap_or_else(|| leading(rest, is_symbolic))
    }

    fn known(&self, rest: &'s str) -> Option<&'s str> {
        let built_in = BUILT_IN.into_iter().find(|symbol| rest.starts_with(symbol));
        built_in.into_iter().chain(self.operators.longest_match(rest)).max_by_key(|s| s.len())
    }
}

fn is_word(c: char) -> bool {
    c.is_alphanumeric() || c == '_'
}

/// Whether `c` can be part of an operator.
pub fn is_symbolic(c: char) -> bool {
    !(is_word(c) || c.is_whitespace() || c.is_control() || "(){},;\"".contains(c))
}

fn leading(text: &str, test: impl Fn(char) -> bool) -> &str {
    &text[..text.find(|c| !test(c)).unwrap_or(text.len())]
}

fn text(rest: &str) -> (Lexed<'_>, usize) {
    let inside = leading(&rest[1..], |c| c != '"' && c != '\n');
    if rest[1 + inside.len()..].starts_with('"') {
        (Ok(Token::Text(inside)), inside.len() + 2)
    } else {
        (Err("this string is never closed"), inside.len() + 1)
    }
}

fn integer(rest: &str) -> (Lexed<'_>, usize) {
    let mut digits = leading(rest, is_word);
    let fraction = rest[digits.len()..].strip_prefix('.');
    if fraction.is_some_and(|fraction| fraction.starts_with(|c: char| c.is_ascii_digit())) {
        digits = leading(rest, |c| is_word(c) || c == '.');
    }
    let token = digits.parse().map(Token::Integer).map_err(|_| "this is not a 64-bit integer");
    (token, digits.len())
}

fn word(rest: &str) -> (Lexed<'_>, usize) {
    let word = leading(rest, is_word);
    let token = match word {
        "fn" => Token::Fn,
        "let" => Token::Let,
        "while" => Token::While,
        "return" => Token::Return,
        "true" => Token::True,
        "false" => Token::False,
        name => Token::Name(name),
    };
    (Ok(token), word.len())
}

/// How many more braces `line` opens than it closes.
pub fn open_braces(line: &str) -> isize {
    let lexer = Lexer { source: line, at: 0, operators: &Operators::new() };
    let step = |(token, _)| match token {
        Ok(Token::LBrace) => 1,
        Ok(Token::RBrace) => -1,
        _ => 0,
    };
    lexer.map(step).sum()
}
