//! One expanded lexer against the `regex` crate, on random text. The tests of `pratt-macros` do the
//! same for random patterns.

use crate::scanning::Kinds;
use pratt_runtime::Cursor;
use regex::Regex;

const PIECES: [&str; 24] = [
    " ", "\n", "\u{A0}", "0", "x", "1f", ".", "..", "e", "IF", "if", "a", "-", "b", "é", "größe",
    "<", "<!", ">", "=", "?", "\"", "\\n", "#",
];

/// In the order in which they win a tie. The token is the first group, and `None` is skipped.
fn rules() -> Vec<(Regex, Option<Option<usize>>)> {
    let spelled = r"\.\.\.|\.\.|\.|<<=|<<|<|-|if|IF|größe|a-b|\?";
    let rules = [
        (&*format!("({spelled})"), Some(None)),
        (r"(\?\.)([^0-9]|$)", Some(None)),
        (r"(\s+)", None),
        (r"(#.*)", None),
        (r"(0x[0-9a-f]+)", Some(Some(Kinds::Hex))),
        (r"([0-9]+)", Some(Some(Kinds::Int))),
        (r"([0-9]+\.[0-9]*(e[0-9]+)?)([^.a-z]|$)", Some(Some(Kinds::Float))),
        (r"([A-Z]+)", Some(Some(Kinds::Upper))),
        (r"([\p{XID_Start}_]\p{XID_Continue}*)", Some(Some(Kinds::Name))),
        (r#"("([^"\\\n]|\\[nt"\\])*")"#, Some(Some(Kinds::Str))),
        (r"(<!.*?>)", Some(Some(Kinds::Tag))),
    ];
    rules.map(|(pattern, kind)| (Regex::new(&format!("^{pattern}")).unwrap(), kind)).into()
}

#[test]
fn every_token_is_the_longest_that_a_regex_finds() {
    let seed = std::env::var("SEED").map_or(1, |seed| seed.parse().unwrap());
    let (mut random, rules) = (fastrand::Rng::with_seed(seed), rules());
    let patterns: Vec<usize> = rules.iter().filter_map(|(_, kind)| kind.flatten()).collect();
    for _ in 0..2_000 {
        let text: String =
            (0..random.usize(..30)).map(|_| random.choice(PIECES).unwrap()).collect();
        let (mut input, mut at) = (Kinds::lex(&text), 0);
        while let Some((length, kind)) = (rules.iter().rev())
            .filter_map(|(regex, kind)| Some((regex.captures(&text[at..])?[1].len(), *kind)))
            .max_by_key(|(length, _)| *length)
        {
            if let Some(kind) = kind {
                let own = input.advance().map(|it| patterns.contains(&it.kind).then_some(it.kind));
                assert_eq!((own, input.last_span()), (Some(kind), at..at + length), "{text:?}");
            }
            at += length;
        }
        assert_eq!((input.peek().is_none(), input.at_end()), (true, at == text.len()), "{text:?}");
    }
}
