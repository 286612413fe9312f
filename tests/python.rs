//! The `python` example without Python. tests/oracles compares it with CPython at scale.

#[path = "../examples/python/mod.rs"]
mod python;

use pratt_runtime::Error;
use python::{grammar::Python, lexer::Lexer, print::s_expression};

fn parse(source: &str, spans: bool) -> Result<String, Error> {
    Ok(s_expression(&Python::parse(Lexer::new(source))?, spans))
}

#[test]
fn builds_the_trees_that_cpython_does() {
    for (source, tree) in [
        ("-a ** -b * c", "(* (- (** a (- b))) c)"),
        ("await a.b ** c", "(** (await (. a b)) c)"),
        ("not a < b is not c not in d", "(not (cmp a < b is-not c not-in d))"),
        ("(a or b) or c and d and e", "(or (or a b) (and c d e))"),
        ("a if b else lambda: c if d else e", "(if b a (lambda () (if d c e)))"),
        ("lambda a, /, b=1, *, c, **d: 0", "(lambda (a / (kw b 1) * c **d) 0)"),
        ("f(a, k=1, *b, **c)", "(call f a (kw k 1) (starred b) (dstar c))"),
        ("a[:, b::2]", "(index a (tuple (slice () () ()) (slice b () 2)))"),
        ("a[*b]", "(index a (tuple (starred b)))"),
        ("{a: b, **c}, {d := 1}", "(tuple (dict (: a b) (dstar c)) (set (:= d 1)))"),
        ("[a async for *a, in b if c]", "(listcomp a (async-for (tuple (starred a)) b c))"),
        ("(yield), (yield from a)", "(tuple (yield ()) (yieldfrom a))"),
        ("1if 0x_for.5j else'a' f\"{b}\"", "(if (or 0x_f .5j) 1 str)"),
        ("(a # b\r\n + c) \\\n .ﬁ\n", "(. (+ a c) fi)"),
    ] {
        assert_eq!(parse(source, false).as_deref(), Ok(tree), "{source}");
    }
}

#[test]
fn spans_include_the_parentheses_that_cpython_does() {
    for (source, tree) in [
        ("(é) + 1", "(+ é@1:3 1@7:8)@0:8"),
        ("a, (b,),", "(tuple a@0:1 (tuple b@4:5)@3:7)@0:8"),
        ("f(a for a in b)", "(call f@0:1 (generatorexp a@2:3 (for a@8:9 b@13:14))@1:15)@0:15"),
    ] {
        assert_eq!(parse(source, true).as_deref(), Ok(tree), "{source}");
    }
}

#[test]
fn refusals_point_at_the_culprit() {
    for (source, culprit) in [
        ("a < not b", "not"),
        ("await -a", "-"),
        ("a if lambda: b else c", "lambda"),
        ("(*a)", "*a"),
        ("{a := 1: 2}", ":"),
        ("f(k=1, a)", "a"),
        ("f(**k, *a)", "*a"),
        ("f(a for a in b, c)", ","),
        ("[a for (a, b()) in c]", "b()"),
        ("lambda a=1, b: c", "a=1, b"),
        ("a + 'b' b'c'", "'b' b'c'"),
        ("a + 012", "012"),
        ("a + 1_", "1_"),
        ("a + '\\x1'", "'\\x1'"),
        ("a\n+ b", "\n"),
        ("a.class", "class"),
    ] {
        let error = parse(source, false).expect_err(source);
        assert_eq!(&source[error.span()], culprit, "{source}: {error}");
    }
}

#[test]
fn recovery_keeps_what_is_sound() {
    let (tree, errors) = Python::parse_recovering(Lexer::new("f(a +, u * v) - g(, 1)"));
    let expected = "(- (call f (+ a (error)) (* u v)) (call g (error) 1))";
    assert_eq!((s_expression(&tree, false).as_str(), errors.len()), (expected, 2));
}

#[test]
fn a_misplaced_part_is_reported_and_kept() {
    let (tree, errors) = Python::parse_recovering(Lexer::new("f(k=1, a, b) + (*c)"));
    let expected = "(+ (call f (kw k 1) a b) (starred c))";
    assert_eq!((s_expression(&tree, false).as_str(), errors.len()), (expected, 2));
}

/// CPython takes as many, and the default limits must allow them in a debug build too.
#[test]
fn two_hundred_brackets_may_nest() {
    for frame in ["f($)", "f(a, $)", "f(a, k=$)", "($)", "(a, $)", "[$]", "a[$]", "{a: $}"] {
        let (before, after) = frame.split_once('$').unwrap();
        let source = format!("{}a{}", before.repeat(200), after.repeat(200));
        assert_eq!(parse(&source, false).err(), None, "{frame}");
    }
}

/// Each `$` takes the text so far. The count rises until a limit refuses it.
#[test]
fn the_tallest_trees_print_and_drop_on_a_small_stack() {
    let frames = [
        "$+a",
        "$()",
        "$[a]",
        "$.a",
        "-$",
        "a**$",
        "($,)",
        "f(k=$)",
        "a[:$]",
        "{a:$}",
        "(a<$)",
        "lambda a=$:a",
        "[a for a in $]",
        "(yield a,$)",
    ];
    let check = move || {
        for (before, after) in frames.map(|frame| frame.split_once('$').unwrap()) {
            let mut counts = (0..).map(|power| (1 << power) - 1);
            let error = counts.find_map(|count| {
                let source = format!("{}a{}", before.repeat(count), after.repeat(count));
                let (tree, errors) = Python::parse_recovering(Lexer::new(&source));
                assert!(s_expression(&tree, true).len() > count || !errors.is_empty());
                parse(&source, true).err()
            });
            assert!(error.is_some_and(|error| error.is_limit()), "{before}a{after}");
        }
    };
    std::thread::Builder::new().stack_size(2 << 20).spawn(check).unwrap().join().unwrap();
}
