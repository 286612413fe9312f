//! Each slip costs one error, and what follows it is still read.

use pratt_runtime::pratt_grammar;

pratt_grammar! {
    grammar Semicolons {
        type Token = char
        type Output = u32
        levels { Sum, Product },
        forbid Sum with Product
        atom '1' => 1
        atom '2' => 2,
        atom '[' <e: inner> ']' => e
        rule inner { '3' => 3 '4' => 4; '5' => 5; }
        infix <a> _ <b> { left Sum '+' left Sum '-'; } => a + b;
        exhaustive => 0;
    }
}

pratt_grammar! {
    grammar Keywords {
        typ Token = char;
        type Output = u32;
        token { "1" = '1', "+" = '+' }
        level { Sum }
        atom "1" => 1;
        infx left Sum <a> "+" <b> => a + b;
        binary left Sum <a> "+" <b> => a + b;
        <a> "+" <b> => a + b;
        #[allow(unused)]
        infix left Sum <a> "+" <b> => a + b;
        # atom '2' => 2;
        atom '3' => ;
        atom '4' if => 4;
    }
}

fn main() {
    let _: u32 = Semicolons::parse(['1']).unwrap();
    let _: u32 = Keywords::parse(['1']).unwrap();
}
