use pratt_runtime::Pratt;

#[derive(Pratt)]
#[pratt(levels(Sum))]
enum Roles {
    #[pratt(atom(10))]                      A,
    #[pratt(binary(10))]                    B,
    #[pratt(prefix)]                        C,
    #[pratt(prefix())]                      D,
    #[pratt(infix(10))]                     E,
    #[pratt(infix(Left, 10))]               F,
    #[pratt(infix(left, Smu))]              G,
    #[pratt(infix(left, 10, 20))]           H,
    #[pratt(infix({ None }))]               I,
    #[pratt(postfix(left, 10))]             J,
    #[pratt(postfix(70000))]                K,
    #[pratt(prefix(1, 2))]                  L,
    #[pratt(call(50, RParen))]              M,
    #[pratt(group(RParne))]                 N,
    #[pratt(index(50, Roles::RParen))]      O,
    #[pratt(10)]                            P,
    RParen,
}

#[derive(Pratt)]
enum Clashes {
    #[pratt(atom, atom)]                    X,
    #[pratt(infix(left, 10), postfix(20))]  Bang,
    #[pratt(infix(right, 10))]              Caret,
    #[pratt(group(Pipe), infix(left, 5))]   Pipe,
    #[pratt(call(30, Comma, X))]            LParen,
    Comma,
}

fn main() {
    let _ = Roles::parse([Roles::A]);
    let _ = Clashes::parse([Clashes::X]);
}
