//! The printer and single tokens: guards on them, their texts, and the spaces between them.

use crate::support::{Word, on_small_stack, words};
use pratt_runtime::{Form, Limits, Pratt, PrintError, Tokens, pratt_grammar};

#[test]
fn a_guarded_run_touches_unless_that_spells_another_token() {
    pratt_grammar! {
        grammar Arrows(cx) {
            type Token = Word;
            type State = bool;

            atom          "a";
            infix left 5  <a> "<-" <b>;
            infix left 5  <a> ">>=" <b>;
            infix left 6  <a> "<" "-" <b> if *cx.state;
            infix left 7  <a> <op: shift> <b>;

            rule shift { ">" ">" if cx.touching(); }
        }
    }
    let tree = Arrows::parse_with(["a", "<", "-", "a", ">", ">", "a"], &mut true).unwrap();
    assert_eq!(Arrows::TABLE.print_tree(&tree).unwrap(), "a < - a >> a");
}

#[test]
fn a_guarded_row_is_kept_from_tokens_that_are_not_its_own() {
    pratt_grammar! {
        grammar Moods(cx) {
            type Token = char;
            type State = bool;

            atom           'x';
            atom           '(' <e> ')';
            infix left 10  <a> '<' <b>;
            infix left 10  <a> '<' '-' <b> if *cx.state;
            infix left 15  <a> '+' <b> if *cx.state;
            infix left 20  <f> <x>;
            prefix     30  ('-' | '+') <a>;
        }
    }
    for (source, text) in [("x<(-x)", "x < (-x)"), ("x(+x)", "x (+x)"), ("(xx)+(xx)", "x x + x x")]
    {
        let tree = Moods::parse_with(source.chars(), &mut true).unwrap();
        assert_eq!(Moods::TABLE.print_tree(&tree).unwrap(), text);
    }
}

#[test]
fn a_token_with_no_text_is_an_error() {
    #[derive(Pratt, Clone, Debug)]
    enum Token<T> {
        #[pratt(atom)]
        Num(T),
        #[pratt(name = "+", infix(left, 1))]
        Plus,
    }
    struct Opaque;
    let tree = Token::parse([Token::Num(Opaque), Token::Plus, Token::Num(Opaque)]).unwrap();
    let error = Token::<Opaque>::TABLE.print_tree(&tree).unwrap_err();
    assert_eq!(error, PrintError::NoText { token: "Num".into() });
    assert!(error.to_string().starts_with("the token `Num` has no text to print"), "{error}");

    let empty = Token::<Opaque>::TABLE.print((), |()| Form::atom(""));
    assert_eq!(empty.unwrap_err().to_string(), "a token has no text to print");
}

#[test]
fn a_bracket_with_no_text_is_an_error_where_it_is_needed() {
    #[derive(Clone)]
    enum Token {
        One,
        Minus,
        LParen,
        RParen,
    }
    impl std::fmt::Display for Token {
        fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
            f.write_str(["1", "-", "(", ")"][self.clone() as usize])
        }
    }
    pratt_grammar! {
        grammar Ones {
            type Token = Token;

            atom          One;
            atom          LParen <e> RParen;
            infix left 1  <a> Minus <b>;
        }
    }
    use Token::*;
    let print = |tokens: &[Token]| Ones::TABLE.print_tree(&Ones::parse(tokens).unwrap());
    assert_eq!(print(&[LParen, One, Minus, One, RParen, Minus, One]).unwrap(), "1 - 1 - 1");
    assert_eq!(
        print(&[One, Minus, LParen, One, Minus, One, RParen]),
        Err(PrintError::NoText { token: "LParen".into() })
    );
}

pratt_grammar! {
    grammar Lists {
        type Token = char;

        atom  '#' <l: list>;

        rule list { 'a'..='z' <rest: list?>; }
    }
}

#[test]
fn a_rule_that_recurses_to_the_right_has_no_limit() {
    let source = format!("#{}", "x".repeat(20_000));
    let parse =
        move || Lists::parse_all(&mut Tokens::new(source.chars()).with_limits(Limits::NONE));
    let tree = std::thread::Builder::new().stack_size(512 << 20).spawn(parse).unwrap().join();
    on_small_stack(move || {
        let text = format!("#{}", " x".repeat(20_000));
        assert_eq!(Lists::TABLE.print_tree(&tree.unwrap().unwrap()).as_ref(), Ok(&text));
        let long = |length| (0..length).fold(Form::new().token('#'), |form, _| form.text('x'));
        assert_eq!(Lists::TABLE.print(true, |_| long(20_000)), Ok(text));
        let wrong = Lists::TABLE
            .print(true, |is_root| if is_root { long(1000).operand(false) } else { long(1) });
        assert!(matches!(wrong, Err(PrintError::NoRow { .. })));
    });
}

#[test]
fn a_text_keeps_to_every_atom_that_it_could_be() {
    #[derive(Clone)]
    enum Token {
        Number(Word),
        Name(Word),
        Sign(Word),
    }
    enum Expr {
        Leaf(Word),
        Product(Box<[Expr; 2]>),
    }
    pratt_grammar! {
        grammar Products {
            type Token = Token;
            type Output = Expr;

            atom           Number(n)                        => Expr::Leaf(n);
            atom           Name(n)                          => Expr::Leaf(n);
            atom           Name(f) Sign("(") <_> Sign(")")  => Expr::Leaf(f);
            atom           Sign("(") <e> Sign(")")          => e;
            infix left 10  <a> <b>                          => Expr::Product([a, b].into());
        }
    }
    let tokens = words("( f ) ( 2 x )").map(|(word, _)| match word {
        "(" | ")" => Token::Sign(word),
        "2" => Token::Number(word),
        _ => Token::Name(word),
    });
    let text = Products::TABLE.print(&Products::parse(tokens).unwrap(), |expr| match expr {
        Expr::Leaf(text) => Form::atom(text),
        Expr::Product(both) => Form::infix(&both[0], "", &both[1]),
    });
    assert_eq!(text.unwrap(), "(f) (2 x)");
}

#[test]
fn a_token_is_known_by_every_pattern_that_matches_it() {
    #[derive(Clone, Debug, PartialEq)]
    enum Token {
        Letter(char),
        Sign(char),
    }
    pratt_grammar! {
        grammar Shared {
            type Token = Token;

            atom           Letter(_);
            atom           Sign('(') <e> Sign(')');
            prefix     30  Sign('-' | '*' | '!') <a>;
            infix left 5   <a> Sign(':') <b?>;
            infix left 3   <a> Sign('-') <b>;
            infix left 4   <a> Sign('*' | '/') <b>;
        }
    }
    let token = |c: char| if c.is_alphabetic() { Token::Letter(c) } else { Token::Sign(c) };
    for text in ["a - -b", "(a :) - b", "a : -b", "(a :) * b", "a / b"] {
        let tree = Shared::parse(text.replace(' ', "").chars().map(token)).unwrap();
        assert_eq!(Shared::TABLE.print_tree(&tree).as_deref(), Ok(text));
    }
}

#[test]
fn a_constant_is_known_to_lie_in_a_range() {
    mod marks {
        pub const X: char = 'x';
        pub const TIMES: char = '*';
    }
    pratt_grammar! {
        grammar Marks {
            type Token = char;

            atom           'a'..='z';
            atom           '(' <e> ')';
            atom           marks::X '!';
            infix left 10  <a> marks::TIMES <b>;
            infix left 20  <f> <x>;
            postfix    30  <a> '!';
        }
    }
    for text in ["(x)!", "x !", "a!", "f x * a b"] {
        let tree = Marks::parse(text.replace(' ', "").chars()).unwrap();
        assert_eq!(Marks::TABLE.print_tree(&tree).as_deref(), Ok(text));
    }
}
