//! Whatever a grammar parses is printed to a text that parses back, and is no longer than the input.
//!
//! The inputs come from the parser alone: every short sequence of tokens that it can go on from,
//! and longer ones at random. So they hold every tree that has a spelling, whatever the rows mean.

use fastrand::Rng;
use pratt_runtime::{Error, Form, Node, NodeKind, Part, Table, Tree};
use std::collections::BTreeSet;

/// A test for each grammar over characters, with its alphabet.
macro_rules! round_trips {
    ($($name:ident($alphabet:literal) { $($grammar:tt)* })*) => {$(
        #[test]
        fn $name() {
            pratt_runtime::pratt_grammar! { grammar G { type Token = char; $($grammar)* } }
            super::check(G::TABLE, |input| G::parse(input.chars()), $alphabet);
        }
    )*};
}

mod awkward;
mod selection;
mod shapes;
mod strictness;

type Parse = fn(&str) -> Result<Tree<char>, Error>;

const SHORT_INPUTS: usize = 3000;
const WALKS: usize = 30;
const LONGEST_INPUT: usize = 18;

fn check(table: Table, parse: Parse, alphabet: &str) {
    let alphabet: Vec<char> = alphabet.chars().collect();
    let mut rng = Rng::with_seed(crate::tables::seed());
    let mut inputs = short_inputs(parse, &alphabet);
    inputs.extend((0..WALKS).flat_map(|_| walk(parse, &alphabet, &mut rng)));
    inputs.sort_by_key(String::len);
    // Only the shortest spelling of each tree is of use.
    let mut seen = BTreeSet::new();
    for input in &inputs {
        let tree = parse(input).ok().filter(|tree| seen.insert(operands(tree.root())));
        let Some(tree) = tree else { continue };
        let text = table.print_tree(&tree).unwrap_or_else(|error| panic!("{input}: {error}"));
        let text = text.replace(' ', "");
        assert_eq!(parse(&text).as_ref(), Ok(&tree), "{input} is printed as {text}");
        assert!(text.len() <= input.len(), "{input} is printed as {text}");

        let own = table.print(tree.root(), |node| form(Form::new(), node));
        let own = own.unwrap_or_else(|error| panic!("the forms of {input}: {error}"));
        let read = parse(&own.replace(' ', "")).map(|read| operands(read.root()));
        assert_eq!(read, Ok(operands(tree.root())), "the forms of {input} are printed as {own}");
    }
    assert!(seen.len() >= 15, "only {} trees were found", seen.len());
}

/// Whether the parser finds no fault before the last `slack` tokens. Those may start a longer run.
fn may_go_on(parse: Parse, input: &str, slack: usize) -> bool {
    let openers = input.chars().rev().take_while(|c| matches!(c, '(' | '['));
    openers.count() < 3
        && parse(input).err().is_none_or(|error| error.span().start + slack >= input.len())
}

/// The shortest first.
fn short_inputs(parse: Parse, alphabet: &[char]) -> Vec<String> {
    let (mut inputs, mut next) = (vec![String::new()], 0);
    while let Some(input) = inputs.get(next).filter(|_| inputs.len() < SHORT_INPUTS).cloned() {
        let longer = alphabet.iter().map(|c| format!("{input}{c}"));
        inputs.extend(longer.filter(|input| may_go_on(parse, input, 1)));
        next += 1;
    }
    inputs
}

/// Inputs that grow by one random token at a time.
fn walk(parse: Parse, alphabet: &[char], rng: &mut Rng) -> Vec<String> {
    let (mut inputs, mut input, mut sound) = (Vec::new(), String::new(), 0);
    for _ in 0..4 * LONGEST_INPUT {
        input.extend(rng.choice(alphabet));
        if may_go_on(parse, &input, 0) {
            sound = input.len();
            inputs.push(closed(&input));
        } else if input.len() > sound + 2 || rng.bool() {
            input.truncate(sound);
        }
        if sound >= LONGEST_INPUT {
            break;
        }
    }
    inputs
}

/// `input`, and a closer for each bracket that it leaves open.
fn closed(input: &str) -> String {
    let mut closers = Vec::new();
    for c in input.chars() {
        match c {
            '(' => closers.push(')'),
            '[' => closers.push(']'),
            '{' => closers.push('}'),
            _ => drop(closers.pop_if(|closer| *closer == c)),
        }
    }
    input.chars().chain(closers.into_iter().rev()).collect()
}

/// Whether `child` is a helper rule, or what the row of last resort has read.
fn is_in_place(child: Node<'_, char>, parent: Node<'_, char>) -> bool {
    child.kind() == NodeKind::Rule || (parent.kind() == NodeKind::Atom && parent.parts().len() == 1)
}

/// Adds the parts of `node` as a user's own tree would.
fn form<'t>(start: Form<Node<'t, char>>, node: Node<'t, char>) -> Form<Node<'t, char>> {
    node.parts().fold(start, |so_far, part| match part {
        Part::Token(leaf) => so_far.text(leaf.text()),
        Part::Child(rule) if is_in_place(rule, node) => form(so_far, rule),
        Part::Child(operand) => so_far.operand(operand),
    })
}

/// All that forms tell: the tokens, and where each operand starts and ends.
fn operands(node: Node<'_, char>) -> String {
    let part = |part: Part<'_, char>| match part {
        Part::Token(leaf) => leaf.text().into(),
        Part::Child(rule) if is_in_place(rule, node) => operands(rule),
        Part::Child(operand) => format!("‹{}›", operands(operand)),
    };
    node.parts().map(part).collect()
}
