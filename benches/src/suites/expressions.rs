//! Times parsers on the expressions of a real language, one by one and joined.
//!
//! The trees differ in type, so they are not compared here: the oracles check ours. An expression
//! that either side refuses is left out for both.

use std::fs;
use std::path::Path;
use std::process::{Command, Stdio};

use crate::measure::{Trial, best_of};
use crate::table::Table;
use crate::workload::Workload;

/// Joining this many expressions into one hides what a parser spends on starting up.
const JOINED: usize = 1000;

pub struct Language {
    pub name: &'static str,
    /// The command that prints its expressions, each ended by a NUL.
    pub collector: &'static [&'static str],
    pub accepted_by_both: fn(&str) -> bool,
    pub count_tokens: fn(&str) -> usize,
    pub trials: for<'a> fn(&'a Workload<str>) -> Vec<Trial<'a>>,
}

impl Language {
    pub fn race(&self, rounds: usize) -> Table {
        let corpus = self.corpus();
        let all: Vec<&str> = corpus.split_terminator('\0').collect();
        let kept: Vec<&str> =
            all.iter().copied().filter(|text| (self.accepted_by_both)(text)).collect();
        let joined: Vec<Box<str>> = kept
            .chunks(JOINED)
            .map(|chunk| format!("f(({}))", chunk.join("), (")).into())
            .collect();
        assert!(
            joined.iter().all(|text| (self.accepted_by_both)(text)),
            "a joined call is refused"
        );

        let [apart, joined] = [kept.iter().map(|&text| text.into()).collect(), joined]
            .map(|expressions| self.megabytes_per_second(expressions, rounds));
        let label = format!("{}: {} of {} expressions", self.name, kept.len(), all.len());
        let mut table = Table::new(&label, ["One by one".into(), format!("{JOINED} in a call")]);
        for ((name, apart), (_, joined)) in apart.into_iter().zip(joined) {
            table.push(name, [format!("{apart:.1}"), format!("{joined:.1}")]);
        }
        table
    }

    fn megabytes_per_second(
        &self,
        expressions: Vec<Box<str>>,
        rounds: usize,
    ) -> Vec<(&'static str, f64)> {
        let megabytes = expressions.iter().map(|text| text.len()).sum::<usize>() as f64 / 1e6;
        let token_count = expressions.iter().map(|text| (self.count_tokens)(text)).sum();
        let workload = Workload { expressions, token_count, is_tall: false };
        let timings = best_of(rounds, &(self.trials)(&workload));
        timings.iter().map(|timing| (timing.name, megabytes / timing.total.as_secs_f64())).collect()
    }

    /// Collecting takes a while, so the result is kept in the target directory.
    fn corpus(&self) -> String {
        let package = Path::new(env!("CARGO_MANIFEST_DIR"));
        let cache = package.join("target").join(self.name).with_extension("corpus");
        fs::read_to_string(&cache).unwrap_or_else(|_| {
            let output = Command::new(self.collector[0])
                .args(&self.collector[1..])
                .current_dir(package)
                .stderr(Stdio::inherit())
                .output()
                .unwrap_or_else(|error| panic!("{}: {error}", self.collector[0]));
            assert!(
                output.status.success() && !output.stdout.is_empty(),
                "{:?} failed",
                self.collector
            );
            fs::create_dir_all(package.join("target"))
                .and_then(|()| fs::write(&cache, &output.stdout))
                .expect("the target directory is writable");
            String::from_utf8(output.stdout).expect("the corpus is UTF-8")
        })
    }
}
