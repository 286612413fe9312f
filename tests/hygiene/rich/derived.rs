// A derive that uses every role, for `include!` in hostile surroundings.

#[derive(::pratt_runtime::Pratt, Clone, Debug)]
#[pratt(levels(Cond, Sum, Sign, Call), forbid(Cond, Sum), exhaustive)]
enum Derived<'src> {
    /// A variable.
    #[pratt(atom)]
    Name(&'src str),
    #[pratt(name = "-", infix(left, Sum), prefix(strict, Sign))]
    Minus,
    #[pratt(name = "!", postfix(strict, none, Call))]
    Bang,
    #[pratt(name = "?", ternary(right, Cond, Comma))]
    Question,
    #[pratt(name = "(", group(Close), call(Call, Comma, Close, trailing))]
    Open,
    #[pratt(name = "[", index(Call, Close))]
    Square,
    #[pratt(name = ",")]
    Comma,
    #[pratt(name = ")")]
    Close,
}

fn check_derived() {
    use Derived::{Bang, Close, Comma, Minus, Name, Open, Question, Square};
    let tokens = [Open, Minus, Name("a"), Bang, Close, Question, Name("b"), Comma, Name("c")];
    let tree = Derived::parse(&tokens).unwrap();
    ::core::assert_eq!(Derived::TABLE.print_tree(&tree).unwrap(), "-a! ? b, c");
    ::core::assert_eq!(Derived::parse_recovering([Name("a"), Square, Close]).1.len(), 1);
}
