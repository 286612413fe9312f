//! What the actions share: the tree, and what is right or wrong depending on text still to come.

use super::ast::Tree;
use pratt_runtime::Context;
use std::collections::BTreeMap;
use std::mem;
use std::ops::Range;

#[derive(Default)]
pub struct State<'s> {
    pub tree: Tree<'s>,
    /// By span, the errors that stand unless they turn out to lie in a pattern: `{a = 1}` is wrong
    /// but before `=`, and `(a,)` but before `=>`.
    suspects: BTreeMap<(usize, usize), &'static str>,
    /// Each `await` that is in no arrow so far.
    awaits: Vec<Range<usize>>,
}

pub type Cx<'a, 's> = Context<'a, State<'s>>;

impl State<'_> {
    pub fn suspect(&mut self, span: Range<usize>, message: &'static str) {
        self.suspects.insert((span.start, span.end), message);
    }

    pub fn acquit(&mut self, span: Range<usize>) {
        self.suspects.remove(&(span.start, span.end));
    }

    pub fn note_await(&mut self, keyword: Range<usize>) {
        self.awaits.push(keyword);
    }

    /// Those in the arrow that begins at `start` and has just ended.
    pub fn take_awaits(&mut self, start: usize) -> Vec<Range<usize>> {
        self.awaits.split_off(self.awaits.partition_point(|keyword| keyword.start < start))
    }
}

/// Reports the errors that still stand at the end of the input.
#[inline]
pub fn settle(cx: &mut Cx) {
    cx.state.awaits.clear();
    if !cx.state.suspects.is_empty() {
        for ((start, end), message) in mem::take(&mut cx.state.suspects) {
            cx.report_at(start..end, message);
        }
    }
}
