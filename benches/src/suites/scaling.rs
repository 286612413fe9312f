//! Whether time per token depends on the size of the input or of the grammar. The output is the
//! checksum, which hides the least.

use crate::contenders;
use crate::measure::{best_of, checked_trials};
use crate::options::Options;
use crate::table::Table;
use crate::workload::{C_LIKE, Shape, WIDE, Workload};

pub fn measure(options: &Options) -> Vec<Table> {
    let new_table = |before, after| Table::new("Contender", [before, after, "Ratio"]);
    let mut tables = [
        new_table("1× input", "10× input"),
        new_table("18 operators, 10 levels", "100 operators, 50 levels"),
    ];
    for shape in Shape::ALL {
        let usual = Workload::generate(&C_LIKE, shape, 1);
        let tenfold = Workload::generate(&C_LIKE, shape, 10);
        let wide = Workload::generate(&WIDE, shape, 1);

        let mut trials = checked_trials(options.select(contenders::narrow()), &usual);
        let contender_count = trials.len();
        trials.extend(checked_trials(options.select(contenders::narrow()), &tenfold));
        trials.extend(checked_trials(options.select(contenders::wide()), &wide));

        let timings = best_of(options.rounds, &trials);
        let (usual, grown) = timings.split_at(contender_count);
        for (table, grown) in tables.iter_mut().zip(grown.chunks(contender_count)) {
            for (before, after) in usual.iter().zip(grown) {
                assert_eq!(before.name, after.name);
                let label = format!("{}, {}", before.name, shape.name());
                let (before, after) = (before.nanos_per_token, after.nanos_per_token);
                let figures = [before, after, after / before];
                table.push(&label, figures.map(|figure| format!("{figure:.2}")));
            }
        }
    }
    tables.into()
}
