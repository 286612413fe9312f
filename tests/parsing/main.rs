//! What each feature does, one example at a time.

mod actions;
mod beside;
mod derive;
mod embedding;
mod errors;
mod inputs;
mod own_cursor;
mod own_errors;
mod own_spans;
mod own_statements;
mod patterns;
mod printing;
mod printing_tokens;
mod recovery;
mod rendering;
mod run_time;
mod selection;
mod shapes;
mod shipped_faults;
mod stored;
mod support;
mod tree;
mod tree_spans;
