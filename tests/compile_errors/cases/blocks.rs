use pratt_runtime::pratt_grammar;

pratt_grammar! {
    grammar Blocks {
        type Token = char;
        type Output = u32;

        atom 'x' => 1;
        atom op { 'y' => 2; } => op;
        infix op <b> { left 10 'a'; } => b;
        infix <a> <b> { left 10 'b'; } => a + b;
        infix <a> op { left 10 'c'; left 10 'd'; } => a;
        infix <a> op <b> { left 10 'e'; left 10 'f'; };
        infix <a> op <b> { left 10 'g'; } if true => a + b;
        prefix op <a> {} => a;
        infix <a> op <b> {
            left 10 '+' => 1;
            left 10 '-';
            left 10 '?' <c> ':' => 2;
            10 '*' => 3;
        } => a + op + b;
    }
}

fn main() {
    let _: u32 = Blocks::parse(['x']).unwrap();
}
