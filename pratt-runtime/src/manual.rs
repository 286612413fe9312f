//! The manual. Start with the [`tutorial`]. The whole syntax is on the pages of
//! [`pratt_grammar!`](crate::pratt_grammar) and [`Pratt`](derive@crate::Pratt).

// Of two definitions of a link the first counts, so these come before a page's links to files.
macro_rules! pages {
    ($($name:ident: $path:literal,)*) => {$(
        #[doc = concat!(include_str!("../docs/rustdoc-links.md"), include_str!($path))]
        pub mod $name {}
    )*};
}

pages! {
    tutorial: "../docs/tutorial.md",
    text: "../docs/text.md",
    recipes: "../docs/recipes.md",
    errors: "../docs/errors.md",
    embedding: "../docs/embedding.md",
    migrating: "../docs/migrating.md",
    trees: "../docs/trees.md",
    printing: "../docs/printing.md",
    run_time_operators: "../docs/run-time-operators.md",
    limits: "../docs/limits.md",
    compile_errors: "../docs/compile-errors.md",
    expansion: "../docs/expansion.md",
}
