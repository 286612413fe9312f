//! What all examples do alike.

use crate::run::{Example, Outcome, example};
use std::io::Write;

/// Each example that refuses bad input, an expression, and what it prints for that.
pub const LANGUAGES: &[(&str, &str, &str)] = &[
    ("calc", "1 + 2", "3"),
    ("bantam", "a + b", "(a + b)"),
    ("gopp", "a + b", "(+ a b)"),
    ("derive", "a + b", "(+ a b)"),
    ("repl", "1 + 2", "3"),
    ("python", "a + b", "(+ a b)"),
    ("sql", "a + b", "(a + b)"),
    ("javascript", "a + b", "(a + b)"),
];

fn for_each_language(test: impl Fn(Example, &str, &str)) {
    for (name, input, output) in LANGUAGES {
        test(example(name), input, output);
    }
}

#[test]
fn an_argument_is_evaluated_and_standard_input_left_alone() {
    for_each_language(|example, input, output| {
        let expected = Outcome::quiet(0, format!("{output}\n"));
        assert_eq!(example.arg(input).feed(")\n"), expected);
        assert_eq!(example.arg("--").arg(format!("\u{feff}{input}\r\n")).run(), expected);
    });
}

#[test]
fn a_bad_argument_gets_a_diagnostic_on_standard_error() {
    for_each_language(|example, input, _| {
        let Outcome { status, stdout, stderr } = example.arg(format!("{input} * )")).run();
        assert_eq!((status, stdout.as_str()), (1, ""));
        assert!(
            stderr.starts_with("error: expected an expression after `*`, found `)`"),
            "{stderr}"
        );
        assert!(stderr.contains(&format!("1 | {input} * )\n  |         ^")), "{stderr}");
    });
}

#[test]
fn an_argument_may_start_with_a_dash() {
    assert_eq!(example("calc").arg("-2^2").run(), Outcome::quiet(0, "-4\n"));
    assert_eq!(example("gopp").arg("--").arg("--help").run().stdout, "(prefix -- help)\n");
}

#[test]
fn two_arguments_are_refused() {
    for_each_language(|example, input, _| {
        let outcome = example.arg(input).arg(input).run();
        assert_eq!((outcome.status, outcome.stdout.as_str()), (1, ""));
        assert!(outcome.stderr.contains("expected one expression"), "{outcome:?}");
    });
}

#[test]
fn each_line_that_is_not_blank_gets_a_line() {
    for_each_language(|example, input, output| {
        let outcome = example.feed(format!("\n{input}\n \t\n{input} * )\n{input}\n"));
        let error = "error: expected an expression after `*`, found `)` (line 4, column 9)";
        assert_eq!(outcome, Outcome::quiet(1, format!("{output}\n{error}\n{output}\n")));
        assert_eq!(example.feed(""), Outcome::quiet(0, ""));
    });
}

#[test]
fn the_way_a_file_was_saved_changes_nothing() {
    for_each_language(|example, input, output| {
        let plain = format!("{input}\n\n{input}\n");
        for text in [
            format!("\u{feff}{plain}"),
            plain.replace('\n', "\r\n"),
            plain.replace('\n', "\r"),
            plain.replace(' ', "\t"),
            plain.trim_end().into(),
        ] {
            let expected = Outcome::quiet(0, format!("{output}\n{output}\n"));
            assert_eq!(example.feed(&text), expected, "{example:?} on {text:?}");
        }
    });
}

#[test]
fn lines_are_counted_however_they_end() {
    for_each_language(|example, input, _| {
        for end in ["\n", "\r\n", "\r"] {
            let stdout = example.feed(["\u{feff})", "", input, "\t)"].join(end)).stdout;
            let places: Vec<_> =
                stdout.lines().filter_map(|it| it.split(" (line ").nth(1)).collect();
            assert_eq!(places, ["1, column 1)", "4, column 2)"], "{example:?} on {end:?}");
        }
    });
}

#[test]
fn input_that_is_not_utf8_is_named() {
    for_each_language(|example, input, output| {
        let latin1 = example.feed([b"caf\xe9\n", input.as_bytes()].concat());
        let error = "error: the input is not UTF-8 (line 1, column 4)";
        assert_eq!(latin1, Outcome::quiet(1, format!("{error}\n{output}\n")));

        let utf16 =
            example.feed(input.encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<_>>());
        assert_eq!(utf16.status, 1);
        assert!(utf16.stdout.starts_with("error: the input is not UTF-8"), "{utf16:?}");
    });
}

#[cfg(unix)]
#[test]
fn an_argument_that_is_not_utf8_is_named() {
    use std::{ffi::OsStr, os::unix::ffi::OsStrExt};
    for_each_language(|example, _, _| {
        let outcome = example.arg(OsStr::from_bytes(b"caf\xe9")).run();
        assert_eq!(outcome.status, 1);
        assert_eq!(outcome.stderr, "error: the argument is not UTF-8\n");
    });
}

#[test]
fn help_explains_the_example() {
    for name in LANGUAGES.iter().map(|language| language.0).chain(["filter", "lossless"]) {
        let Outcome { status, stdout, stderr } = example(name).arg("--help").run();
        assert_eq!((status, stderr.as_str()), (0, ""));
        assert!(stdout.starts_with(&format!("Usage: {name} ")), "{stdout}");
        assert!(stdout.contains("standard input"), "{stdout}");
    }
}

#[test]
fn a_reader_that_has_gone_is_no_failure() {
    for_each_language(|example, input, _| {
        let mut child = example.command().spawn().unwrap();
        drop(child.stdout.take());
        child.stdin.take().unwrap().write_all(input.as_bytes()).unwrap();
        let output = child.wait_with_output().unwrap();
        assert!(output.status.success() && output.stderr.is_empty(), "{example:?}: {output:?}");
    });
}
