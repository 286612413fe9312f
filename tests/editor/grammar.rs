// The file that `probe.py` opens in the editor.

use pratt_runtime::{Cursor, Error, Pratt, pratt_grammar};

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

#[derive(Pratt)]
#[pratt(levels(Sign))]
pub enum Lexeme<'s> {
    #[pratt(atom)]
    Text(&'s str),
    #[pratt(prefix(Sign))]
    Dash,
    #[pratt(group(End))]
    Begin,
    End,
}

pub struct Node {
    kind: Kind,
    width: usize,
}

pub enum Kind {
    Leaf(usize),
    Pair { size: usize },
}

pratt_grammar! {
    pub grammar Shapes<'s>(context) {
        type Token = Lexeme<'s>;
        type Output = Node;

        wrap <kind: Kind> => Node { kind, width: context.span().len() };

        atom strict 9  Text(text) in at if !text.is_empty()      => Kind::Leaf(text.len() + at.end);
        atom           Begin <arms: (Text(key) Dash <v>)+> End   => Kind::Leaf(arms.len());
        infix <l> size <_> { left 5 End End => 2_usize; }        => Kind::Pair { size };
        postfix 7      <_> Dash <last: (Begin <e> End)?>         => last.unwrap().kind;
    }
}

pratt_grammar! {
    pub grammar Words {
        type Output = usize;

        lexer {
            skip r"\s+";
            Word = "[a-z]+";
            soft "of" as Word;
        }

        atom          Word(word)   => word.len();
        infix left 1  <x> "+" <y>  => x + y;
    }
}
