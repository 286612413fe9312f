//! The user's names never meet generated ones.

use pratt_runtime::{Pratt, pratt_grammar};

#[test]
fn bindings_can_be_named_like_generated_locals() {
    pratt_grammar! {
        grammar Locals(input) {
            type Token = char;
            type Output = u32;
            type State = u32;
            flags { flags }
            recover <items> => items.iter().sum();

            atom            token @ ('0'..='9') if *token != '8'        => token.to_digit(10).ok_or("digit")?;
            atom            '(' <value with flags> ')'                  => value + *input.state;
            atom            '[' <items* sep ','> ';' <first?> ']'       => items.len() as u32 + first.unwrap_or(0);
            infix left  10  <operand_1> '-' <left>                      => operand_1 - left;
            infix left  20  <span> '/' <start>                          => span.checked_div(start).ok_or("zero")?;
            infix right 5   <state> '?' <pending> ':' <result> unless flags  => if state > 0 { pending } else { result };
            postfix     30  <name> <after: operand+>                    => name + after.len() as u32;
            infix <fixity> row <error> { left 20 '*' => 1; left 20 '&' => 2; }  => fixity * row * error;

            rule operand -> char { token_0 @ '!' => token_0; }
        }
    }
    let parse = |text: &str| Locals::parse_with(text.chars(), &mut 100).ok();
    assert_eq!(parse("9-6/3-1!!"), Some(4));
    assert_eq!(parse("0?1:(2&3)*[1,1;1]"), Some(336));
    assert_eq!(parse("8"), None);
}

#[test]
fn raw_identifiers_work_as_every_kind_of_name() {
    #[allow(non_camel_case_types)]
    #[derive(Pratt)]
    #[pratt(levels(r#loop))]
    enum r#enum {
        #[pratt(atom)]
        r#const(u32),
        #[pratt(infix(left, r#loop))]
        r#in,
        #[pratt(group(r#else))]
        r#if,
        r#else,
    }
    pratt_grammar! {
        grammar r#Match(r#ref) {
            type Token = r#enum;
            type Output = u32;
            levels { r#fn }
            flags { r#mut }

            atom             r#const(r#let)                            => r#let;
            atom             r#if <r#for: r#type>                      => r#for;
            infix left r#fn  <r#as> r#in <r#use> unless r#mut          => r#as + r#use + r#ref.span().len() as u32;
            rule r#type { <r#while: r#fn with r#mut> r#else => r#while; }
        }
    }
    use r#enum::*;
    let tokens = || [r#if, r#const(1), r#else, r#in, r#const(2)];
    assert_eq!(Match::parse(tokens()), Ok(8));
    assert_eq!(r#enum::parse(tokens()).unwrap().to_string(), "(in 1 2)");
}

#[test]
fn tokens_can_be_named_like_anything() {
    #[derive(Pratt)]
    enum Token {
        #[pratt(atom)]
        None,
        #[pratt(prefix(10))]
        Some,
        #[pratt(infix(left, 5))]
        End,
        #[pratt(postfix(20))]
        Größe,
        #[pratt(name = "self", postfix(20))]
        Self_,
        #[pratt(name = "{\"}", postfix(20))]
        Error,
    }
    let tokens = [Token::Some, Token::None, Token::End, Token::None, Token::Größe, Token::Self_];
    assert_eq!(Token::parse(tokens).unwrap().to_string(), "(End (Some None) (self (Größe None)))");
    assert!(Token::parse([Token::Error]).unwrap_err().to_string().contains("{\"}"));
}

#[test]
fn a_format_string_can_capture_a_binding() {
    pratt_grammar! {
        grammar Padded(cx) {
            type Token = usize;
            type Output = String;
            atom  0 width @ _ if format!("{width:>0$}", 2) != " 0"  => format!("{:width$}", 1);
            atom  1 width @ _ if format!("{:width$}", 1) != "1"     => String::new();
        }
    }
    assert_eq!(Padded::parse([0, 3]).unwrap(), "  1");
    assert!(Padded::parse([1, 1]).is_err());
}

#[test]
fn tokens_levels_and_rules_can_be_named_like_the_words_of_a_table() {
    #[allow(non_camel_case_types)]
    #[derive(Debug)]
    enum Word {
        strict,
        wrap,
        without,
        Num(u32),
    }
    pratt_grammar! {
        grammar Variants {
            type Token = Word;
            type Output = u32;
            levels { Sum }

            atom        Num(n)                               => n;
            atom        strict Num(n)                        => n + 10;
            atom        wrap <e: Sum> without                => e + 100;
            prefix Sum  without wrap <all+ sep strict>       => all.iter().sum();
        }
    }
    pratt_grammar! {
        grammar Levels {
            type Token = char;
            type Output = u32;
            levels { strict, none, wrap }
            flags { with }

            atom               '1'                           => 1;
            atom               '(' <n: without with with>    => n;
            infix left strict  <a> '+' <b>                   => a + b;
            prefix     none    '-' <a>                       => a * 2;
            postfix    wrap    <a> '!' unless with           => a * 3;
            postfix    strict  <a> '?'                       => a * 5;
            rule without { <e: wrap> ')' => e; }
        }
    }
    use Word::*;
    assert_eq!(Variants::parse([without, wrap, wrap, strict, Num(1), without]), Ok(111));
    assert_eq!(Levels::parse("--(1)!+1?!".chars()), Ok((12 + 1) * 5 * 3));
}

#[test]
fn the_table_shows_an_alias_once_however_many_tokens_it_has() {
    pratt_grammar! {
        grammar Names { type Token = char; tokens { "a name" = 'a' | 'b' | 'c' } atom "a name" | '1'; }
    }
    assert!(Names::TABLE.to_string().contains("(a name | 1)"), "{}", Names::TABLE);
}

#[test]
fn self_in_a_tokens_macro_is_the_macros_own_word() {
    #[derive(Debug)]
    enum Kind {
        SelfType,
        Plus,
        Open,
        Close,
    }
    macro_rules! T {
        [Self] => { Kind::SelfType };
        [Self +] => { Kind::Plus };
        [Self <] => { Kind::Open };
        [Self >] => { Kind::Close };
    }
    pratt_grammar! {
        grammar Counted {
            type Token = Kind;
            type Output = u32;
            recover => 0;
            atom           T![Self]                      => 1;
            atom           T![Self <] <e> T![Self >]     => e;
            infix left 10  <a> T![Self +] <b>            => a + b;
        }
    }
    pratt_grammar! { grammar Shown { type Token = Kind; atom T![Self]; } }
    use Kind::*;
    assert_eq!(Counted::parse([SelfType, Plus, Open, SelfType, Close]), Ok(2));
    assert!(Shown::parse([SelfType]).is_ok());
}
