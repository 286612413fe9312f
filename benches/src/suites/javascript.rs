//! The `javascript` example beside oxc_parser, on the expressions that acorn checks it on.
//!
//! oxc also gives strings and numbers their values, hashes names and collects comments, and it knows
//! statements, TypeScript and JSX. It leaves some early errors to a later pass, which is not timed,
//! and the example checks them all as it goes. Neither looks inside a regular expression.

#[allow(dead_code, reason = "nothing is printed")]
#[path = "../../../examples/javascript/mod.rs"]
mod example;

use std::cell::RefCell;
use std::hint::black_box;

use example::{ast::Expr, grammar::JavaScript, state::State};
use oxc_allocator::Allocator;
use oxc_parser::Parser;
use oxc_span::SourceType;
use pratt_runtime::{Cursor, Error};

use super::expressions::Language;
use crate::contenders::Contender;
use crate::measure::Trial;
use crate::options::Options;
use crate::table::Table;

const JAVASCRIPT: Language = Language {
    name: "javascript",
    collector: &["node", "../tests/oracles/javascript/oracle.js", "--dump"],
    accepted_by_both: |text| {
        ours(&mut State::default(), text).is_ok() && oxc(&mut Allocator::new(), text).is_ok()
    },
    // It only sizes the batches, so it need not know where a regular expression stands.
    count_tokens: |text| {
        let mut input = JavaScript::lex(text);
        std::iter::from_fn(|| input.eat(|_| true)).count()
    },
    // Each side keeps one arena for all its trees, and empties it on the clock.
    trials: |workload| {
        let (state, arena) = (RefCell::default(), RefCell::new(Allocator::new()));
        let example = Contender::new("example", move |text| ours(&mut state.borrow_mut(), text));
        let peer = Contender::new("oxc_parser", move |text| oxc(&mut arena.borrow_mut(), text));
        vec![Trial::new(example, workload), Trial::new(peer, workload)]
    },
};

fn ours<'s>(state: &mut State<'s>, text: &'s str) -> Result<Expr, Error> {
    state.tree.clear();
    let root = JavaScript::parse_with(text, state);
    black_box(state);
    root
}

fn oxc(arena: &mut Allocator, text: &str) -> Result<(), &'static str> {
    arena.reset();
    let tree = Parser::new(arena, text, SourceType::mjs()).parse_expression();
    black_box(tree).map(drop).map_err(|_| "refused")
}

pub fn measure(options: &Options) -> Vec<Table> {
    vec![JAVASCRIPT.race(options.rounds)]
}
