use crate::run::example;

#[test]
fn operators_group_as_in_sqlite() {
    example("sql").check(&[
        ("a + b NOT BETWEEN c AND d OR e", "(((a + b) NOT BETWEEN c AND d) OR e)"),
        ("x between 1+2 and 4 And y", "((x BETWEEN (1 + 2) AND 4) AND y)"),
        ("a IS DISTINCT FROM b AND c", "((a IS DISTINCT FROM b) AND c)"),
        ("a is not b == c", "((a IS NOT b) = c)"),
        ("a IS NULL < b", "(a IS (NULL < b))"),
        ("NOT a NOT NULL ISNULL", "(NOT ((a NOTNULL) ISNULL))"),
        ("a * NOT b + c", "(a * (NOT (b + c)))"),
        ("- -a COLLATE nocase || b", "(((-(-a)) COLLATE nocase) || b)"),
        ("a -> b ->> c * d", "(((a -> b) ->> c) * d)"),
        ("a NOT LIKE b < c ESCAPE d != e", "((a NOT LIKE (b < c) ESCAPE d) <> e)"),
        ("a REGEXP b NOT MATCH c GLOB d", "(((a REGEXP b) NOT MATCH c) GLOB d)"),
        ("a NOT IN () IN (1, 2) IN s.t IN f(1)", "((((a NOT IN ()) IN (1, 2)) IN s.t) IN f(1))"),
        ("(a, b) >= (1, 2 & 3)", "((a, b) >= (1, (2 & 3)))"),
    ]);
}

#[test]
fn operands_print_as_written() {
    let operands = [
        "1.e+3",
        ".5",
        "0xFF",
        "1_000",
        "'it''s -- no comment'",
        "x'0aF1'",
        "CURRENT_TIME",
        "f(?, ?1, :a, @b, $c)",
        r#""a""b".[c d].`e`"#,
        "größe",
        "like(end, last)",
        "count(*)",
        "CASE a WHEN 1 THEN end WHEN 2 THEN NULL ELSE 3 END",
        "CAST(a AS DECIMAL(10, -2))",
        "CAST(a AS DOUBLE PRECISION)",
        "RAISE(ABORT, 'no')",
        "group_concat(DISTINCT a ORDER BY b DESC NULLS LAST) FILTER (WHERE c) OVER w",
        "sum(a) OVER ()",
        "sum(a) OVER (ORDER BY b RANGE UNBOUNDED PRECEDING)",
        "sum(a) OVER (w PARTITION BY b, c ROWS BETWEEN 1 PRECEDING AND CURRENT ROW EXCLUDE TIES)",
    ];
    example("sql").check(&operands.map(|operand| (operand, operand)));
}

#[test]
fn comments_are_skipped() {
    example("sql").check(&[("a /* * / */ - b -- - c", "(a - b)"), ("a /* open", "a")]);
}

#[test]
fn mistakes_are_named() {
    example("sql").check(&[
        ("a BETWEEN b OR c AND d", "error: expected an operator, `.`, `(` or `AND`, found `OR`"),
        ("select", "error: expected an expression, found `select`"),
        ("a IS DISTINCT b", "error: expected `FROM` after `DISTINCT`, found `b`"),
        ("f(a,)", "error: expected an expression after `,`, found `)`"),
        ("a.", "error: expected a name after `.`, found the end of the input"),
        ("1a", "error: this number runs into `a`; expected an expression"),
        ("'abc", "error: this string never ends"),
        ("x'1'", "error: a blob holds pairs of hexadecimal digits"),
        (
            "a OR\u{a0}b",
            "error: unexpected character U+00A0, which looks like a space; expected an expression",
        ),
        ("a + # b", "error: unexpected character `#`; expected an expression"),
    ]);
}

#[test]
fn recovery_counts_the_errors_and_keeps_the_rest() {
    example("sql").arg("--recover").check(&[
        ("a + b", "0 (a + b)"),
        ("(1 + ) * 2", "1 ((1 + (error)) * 2)"),
        ("f(a *, u + v * w, b AND)", "2 f((a * (error)), (u + (v * w)), (b AND (error)))"),
    ]);
}
