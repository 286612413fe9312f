//! The table `restraints` as a derive.

use crate::outcome::Outcome;

#[derive(pratt_runtime::Pratt, Clone, Copy)]
#[pratt(forbid(20, 40))]
#[rustfmt::skip]
enum Token {
    #[pratt(atom)]                           Name,
    #[pratt(group(Close))]                   Open,
    #[pratt(infix(left, 10), prefix(30))]    Plus,
    #[pratt(infix(strict, none, 20))]        Equals,
    #[pratt(infix(strict, left, 30))]        Star,
    #[pratt(infix(right, 31))]               Caret,
    #[pratt(infix(strict, 40, 9))]           At,
    #[pratt(infix(left, 50))]                Dot,
    #[pratt(prefix(none, 30))]               Minus,
    #[pratt(prefix(strict, none, 20))]       Tilde,
    #[pratt(prefix(none, 50))]               And,
    #[pratt(postfix(strict, 30))]            Bang,
    #[pratt(postfix(30))]                    Query,
    #[pratt(postfix(none, 31))]              Semicolon,
    #[pratt(postfix(31))]                    Percent,
    #[pratt(postfix(strict, none, 10))]      Dollar,
    #[pratt(postfix(60))]                    Hash,
    Close,
    Unknown,
}

pub fn parse(input: &str) -> Outcome {
    use Token::*;
    let tokens = [
        Name, Name, Open, Close, Plus, Equals, Star, Caret, At, Dot, Minus, Tilde, And, Bang,
        Query, Semicolon, Percent, Dollar, Hash,
    ];
    let token = |c| "ab()+=*^@.-~&!?;%$#".find(c).map_or(Unknown, |at| tokens[at]);
    Ok(Token::parse(input.chars().map(token))?.into())
}
