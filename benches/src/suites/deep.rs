//! Nesting so deep that the stack has to grow.

use crate::contenders;
use crate::measure::{best_of, checked_trials};
use crate::options::Options;
use crate::table::Table;
use crate::workload::Workload;

const DEPTH: usize = 1_000_000;

pub fn measure(options: &Options) -> Vec<Table> {
    let workload = Workload::nested_parentheses(DEPTH);
    let trials = checked_trials(options.select(contenders::stack_growing()), &workload);
    let mut table = Table::new("Contender", ["Milliseconds"]);
    for timing in best_of(options.rounds, &trials) {
        let millis = timing.total.as_secs_f64() * 1e3;
        table.push(timing.name, [format!("{millis:.0}")]);
    }
    vec![table]
}
