//! Turns an operator table into a fast Pratt parser at compile time.
//!
//! ```
//! # #[cfg(feature = "lexer")] {
//! pratt_runtime::pratt_grammar! {
//!     grammar Calc {
//!         type Output = i32;
//!         lexer { skip " +"; Num = "[0-9]+" as "a number"; }
//!
//!         atom            Num(n)       => n.parse()?;
//!         atom            "(" <e> ")"  => e;
//!         infix left  10  <a> "+" <b>  => a + b;
//!         infix left  20  <a> "*" <b>  => a * b;
//!         prefix      30  "-" <a>      => -a;
//!     }
//! }
//!
//! assert_eq!(Calc::parse("(1 + 2) * -3"), Ok(-9));
//!
//! let error = Calc::parse("(1 +)").unwrap_err();
//! assert_eq!(error.to_string(), "expected an expression after `+`, found `)`");
//! # }
//! ```
//!
//! That grammar reads text, which needs the `lexer` feature. A grammar can read your own tokens too.
//!
//! | To | Read | Items |
//! |---|---|---|
//! | start | [the tutorial](manual::tutorial) | |
//! | look up the syntax | [the reference](pratt_grammar), [the derive](derive@Pratt) | |
//! | parse text | [grammars over text](manual::text) | |
//! | write ranges, casts, chains or arrows | [recipes](manual::recipes) | |
//! | report errors, recover, or suggest tokens | [errors](manual::errors) | [`Error`] |
//! | mix with a parser that you have | [embedding](manual::embedding), [migrating](manual::migrating) | [`Cursor`], [`Span`] |
//! | get a tree without writing one | [trees](manual::trees) | [`Tree`] |
//! | print with the fewest parentheses | [printing](manual::printing) | [`Table`] |
//! | define operators at run time | [run-time operators](manual::run_time_operators) | [`Operators`], [`Builder`] |
//! | allow deeper input | [limits](manual::limits) | [`Limits`] |
//! | mend a table that does not compile | [compile errors](manual::compile_errors) | |
//! | read the generated code | [an expansion](manual::expansion) | |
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
#![warn(missing_docs)]

#[cfg(all(doc, not(doctest)))]
pub mod manual;

#[doc(inline)]
pub use pratt_core::*;

#[cfg_attr(not(doctest), doc = include_str!("../docs/rustdoc-links.md"))]
#[cfg_attr(not(doctest), doc = include_str!("../docs/derive.md"))]
pub use pratt_macros::Pratt;

#[cfg_attr(not(doctest), doc = include_str!("../docs/rustdoc-links.md"))]
#[cfg_attr(not(doctest), doc = include_str!("../docs/reference.md"))]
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
    pub use pratt_core::__private::*;
    pub use pratt_macros::pratt_grammar;
}
