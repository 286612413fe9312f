//! Grammars that only look like a mistake.

use pratt_runtime::{Error, Pratt, Tree, pratt_grammar};

fn shown<T>(result: Result<Tree<T>, Error>) -> String {
    result.unwrap().to_string()
}

#[test]
fn a_level_can_share_its_name_with_a_token() {
    #[derive(Debug)]
    enum Token {
        Not,
        Null,
        Call,
    }
    pratt_grammar! {
        grammar Shared {
            type Token = Token;
            type Output = &'static str;
            tokens { "NOT" = Not }
            levels { Not, Call }

            atom        Not Null     => "not null";
            atom        (Call) Null  => "call";
            prefix Not  Not <a>      => a;
        }
    }
    assert_eq!(Shared::parse([Token::Not, Token::Not, Token::Null]), Ok("not null"));
    assert_eq!(Shared::parse([Token::Call, Token::Null]), Ok("call"));
}

#[test]
fn keywords_can_be_names() {
    macro_rules! t {
        (!) => {
            '!'
        };
    }
    pratt_grammar! {
        grammar Keywords {
            type Token = char;
            type Output = u32;
            flags { postfix }
            start atom;
            rule atom { <prefix with postfix> => prefix; }

            atom           left @ ('0'..='9')         => u32::from(left) - 48;
            atom           '[' <mut infix?> ']'       => infix.take().unwrap_or(0);
            infix left 10  <tokens> '+' <rule>        => match tokens { 0 => rule, _ => tokens + rule };
            infix left 10  <prefix> '?' <rule>        => if prefix > rule { prefix } else { rule };
            postfix    20  <a> '#' unless postfix     => a + 1;
            postfix    20  <a> t! { ! }               => a * 2;
        }
    }
    assert_eq!(Keywords::parse("1+[3#]!?2".chars()), Ok(9));
    assert!(Keywords::parse("1#".chars()).is_err());
}

#[test]
fn a_derive_takes_its_options_in_any_order_and_with_trailing_commas() {
    #[derive(Pratt)]
    #[pratt(forbid(and, or,), exhaustive, levels(or, and,))]
    enum Token {
        #[pratt(atom)]
        X,
        #[pratt(infix(left, and,))]
        And,
        #[pratt(infix(right, or))]
        Or,
    }
    use Token::{And, Or, X};
    assert_eq!(shown(Token::parse([X, Or, X, Or, X])), "(Or X (Or X X))");
    assert!(Token::parse([X, And, X, Or, X]).is_err());
}
