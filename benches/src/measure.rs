//! Checking and timing.

use std::hint::black_box;
use std::time::{Duration, Instant};

use crate::contenders::{Contender, Parse, Role};
use crate::workload::Workload;

/// Results are kept for about this many tokens and then dropped with the clock stopped: few enough
/// to stay in the cache, and enough to make reading the clock negligible.
const TOKENS_PER_BATCH: usize = 4096;

/// One contender on one workload, ready to be timed.
pub struct Trial<'a> {
    pub name: &'static str,
    token_count: usize,
    /// Gives the time of each batch.
    run: Box<dyn Fn() -> Vec<Duration> + 'a>,
}

impl<'a> Trial<'a> {
    /// Checks nothing. Where results have one type, use [`checked_trials`].
    pub fn new<I: ?Sized, O: 'a>(
        contender: Contender<'a, I, O>,
        workload: &'a Workload<I>,
    ) -> Self {
        Self {
            name: contender.name,
            token_count: workload.token_count,
            run: Box::new(move || time(contender.parser_for(workload), workload)),
        }
    }
}

/// A trial's time, with the best round of each batch.
pub struct Timing {
    pub name: &'static str,
    pub total: Duration,
    pub nanos_per_token: f64,
}

/// Panics unless every contender but the floor gives the first one's result on every expression.
pub fn checked_trials<'a, I: ?Sized, O: PartialEq + 'a>(
    contenders: Vec<Contender<'a, I, O>>,
    workload: &'a Workload<I>,
) -> Vec<Trial<'a>> {
    assert_equal_results(&contenders, workload);
    contenders.into_iter().map(|contender| Trial::new(contender, workload)).collect()
}

fn assert_equal_results<'a, I: ?Sized, O: PartialEq>(
    contenders: &[Contender<'a, I, O>],
    workload: &'a Workload<I>,
) {
    let Some((reference, others)) = contenders.split_first() else {
        return;
    };
    for (index, input) in workload.expressions.iter().enumerate() {
        let result_of = |contender: &Contender<'a, I, O>| {
            contender.parser_for(workload)(input).unwrap_or_else(|error| {
                panic!("{} rejects expression {index}: {error}", contender.name)
            })
        };
        let expected = result_of(reference);
        for other in others.iter().filter(|other| other.role != Role::Floor) {
            assert!(
                result_of(other) == expected,
                "{} and {} disagree on expression {index}",
                other.name,
                reference.name,
            );
        }
    }
}

fn time<'a, I: ?Sized, O>(parse: &Parse<'a, I, O>, workload: &'a Workload<I>) -> Vec<Duration> {
    let batch_size = (TOKENS_PER_BATCH * workload.expressions.len()).div_ceil(workload.token_count);
    tidy_the_heap();
    let mut results = Vec::with_capacity(batch_size);
    let mut times = Vec::with_capacity(workload.expressions.len().div_ceil(batch_size));
    for batch in workload.expressions.chunks(batch_size) {
        let start = Instant::now();
        results.extend(batch.iter().map(|input| parse(black_box(input))));
        black_box(&mut results);
        times.push(start.elapsed());
        results.clear();
    }
    times
}

/// A large request makes glibc merge its small free blocks. Otherwise they come back in the order
/// in which the previous contender's trees were dropped, which alone can change a time by a third.
fn tidy_the_heap() {
    drop(black_box(Vec::<u8>::with_capacity(4096)));
}

/// Runs every trial once per round, so that a slow spell of the machine hits them all alike. The
/// best round is chosen batch by batch, since a shared machine is seldom quiet for a whole one.
pub fn best_of(rounds: usize, trials: &[Trial<'_>]) -> Vec<Timing> {
    let mut best = vec![Vec::new(); trials.len()];
    for round in 0..rounds {
        // Each round starts one trial later, so that none is always first.
        for turn in 0..trials.len() {
            let index = (round + turn) % trials.len();
            let times = (trials[index].run)();
            best[index].resize(times.len(), Duration::MAX);
            for (best, time) in best[index].iter_mut().zip(times) {
                *best = time.min(*best);
            }
        }
    }
    let timing = |(trial, total): (&Trial<'_>, Duration)| Timing {
        name: trial.name,
        total,
        nanos_per_token: total.as_secs_f64() * 1e9 / trial.token_count as f64,
    };
    let totals = best.iter().map(|batches| batches.iter().sum());
    trials.iter().zip(totals).map(timing).collect()
}
