//! Grammars that only look like a mistake.

use pratt_runtime::{Cursor, Error, Pratt, Tree, pratt_grammar};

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

#[test]
fn the_user_can_write_the_entry_points_that_a_grammar_lacks() {
    pratt_grammar! {
        grammar Counter(cx) {
            type Token = char;
            type Output = u32;
            type State = u32;
            atom 'x' => *cx.state + 1;
        }
    }
    impl Counter {
        fn parse(text: &str) -> Result<u32, Error> {
            Self::parse_with(text.chars(), &mut 6)
        }
    }
    trait Lenient {
        fn parse_recovering(text: &str) -> u32;
    }
    impl Lenient for Counter {
        fn parse_recovering(text: &str) -> u32 {
            Self::parse(text).unwrap_or(0)
        }
    }
    assert_eq!((Counter::parse_recovering("x"), Counter::parse_recovering("y")), (7, 0));
}

#[test]
fn strings_match_an_alias_of_a_string_type() {
    type Word<'s> = &'s str;
    mod keywords {
        pub const NIL: &str = "nil";
    }
    pratt_grammar! {
        grammar Words<'s> {
            type Token = Word<'s>;
            atom           keywords::NIL;
            atom           word @ _ if word.len() == 1;
            infix left 10  <a> "not" "in" <b>;
        }
    }
    assert_eq!(shown(Words::parse(["nil", "not", "in", "x"])), "(not-in nil x)");
}

#[test]
fn a_guard_finds_flags_in_self_and_a_closure_its_types() {
    pratt_grammar! {
        grammar Quiet(cx) {
            type Token = char;
            type Output = u32;
            flags { quiet }
            atom  'x' if cx.has(Self::quiet)                => 0;
            atom  'x'                                       => 1;
            atom  '(' <e with quiet> ')'                    => e;
            atom  '#' <n = (|input| digit(input))>          => n;
            atom  '@' <n = (|input: &mut _| digit(input))>  => n;
        }
    }
    fn digit(input: &mut impl Cursor<Token = char>) -> Result<u32, Error> {
        input.expect_map("a digit", |token| token.to_digit(10))
    }
    assert_eq!(["x", "(x)", "#7", "@8"].map(|it| Quiet::parse(it.chars()).unwrap()), [1, 0, 7, 8]);
}

#[test]
fn an_item_can_share_its_name_with_a_binding_in_an_alias() {
    fn digit() -> u8 {
        7
    }
    pratt_grammar! {
        #[allow(deprecated)]
        grammar Shared {
            type Token = Option<u8>;
            type Output = fn() -> u8;
            tokens { "a digit" = Some(digit) }

            atom  "a digit"  => digit;
        }
    }
    assert_eq!(Shared::parse([Some(1)]).unwrap()(), 7);
}
