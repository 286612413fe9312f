//! Grammars that follow the help of a refused one, or that only look like a mistake.

use pratt_runtime::{Error, Pratt, Tree, pratt_grammar};

fn shown<T>(result: Result<Tree<T>, Error>) -> String {
    result.unwrap().to_string()
}

#[test]
fn the_offered_power_keeps_a_closer() {
    pratt_grammar! {
        grammar Closers {
            type Token = char;
            levels { Comma, And, Between, BitOr, Call }

            atom                'a'..='z';
            infix left Comma    <a> ',' <b>;
            infix left And      <a> '&' <b>;
            infix left BitOr    <a> '|' <b>;
            infix none Between  <x> '~' <lo: Between> '&' <hi>;
            postfix    Call     <f> '(' <args: And* sep ','> ')';
            atom                '|' <x: Call> '|';
        }
    }
    assert_eq!(shown(Closers::parse("a~b&c&d".chars())), "(& (~& a b c) d)");
    assert_eq!(shown(Closers::parse("f(a,b&c),d".chars())), "(, (call f a (& b c)) d)");
    assert_eq!(shown(Closers::parse("|a||b".chars())), "(| (|| a) b)");
}

#[test]
fn the_offered_pair_groups_as_the_row_asked() {
    pratt_grammar! {
        grammar Pairs {
            type Token = char;

            atom            'a'..='z';
            infix left  10  <a> '+' <b>;
            infix left  11  <a> '|' <b>;
            infix (11, 11)  <a> '&' <b>;
            infix right 30  <a> '^' <b>;
            infix (30, 31)  <a> '*' <b>;
        }
    }
    assert_eq!(shown(Pairs::parse("a&b&c+d".chars())), "(+ (& a (& b c)) d)");
    assert_eq!(shown(Pairs::parse("a*b*c".chars())), "(* (* a b) c)");
}

#[test]
fn the_offered_order_and_shapes_resolve_clashes() {
    pratt_grammar! {
        grammar Resolved {
            type Token = char;
            type Output = String;

            atom           'q'                         => "Q".into();
            atom           c @ ('a'..='z')             => c.into();
            infix left 10  <a> '!' <b?>                => format!("({a}!{})", b.unwrap_or_default());
            atom           '(' <e> ')'                 => e;
            atom           '(' <e> ',' <r+ sep ','> ')'  => format!("[{e}{}]", r.concat());
        }
    }
    assert_eq!(Resolved::parse("((q!),a!b,c)".chars()).unwrap(), "[(Q!)(a!b)c]");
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
fn the_offered_flag_keeps_a_closer_from_an_optional_operand() {
    pratt_grammar! {
        grammar Loops {
            type Token = char;
            flags { no_block }

            atom           'x';
            atom           '(' <e> ')';
            atom           '{' <e?> '}' unless no_block;
            atom           'w' <c with no_block> '{' <body?> '}';
            infix none 10  <a> '.' '.' <b?>;
        }
    }
    assert_eq!(shown(Loops::parse("wx..{}".chars())), "(w{} (.. x))");
    assert_eq!(shown(Loops::parse("wx..({}){x..{}}".chars())), "(w{} (.. x {}) (.. x {}))");
}
