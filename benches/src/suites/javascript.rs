//! The `javascript` example beside oxc_parser, on the expressions that acorn checks it on.

#[allow(dead_code, reason = "nothing is printed")]
#[path = "../../../examples/javascript/mod.rs"]
mod example;

use std::cell::RefCell;
use std::hint::black_box;

use example::{ast::Expr, checks::Undecided, grammar::JavaScript};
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
    accepted_by_both: |text| ours(text).is_ok() && oxc(&mut Allocator::new(), text).is_ok(),
    // It only sizes the batches, so it need not know where a regular expression stands.
    count_tokens: |text| {
        let mut input = JavaScript::lex(text);
        std::iter::from_fn(|| input.advance()).count()
    },
    trials: |workload| {
        let arena = RefCell::new(Allocator::new());
        let peer = move |text| oxc(&mut arena.borrow_mut(), text);
        let dropping = |text| ours(text).map(|tree| drop(black_box(tree)));
        vec![
            Trial::new(Contender::new("example", ours), workload),
            Trial::new(Contender::new("example, and dropping the tree", dropping), workload),
            Trial::new(Contender::new("oxc_parser", peer), workload),
        ]
    },
};

fn ours(text: &str) -> Result<Expr<'_>, Error> {
    JavaScript::parse_with(text, &mut Undecided::default())
}

/// At its fastest: one arena serves every expression, and so stays in the cache.
fn oxc(arena: &mut Allocator, text: &str) -> Result<(), &'static str> {
    arena.reset();
    let tree = Parser::new(arena, text, SourceType::mjs()).parse_expression();
    black_box(tree).map(drop).map_err(|_| "refused")
}

pub fn measure(options: &Options) -> Vec<Table> {
    vec![JAVASCRIPT.race(options.rounds)]
}
