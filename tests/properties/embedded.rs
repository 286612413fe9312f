//! The recovery properties, through nested rules, hand-written functions and a second grammar.

use crate::{counting::Counting, inputs, outcome::Shape, tables::seed};
use fastrand::Rng;
use pratt_runtime::{Cursor, Error, Tree, pratt_grammar};

pratt_grammar! {
    grammar Values {
        type Token = char;

        atom           'a';
        atom           '(' <e> ')';
        atom           'C' <arms: arm+> <last: other?> 'E';
        atom           '{' <body = statement* sep '/'> '}';
        infix left 10  <a> '+' <b>;
        postfix    20  <a> ':' <t = Types::parse_from>;
        postfix    30  <f> '(' <xs: argument* sep ',' trailing> ')';

        rule arm      { 'W' <patterns: argument+ sep ','> '>' <v>; }
        rule other    { 'O' <v>; }
        rule argument { 'k' '=' <v>; '*' <v>; <v>; }
    }
}

pratt_grammar! {
    grammar Types {
        type Token = char;

        atom        'T';
        atom        '[' <element> ';' <length = Values::parse_from> ']';
        prefix  10  '&' <t>;
    }
}

/// `L = value ;`. It leaves a missing `=` to the grammar, and itself goes on after a missing `;`.
fn statement(input: &mut impl Cursor<Token = char>) -> Result<Tree<char>, Error> {
    input.expect("L", |c| *c == 'L')?;
    input.expect("=", |c| *c == '=')?;
    let value = input.awaiting(|c| *c == ';', Values::parse_from)?;
    input.expect(";", |c| *c == ';').map(drop).or_else(|error| input.report(error))?;
    Ok(value)
}

const TOKENS: &str = "a()CE{}+:,W>Ok=*T[;]&L/¤";

/// Valid forms, with `_` for any of them.
const FORMS: [&str; 9] = [
    "(_)",
    "_+_",
    "CW_>_E",
    "CWk=_,*_>_W_>_O_E",
    "{}",
    "{L=_;/L=_;}",
    "_:&T",
    "_:[T;_]",
    "a(_,k=_,)",
];

fn valid(rng: &mut Rng, depth: u32) -> String {
    let form = if depth == 0 { "a" } else { rng.choice(FORMS).unwrap() };
    let fill = |c| if c == '_' { valid(rng, depth - 1) } else { String::from(c) };
    form.chars().map(fill).collect()
}

fn token(rng: &mut Rng) -> char {
    rng.choice(Vec::from_iter(TOKENS.chars())).unwrap()
}

/// Checks recovery against the strict parser, and returns the number of errors.
fn errors_in(input: &str) -> usize {
    let mut cursor = Counting::new(input);
    let (tree, errors) = Values::parse_all_recovering(&mut cursor);
    assert!(cursor.at_end(), "{input}");
    match Values::parse(input.chars()) {
        Ok(strict) => assert_eq!((&tree, &errors), (&strict, &vec![]), "{input}"),
        Err(strict) => assert_eq!(errors.first(), Some(&strict), "{input}"),
    }
    assert!(Shape::from(tree.clone()).is_well_nested(), "{input}: {tree}");
    errors.len()
}

#[test]
fn valid_and_damaged_input() {
    let mut rng = Rng::with_seed(seed());
    for round in 0..1500 {
        let input = valid(&mut rng, 1 + round % 3);
        assert_eq!(errors_in(&input), 0, "{input}");
        errors_in(&inputs::damaged(&input, &mut rng, token));
    }
}

#[test]
fn any_tokens() {
    let mut rng = Rng::with_seed(seed());
    for _ in 0..400 {
        let soup: String = (0..rng.usize(1..8)).map(|_| token(&mut rng)).collect();
        errors_in(&soup);
        errors_in(&format!("{}{}", rng.choice(["{", "CW", "a:[", "a("]).unwrap(), soup.repeat(30)));
    }
}

#[test]
fn two_separate_mistakes_give_two_errors() {
    let mut rng = Rng::with_seed(seed());
    for _ in 0..300 {
        let mut broken = || {
            let form =
                rng.choice(FORMS.iter().filter(|form| form.contains('_')).collect::<Vec<_>>());
            form.unwrap().replacen('_', "(a+)", 1).replace('_', &valid(&mut rng, 1))
        };
        let input = format!("{}+a+{}", broken(), broken());
        assert_eq!(errors_in(&input), 2, "{input}");
    }
}
