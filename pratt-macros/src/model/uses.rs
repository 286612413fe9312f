//! Where a grammar uses its names. Only an editor asks.

use proc_macro2::Ident;
use std::{cell::RefCell, rc::Rc};

/// What a name can stand for where it is written.
#[derive(Clone)]
pub enum Sought {
    Level,
    Flag,
    Rule,
    LevelOrRule,
    Variant,
    /// A token of the `lexer` block.
    #[cfg(feature = "lexer")]
    Pattern,
    /// The name is made up. It has the span of a string, which this one declares.
    Alias(Ident),
}

/// Every name that was looked up, found or not. Clones share one list.
#[derive(Clone, Default)]
pub struct Uses(Rc<RefCell<Vec<(Sought, Ident)>>>);

impl Uses {
    pub fn note(&self, sought: Sought, name: &Ident) {
        self.0.borrow_mut().push((sought, name.clone()));
    }

    pub fn all(&self) -> Vec<(Sought, Ident)> {
        self.0.borrow().clone()
    }
}
