use crate::run::{Outcome, example};

const POWER: &str = r#"fn power(base, n) { let r = 1; while n > 0 { r *= base; n -= 1 }; return r }
add_op("**", power, 30, "infix", "right")
"#;

/// Checks a session that starts with `POWER`. Lines that start with `> ` are typed, and the
/// others printed.
#[track_caller]
fn check(transcript: &str) {
    let (mut typed, mut printed) = (POWER.to_string(), String::new());
    for line in transcript.trim().lines().map(str::trim) {
        match line.strip_prefix("> ") {
            Some(input) => typed.extend([input, "\n"]),
            None => printed.extend([line, "\n"]),
        }
    }
    let failed = printed.contains("error: ");
    assert_eq!(
        example("repl").feed(typed).without_places(),
        Outcome::quiet(failed.into(), printed)
    );
}

#[test]
fn an_operator_is_undefined_until_it_is_added() {
    let outcome = example("repl").feed(format!("2 ** 3\n{POWER}1 + 2 ** 3 ** 2\n"));
    let error = "error: operator `**` is not defined (line 1, column 3)";
    assert_eq!(outcome, Outcome::quiet(1, format!("{error}\n513\n")));
}

#[test]
fn only_expressions_with_a_value_print() {
    check(
        r#"
        > let x = 1; let y = 0; x += 2; y = x *= 2; fn nothing() { 1; return }; nothing()
        > x; y == 6; "text"; power
        6
        true
        "text"
        fn power(base, n)
        "#,
    );
}

#[test]
fn a_statement_goes_on_while_a_brace_is_open() {
    check(
        r#"
        > fn sum(n) {
        >     let brace = "}"
        >     while n > 0 {
        >         return n + sum(n - 1)
        >     }
        >     return 0
        > }
        > sum(1000)
        500500
        > 10
        > - 2
        10
        -2
        > while true {
        error: expected `}`, found the end of the input
        "#,
    );
}

#[test]
fn operators_take_every_position_from_the_next_statement_on() {
    check(
        r#"
        > fn double(n) { return 2 * n }; fn minus(a, b) { return a - b }
        > add_op("!", double, 40, "postfix"); add_op("√", double, 15, "prefix", "none"); √1*3!+1
        13
        > add_op("<+>", minus, 10, "infix", "left"); 9<+>2-3<+>-1
        5
        > add_op("<+>", minus, 11, "infix", "right"); 9 <+> 2 <+> 1
        8
        > add_op("+", double, 25, "prefix"); 1++2; 3!!; 3!=3; -2**2; 2*-3
        5
        12
        false
        -4
        -6
        > add_op("~", minus, 7, "infix", "none"); 1 ~ 2 ~ 3
        error: `~` and `~` cannot be chained without parentheses
        "#,
    );
}

#[test]
fn a_bad_definition_changes_nothing() {
    check(
        r#"
        > fn same(n) { return n }
        > add_op("**", same, 30, "postfix")
        error: `**` cannot be both infix and postfix
        > add_op("**", power, 10, "infix", "right")
        error: level 10 is already left-associative, because of `+`
        > add_op("+", power, 10, "infix", "left")
        error: `+` is built in and cannot be redefined
        > add_op("**", same, 30, "infix", "left")
        error: `same` takes 1 argument, not 2
        > add_op("**", power, 65536, "infix", "left")
        error: expected a level from 0 to 65535, found 65536
        > add_op("**", power, 30, "between", "left")
        error: expected "prefix", "infix" or "postfix", found "between"
        > add_op("**", power, 30, "infix", "up")
        error: expected "left", "right" or "none", found "up"
        > add_op("**", power, 30, "infix")
        error: an infix operator needs an associativity
        > add_op("**", 1, 30, "infix", "left")
        error: expected a function from `fn`, found 1
        > add_op("pow", power, 30, "infix", "right")
        error: expected a string of punctuation, such as "**", found "pow"
        > add_op("", power, 30, "infix", "right")
        error: an operator's symbol cannot be empty
        > add_op("**")
        error: `add_op` takes 4 or 5 arguments, not 1
        > 2 ** 3 ** 2
        512
        "#,
    );
}

#[test]
fn the_session_outlives_every_error() {
    check(
        r#"
        > let x = 7; fn forever(x) { while true { return 1 + forever(x + 1) } }; fn f() { f() }
        > y
        error: `y` is not defined
        > x; x = 1 / 0; x = 0
        7
        error: division by zero
        > x *= 2 ** 62
        error: the result overflows a 64-bit integer
        > (-9223372036854775807 - 1) / -1
        error: the result overflows a 64-bit integer
        > 9223372036854775808
        error: invalid token: this is not a 64-bit integer; expected an expression
        > 1.5
        error: invalid token: this is not a 64-bit integer; expected an expression
        > forever(0)
        error: the recursion is too deep: the limit is 20000
        > f()
        error: the recursion is too deep: the limit is 20000
        > x(1)
        error: expected a function, found 7
        > while x { }
        error: expected true or false, found 7
        > x + 1 = 2
        error: only a name can be assigned to
        > x 2
        error: expected an operator, `(`, `;` or a line break, found an integer
        > let y 2
        error: expected `=`, found an integer
        > x + * 2
        error: expected an expression after `+`, found `*`
        > return 1
        error: `return` is outside a function
        > }
        error: expected an expression, found `}`
        > fn g(a, a) { }
        error: two parameters are `a`
        > x ** 2
        49
        "#,
    );
}

#[test]
fn an_argument_is_a_whole_program() {
    let outcome = example("repl").arg(format!("{POWER}2 ** 5\n1 + 4 / 0\n3")).run();
    assert_eq!((outcome.status, outcome.stdout.as_str()), (1, "32\n"));
    assert!(outcome.stderr.contains("4 | 1 + 4 / 0\n  |     ^^^^^\n"), "{}", outcome.stderr);
}

#[test]
fn a_block_with_bytes_that_are_not_utf8_is_refused_whole() {
    let outcome = example("repl").feed(b"fn f() {\n\xe9\n1\n}\n2\n");
    assert_eq!(outcome, Outcome::quiet(1, "error: the input is not UTF-8 (line 2, column 1)\n2\n"));
}

#[test]
fn the_lines_of_a_block_count() {
    let outcome = example("repl").feed("fn f() {\r\n}\r\nwhile true {\r\n  1 / 0\r\n}");
    assert_eq!(outcome, Outcome::quiet(1, "error: division by zero (line 4, column 3)\n"));
}

#[test]
fn deep_blocks_meet_a_limit() {
    let blocks = format!("{}{}\n1\n", "while false {".repeat(5000), "}".repeat(5000));
    let stdout = example("repl").feed(blocks).stdout;
    assert!(stdout.contains("nested too deeply") && stdout.ends_with("\n1\n"), "{stdout}");
}
