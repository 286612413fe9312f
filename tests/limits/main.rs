//! No input aborts the process on a 2 MiB thread.

mod across_calls;
mod deep_input;
mod deep_trees;
#[cfg(feature = "stacker")]
mod growing_stack;
mod settings;
mod wide_tables;

use std::iter::repeat_n;

const MILLION: usize = 1_000_000;

/// `before` `count` times, then `x`, then `after` `count` times.
fn nest(before: &'static str, after: &'static str, count: usize) -> impl Iterator<Item = char> {
    repeat_n(before, count).chain(["x"]).chain(repeat_n(after, count)).flat_map(str::chars)
}

fn on_small_stack(body: impl FnOnce() + Send) {
    std::thread::scope(|scope| {
        std::thread::Builder::new().stack_size(2 << 20).spawn_scoped(scope, body).unwrap();
    });
}
