//! A user's AST, built at random, prints to text that a real lexer reads back.

use crate::printing::assert_minimal;
use fastrand::Rng;
use logos::Logos;
use pratt_runtime::{Form, pratt_grammar};

/// Many of these are two others run together.
#[derive(Logos, Debug)]
#[logos(skip " +")]
#[rustfmt::skip]
enum Token<'s> {
    #[regex(r"[a-z]+")]            Name(&'s str),
    #[regex(r"[0-9]+(\.[0-9]*)?")] Number(&'s str),
    #[token("-")]  Minus,  #[token("--")] Decrement,  #[token("->")]  Arrow,  #[token(">")]  Greater,
    #[token("!")]  Bang,   #[token("!=")] Unequal,    #[token("=")]   Assign, #[token("**")] Power,
    #[token("*")]  Star,   #[token(".")]  Dot,        #[token("..")]  Range,  #[token("||")] Pipes,
    #[token("?")]  Query,  #[token("??")] Coalesce,   #[token(":")]   Colon,  #[token(",")]  Comma,
    #[token("(")]  Open,   #[token(")")]  Close,      #[token("not")] Not,    #[token("in")] In,
    #[token("fn")] Lambda,
}

#[derive(Debug, PartialEq)]
enum Expr {
    Atom(String),
    Prefix(&'static str, Box<Expr>),
    Infix(Box<Expr>, &'static str, Box<Expr>),
    Postfix(Box<Expr>, &'static str),
    Range(Option<Box<Expr>>, Option<Box<Expr>>),
    Field(Box<Expr>, String),
    Call(Box<Expr>, Vec<Expr>),
    Choice(Box<[Expr; 3]>),
}

pratt_grammar! {
    grammar Language<'s> {
        type Token = Token<'s>;
        type Output = Expr;
        tokens {
            "-" = Minus, "--" = Decrement, "->" = Arrow, ">" = Greater, "!" = Bang, "!=" = Unequal,
            "=" = Assign, "**" = Power, "*" = Star, "." = Dot, ".." = Range, "||" = Pipes,
            "?" = Query, "??" = Coalesce, ":" = Colon, "," = Comma, "(" = Open, ")" = Close,
            "not" = Not, "in" = In, "fn" = Lambda,
        }
        levels { Lambda, Assign, Choice, Range, Coalesce, Or, Not, Compare, Sum, Product, Sign, Power, Call }
        forbid Coalesce with Or;
        forbid Range with Range;

        atom                 Name(text)                  => Expr::Atom(text.into());
        atom                 Number(text)                => Expr::Atom(text.into());
        atom                 "(" <e> ")"                 => e;
        infix right  Choice  <c> "?" <a> ":" <b>         => Expr::Choice(Box::new([c, a, b]));
        prefix       Range   ".." <b?>                   => Expr::Range(None, b.map(Box::new));
        infix left   Range   <a> ".." <b?>               => Expr::Range(Some(a.into()), b.map(Box::new));
        infix right  Power   <a> "**" <b: Sign>          => Expr::Infix(a.into(), "**", b.into());
        postfix      Call    <a> "." Name(field)         => Expr::Field(a.into(), field.into());
        postfix      Call    <f> "(" <xs* sep ","> ")"   => Expr::Call(f.into(), xs);

        infix <a> op <b> {
            (125, 19)       "="         => "=";
            right Assign    "->"        => "->";
            right Coalesce  "??"        => "??";
            left  Or        "||"        => "||";
            none  Compare   ">"         => ">";
            none  Compare   "!="        => "!=";
            none  Compare   "not" "in"  => "not in";
            left  Sum       "-"         => "-";
            left  Product   "*"         => "*";
        } => Expr::Infix(a.into(), op, b.into());

        prefix op <a> {
            Lambda      "fn"   => "fn";
            strict Not  "not"  => "not";
            Sign        "-"    => "-";
            Sign        "--"   => "--";
            Sign        "*"    => "*";
        } => Expr::Prefix(op, a.into());

        postfix <a> op { Call "!" => "!"; Sum "--" => "--"; } => Expr::Postfix(a.into(), op);
    }
}

fn form(expr: &Expr) -> Form<&Expr> {
    match expr {
        Expr::Atom(text) => Form::atom(text),
        Expr::Prefix(op, a) => Form::prefix(op, a),
        Expr::Infix(a, op, b) => Form::infix(a, op, b),
        Expr::Postfix(a, op) => Form::postfix(a, op),
        Expr::Range(a, b) => Form::new().optional(a.as_deref()).token("..").optional(b.as_deref()),
        Expr::Field(a, name) => Form::postfix(&**a, ".").text(name),
        Expr::Call(f, arguments) => Form::postfix(&**f, "(").list(arguments, ",").token(")"),
        Expr::Choice(parts) => Form::infix(&parts[0], "?", &parts[1]).token(":").operand(&parts[2]),
    }
}

fn random(rng: &mut Rng, depth: u32) -> Expr {
    const INFIX: [&str; 10] = ["=", "->", "??", "||", ">", "!=", "not in", "-", "*", "**"];
    let mut own = rng.fork();
    let mut operand = || Box::new(random(rng, depth - 1));
    match own.u8(0..if depth == 0 { 1 } else { 13 }) {
        0 | 1 => Expr::Atom(own.choice(["a", "e", "1", "2.5"]).unwrap().into()),
        2..=4 => Expr::Prefix(own.choice(["fn", "not", "-", "--", "*"]).unwrap(), operand()),
        5 => Expr::Postfix(operand(), own.choice(["!", "--"]).unwrap()),
        6 => Expr::Range(own.bool().then(&mut operand), own.bool().then(&mut operand)),
        7 => Expr::Field(operand(), "e".into()),
        8 => Expr::Call(operand(), (0..own.u8(0..3)).map(|_| *operand()).collect()),
        9 => Expr::Choice(Box::new([(); 3].map(|()| *operand()))),
        _ => Expr::Infix(operand(), own.choice(INFIX).unwrap(), operand()),
    }
}

#[test]
fn it_prints_with_the_fewest_parentheses_and_no_tokens_glued() {
    let mut rng = Rng::with_seed(crate::tables::seed());
    for round in 0..1000 {
        let expr = random(&mut rng, 2 + round % 4);
        let text = Language::TABLE.print(&expr, form).unwrap();
        assert_minimal(&expr, &text, |text| Language::parse(Token::lexer(text).spanned()));
    }
}
