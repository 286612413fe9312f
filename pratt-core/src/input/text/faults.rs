//! The errors for text that is no token.

use super::automaton::Reading;
use super::lexer::Lexer;
use super::rule::{Form, Rule};
use super::twins;
use crate::error::{is_prose, Error, ErrorKind, Expected, Quoted};
use alloc::{format, string::String, string::ToString, vec};
use core::ops::Range;

/// Why `span` holds no token. It reads the place again, so that the scanner need keep nothing.
#[cold]
pub(super) fn explain(lexer: &Lexer, source: &str, span: Range<usize>) -> Error {
    let automaton = &lexer.automaton;
    let read = |start| automaton.read(source, span.start, start);
    let reading = read(automaton.start);
    let contextual =
        lexer.rules.iter().filter(|rule| rule.then.is_some() && span.end == source.len());
    let mut readings = [reading].into_iter().chain(contextual.map(|rule| read(rule.own_start)));
    let refusal = |it: Reading| refusal(lexer.rule(it.winner?), source, span.clone(), it.end);
    if let Some(error) = readings.find_map(refusal) {
        return error;
    }
    let (text, next) = (&source[span.clone()], source[reading.stop..].chars().next());
    if reading.stop == span.start {
        return stray(lexer, text, span);
    }
    let rule = lexer.rule(automaton.leader(reading.state));
    let is_endless = automaton.is_endless(reading.state);
    let is_one_character = text.chars().nth(1).is_none();
    match next {
        _ if rule.form == Form::Spelling => {
            let error = stray(lexer, text, span);
            // A spelling that is whole is kept from matching by `not before`.
            let is_begun = rule.name != text && !is_prose(rule.name);
            if is_begun {
                error.with_help(format!("did you mean {}?", Quoted(rule.name)))
            } else {
                error
            }
        }
        Some(c) if automaton.is_whole(reading.state) => {
            let message = format!("{} runs into {}", this(rule), character(c));
            invalid(span, message, "needs a space after it", text)
        }
        None if is_endless => never_ends(rule, span),
        None => incomplete(rule, span, format!("{} is not complete", this(rule))),
        Some('\n' | '\r') if is_endless => {
            let message = format!("{} never ends", this(rule));
            invalid(span, message, "the line ends within it", text)
        }
        Some(_) if is_one_character => stray(lexer, text, span),
        Some(c) => {
            let message = format!("{} cannot go on with {}", this(rule), character(c));
            let place = reading.stop..reading.stop + c.len_utf8();
            invalid(span, message, "is not complete", text).with_label(place, "does not fit here")
        }
    }
}

/// As much of a token as a message quotes.
pub(super) fn excerpt(text: &str) -> String {
    const MOST_CHARACTERS: usize = 32;
    match text.char_indices().nth(MOST_CHARACTERS) {
        Some((end, _)) => format!("{}…", &text[..end]),
        None => text.into(),
    }
}

/// "this string", for "a string".
fn this(rule: &Rule) -> String {
    match rule.name.split_once(' ').filter(|_| is_prose(rule.name)) {
        Some((_, noun)) => format!("this {noun}"),
        None => format!("this {}", Quoted(rule.name)),
    }
}

fn invalid(span: Range<usize>, message: String, label: &str, found: &str) -> Error {
    let mut error = Error::new(ErrorKind::InvalidToken, span, message, label);
    error.0.found = Some(excerpt(found));
    error
}

fn incomplete(rule: &Rule, span: Range<usize>, message: String) -> Error {
    let mut error = Error::new(ErrorKind::InvalidToken, span, message, "the input ends within it");
    error.0.expected = vec![Expected::Token(rule.name)];
    error
}

pub(super) fn never_ends(rule: &Rule, span: Range<usize>) -> Error {
    incomplete(rule, span, format!("{} never ends", this(rule)))
}

/// The fault that the function after `then` finds with the match up to `end`.
fn refusal(rule: &Rule, source: &str, span: Range<usize>, end: usize) -> Option<Error> {
    let (matched, rest) = (&source[span.start..end], &source[end..]);
    Some(match rule.then?(matched, rest) {
        Err(reason) => match reason.to_string() {
            message if message.is_empty() => never_ends(rule, span).with_cause(reason.0.cause),
            message => incomplete(rule, span, message).with_cause(reason.0.cause),
        },
        Ok(more) if rest.is_char_boundary(more) => return None,
        Ok(more) => {
            let unit = if more == 1 { "byte" } else { "bytes" };
            let message = format!("the function that reads {} asks for {more} {unit}", this(rule));
            invalid(span, message, "that is past the end, or within a character", matched)
        }
    })
}

/// "`$`", "`−` (U+2212)", or only the code point of one that shows nothing.
fn character(c: char) -> String {
    let code = u32::from(c);
    match c {
        ' ' => "a space".into(),
        '`' => "a backtick".into(),
        '\n' | '\r' => "a line break".into(),
        _ if c.is_ascii_graphic() => format!("`{c}`"),
        _ if twins::is_invisible(c) => format!("U+{code:04X}"),
        _ => format!("`{c}` (U+{code:04X})"),
    }
}

fn stray(lexer: &Lexer, text: &str, span: Range<usize>) -> Error {
    let Ok(c) = text.parse::<char>() else {
        return invalid(
            span,
            format!("unexpected {}", Quoted(&excerpt(text))),
            "is no token",
            text,
        );
    };
    let name = character(c);
    let message = match name.strip_prefix("a ") {
        Some(noun) => format!("unexpected {noun}"),
        None => format!("unexpected character {name}"),
    };
    let mut buffer = [0; 4];
    let (message, help) = match twins::of(c, &mut buffer).filter(|it| lexer.can_begin(it)) {
        Some(" ") => (format!("{message}, which looks like a space"), "write a plain space".into()),
        Some(twin) => {
            (format!("{message}, which looks like `{twin}`"), format!("did you mean `{twin}`?"))
        }
        None if twins::is_invisible(c) && !c.is_ascii_whitespace() => {
            (message, "it is invisible: remove it".into())
        }
        None => return invalid(span, message, "starts no token", text),
    };
    invalid(span, message, "starts no token", text).with_help(help)
}
