//! What every suite is told: which contenders to time, and how often.

use crate::contenders::{Contender, Role};

pub struct Options {
    /// Empty means all of them.
    pub contenders: Vec<String>,
    pub rounds: usize,
}

impl Options {
    /// Keeps the contenders asked for, and the baseline that they are compared with.
    pub fn select<'a, I: ?Sized, O>(
        &self,
        mut contenders: Vec<Contender<'a, I, O>>,
    ) -> Vec<Contender<'a, I, O>> {
        contenders.retain(|contender| {
            self.contenders.is_empty()
                || contender.role == Role::Baseline
                || self.contenders.iter().any(|name| name == contender.name)
        });
        contenders
    }
}
