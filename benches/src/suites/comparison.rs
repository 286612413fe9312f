//! Every contender on three outputs and three workloads, as a ratio to the baseline.

use crate::contenders::{self, Contender};
use crate::language::Token;
use crate::measure::{Timing, best_of, checked_trials};
use crate::options::Options;
use crate::output::{Ast, Checksum, Output, Value};
use crate::table::Table;
use crate::workload::{C_LIKE, Shape, Workload};

pub fn from_tokens(options: &Options) -> Vec<Table> {
    let workloads = Shape::ALL.map(|shape| Workload::generate(&C_LIKE, shape, 1));
    vec![compare::<[Token]>(&workloads, options)]
}

pub fn from_text(options: &Options) -> Vec<Table> {
    let workloads = Shape::ALL.map(|shape| Workload::generate(&C_LIKE, shape, 1).to_text());
    vec![compare::<str>(&workloads, options)]
}

/// A form of input, and who parses it.
trait Input {
    fn contenders<'a, O: Output>() -> Vec<Contender<'a, Self, O>>;
}

impl Input for [Token] {
    fn contenders<'a, O: Output>() -> Vec<Contender<'a, Self, O>> {
        contenders::from_tokens()
    }
}

impl Input for str {
    fn contenders<'a, O: Output>() -> Vec<Contender<'a, Self, O>> {
        contenders::from_text()
    }
}

struct Column {
    heading: String,
    /// The baseline comes first.
    timings: Vec<Timing>,
}

fn compare<I: Input + ?Sized>(workloads: &[Workload<I>], options: &Options) -> Table {
    let mut columns = measure::<I, Checksum>(workloads, options);
    columns.extend(measure::<I, Ast>(workloads, options));
    columns.extend(measure::<I, Value>(workloads, options));

    let mut table = Table::new("Contender", columns.iter().map(|column| &column.heading));
    let baseline = |column: &Column| column.timings[0].nanos_per_token;
    for (row, timing) in columns[0].timings.iter().enumerate() {
        let ratio = |column: &Column| column.timings[row].nanos_per_token / baseline(column);
        let cells = columns.iter().map(|column| format!("{:.2}", ratio(column)));
        table.push(timing.name, cells);
    }
    table.push(
        &format!("{}, ns/token", columns[0].timings[0].name),
        columns.iter().map(|column| format!("{:.1}", baseline(column))),
    );
    table
}

fn measure<I: Input + ?Sized, O: Output>(
    workloads: &[Workload<I>],
    options: &Options,
) -> Vec<Column> {
    let column = |(shape, workload): (Shape, &Workload<I>)| {
        let trials = checked_trials(options.select(I::contenders::<O>()), workload);
        Column {
            heading: format!("{} {}", O::NAME, shape.name()),
            timings: best_of(options.rounds, &trials),
        }
    };
    Shape::ALL.into_iter().zip(workloads).map(column).collect()
}
