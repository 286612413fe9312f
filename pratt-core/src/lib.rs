//! The code behind [`pratt-runtime`](https://docs.rs/pratt-runtime); depend on that crate instead.
//!
//! This one does not depend on the macros, so Cargo builds it while it builds them.

#![no_std]
#![warn(missing_docs, missing_debug_implementations)]

extern crate alloc;

// What a compiled table runs on. Each layer uses only those above it.
mod binding;
mod span;

mod error;

mod input;

#[allow(missing_docs)]
mod parser;

// The table as data, and what a user may add on top of it.
mod table;

mod operators;
mod print;
mod tree;

pub use binding::{Associativity, Entry, Fixity, Flags};
#[cfg(feature = "annotate-snippets")]
pub use error::render::Rendered;
pub use error::{Error, ErrorKind, Expected, Label};
pub use input::cursor::Cursor;
pub use input::limits::Limits;
pub use input::session::Session;
#[cfg(feature = "lexer")]
pub use input::text::{Lexeme, Text};
pub use input::tokens::{TokenItem, Tokens};
pub use operators::builder::{Application, Builder};
pub use operators::fixities::Fixities;
pub use operators::{DefineError, Definition, Operators};
pub use parser::context::Context;
pub use parser::guards::GuardContext;
pub use print::{Form, PrintError};
pub use span::Span;
pub use table::{Row, Table};
pub use tree::{Leaf, Node, NodeKind, Part, Tree};

/// What generated code calls. Not part of the public API: it changes with any release.
#[doc(hidden)]
pub mod __private {
    pub use crate::__own_frame as own_frame;
    pub use crate::binding::{Operator, Pending, Restraint};
    pub use crate::input::hints::Want::{Expression, Rule, Token, Within};
    pub use crate::input::recovered::Landmark;
    pub use crate::input::token_names::*;
    pub use crate::input::tokens::{keep_cause, Fallible, Stream};
    pub use crate::parser::{
        actions::*, advice::*, blocks::*, context::*, functions::*, guards::*, nesting::*,
    };
    pub use crate::parser::{
        operators::*, recovery::*, skipping::*, spans::*, steps::*, suggestions::*,
    };
    pub use crate::table::build as table;
    pub use crate::tree::{Described, TreeBuilder};
    pub use crate::Associativity::{Left, None as NonAssociative, Right};
    pub use crate::Fixity::{Infix, Pair, Postfix, Prefix, StrictPrefix};
    pub use crate::{
        Cursor, Entry, Error, Fixity, Flags, NodeKind, Table, TokenItem, Tokens, Tree,
    };
    pub use alloc::vec::Vec;
    pub use core::clone::Clone;
    pub use core::cmp::max;
    pub use core::convert::Into;
    pub use core::iter::{Extend, IntoIterator, Iterator};
    pub use core::marker::PhantomData;
    pub use core::ops::{Fn, FnOnce};
    pub use core::option::Option::{self, None, Some};
    pub use core::result::Result::{Err, Ok};

    #[cfg(feature = "lexer")]
    pub mod lexer {
        pub use crate::input::text::*;
    }

    pub type Same<T> = T;
    pub type Bytes = core::ops::Range<usize>;
    pub type Result<T, S = Bytes> = core::result::Result<T, Error<S>>;
}
