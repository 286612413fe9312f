//! The suites. Each is a module with a function that returns its tables, and a row in [`SUITES`].

mod comparison;
mod deep;
#[cfg(any(feature = "javascript", feature = "real-text"))]
mod expressions;
#[cfg(feature = "javascript")]
mod javascript;
#[cfg(feature = "lua")]
mod lua;
#[cfg(feature = "real-text")]
mod real_text;
mod scaling;

use crate::options::Options;
use crate::table::Table;

const HAS_STACKER: bool = cfg!(feature = "stacker");

/// Comparing and dropping the chain's tree recurse once per level, and the floor's has 500,000.
const BIG_STACK: usize = 1 << 30;
/// What `std::thread::spawn` gives.
const ORDINARY_STACK: usize = 2 << 20;

pub struct Suite {
    pub name: &'static str,
    pub title: &'static str,
    /// The cargo features that `is_built` asks for, in words.
    pub needs: &'static str,
    pub is_built: bool,
    stack_bytes: usize,
    measure: fn(&Options) -> Vec<Table>,
}

pub static SUITES: &[Suite] = &[
    Suite {
        name: "tokens",
        title: "Time over the textbook parser's, from tokens",
        needs: "the feature `stacker` off",
        is_built: !HAS_STACKER,
        stack_bytes: BIG_STACK,
        measure: comparison::from_tokens,
    },
    Suite {
        name: "text",
        title: "Time over that of logos and the textbook parser, from text",
        needs: "the feature `stacker` off",
        is_built: !HAS_STACKER,
        stack_bytes: BIG_STACK,
        measure: comparison::from_text,
    },
    Suite {
        name: "scaling",
        title: "Nanoseconds per token with more input and more operators",
        needs: "the feature `stacker` off",
        is_built: !HAS_STACKER,
        stack_bytes: BIG_STACK,
        measure: scaling::measure,
    },
    Suite {
        name: "deep",
        title: "A million nested parentheses on a 2 MiB thread",
        needs: "the feature `stacker` on",
        is_built: HAS_STACKER,
        stack_bytes: ORDINARY_STACK,
        measure: deep::measure,
    },
    Suite {
        name: "real-text",
        title: "The examples beside dedicated parsers, in MB/s from text to a tree",
        needs: "python3, and the feature `real-text` on and `stacker` off",
        is_built: cfg!(feature = "real-text") && !HAS_STACKER,
        stack_bytes: BIG_STACK,
        #[cfg(feature = "real-text")]
        measure: real_text::measure,
        #[cfg(not(feature = "real-text"))]
        measure: |_| Vec::new(),
    },
    Suite {
        name: "javascript",
        title: "The javascript example beside oxc_parser, in MB/s from text to a tree",
        needs: "`npm ci` in tests/oracles/javascript, and the feature `javascript` on and `stacker` off",
        is_built: cfg!(feature = "javascript") && !HAS_STACKER,
        stack_bytes: BIG_STACK,
        #[cfg(feature = "javascript")]
        measure: javascript::measure,
        #[cfg(not(feature = "javascript"))]
        measure: |_| Vec::new(),
    },
    Suite {
        name: "lua",
        title: "The lua example beside full_moon and luac, from text to a tree",
        needs: "python3 and apt-get, and the feature `lua` on and `stacker` off",
        is_built: cfg!(feature = "lua") && !HAS_STACKER,
        stack_bytes: BIG_STACK,
        #[cfg(feature = "lua")]
        measure: lua::measure,
        #[cfg(not(feature = "lua"))]
        measure: |_| Vec::new(),
    },
];

impl Suite {
    /// Measures on a thread of the suite's stack size, and prints the tables.
    pub fn run(&self, options: &Options) {
        println!("## {} (best of {})\n", self.title, options.rounds);
        let tables = std::thread::scope(|scope| {
            std::thread::Builder::new()
                .name(self.name.into())
                .stack_size(self.stack_bytes)
                .spawn_scoped(scope, || (self.measure)(options))
                .expect("the suite's thread starts")
                .join()
                .unwrap_or_else(|panic| std::panic::resume_unwind(panic))
        });
        tables.iter().for_each(|table| println!("{table}"));
    }
}
