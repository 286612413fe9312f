//! rustc finds these, at the row.

use pratt_runtime::pratt_grammar;

enum Keyword {
    True,
}

enum Token {
    Num(u32),
    Word(Keyword),
    Plus,
    Minus,
    Eof,
}

pratt_grammar! {
    grammar Misspelt {
        type Token = Token;
        type Output = u32;
        tokens { "-" = Mnius }

        atom           Num(n)         => n;
        atom           Word(Treu)     => 1;
        infix left 10  <a> Pluss <b>  => a + b;
        infix left 10  <a> "-" <b>    => a - b;
        prefix     20  plus <a>       => a;
    }
}

pratt_grammar! {
    grammar Forgetful {
        type Token = Token;
        type Output = u32;
        exhaustive except Eof;

        atom           Num(n)               => n;
        atom           Word(Keyword::True)  => 1;
        infix left 10  <a> Plus <b>         => a + b;
    }
}

fn main() {
    let _ = Misspelt::parse([Token::Num(1)]);
    let _ = Forgetful::parse([Token::Num(1)]);
}
