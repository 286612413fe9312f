//! Depends on the runtime under another name, and re-exports it.

#![deny(warnings)]

pub use renamed as parsing;

/// Tokens whose derive finds the runtime by its new name.
#[derive(renamed::Pratt)]
#[pratt(crate = renamed)]
pub enum Token {
    #[pratt(atom)]
    Num(u8),
    #[pratt(prefix(10))]
    Twice,
}

/// Writes a grammar into a crate that does not know of the runtime.
#[macro_export]
macro_rules! doubling {
    ($name:ident) => {
        $crate::parsing::pratt_grammar! {
            grammar $name {
                type Token = $crate::Token;
                type Output = u8;
                atom       Num(n)     => n;
                #[cfg(test)]
                prefix 10  Twice <a>  => a * 2;
            }
        }
    };
}

#[test]
fn both_macros_work_under_another_name() {
    doubling!(Doubling);
    assert_eq!(Doubling::parse([Token::Twice, Token::Num(2)]), Ok(4));
    assert_eq!(Token::parse([Token::Twice, Token::Num(2)]).unwrap().to_string(), "(Twice 2)");
}
