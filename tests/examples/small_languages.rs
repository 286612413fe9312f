//! `calc`, `bantam`, `gopp` and `derive`.

use crate::run::{Outcome, example};

#[test]
fn calc() {
    example("calc").check(&[
        ("10-5-1", "4"),
        ("3^2^3", "6561"),
        ("(10+2)*3-8", "28"),
        ("-2^2", "-4"),
        ("2^-1", "0.5"),
        ("1.5e3 / .5", "3000"),
        ("1 + )", "error: expected an expression after `+`, found `)`"),
        ("1 2", "error: expected an operator or the end of the input, found `2`"),
    ]);
}

#[test]
fn bantam() {
    example("bantam").check(&[
        ("x = -p ^ q! * r", "(x = (((-p) ^ (q!)) * r))"),
        ("f(p, q ? r : s)()", "f(p, (q ? r : s))()"),
        ("p + q = r", "error: the left side of `=` must be a name"),
        ("a = b = c", "(a = (b = c))"),
        ("a ? b : c ? d : e", "(a ? b : (c ? d : e))"),
        ("a - b - c / d / e", "((a - b) - ((c / d) / e))"),
        ("a ^ b ^ c", "(a ^ (b ^ c))"),
        ("~!+a!", "(~(!(+(a!))))"),
        ("(a + b) * c", "((a + b) * c)"),
        ("a ? b", "error: expected an operator or `:`, found the end of the input"),
    ]);
}

#[test]
fn gopp() {
    example("gopp").check(&[
        ("Go++ + ++Go", "(+ (postfix ++ Go) (prefix ++ Go))"),
        ("p << q + r", "(<< p (+ q r))"),
        ("p + q << r", "(<< (+ p q) r)"),
        ("f(p1, g())", "(call f p1 (call g))"),
        ("a << b << c", "(<< a (<< b c))"),
        ("a >> b >> c", "(>> (>> a b) c)"),
        ("a || b && c != d - e % 2", "(|| a (&& b (!= c (- d (% e 2)))))"),
        ("-(a == b)--", "(prefix - (postfix -- (== a b)))"),
    ]);
}

#[test]
fn derive() {
    let derive = example("derive");
    derive.check(&[("1+2*3+4", "(+ (+ 1 (* 2 3)) 4)"), ("a^b^c/(d)", "(/ (^ a (^ b c)) d)")]);
    derive
        .arg("--print")
        .check(&[("((1+2))*(x^(2^3))", "(1 + 2) * x ^ 2 ^ 3"), ("(a-b)-(c-d)", "a - b - (c - d)")]);
}

#[test]
fn derive_draws_its_tree() {
    let drawing = "+\n├── *\n│   ├── 1\n│   └── 2\n└── x\n";
    assert_eq!(example("derive").arg("--tree").arg("1*2+x").run(), Outcome::quiet(0, drawing));
}

#[test]
fn derive_writes_graphviz() {
    let graph = r#"digraph {
    ordering=out;
    n0 [label="+"];
    n1 [label="1"];
    n0 -> n1;
    n2 [label="x"];
    n0 -> n2;
}
"#;
    assert_eq!(example("derive").arg("1+x").arg("--dot").run(), Outcome::quiet(0, graph));
}
