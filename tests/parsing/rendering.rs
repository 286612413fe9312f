//! Errors with their source lines.

use crate::support::characters;
use miette::Diagnostic;
use pratt_runtime::{Error, pratt_grammar};

pratt_grammar! {
    grammar Sums {
        type Token = char;

        atom           ('a'..='z' | '漢');
        atom           '(' <e> ')';
        infix none 5   <a> '=' <b>;
        infix left 10  <a> '+' <b>;
    }
}

fn error(source: &str) -> Error {
    Sums::parse(characters(source)).unwrap_err()
}

/// Checks the lines below the message.
#[track_caller]
fn renders(source: &str, expected: &[&str]) {
    let text = error(source).render(source).with_path("in").to_string();
    assert_eq!(text.split('\n').skip(1).collect::<Vec<_>>(), expected, "\n{text}");
}

#[test]
fn carets_stand_under_tabs_and_wide_characters() {
    renders(
        "\ta +\t)",
        &[" --> in:1:6", "  |", "1 |     a +    )", "  |            ^ expected an expression"],
    );
    renders(
        "漢 + 漢 漢",
        &[
            " --> in:1:7",
            "  |",
            "1 | 漢 + 漢 漢",
            "  |         ^^ expected an operator or the end of the input",
        ],
    );
}

#[test]
fn crlf_ends_a_line() {
    renders(
        "a +\r\nb +\r\n )\r\n",
        &[" --> in:3:2", "  |", "3 |  )", "  |  ^ expected an expression"],
    );
}

#[test]
fn the_end_of_the_input_is_just_after_the_last_token() {
    for source in ["a +", "a +\n", "a +\r\n\r\n"] {
        renders(source, &[" --> in:1:4", "  |", "1 | a +", "  |    ^ expected an expression"]);
    }
    renders("", &[" --> in:1:1", "  |", "1 |", "  | ^ expected an expression"]);
}

#[test]
fn second_labels_and_help_are_shown() {
    renders(
        "a =\nb = c",
        &[
            " --> in:2:3",
            "  |",
            "1 | a =",
            "  |   - the first operator",
            "2 | b = c",
            "  |   ^ the second operator",
            "  |",
            "  = help: add parentheses to say which applies first",
        ],
    );
}

#[test]
fn colour_is_off_until_asked_for() {
    let error = error("a b");
    let escapes = |color| error.render("a b").with_color(color).to_string().contains('\u{1b}');
    assert_eq!([false, true].map(escapes), [false, true]);
}

#[test]
fn any_span_renders_against_any_source() {
    let mut rng = fastrand::Rng::with_seed(1);
    let long = "漢x".repeat(60);
    let pieces = ["a", " ", "\t", "\n", "\r\n", "\r", "漢", "e\u{301}", "\u{202e}", "\0", &long];
    for _ in 0..1500 {
        let source: String = (0..rng.usize(0..6)).filter_map(|_| rng.choice(pieces)).collect();
        let mut span = || rng.usize(0..source.len() + 3)..rng.usize(0..source.len() + 3);
        let error = Error::custom(span(), "wrong").with_label(span(), "here");
        let text = std::panic::catch_unwind(std::panic::AssertUnwindSafe(|| {
            error.render(&source).with_path("in").to_string()
        }));
        assert!(
            text.is_ok_and(|text| text.starts_with("error: wrong")),
            "{source:?} {:?}",
            error.labels()
        );
    }
}

#[test]
fn miette_gets_the_labels_and_the_help() {
    let error = error("a = b = c");
    let labels: Vec<_> = Diagnostic::labels(&error).unwrap().collect();
    let labels: Vec<_> =
        labels.iter().map(|l| (l.primary(), l.offset(), l.len(), l.label())).collect();
    let texts = ["the second operator", "the first operator"].map(Some);
    assert_eq!(labels, [(true, 6, 1, texts[0]), (false, 2, 1, texts[1])]);
    assert_eq!(Diagnostic::help(&error).map(|help| help.to_string()).as_deref(), error.help());

    let report = miette::Report::new(error).with_source_code("a = b = c");
    let mut text = String::new();
    miette::NarratableReportHandler::new().render_report(&mut text, report.as_ref()).unwrap();
    assert!(text.contains("label at line 1, column 7: the second operator"), "{text}");
}

#[test]
fn no_text_of_an_error_reaches_the_terminal_as_a_command() {
    let clear = "\u{1b}[2J\u{202e}";
    let error = Error::custom(0..1, clear).with_label(1..2, clear).with_help(clear);
    let text = error.render(clear).with_path(clear).to_string();
    assert!(!text.contains(['\u{1b}', '\u{202e}']), "{text:?}");
    assert!(text.ends_with("help: ␛[2J\u{fffd}"), "{text:?}");
}

fn with_source(error: Error, source: &str) -> miette::Report {
    miette::Report::new(error).with_source_code(source.to_owned())
}

#[test]
fn miette_draws_a_label_at_the_end_of_the_source() {
    let draw = |error, source| {
        let mut text = String::new();
        let handler = miette::GraphicalReportHandler::new_themed(miette::GraphicalTheme::none());
        handler.render_report(&mut text, with_source(error, source).as_ref()).unwrap();
        text
    };
    let text = draw(error("a +"), "a +");
    assert!(text.contains("1 | a +\n   :   ^\n   :   `-- expected an expression"), "{text}");
    for source in ["(", "(a", "(漢", "(a\n+ b", "(a\r\n", "(a \n\n"] {
        let error = error(source);
        let text = draw(error.clone(), source);
        assert!(error.labels().iter().all(|l| text.contains(&format!("-- {}", l.text))), "{text}");
    }
    let text = draw(Error::custom(0..1, "wrong").with_label(2..2, "add it here"), "a\n");
    assert!(text.contains("-- add it here"), "{text}");
}

#[test]
fn a_very_long_line_is_shown() {
    let source = " ".repeat(70_000) + "(漢";
    let text = error(&source).render(&source).to_string();
    assert!(text.contains("^ expected an operator or `)`") && text.len() < 1000, "{text}");

    let (report, mut text) = (with_source(error(&source), &source), String::new());
    miette::NarratableReportHandler::new().render_report(&mut text, report.as_ref()).unwrap();
    assert!(text.contains("column 70001: unclosed `(`"), "{}", text.replace("  ", ""));
}
