//! Runs the examples as a user would.

mod command_line;
mod filter;
mod javascript;
mod large_input;
mod lossless;
mod lua;
mod python;
mod repl;
mod run;
mod small_languages;
mod sql;
