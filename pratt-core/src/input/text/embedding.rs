//! One grammar over text inside another. Each reads with its own lexer.

use super::cursor::Text;
use super::lexeme::Lexeme;
use super::lexer::{Findings, Lexer};
use super::rule::Form;
use crate::input::cursor::Cursor;
use crate::input::recovered::{Bracket, Test};
use crate::input::token_names::Vocabulary;
use alloc::vec::Vec;
use core::{mem, ptr};

/// Runs `body` while `lexer` reads the text.
#[inline]
pub fn reading<'s, V>(
    input: &mut Text<'s>,
    lexer: &'static Lexer,
    body: impl FnOnce(&mut Text<'s>) -> V,
) -> V {
    let host = (!ptr::eq(input.lexer, lexer)).then(|| Host::step_aside(input, lexer));
    let value = body(input);
    if let Some(host) = host {
        host.come_back(input);
    }
    value
}

/// All that speaks of one grammar's kinds, which mean nothing to another.
struct Host<'s> {
    lexer: &'static Lexer,
    outer: Option<&'static Lexer>,
    findings: Findings,
    vocabularies: [Option<Vocabulary<Lexeme<'s>>>; 2],
    awaited: [Vec<Test<Lexeme<'s>>>; 2],
    bracket: Option<Bracket<Lexeme<'s>>>,
}

impl<'s> Host<'s> {
    #[cold]
    fn step_aside(input: &mut Text<'s>, guest: &'static Lexer) -> Self {
        let rested = input.resting.filter(|(lexer, _)| ptr::eq(*lexer, guest));
        let mut host = Self {
            lexer: guest,
            outer: Some(input.lexer),
            findings: rested.map(|(_, findings)| findings).unwrap_or_default(),
            vocabularies: [None; 2],
            awaited: Default::default(),
            bracket: None,
        };
        host.swap(input, input.last_span().end);
        host
    }

    #[cold]
    fn come_back(mut self, input: &mut Text<'s>) {
        input.resting = Some((input.lexer, input.notes.get_mut().own));
        // A host that skips nothing, as in a template, leaves the space in `{ 1 + 2 }` to its guest.
        let skips = self.lexer.rules.iter().any(|rule| rule.form == Form::Skip);
        self.swap(input, if skips { input.last_span().end } else { input.next.span().start });
    }

    /// The other lexer reads on from `at`, whatever has been peeked.
    fn swap(&mut self, input: &mut Text<'s>, at: usize) {
        mem::swap(&mut self.lexer, &mut input.lexer);
        mem::swap(&mut self.outer, &mut input.outer);
        mem::swap(&mut self.findings, &mut input.notes.get_mut().own);
        mem::swap(&mut self.vocabularies, &mut input.session.vocabularies);
        if let Some(recovery) = &mut input.session.recovery {
            mem::swap(&mut self.awaited[0], &mut recovery.awaited);
            mem::swap(&mut self.awaited[1], &mut recovery.awaited_inside);
            mem::swap(&mut self.bracket, &mut recovery.bracket);
        }
        input.choose_shortcuts();
        let item = input.scan(at);
        input.replace(0, item);
    }
}
