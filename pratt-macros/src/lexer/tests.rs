//! Random lexers, run by the runtime's scanner, against the `regex` crate.
//!
//! `SEED` picks other lexers, and `PRATT_LEXERS` more of them.

use super::rules::{Lexer, Role, Rule, Source};
use super::{checked_tables, pattern, Tables};
use crate::diagnostics::Diagnostics;
use fastrand::Rng;
use pratt_runtime::{__private::lexer as runtime, Cursor};
use proc_macro2::Span;
use regex::Regex;

const CHARACTERS: [char; 13] = ['a', 'a', 'b', 'b', 'A', '1', ' ', '\n', '-', 'é', 'É', '中', '😀'];
const SETS: [&str; 14] = [
    "[ab]",
    "[^a]",
    "[^b\n]",
    ".",
    "(?s:.)",
    r"\d",
    r"\s",
    r"\w",
    r"\p{Lu}",
    r"\p{Han}",
    "(?i:é)",
    "(?i:a)",
    "[a-é]",
    r"[^\x00-\x7F]",
];
const REPEATS: [&str; 9] = ["*", "*", "+", "+", "?", "{2}", "{1,3}", "*?", "+?"];

fn character(random: &mut Rng) -> char {
    CHARACTERS[random.usize(..CHARACTERS.len())]
}

fn set(random: &mut Rng) -> String {
    match random.bool() {
        true => SETS[random.usize(..SETS.len())].into(),
        false => regex::escape(&character(random).to_string()),
    }
}

fn regex(random: &mut Rng, depth: usize) -> String {
    let inner = |random: &mut Rng| regex(random, depth - 1);
    match if depth == 0 { 0 } else { random.usize(..8) } {
        0 => set(random),
        1..=3 => format!("{}{}", inner(random), inner(random)),
        4 => format!("(?:{}|{})", inner(random), inner(random)),
        _ => format!("(?:{}){}", inner(random), REPEATS[random.usize(..REPEATS.len())]),
    }
}

/// Runs of one character make tokens fail late, which is where the scanner keeps notes.
fn text(random: &mut Rng) -> String {
    let piece = |random: &mut Rng| {
        let times = if random.usize(..16) == 0 { random.usize(20..45) } else { 1 };
        character(random).to_string().repeat(times)
    };
    (0..random.usize(..12)).map(|_| piece(random)).collect()
}

/// One rule, as the `regex` crate reads it.
#[derive(Debug)]
struct Reference {
    /// For a lazy rule, its first group is the token. Any other must match all of a text.
    regex: Regex,
    is_lazy: bool,
    not_before: Option<Regex>,
}

impl Reference {
    fn new(pattern: &str, is_lazy: bool, not_before: Option<&str>) -> Self {
        let end = match not_before {
            Some(set) if is_lazy => format!("(?:[^{set}]|$)"),
            _ if is_lazy => String::new(),
            _ => "$".into(),
        };
        let regex = Regex::new(&format!("^({pattern}){end}")).unwrap();
        let not_before = not_before.map(|set| Regex::new(&format!("^[{set}]")).unwrap());
        Self { regex, is_lazy, not_before }
    }

    fn length(&self, text: &str) -> Option<usize> {
        if self.is_lazy {
            return Some(self.regex.captures(text)?[1].len());
        }
        let is_refused = |rest| self.not_before.as_ref().is_some_and(|set| set.is_match(rest));
        let mut ends = text.char_indices().map(|(at, c)| at + c.len_utf8());
        ends.rfind(|&end| self.regex.is_match(&text[..end]) && !is_refused(&text[end..]))
    }
}

fn random_lexer(random: &mut Rng) -> (Lexer, Vec<Reference>) {
    let spot = Span::call_site().into();
    let mut lexer = Lexer { rules: Vec::new(), ignores_case: random.usize(..4) == 0 };
    let mut references = Vec::new();
    while references.len() < 2 || random.usize(..5) > 0 {
        let (source, text, is_lazy) = if random.usize(..3) == 0 {
            let word: String = (0..random.usize(1..4)).map(|_| character(random)).collect();
            if lexer.find_spelling(&word).is_some() {
                continue;
            }
            let flag = if lexer.ignores_case { "i" } else { "" };
            (Source::Spelling(word.clone()), format!("(?{flag}:{})", regex::escape(&word)), false)
        } else {
            let depth = random.usize(1..4);
            let text = regex(random, depth);
            let Ok(hir) = pattern::token(&text, spot) else { continue };
            let is_lazy = pattern::is_lazy(&hir);
            (Source::Pattern(hir), text, is_lazy)
        };
        let mut rule = Rule::new(source, String::new(), spot);
        let not_before = random.choice(["a", r"\w", "b-é"]).filter(|_| random.usize(..5) == 0);
        if let Some(set) = not_before {
            rule.not_before = pattern::one_character(&format!("[{set}]"), spot).unwrap();
        }
        if rule.spelling().is_none() && random.usize(..5) == 0 {
            rule.role = Role::Skip;
        }
        lexer.rules.push(rule);
        references.push(Reference::new(&text, is_lazy, not_before));
    }
    (lexer, references)
}

/// What `expansion` writes, as a value.
fn load(lexer: &Lexer, tables: Tables) -> &'static runtime::Lexer {
    let rule = |(kind, rule): (usize, &Rule)| match rule.role {
        Role::Skip => runtime::Rule::skip(""),
        _ if tables.hosts.contains(&kind) => runtime::Rule::pattern("").with_keywords(),
        _ => runtime::Rule::pattern(""),
    };
    let rules = Vec::from_iter(lexer.rules.iter().enumerate().map(rule)).leak();
    let words = tables.keywords.into_iter().map(|(word, kind)| (&*word.leak(), kind));
    let words = Vec::from_iter(words).leak();
    let rows = tables.shortcuts.rows.into_iter().map(|row| row.try_into().unwrap());
    Box::leak(Box::new(runtime::Lexer {
        shortcuts: runtime::Shortcuts {
            openers: tables.shortcuts.openers.try_into().unwrap(),
            rows: Vec::from_iter(rows).leak(),
        },
        automaton: runtime::Automaton {
            ascii: tables.ascii.try_into().unwrap(),
            wide: tables.wide.leak(),
            width: tables.width,
            cells: tables.cells.leak(),
            leaders: tables.leaders.leak(),
            start: tables.start,
            endless: tables.endless,
        },
        keywords: runtime::Keywords {
            slots: runtime::slots::<32>(words).to_vec().leak(),
            words,
            ignores_case: lexer.ignores_case,
        },
        rules,
        begins_contextual: [0; 256],
    }))
}

#[test]
fn every_token_is_the_longest_that_a_regex_finds() {
    let setting = |name, default| std::env::var(name).map_or(default, |it| it.parse().unwrap());
    let (mut random, mut tokens) = (Rng::with_seed(setting("SEED", 1)), 0);
    for _ in 0..setting("PRATT_LEXERS", 100) {
        let (lexer, references) = random_lexer(&mut random);
        // Rules that the checks refuse still have one meaning.
        let Ok(tables) = checked_tables(&lexer, &mut Diagnostics::default()) else { continue };
        let scanner = load(&lexer, tables);
        let longest = |text: &str| {
            let rank = |(kind, reference): (usize, &Reference)| {
                let is_spelling = lexer.rules[kind].spelling().is_some();
                Some((reference.length(text)?, is_spelling, std::cmp::Reverse(kind)))
            };
            references.iter().enumerate().filter_map(rank).max().map(|(end, _, kind)| (kind.0, end))
        };
        for _ in 0..20 {
            let (text, mut at) = (text(&mut random), 0);
            let mut input = runtime::lex(&text, scanner);
            runtime::begin(&mut input);
            while at < text.len() {
                let expected = longest(&text[at..]);
                if let Some((_, length)) =
                    expected.filter(|it| lexer.rules[it.0].role == Role::Skip)
                {
                    at += length;
                    continue;
                }
                input.fill(random.usize(..3));
                let error = input.invalid(0);
                let found = input.advance().map(|token| (token.kind, token.text.len()));
                let got = (found, input.last_span().start, error.is_some());
                assert_eq!(got, (expected, at, expected.is_none()), "{text:?} {references:#?}");
                (at, tokens) = (input.last_span().end, tokens + usize::from(found.is_some()));
            }
            assert!(input.at_end(), "{text:?} {references:#?}");
        }
    }
    assert!(tokens > 1000, "only {tokens} tokens were compared");
}
