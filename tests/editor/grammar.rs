// The file that `probe.py` opens in the editor.

use pratt_runtime::{Cursor, Error, pratt_grammar};

pub enum Token {
    Num(i64),
    Plus,
    Star,
    Hash,
    Comma,
    Open,
    Close,
}

fn width(_: &mut impl Cursor<Token = Token>) -> Result<u32, Error> {
    Ok(8)
}

pratt_grammar! {
    pub grammar Calc(cx) {
        type Token = Token;
        type Output = i64;
        type State = Vec<i64>;

        tokens { "+" = Plus, "(" = Open, ")" = Close }
        levels { Sum, Product, Call }
        flags { no_sum }
        recover <parts> => parts.len() as i64;

        atom                Num(n) if *n < 100 && cx.touching()  => n + cx.state.len() as i64;
        infix left Sum      <a> "+" <b> unless no_sum            => a + b;
        infix left Product  <a> Star <b>                         => a * b;
        postfix    Call     <a> Hash <bits = width>              => a >> bits;
        postfix    Call     <f> "(" <args: argument*> ")"        => f + args.len() as i64;

        rule argument -> u8 {
            Comma <e: Product>  => e as u8;
            Comma Comma         => 0;
        }
    }
}
