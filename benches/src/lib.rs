//! Times the generated parsers beside hand-written ones and other libraries.
//!
//! A [suite](suites) gives seeded [workloads](workload) in one [language] to the [contenders],
//! [measures](measure) them and prints a Markdown [table].

pub mod command_line;
pub mod contenders;
pub mod language;
pub mod measure;
pub mod options;
pub mod output;
pub mod suites;
pub mod table;
pub mod workload;
