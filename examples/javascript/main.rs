//! JavaScript's expressions, from text. Start reading at `grammar.rs`.

#[path = "../common/mod.rs"]
mod common;
#[path = "mod.rs"]
mod javascript;

use javascript::{grammar::JavaScript, print, state::State};
use std::process::ExitCode;

fn main() -> ExitCode {
    let command = common::Command {
        name: "javascript",
        about: "Prints an ECMAScript 2022 expression on one line, with each operation in parentheses.",
        options: &[("-0", "read NUL-terminated expressions, which may span lines")],
    };
    command.run(|source, _| {
        let mut state = State::default();
        let root = JavaScript::parse_with(source, &mut state)?;
        Ok(print::line(&state.tree, root))
    })
}
