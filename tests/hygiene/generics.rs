//! Lifetimes, type parameters, const parameters and `where`.

use pratt_runtime::{Pratt, pratt_grammar};
use std::fmt::Display;
use std::ops::Add;

#[derive(Pratt)]
enum Token<'src, T, const N: usize = 1>
where
    T: Display,
{
    #[pratt(atom)]
    Name(&'src str),
    #[pratt(atom)]
    Value(T),
    #[pratt(infix(left, 10))]
    Plus,
}

#[test]
fn outputs_borrow_from_tokens_and_from_the_state() {
    pratt_grammar! {
        grammar Words<'src, 'arena: 'src>(cx) {
            type Token = Token<'src, u8>;
            type Output = Vec<&'src str>;
            type State = &'arena [String];
            recover => Vec::new();

            atom           Name(name) if !name.is_empty()  => vec![name];
            atom           Value(n)                        => vec![cx.state.get(usize::from(n)).ok_or("unknown")?];
            postfix    10  <mut a> <more: more+>           => { a.extend(more.concat()); a };
            rule more -> Vec<&'src str> { Plus <b: 11> => b; }
        }
    }
    let (source, arena) = (String::from("a"), [String::from("b")]);
    let tokens = [Token::Name(&source), Token::Plus, Token::Value(0)];
    assert_eq!(Words::parse_with(tokens, &mut &arena[..]).unwrap(), ["a", "b"]);
}

#[test]
fn parameters_of_every_kind_reach_actions_and_guards() {
    pratt_grammar! {
        grammar Sum<'src, T: Display = u8, const N: usize = 1>
        where
            T: Add<Output = T> + Default,
            for<'a> &'a T: PartialEq,
        {
            type Token = Token<'src, T, N>;
            type Output = T;
            recover => T::default();

            atom           Value(value)              => value;
            infix left 10  <a> Plus <b> if N > 0     => a + b;
        }
    }
    assert_eq!(Sum::<f64>::parse([Token::Value(1.5), Token::Plus, Token::Value(2.0)]), Ok(3.5));
    assert!(Sum::<u8, 0>::parse([Token::Value(1), Token::Plus, Token::Value(2)]).is_err());
}

#[test]
fn a_derive_keeps_the_enums_parameters() {
    let source = String::from("a");
    let tree = Token::<u8>::parse([Token::Name(&source), Token::Plus, Token::Value(1)]).unwrap();
    assert_eq!(tree.to_string(), "(Plus a 1)");
}

#[test]
fn a_token_type_can_be_a_reference_an_alias_or_an_associated_type() {
    trait Language {
        type Token;
    }
    impl Language for () {
        type Token = Option<u8>;
    }
    type Alias = Option<u8>;
    pratt_grammar! { grammar Aliased { type Token = Alias; type Output = u8; atom Some(n) => n; } }
    pratt_grammar! {
        grammar Borrowed<'t> { type Token = &'t Option<u8>; type Output = &'t u8; atom Some(n) => n; }
    }
    pratt_grammar! {
        grammar Associated {
            type Token = <() as Language>::Token;
            type Output = u8;
            atom Option::Some(n) => n;
        }
    }
    assert_eq!(Aliased::parse([Some(1)]), Ok(1));
    assert_eq!(Borrowed::parse([&Some(2)]), Ok(&2));
    assert_eq!(Associated::parse([Some(3)]), Ok(3));
}

#[test]
fn a_bound_can_name_self() {
    trait Marked {}
    trait Inside<T> {}
    impl<T> Inside<T> for u8 {}

    #[derive(Pratt)]
    enum Token<T>
    where
        Self: Marked,
        Vec<Self>: Default,
        T: Display,
    {
        #[pratt(atom)]
        Value(T),
    }
    impl Marked for Token<u8> {}
    assert_eq!(Token::parse([Token::<u8>::Value(7)]).unwrap().to_string(), "7");

    pratt_grammar! {
        grammar Bounded<T: Inside<Self>> where Self: Marked {
            type Token = Option<T>;
            type Output = T;
            atom Some(value) => value;
        }
    }
    impl Marked for Bounded<u8> {}
    assert_eq!(Bounded::<u8>::parse([Some(7)]), Ok(7));
}
