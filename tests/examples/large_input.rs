//! Very deep and very long input gives a result or a limit's error, and never an abort.

use crate::command_line::LANGUAGES;
use crate::run::{Example, example};

/// Far past every limit.
const HUGE: usize = 50_000;

/// What is repeated before an operand, and what after it.
type Shape<'a> = (&'a str, &'a str);

fn nest((before, after): Shape, operand: &str, times: usize) -> String {
    format!("{}{operand}{}\n", before.repeat(times), after.repeat(times))
}

/// Each shape parses a few times over, and meets a limit long before `HUGE`. In between, at the
/// largest sizes that the limits may let through, it must print and drop.
#[track_caller]
fn check_shapes(example: &Example, operand: &str, shapes: &[Shape]) {
    for shape in shapes {
        let input = [20, 300, 990, 4090, HUGE].map(|times| nest(*shape, operand, times)).concat();
        let outcome = example.feed(input);
        assert_eq!(outcome.stderr, "", "{example:?} on {shape:?}");
        let lines: Vec<_> = outcome.stdout.lines().collect();
        assert_eq!(lines.len(), 5, "{example:?} on {shape:?}");
        assert!(!lines[0].starts_with("error: "), "{example:?} on {shape:?}: {}", lines[0]);
        for error in lines.iter().filter(|line| line.starts_with("error: ")) {
            assert!(error.contains("limit is"), "{example:?} on {shape:?}: {error}");
        }
    }
}

#[test]
fn parentheses_and_chains() {
    for (name, input, _) in LANGUAGES {
        let operand = &input[..1];
        let (right, left) = (format!("{operand}*("), format!("+{operand}"));
        check_shapes(&example(name), operand, &[("(", ")"), (&right, ")"), ("", &left)]);
    }
}

#[test]
fn the_shapes_of_each_language() {
    check_shapes(&example("calc"), "1", &[("-", ""), ("1^", "")]);
    let bantam = [("a=", ""), ("a?", ":b"), ("", "!"), ("", "()"), ("f(", ")")];
    check_shapes(&example("bantam"), "a", &bantam);
    check_shapes(&example("gopp"), "a", &[("++", ""), ("a<<", ""), ("", "()")]);
    check_shapes(&example("derive").arg("--print"), "a", &[("a^", "")]);
    let python =
        [("not ", ""), ("lambda: ", ""), ("a[", "]"), ("{a: ", "}"), ("", ".b"), ("", "()")];
    check_shapes(&example("python").arg("--spans"), "a", &python);
    check_shapes(&example("repl"), "1", &[("-", "")]);
    check_shapes(&example("lossless"), "a", &[("(", ""), ("", "+"), ("", "()"), ("", " a")]);
}

#[test]
fn the_shapes_of_sql() {
    let shapes = [
        ("NOT ", ""),
        ("", " IN (1)"),
        ("", " BETWEEN 1 AND 2"),
        ("CASE WHEN ", " THEN 1 END"),
        ("CAST(", " AS t)"),
        ("f() OVER (ORDER BY ", ")"),
    ];
    check_shapes(&example("sql"), "a", &shapes);
    check_shapes(
        &example("sql").arg("--recover"),
        "a",
        &[("f(", ""), ("", " a"), ("", " COLLATE")],
    );
}

#[test]
fn the_shapes_of_javascript() {
    let shapes = [
        ("a=", ""),
        ("a=>", ""),
        ("async(b=", ")=>c"),
        ("a?b:", ""),
        ("!", ""),
        ("new ", ""),
        ("[", "]=b"),
        ("{a:", "}"),
        ("`${", "}`"),
        ("", "?.b"),
        ("", "``"),
        ("", ",b"),
    ];
    check_shapes(&example("javascript"), "a", &shapes);
}

#[test]
fn the_shapes_of_lua() {
    let blocks = [("do ", " end"), ("if a then ", " end"), ("f(function() ", " end)")];
    let operands = [("f{", "}"), ("f(-", ")"), ("f(a..", ")"), ("", "()"), ("", ".a:b''")];
    check_shapes(&example("lua"), "f()", &[&blocks[..], &operands].concat());
    check_shapes(
        &example("lua").arg("--recover"),
        "f()",
        &[("if ", ""), ("", " end"), ("", " ( a")],
    );
}

#[test]
fn chains_inside_chains_add_up() {
    for (name, input, _) in LANGUAGES.iter().filter(|language| language.0 != "calc") {
        let operand = &input[..1];
        let chain = format!("+{operand}").repeat(1000) + ")";
        let outcome = example(name).feed(nest(("(", &chain), operand, 50));
        // A tree that lies in one list has no height to limit.
        let is_flat = matches!(*name, "derive" | "javascript");
        assert_eq!(outcome.stdout.contains("height limit"), !is_flat, "{name}");
    }
}

#[test]
fn a_long_chain_is_evaluated_where_nothing_needs_dropping() {
    assert_eq!(example("calc").feed(nest(("", "+1"), "0", HUGE)).stdout, format!("{HUGE}\n"));
}

#[test]
fn long_tokens_and_gaps() {
    for (name, input, output) in LANGUAGES {
        let outcome = example(name).feed(nest((" \t", " "), input, HUGE));
        assert_eq!(outcome.stdout, format!("{output}\n"));
        for token in ["a", "9", "é", "$"] {
            assert_eq!(example(name).feed(token.repeat(HUGE)).stdout.lines().count(), 1, "{name}");
        }
    }
    let sql = example("sql");
    assert_eq!(sql.feed(nest(("/**/ ", "--é"), "a", HUGE)).stdout, "a\n");
    let quotes = "''".repeat(HUGE) + "\n";
    assert_eq!(sql.feed(&quotes).stdout, quotes);
    let comment = "#é".repeat(HUGE) + "\n";
    assert_eq!(example("lossless").arg("--text").feed(&comment).stdout, comment);
}
