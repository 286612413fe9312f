//! The macro cannot see these mistakes, but has rustc's one error name the fix.

use pratt_runtime::{Tokens, pratt_grammar};

enum Token {
    Num(u32),
    Plus,
}

pratt_grammar! {
    grammar OnlyStrings {
        type Token = Token;

        atom           "x";
        atom           "(" <e> ")";
        infix left 10  <a> "+" <b>;
    }
}

pratt_grammar! {
    grammar Misspelt {
        type Token = Token;
        type Output = u32;
        recover => 0;
        exhaustive;

        atom  Nmu(n) if *n > 0  => n;
        atom  strict Plus       => 0;
    }
}

pratt_grammar! {
    grammar Stateful {
        type Token = char;
        type Output = u32;
        type State = u32;

        atom  'x'  => 1;
    }
}

pratt_grammar! {
    grammar OwnCursor {
        type Token = char;
        type Cursor = Tokens<char, std::str::Chars<'static>>;

        atom  'x';
    }
}

fn main() {
    let _ = OnlyStrings::parse([Token::Plus]);
    let _ = Stateful::parse("x".chars());
    let _ = Stateful::parse_recovering_with("x".chars(), &mut 0);
    let _ = OwnCursor::parse("x".chars());
}
