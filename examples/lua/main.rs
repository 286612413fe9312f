//! All of Lua 5.4's syntax, as one grammar over text. Start reading at `grammar.rs`.

#[path = "../common/mod.rs"]
mod common;
#[path = "mod.rs"]
mod lua;

use lua::{grammar::Lua, print::one_line};
use std::process::ExitCode;

const OPTIONS: &[(&str, &str)] = &[
    ("-0", "read NUL-terminated chunks, which may span lines"),
    ("--recover", "never fail: print the number of errors, and the chunk with (error) nodes"),
];

fn main() -> ExitCode {
    let about =
        "Prints a Lua 5.4 chunk on one line, with every operator's application in parentheses.";
    let command = common::Command { name: "lua", about, options: OPTIONS };
    let has_argument = match command.arguments() {
        Ok((_, chunk)) => chunk.is_some(),
        Err(status) => return status,
    };
    command.run(|source, options| {
        if !options.iter().any(|option| option == "--recover") {
            return Ok(one_line(&Lua::parse(source)?));
        }
        let (chunk, errors) = Lua::parse_recovering(source);
        for error in errors.iter().filter(|_| has_argument) {
            // The chunk is still worth printing if nobody reads the diagnostics.
            let _ = common::diagnose(error, source);
        }
        Ok(format!("{} {}", errors.len(), one_line(&chunk)))
    })
}
