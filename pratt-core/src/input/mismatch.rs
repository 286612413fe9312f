//! The errors for tokens that do not fit.

use crate::error::wording::{self, Mention};
use crate::error::{Error, ErrorKind, Expected, Quoted};
use crate::input::hints::Want;
use crate::input::source::Source;
use crate::span::Span;
use alloc::{format, string::String, vec::Vec};

/// How far to look for a closer. The bound keeps recovery linear, and a stream flowing.
pub(crate) const CLOSER_LOOKAHEAD: usize = 128;

/// What the parser was doing when the next token did not fit.
pub(crate) enum Situation<'a, S> {
    /// An operand is due after the token of this name, which may be empty.
    Operand(&'a str),
    Token(&'a str),
    /// A token is due in the row that this one began.
    InRow(Mention<'a, S>),
    /// The closer of this opener is the last of what is wanted.
    InBrackets(Mention<'a, S>),
    Leftover,
}

/// The error at the next token, or at the later one that broke a run.
#[cold]
pub(crate) fn error<S: Span>(
    input: &mut impl Source<S>,
    wanted: &[Expected],
    situation: Situation<'_, S>,
) -> Error<S> {
    let position = input.position();
    let hints = input.memory().hints.as_ref().filter(|hints| hints.position >= position);
    let n = hints.map_or(0, |hints| hints.position - position);
    let undefined = hints.and_then(|hints| hints.undefined);
    let tried: Vec<Expected> =
        hints.iter().flat_map(|h| h.wants()).filter_map(Want::shown).collect();
    let mut expected = if n == 0 { after_operand(input) } else { Vec::new() };
    let wanted = if n == 0 { wanted } else { &[] };
    for choice in tried.iter().filter(|choice| !wanted.contains(choice)).chain(wanted) {
        if !expected.contains(choice) {
            expected.push(*choice);
        }
    }
    let found = input.name_at(n);
    // A hint that names the token that is there comes from a row whose guard has refused it.
    expected.retain(|choice| {
        wanted.contains(choice)
            || !matches!(choice, Expected::Token(name) if found.as_deref() == Some(name))
    });
    let found = match input.blame_at(n) {
        Some(Err(cause)) => return cause.after_tokens(position + n),
        Some(Ok(text)) => Some(text),
        None => found,
    };
    let error = match input.error_at(n) {
        Some(error) => error.expecting(expected),
        None if n > 0 => broken_run(input, n, expected, found),
        None => {
            let next =
                Mention { name: found.as_deref().unwrap_or_default(), span: input.span_ahead() };
            match (held_back_by(input), undefined.filter(|_| found.is_some())) {
                (Some(row), _) => wording::after_strict(&row, &next),
                (_, Some(after_operand)) => wording::undefined(&next, after_operand),
                _ => misfit(input, expected, found, situation),
            }
        }
    };
    error.after_tokens(position + n)
}

/// What could go on with an operand that has ended before the next token.
fn after_operand<S: Span>(input: &mut impl Source<S>) -> Vec<Expected> {
    let (position, session) = (input.position(), input.memory());
    let barrier = session.barrier.filter(|it| it.position == position);
    let barred = barrier.map_or([false; 2], |it| it.bars_all);
    let could =
        |&way: &usize| position > 0 && session.operand_ends[way] == position && !barred[way];
    (0..2).filter(could).map(|way| [Expected::Operator, Expected::Expression][way]).collect()
}

/// The strict row that has ended the expression before the next token.
fn held_back_by<S: Span>(input: &mut impl Source<S>) -> Option<Mention<'static, S>> {
    let position = input.position();
    let barrier = input.memory().barrier.filter(|it| it.has_held && it.position == position)?;
    Some(Mention { name: barrier.name, span: input.span_behind() })
}

fn broken_run<S: Span>(
    input: &mut impl Source<S>,
    n: usize,
    expected: Vec<Expected>,
    found: Option<String>,
) -> Error<S> {
    let run: Vec<String> = (0..n).filter_map(|n| input.name_at(n)).collect();
    let end = input.token_at(n - 1).map_or(input.span_behind(), |(_, span)| span).at_end();
    let span = input.token_at(n).map_or(end, |(_, span)| span);
    wording::mismatch(
        ErrorKind::UnexpectedToken,
        span,
        expected,
        &wording::name_of_run(&run),
        found,
    )
}

fn misfit<S: Span>(
    input: &mut impl Source<S>,
    expected: Vec<Expected>,
    found: Option<String>,
    situation: Situation<'_, S>,
) -> Error<S> {
    use ErrorKind::{LeftoverInput, MissingOperand, Unclosed, UnexpectedToken};
    let lacks_operand =
        expected.contains(&Expected::Expression) && !expected.contains(&Expected::Operator);
    let plain = if lacks_operand { MissingOperand } else { UnexpectedToken };
    let belongs = |opener: &Mention<'_, S>| format!("to go with this {}", Quoted(opener.name));
    let (kind, after, label, is_stray) = match &situation {
        Situation::Operand(after) => (MissingOperand, *after, None, false),
        Situation::Token(after) => (plain, *after, None, false),
        Situation::InRow(opener) => (plain, "", Some((opener, belongs(opener))), false),
        Situation::Leftover => (LeftoverInput, "", None, true),
        Situation::InBrackets(opener) => match is_closed_later(input, opener.name, &expected) {
            Some(false) if !lacks_operand || found.is_none() => {
                (Unclosed, "", Some((opener, format!("unclosed {}", Quoted(opener.name)))), false)
            }
            None if !lacks_operand => (Unclosed, "", Some((opener, belongs(opener))), false),
            closed => (plain, "", Some((opener, belongs(opener))), closed == Some(true)),
        },
    };
    let span = input.span_ahead();
    let error =
        match found.as_deref().filter(|name| is_stray && closers_of(input, None).contains(name)) {
            Some(name) => wording::unmatched(kind, expected, &Mention { name, span }),
            None => wording::mismatch(kind, span, expected, after, found),
        };
    match label {
        Some((opener, text)) => error.with_label(opener.span.clone(), text),
        None => error,
    }
}

/// The closers of `opener`, or of every bracket.
fn closers_of<S: Span>(input: &mut impl Source<S>, opener: Option<&str>) -> Vec<&'static str> {
    let pairs = input.memory().vocabularies.into_iter().flatten().flat_map(|each| *each.brackets);
    pairs.filter(|(own, _)| opener.map_or(true, |name| name == *own)).map(|pair| pair.1).collect()
}

/// `None` where the cursor may have no room to look ahead.
fn is_closed_later<S: Span>(
    input: &mut impl Source<S>,
    opener: &str,
    expected: &[Expected],
) -> Option<bool> {
    let (Some(&Expected::Token(closer)), false) = (expected.last(), input.ends_at(0)) else {
        return Some(false);
    };
    let position = input.position();
    let session = input.memory();
    match &session.recovery {
        // Nobody reads an echo.
        Some(recovery) if recovery.is_echo(position) => return None,
        None if session.lookahead.is_none() => return None,
        _ => {}
    }
    // An opener that other closers match too would be counted too often.
    let nests =
        opener != closer && closers_of(input, Some(opener)).iter().all(|own| *own == closer);
    let mut open = 1usize;
    for n in 0..CLOSER_LOOKAHEAD {
        if n == input.room() {
            return None;
        }
        match input.name_at(n) {
            Some(name) if name == closer && open == 1 => return Some(true),
            Some(name) if name == closer => open -= 1,
            Some(name) if name == opener && nests => open += 1,
            None if input.ends_at(n) => return Some(false),
            _ => {}
        }
    }
    Some(true)
}
