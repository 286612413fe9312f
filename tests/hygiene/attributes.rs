//! `#[cfg]`, doc comments and lint attributes.

use pratt_runtime::{Pratt, pratt_grammar};

pratt_grammar! {
    /// Sums.
    #[allow(unused_variables)]
    grammar Configured {
        type Token = char;
        #[cfg(test)]
        type Output = u32;
        #[cfg(not(test))]
        type Output = Missing;

        tokens { #[cfg(test)] "+" = '+', #[cfg(not(test))] "+" = '&' }
        #[cfg(not(test))]
        levels { Sum = 99999 }
        #[cfg(test)]
        levels { Sum }

        /// One.
        atom '1' => 1;
        #[cfg(not(test))]
        atom '1' => missing();
        /// Adds, and
        /// then adds more.
        #[cfg(all(test, not(target_os = "none")))]
        infix left Sum <a> "+" <b> => a + b;
        infix left Sum <a> ',' <unused> => a;
        postfix <a> op {
            /** Doubles. */
            20 '!' => 2;
            #[cfg(not(test))]
            20 '?' => missing();
        } => a * op;
        atom '[' <n: number> ']' => n;
        rule number {
            #[cfg(not(test))]
            'n' => missing();
            /// Nine.
            'n' => 9;
        }
    }
}

pratt_grammar! {
    #[cfg(not(test))]
    grammar Configured { type Token = Missing; }
}

#[test]
fn cfg_decides_rows_entries_aliases_and_declarations() {
    assert_eq!(Configured::parse("1!+[n],1".chars()), Ok(11));
    assert!(Configured::parse("1?".chars()).is_err());
}

#[test]
fn doc_comments_join_the_table() {
    let table = Configured::TABLE.to_string();
    assert!(table.contains("Adds, and then adds more.") && table.contains("Doubles."), "{table}");
}

#[test]
fn cfg_and_doc_comments_work_on_variants() {
    #[derive(Pratt)]
    enum Token {
        #[pratt(atom)]
        X,
        /// Negates.
        #[cfg_attr(test, pratt(prefix(10)))]
        Minus,
        #[cfg(not(test))]
        #[pratt(nonsense)]
        Missing,
    }
    assert_eq!(Token::parse([Token::Minus, Token::X]).unwrap().to_string(), "(Minus X)");
    assert!(Token::TABLE.to_string().contains("Negates."));
}

#[test]
fn a_lint_can_be_expected() {
    pratt_grammar! {
        #[expect(unused_variables, reason = "the right operand is dropped")]
        #[cfg_attr(test, expect(unused_mut))]
        grammar First {
            type Token = char;
            type Output = u8;
            atom           'x'              => 1;
            infix left 10  <mut a> '+' <b>  => a;
        }
    }
    assert_eq!(First::parse("x+x".chars()), Ok(1));
}

#[test]
fn what_an_enum_allows_holds_for_its_derive() {
    #[derive(Pratt)]
    #[allow(deprecated)]
    enum Token {
        #[pratt(atom)]
        X,
        #[deprecated]
        #[pratt(prefix(10))]
        _Old,
    }
    assert_eq!(Token::parse([Token::X]).unwrap().to_string(), "X");
}
