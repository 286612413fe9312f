//! Turns an operator table into a fast Pratt parser at compile time.
//!
//! ```
//! use pratt_runtime::pratt_grammar;
//!
//! pratt_grammar! {
//!     grammar Digits {
//!         type Token = char;
//!         type Output = i32;
//!
//!         atom            d @ ('0'..='9')  => d as i32 - '0' as i32;
//!         atom            '(' <e> ')'      => e;
//!         infix left  10  <a> '+' <b>      => a + b;
//!         infix left  20  <a> '*' <b>      => a * b;
//!         prefix      30  '-' <a>          => -a;
//!     }
//! }
//!
//! assert_eq!(Digits::parse("(1+2)*-3".chars()), Ok(-9));
//!
//! let error = Digits::parse("(1+)".chars()).unwrap_err();
//! assert_eq!(error.to_string(), "expected an expression after `+`, found `)`");
//! ```
//!
//! | To | See |
//! |---|---|
//! | write a grammar | [`pratt_grammar!`], or [`Pratt`] on a token enum |
//! | report what went wrong | [`Error`] |
//! | get a tree without writing one | [`Tree`] |
//! | print with the fewest parentheses | [`Table::print`], [`Table::print_tree`] |
//! | mix with a hand-written parser | [`Cursor`] |
//! | define operators at run time | [`Operators`], [`Builder`] |
//! | allow deeper input | [`Limits`] |
//!
//! The crate is `no_std`, and needs `alloc` and Rust 1.81. Every feature is off by default:
//!
//! | Feature | Adds |
//! |---|---|
//! | `annotate-snippets` | `Error::render`: the source line, with carets (needs Rust 1.88) |
//! | `lexer` | grammars over text, with a `lexer` block in place of `type Token` |
//! | `miette` | `miette::Diagnostic` for [`Error`] |
//! | `proc-macro2`, `text-size` | [`Span`] for `proc_macro2::Span` and for `TextRange` |
//! | `serde` | `Serialize` and `Deserialize` for [`Tree`] |
//! | `stacker` | a stack that grows once [`Limits::stack`] is lifted (needs Rust 1.88) |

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

#[doc = include_str!("derive.md")]
pub use pratt_macros::Pratt;

#[doc = include_str!("grammar.md")]
#[macro_export]
macro_rules! pratt_grammar {
    // `$crate` lets generated code find this crate under any name.
    ($($grammar:tt)*) => {
        $crate::__private::pratt_grammar! { #![pratt(crate = $crate)] $($grammar)* }
    };
}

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
    pub use crate::parser::{operators::*, recovery::*, spans::*, steps::*, suggestions::*};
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
    pub use pratt_macros::pratt_grammar;

    #[cfg(feature = "lexer")]
    pub mod lexer {
        pub use crate::input::text::*;
    }

    pub type Same<T> = T;
    pub type Bytes = core::ops::Range<usize>;
    pub type Result<T, S = Bytes> = core::result::Result<T, Error<S>>;
}
