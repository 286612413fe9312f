use pratt_runtime::Pratt;

#[derive(Pratt)]
struct NoEnum(char);

#[derive(Pratt)]
#[pratt(level(Sum, Sum), forbid(Sum), forbid(Sum, Prod), atom, crate = "runtime")]
#[pratt(levels)]
#[pratt = "exhaustive"]
enum Options {
    #[pratt(atom, name = x)]
    X,
    #[pratt(name = "+", name = "plus", infix(left, Sum))]
    Plus,
    #[pratt(ignore = true, exhaustive)]
    Space,
    Num(#[pratt(atom)] u32),
}

#[derive(Pratt)]
#[pratt(exhaustive)]
enum Forgetful {
    #[pratt(atom)]
    X,
    #[pratt(grop(RParen))]
    LParen,
    RParen,
    #[pratt(ignore)]
    Space,
    Star,
}

#[derive(Pratt)]
enum NoAtom {
    #[pratt(infix(left, 10))]
    Plus,
}

fn main() {
    let _ = NoEnum::parse([NoEnum('x')]);
    let _ = Options::parse([Options::X]);
    let _ = Forgetful::parse([Forgetful::X]);
    let _ = NoAtom::parse([NoAtom::Plus]);
}
