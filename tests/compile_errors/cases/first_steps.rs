//! Each grammar has one oversight, and gets one error.

use pratt_runtime::pratt_grammar;

enum Token<'s> {
    Num(u32),
    Name(&'s str),
    Plus,
    Open,
    Close,
}

pratt_grammar! {
    grammar NoAliases<'s> {
        type Token = Token<'s>;
        type Output = u32;

        atom           Num(n)       => n;
        atom           "(" <e> ")"  => e;
        infix left 10  <a> "+" <b>  => a + b;
    }
}

pratt_grammar! {
    grammar StringsForChars {
        type Token = char;

        atom           "x";
        infix left 10  <a> "+" <b>;
    }
}

pratt_grammar! {
    grammar NoLifetime {
        type Token = Token<'s>;
        type Output = &'s str;

        atom  Name(n)  => n;
    }
}

pratt_grammar! {
    grammar Elided {
        type Token = &str;

        atom  "x";
    }
}

pratt_grammar! {
    grammar Anonymous {
        type Token = Token<'_>;
        type Output = &str;

        atom  Name(n)  => n;
    }
}

fn main() {
    let _ = NoAliases::parse([Token::Open, Token::Num(1), Token::Close]);
    let _ = StringsForChars::parse(['x']);
    let _ = NoLifetime::parse([Token::Name("x")]);
    let _ = Elided::parse(["x"]);
    let _ = Anonymous::parse([Token::Name("x")]);
}
