//! Rows as other parser generators would have them.

use pratt_runtime::pratt_grammar;

enum Token {
    Num(u32),
    Plus,
    Comma,
    Open,
    Close,
}

pratt_grammar! {
    grammar Habits {
        type Token = Token;
        type Output = u32;
        tokens { "+" = Plus, "," = Comma, "(" = Open, ")" = Close }
        levels { Sum }

        atom            Num(n)                         => n;
        infix left Sum  expr "+" expr                  { $1 + $3 }
        infix left Sum  expr "+" expr                  => 0;
        infix left Sum  <a> "+" <b>                    { a + b }
        atom            "(" <e> ")"                    { e };
        expr:           expr "+" expr                  { $1 + $3 };
        atom            "(" <first> ("," <rest>)* ")"  => first;
        atom            "(" <e> ("," <step>)? ")"      => e;
        atom            "(" <e>? ")"                   => 0;
        atom            "(" <e> | "," <other> ","      => e;
        atom            <n: Num>                       => n;
        atom            "(" <ns: Number*> ")"          => 0;
    }
}

fn main() {
    let _ = Habits::parse([Token::Num(1)]);
}
