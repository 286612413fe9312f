//! A mistake in the user's code is one error, on that code.

use pratt_runtime::{Cursor, pratt_grammar};

fn no_result(_: &mut impl Cursor<Token = char>) -> u32 {
    0
}

pratt_grammar! {
    grammar Mistyped(cx) {
        type Token = char;
        type Output = u32;
        recover => "error";

        atom           '1'                => "one";
        atom           '2' if 2           => 2;
        atom           '3'                => "3".parse::<u8>()?;
        atom           '[' <p: pair> ']'  => p.0;
        atom           '#' <n = no_result> => n;
        infix left 10  <a> '+' <b>        => a == b;
        infix left 10  <a> '-' <b> if a > 0 => a - b;
        infix { 20 }   <a> '@' <b>        => a + b;
        infix <a> op <b> { left 30 '*' => 1; left 30 '/' => "two"; } => a + op + b;
        prefix op <a> { 40 '-'; 40 '~'; } => (op, a);
        rule pair -> (u32, u32) { <a> ',' <b> => a + b; }
    }
}

fn main() {
    let _: u32 = Mistyped::parse(['1']).unwrap();
}
