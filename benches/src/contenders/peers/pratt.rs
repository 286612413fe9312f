//! The `pratt` crate.
//!
//! Its docs have an earlier pass nest the groups into token trees. Overriding `nud` spares it that
//! pass and its allocations.

use std::iter::{Copied, Peekable};
use std::marker::PhantomData;
use std::slice;

use pratt::{Affix, Associativity, NoError, PrattError, PrattParser, Precedence};

use crate::contenders::Contender;
use crate::language::{POSTFIX_LEVEL, PREFIX_LEVEL, Token};
use crate::output::Output;

type Tokens<'a> = Copied<slice::Iter<'a, Token>>;
type Error = PrattError<Token, NoError>;

pub fn contender<'a, O: Output>() -> Contender<'a, [Token], O> {
    Contender::new("pratt", |tokens: &[Token]| {
        let mut rest = tokens.iter().copied().peekable();
        let result = Parser(PhantomData).parse_peekable(&mut rest);
        let result = result.and_then(|output| expect(&mut rest, None).map(|()| output));
        result.map_err(|error| (error, tokens.len() - rest.len()))
    })
}

#[inline]
fn expect(rest: &mut Peekable<Tokens<'_>>, expected: Option<Token>) -> Result<(), Error> {
    match rest.next() {
        next if next == expected => Ok(()),
        Some(token) => Err(PrattError::UnexpectedNilfix(token)),
        None => Err(PrattError::EmptyInput),
    }
}

struct Parser<O>(PhantomData<O>);

impl<'a, O: Output> PrattParser<Tokens<'a>> for Parser<O> {
    type Error = NoError;
    type Input = Token;
    type Output = O;

    /// `nud` knows the prefix operators itself, which lets `-` be infix here.
    #[inline]
    fn query(&mut self, token: &Token) -> pratt::Result<Affix> {
        use Associativity::{Left, Right};

        Ok(match token {
            Token::PipePipe => Affix::Infix(Precedence(1), Left),
            Token::AmpAmp => Affix::Infix(Precedence(2), Left),
            Token::Pipe | Token::Caret => Affix::Infix(Precedence(3), Left),
            Token::Amp => Affix::Infix(Precedence(4), Left),
            Token::EqEq | Token::BangEq => Affix::Infix(Precedence(5), Left),
            Token::Less | Token::LessEq | Token::Greater | Token::GreaterEq => {
                Affix::Infix(Precedence(6), Left)
            }
            Token::LessLess | Token::GreaterGreater => Affix::Infix(Precedence(7), Left),
            Token::Plus | Token::Minus => Affix::Infix(Precedence(8), Left),
            Token::Star | Token::Slash => Affix::Infix(Precedence(9), Left),
            Token::StarStar => Affix::Infix(Precedence(10), Right),
            Token::PlusPlus | Token::MinusMinus => Affix::Postfix(Precedence(POSTFIX_LEVEL.into())),
            _ => Affix::Nilfix,
        })
    }

    /// The default would take a leading `-` for infix, and refuse any tighter operator after it.
    /// Only non-associative operators need this bound, and the language has none.
    #[inline]
    fn nbp(&mut self, _: Affix) -> Precedence {
        Precedence(u32::MAX)
    }

    #[inline]
    fn nud(&mut self, head: Token, rest: &mut Peekable<Tokens<'a>>, _: Affix) -> Result<O, Error> {
        match head {
            Token::LParen => {
                let inner = self.parse_peekable(rest)?;
                expect(rest, Some(Token::RParen))?;
                Ok(inner)
            }
            Token::Minus | Token::Bang | Token::Tilde => {
                // `parse_input` takes the crate's inner scale of ten to a level.
                let operand = self.parse_input(rest, Precedence(10 * u32::from(PREFIX_LEVEL)))?;
                self.prefix(head, operand).map_err(PrattError::UserError)
            }
            _ => self.primary(head).map_err(PrattError::UserError),
        }
    }

    #[inline]
    fn primary(&mut self, token: Token) -> pratt::Result<O> {
        match token {
            Token::Num(n) => Ok(O::number(n)),
            _ => Err(NoError),
        }
    }

    #[inline]
    fn infix(&mut self, a: O, token: Token, b: O) -> pratt::Result<O> {
        Ok(O::binary(a, token.as_infix().ok_or(NoError)?, b))
    }

    #[inline]
    fn prefix(&mut self, token: Token, a: O) -> pratt::Result<O> {
        Ok(O::unary(token.as_prefix().ok_or(NoError)?, a))
    }

    #[inline]
    fn postfix(&mut self, a: O, token: Token) -> pratt::Result<O> {
        Ok(O::unary(token.as_postfix().ok_or(NoError)?, a))
    }
}
