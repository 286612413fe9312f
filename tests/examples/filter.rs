use crate::run::{Outcome, example};

const QUERIES: &[(&str, &str)] = &[
    (
        r#"status:open AND (label:"good first" OR -author:bot) stars>=10 id IN [1, 2]"#,
        r#"((((status:open) AND ((label:"good first") OR (-(author:bot)))) AND (stars >= 10)) AND (id IN [1, 2]))"#,
    ),
    ("a b or not c And d", "((a AND b) OR ((NOT c) AND d))"),
    ("android -order", "(android AND (-order))"),
    ("state:in x in [and, Or]", "((state:in) AND (x IN [and, Or]))"),
    ("delta>-5 since<=2024-01-31", "((delta > -5) AND (since <= 2024-01-31))"),
    (r#"größe!=1.5 "a \" OR b""#, r#"((größe != 1.5) AND "a \" OR b")"#),
];

#[test]
fn queries_print_in_parentheses_and_read_back_the_same() {
    example("filter").check(QUERIES);
    example("filter").check(&Vec::from_iter(QUERIES.iter().map(|query| (query.1, query.1))));
}

#[test]
fn mistakes_are_named() {
    example("filter").check(&[
        ("a OR or b", "error: expected an expression after `OR`, found `or`"),
        ("id IN 1", "error: expected `[` after `IN`, found `1`"),
        ("state:", "error: expected a value or a string after `:`, found the end of the input"),
        (r#"label:"good"#, "error: this string never ends"),
    ]);
    let Outcome { status, stdout, stderr } = example("filter").arg("label:“good”").run();
    assert_eq!((status, stdout.as_str()), (1, ""));
    assert!(stderr.contains("did you mean `\"`?"), "{stderr}");
}

#[test]
fn a_half_typed_keyword_is_completed() {
    let cases = [("status:open AN", "AND"), ("(a)o", "OR"), ("id i", "IN"), ("(n", "NOT")];
    example("filter").arg("--suggest").check(&cases);
}

#[test]
fn otherwise_all_that_may_come_next_is_suggested() {
    let suggest = example("filter").arg("--suggest");
    suggest.check(&[
        ("state:", "a value | a string"),
        ("state:o", "OR | AND | a word | a string | ( | NOT | -"),
        ("a AND", "a word | a string | ( | NOT | -"),
        ("id IN [1", ", | ]"),
        ("a OR ] b", "error: expected an expression after `OR`, found `]`"),
    ]);
    assert_eq!(suggest.arg("").run(), Outcome::quiet(0, "a word | a string | ( | NOT | -\n"));
}

#[test]
fn a_huge_query_meets_a_limit() {
    for part in ["(", "-", "NOT ", "a "] {
        let stdout = example("filter").feed(part.repeat(50_000) + "a").stdout;
        assert!(stdout.starts_with("error: ") && stdout.contains("limit is"), "{part}: {stdout}");
    }
}
