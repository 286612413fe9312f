//! Grammars over text.

mod against_regex;
mod context;
mod embedding;
mod errors;
mod features;
mod long_input;
mod printing;
mod rereading;
mod scanning;
#[allow(dead_code)]
#[path = "../parsing/support.rs"]
mod support;
