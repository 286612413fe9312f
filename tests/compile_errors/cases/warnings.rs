//! The macros' warnings stay warnings. The only error is the unused variable in `main`.
#![deny(warnings)]

use pratt_runtime::{Pratt, pratt_grammar};

pratt_grammar! {
    pub grammar Signs {
        type Token = char;
        levels { Not, Sum, Sign, Spare }
        forbid Sign with Sign, Not, Sum, Spare;
        forbid 7 with 7;

        atom             'x';
        infix (7, 6)     <a> '=' <b>;
        prefix     Not   '!' <a>;
        infix left Sum   <a> '+' <b>;
        prefix     Sign  '-' <a>;
    }
}

#[derive(Pratt)]
#[pratt(forbid(5, 5))]
pub enum Token {
    #[pratt(atom)]
    X,
    #[pratt(prefix(5))]
    Minus,
}

pratt_grammar! {
    pub grammar Loops {
        type Token = char;

        atom           'x';
        atom           '{' <e?> '}';
        atom           'w' <c> '{' <body?> '}';
        atom           'i' <c: 20> <then: block>;
        prefix     1   'r' <value?>;
        infix none 10  <a> '.' '.' <b?>;

        rule block { '{' <e?> '}'; }
    }
}

pratt_grammar! {
    #[allow(deprecated)]
    pub grammar Silenced {
        type Token = char;
        forbid 5 with 5;

        atom      'x';
        prefix 5  '-' <a>;
    }
}

fn main() {
    let unused = ();
}
