use pratt_runtime::pratt_grammar;

enum Token {
    Num(u32),
    Hex(u32),
    Plus,
    Bang,
}

pratt_grammar! {
    grammar Positions {
        type Token = char;
        rule digit { '0'..='9'; }

        atom           'x';
        atom;
        atom           <e> '!';
        prefix     10  <d = digit> <a>;
        atom           '-' <a>;
        postfix    10  <a> '+' <b>;
        prefix     10  '~';
        infix left 10  <a> '?';
        infix left 10  '*' <b>;
        postfix    10  <a: 20> '%';
    }
}

pratt_grammar! {
    grammar Tokens(cx) {
        type Token = Token;
        type Output = u32;
        tokens { "plus" = Plus, "!" = Bang }
        exhaustive;

        atom           Num(n)                => n;
        atom           Hex(n);
        infix left 10  <a> "puls" <b>        => a + b;
        infix left 10  <a> "%" <b>           => a % b;
        infix left 10  <a> + <b>             => a + b;
        infix left 10  <a> as <b>            => a + b;
        infix left 10  <a> "plus" <a>        => a + a;
        prefix     20  "!" <cx>              => cx;
        atom           (Num(n) | Bang)       => n;
        atom           (Plus Bang)           => 0;
        atom           T!                    => 0;
        atom           'z'..='a'             => 0;
        atom           'a'..LAST             => 0;
    }
}

fn main() {
    let _ = Positions::parse(['x']);
    let _ = Tokens::parse([Token::Num(1), Token::Hex(2), Token::Plus, Token::Bang]);
}
