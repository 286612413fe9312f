use crate::run::{Outcome, example};

#[test]
fn trees() {
    example("python").check(&[
        ("a < b <= c", "(cmp a < b <= c)"),
        ("f(x, k=1)[1:]", "(index (call f x (kw k 1)) (slice 1 () ()))"),
        ("lambda x: -x ** 2 if a else b", "(lambda (x) (if a (- (** x 2)) b))"),
        ("[x for x in y if x]", "(listcomp x (for x y x))"),
        ("a + not b", "error: `not` cannot follow `+` without parentheses"),
    ]);
}

#[test]
fn spans_count_bytes() {
    let tree = "(* (+ é@1:3 1@6:7)@1:7 b@11:12)@0:12";
    example("python").arg("--spans").check(&[("(é + 1) * b", tree)]);
}

#[test]
fn nul_terminated_expressions_may_span_lines() {
    let outcome = example("python").arg("-0").feed("(a +\r\n b)\0c\0");
    assert_eq!(outcome, Outcome::quiet(0, "(+ a b)\nc\n"));
}

#[test]
fn each_nul_terminated_expression_counts_its_own_lines() {
    let outcome = example("python").arg("-0").feed("(a\n)\0(a,\n é + )\0");
    let error = "error: expected an expression after `+`, found `)` (line 2, column 6)";
    assert_eq!(outcome, Outcome::quiet(1, format!("a\n{error}\n")));
}

#[test]
fn recovery_counts_the_errors_and_keeps_the_rest() {
    example("python").arg("--recover").check(&[
        ("a + b", "0 (+ a b)"),
        ("a if * f(b, c)", "1 (if (* (error) (call f b c)) a (error))"),
        ("f(k=1, = a)", "1 (call f (kw k 1) a)"),
        ("(1 + ) * 2", "1 (* (+ 1 (error)) 2)"),
        ("f(a *, u + v, b /)", "2 (call f (* a (error)) (+ u v) (/ b (error)))"),
    ]);
}
