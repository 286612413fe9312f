//! Seeded random expressions.

use crate::language::wide::WideToken;
use crate::language::{Token, text::to_text};

const SEED: u64 = 1973;
const PREFIX_PERCENT: usize = 10;
const POSTFIX_PERCENT: usize = 5;
const GROUP_PERCENT: usize = 15;
const LONGEST_GROUP: usize = 25;

/// Each shape has about a million tokens: too many for a branch predictor to learn by heart.
#[derive(Clone, Copy, PartialEq)]
pub enum Shape {
    /// 100,000 expressions of 1 to 15 tokens.
    Short,
    /// 5,000 expressions of 180 to 220 tokens.
    Long,
    /// One expression of a million tokens: numbers and random infix operators in turn.
    Chain,
}

impl Shape {
    pub const ALL: [Self; 3] = [Self::Short, Self::Long, Self::Chain];

    pub fn name(self) -> &'static str {
        match self {
            Self::Short => "short",
            Self::Long => "long",
            Self::Chain => "chain",
        }
    }
}

/// The tokens that expressions are drawn from.
pub struct Vocabulary<T: 'static> {
    number: fn(u32) -> T,
    prefix: &'static [T],
    postfix: &'static [T],
    infix: &'static [T],
    parentheses: (T, T),
}

pub const C_LIKE: Vocabulary<Token> = Vocabulary {
    number: Token::Num,
    prefix: Token::PREFIX,
    postfix: Token::POSTFIX,
    infix: Token::INFIX,
    parentheses: (Token::LParen, Token::RParen),
};

pub const WIDE: Vocabulary<WideToken> = Vocabulary {
    number: WideToken::Num,
    prefix: WideToken::PREFIX,
    postfix: WideToken::POSTFIX,
    infix: WideToken::INFIX,
    parentheses: (WideToken::LParen, WideToken::RParen),
};

/// Expressions as token slices or as text.
pub struct Workload<I: ?Sized> {
    pub expressions: Vec<Box<I>>,
    pub token_count: usize,
    /// Whether a tree of it is taller than the library allows by default.
    pub is_tall: bool,
}

impl<T: Copy> Workload<[T]> {
    /// `scale` multiplies the number of expressions, or the length of the chain.
    ///
    /// Every vocabulary gets the same layout of operands, operators and parentheses.
    pub fn generate(vocabulary: &Vocabulary<T>, shape: Shape, scale: usize) -> Self {
        let mut generator = Generator { vocabulary, state: SEED, tokens: Vec::new() };
        let expressions = match shape {
            Shape::Short => generator.expressions(100_000 * scale, 1, 15),
            Shape::Long => generator.expressions(5_000 * scale, 180, 220),
            Shape::Chain => vec![generator.chain(500_000 * scale)],
        };
        Self {
            token_count: expressions.iter().map(|tokens| tokens.len()).sum(),
            expressions,
            is_tall: shape == Shape::Chain,
        }
    }
}

impl Workload<[Token]> {
    pub fn nested_parentheses(depth: usize) -> Self {
        let mut tokens = vec![Token::LParen; depth];
        tokens.push(Token::Num(1));
        tokens.resize(2 * depth + 1, Token::RParen);
        Self { token_count: tokens.len(), expressions: vec![tokens.into()], is_tall: false }
    }

    pub fn to_text(&self) -> Workload<str> {
        let texts = self.expressions.iter().map(|tokens| to_text(tokens).into());
        Workload {
            expressions: texts.collect(),
            token_count: self.token_count,
            is_tall: self.is_tall,
        }
    }
}

struct Generator<'a, T: 'static> {
    vocabulary: &'a Vocabulary<T>,
    state: u64,
    tokens: Vec<T>,
}

impl<T: Copy> Generator<'_, T> {
    fn expressions(&mut self, count: usize, shortest: usize, longest: usize) -> Vec<Box<[T]>> {
        let next = |_| {
            let length = shortest + self.below(longest - shortest + 1);
            self.expression(length);
            self.tokens.drain(..).collect()
        };
        (0..count).map(next).collect()
    }

    fn chain(&mut self, operators: usize) -> Box<[T]> {
        self.number();
        for _ in 0..operators {
            self.one_of(self.vocabulary.infix);
            self.number();
        }
        std::mem::take(&mut self.tokens).into()
    }

    /// Appends an expression of exactly `length` tokens.
    fn expression(&mut self, length: usize) {
        let end = self.tokens.len() + length;
        self.operand(end);
        while self.tokens.len() < end {
            if end - self.tokens.len() == 1 || self.chance(POSTFIX_PERCENT) {
                self.one_of(self.vocabulary.postfix);
            } else {
                self.one_of(self.vocabulary.infix);
                self.operand(end);
            }
        }
    }

    /// Appends an operand that stops at or before the index `end`.
    fn operand(&mut self, end: usize) {
        let room = end - self.tokens.len();
        if room >= 2 && self.chance(PREFIX_PERCENT) {
            self.one_of(self.vocabulary.prefix);
            self.operand(end);
        } else if room >= 5 && self.chance(GROUP_PERCENT) {
            let (open, close) = self.vocabulary.parentheses;
            // An odd length needs no postfix operator to fill it up.
            let operators = 1 + self.below((room.min(LONGEST_GROUP) - 3) / 2);
            self.tokens.push(open);
            self.expression(2 * operators + 1);
            self.tokens.push(close);
        } else {
            self.number();
        }
    }

    fn number(&mut self) {
        let n = self.below(1000) as u32;
        self.tokens.push((self.vocabulary.number)(n));
    }

    fn one_of(&mut self, choices: &[T]) {
        let token = choices[self.below(choices.len())];
        self.tokens.push(token);
    }

    fn chance(&mut self, percent: usize) -> bool {
        self.below(100) < percent
    }

    /// The high bits of a 64-bit linear congruential generator, scaled to `0..bound`.
    fn below(&mut self, bound: usize) -> usize {
        let product = self.state.wrapping_mul(6_364_136_223_846_793_005);
        self.state = product.wrapping_add(1);
        (((self.state >> 32) * bound as u64) >> 32) as usize
    }
}
