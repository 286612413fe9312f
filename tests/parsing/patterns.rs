//! Patterns that are spelt differently, and match the same token.

#![deny(warnings)]

use pratt_runtime::pratt_grammar;

#[test]
fn a_variant_by_its_path_and_by_its_import() {
    #[derive(Clone, Copy)]
    enum Sign {
        Plus,
    }
    #[derive(Clone, Copy)]
    enum Token {
        One,
        Op(Sign),
        Equals,
    }
    use {Sign::Plus, Token::*};
    pratt_grammar! {
        grammar Sums {
            type Token = Token;
            type Output = String;

            atom            One                              => "1".into();
            infix left  10  <a> Op(Plus) <b>                 => format!("({a} + {b})");
            infix right 5   <a> Op(Sign::Plus) Equals <b>    => format!("({a} += {b})");
        }
    }
    let value = Sums::parse([One, Op(Plus), One, Op(Plus), Equals, One]);
    assert_eq!(value.as_deref(), Ok("((1 + 1) += 1)"));
}

#[test]
fn a_constant_inside_a_range() {
    mod letters {
        pub const RAW: char = 'r';
    }
    pratt_grammar! {
        grammar Strings {
            type Token = char;
            type Output = &'static str;

            atom  'a'..='z'          => "name";
            atom  letters::RAW '#'   => "raw";
        }
    }
    let values = ["r", "r#", "s"].map(|source| Strings::parse(source.chars()));
    assert_eq!(values, [Ok("name"), Ok("raw"), Ok("name")]);
    assert!(Strings::parse("s#".chars()).is_err());
}

#[test]
fn a_narrow_pattern_beside_a_wide_alias() {
    enum Token {
        Name,
        Punct { char: char, is_joint: bool },
    }
    pratt_grammar! {
        grammar Either {
            type Token = Token;
            type Output = u8;
            tokens { "|" = Punct { char: '|', .. } }

            atom           Name                                              => 1;
            infix left 10  <a> Punct { char: '|', is_joint: true } "|" <b>   => a + b;
        }
    }
    let bar = |is_joint| Token::Punct { char: '|', is_joint };
    assert_eq!(Either::parse([Token::Name, bar(true), bar(false), Token::Name]), Ok(2));
    assert!(Either::parse([Token::Name, bar(false), bar(false), Token::Name]).is_err());
}

#[test]
fn a_macro_gets_the_word_self_as_it_is_written() {
    macro_rules! K {
        [Self] => { 'S' };
        [::] => { ':' };
    }
    pratt_grammar! {
        grammar Paths {
            type Token = char;
            type Output = u8;
            recover => 0;

            atom           K![Self]         => 1;
            infix left 10  <a> K![::] <b>   => a + b;
        }
    }
    assert_eq!(Paths::parse("S:S".chars()), Ok(2));
    assert_eq!(Paths::parse_recovering("S::S".chars()).0, 2);
}
