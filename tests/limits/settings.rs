//! Each limit can be set, and has an error of its own.

use crate::deep_input::{Boxed, Boxes, Kibibytes, RecoveringBoxes};
use crate::nest;
use pratt_runtime::{Application, Builder, Error, ErrorKind, Limits, Tokens};

fn parse(input: impl Iterator<Item = char>, limits: Limits) -> Result<(), Error> {
    Boxes::parse_all(&mut Tokens::new(input).with_limits(limits)).map(drop)
}

#[track_caller]
fn assert_limit(result: Result<(), Error>, kind: ErrorKind, message_end: &str, field: &str) {
    let error = result.unwrap_err();
    assert_eq!((error.kind(), error.is_limit(), error.is_incomplete()), (kind, true, false));
    assert!(error.to_string().ends_with(message_end), "{error}");
    assert!(error.help().unwrap().contains(field));
}

#[test]
fn depth() {
    let limits = Limits::DEFAULT.with_depth(10);
    assert_eq!(parse(nest("(", ")", 9), limits), Ok(()));
    let result = parse(nest("(", ")", 11), limits);
    assert_limit(result, ErrorKind::DepthLimit, "the depth limit is 10", "Limits::depth");
}

#[test]
fn stack() {
    let limits = Limits::NONE.with_stack(50_000);
    assert_eq!(parse(nest("(", ")", 3), limits), Ok(()));
    let result = parse(nest("(", ")", 50_000), limits);
    assert_limit(result, ErrorKind::StackLimit, "the stack limit is 50000 bytes", "Limits::stack");
}

#[test]
fn height() {
    let limits = Limits::DEFAULT.with_height(10);
    assert_eq!(parse(nest("", "+x", 10), limits), Ok(()));
    let result = parse(nest("", "+x", 11), limits);
    assert_limit(result, ErrorKind::HeightLimit, "the height limit is 10", "Limits::height");
}

#[test]
fn width_counts_toward_no_limit() {
    let input = format!("x[{}x]", "(x+x),".repeat(10_000));
    assert_eq!(parse(input.chars(), Limits::DEFAULT.with_depth(5).with_height(5)), Ok(()));
}

#[test]
fn height_does_not_apply_to_plain_values() {
    let mut input = Tokens::new(nest("", "+x", 50)).with_limits(Limits::DEFAULT.with_height(1));
    assert_eq!(Kibibytes::parse_all(&mut input).unwrap().0[0], 50);
}

#[test]
fn one_cursor_parses_many_expressions_within_the_limits() {
    use pratt_runtime::Cursor;
    let source = "((x+x+x));(((+;".repeat(100);
    let limits = Limits::DEFAULT.with_depth(5).with_height(5);
    let mut input = Tokens::new(source.chars()).with_limits(limits);
    let mut outcomes = Vec::new();
    while !input.at_end() {
        outcomes.push(Boxes::parse_from(&mut input).err().map(|error| error.kind()));
        while input.advance() != Some(';') {}
    }
    assert_eq!(outcomes, [None, Some(ErrorKind::MissingOperand)].repeat(100));
}

#[test]
fn the_builder_keeps_to_the_height_limit() {
    let chain = |operator, links| {
        let table = Boxes::TABLE;
        let builder = Builder::new(&table, |application| match application {
            Application::Infix(a, _, b) => Boxed::of(vec![a, b]),
            Application::Prefix(_, a) | Application::Postfix(a, _) => Boxed::of(vec![a]),
        });
        let mut builder = builder.with_limits(Limits::DEFAULT.with_height(10));
        builder.operand(Boxed::of(vec![]))?;
        for _ in 0..links {
            builder.operator(operator)?.operand(Boxed::of(vec![]))?;
        }
        builder.finish().map(drop)
    };
    for operator in ["+", "^"] {
        assert_eq!(chain(operator, 10), Ok(()));
        assert_limit(chain(operator, 11), ErrorKind::HeightLimit, "is 10", "Limits::height");
    }
}

#[test]
fn repairs_in_the_elements_of_a_list_do_not_add_up() {
    for element in ["x$+x", "x+", "xx", "(x$)"] {
        let input = format!("x[{}x]", format!("{element},").repeat(1000));
        let mut tokens = Tokens::new(input.chars()).with_limits(Limits::DEFAULT.with_height(10));
        let (_, errors) = RecoveringBoxes::parse_all_recovering(&mut tokens);
        assert!(!errors.iter().any(Error::is_limit), "{element}: {:?}", errors.last());
        assert!(errors.len() >= 500, "{element}: {}", errors.len());
    }
}
