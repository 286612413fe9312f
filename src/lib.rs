//! Runs every Rust block of the README and the manual as a doctest. They run here, since they use
//! the runtime's features and other crates.

macro_rules! pages {
    ($($name:ident: $path:literal,)*) => {$(
        #[cfg(doctest)]
        #[doc = include_str!($path)]
        mod $name {}
    )*};
}

pages! {
    readme: "../README.md",
    tutorial: "../pratt-runtime/docs/tutorial.md",
    reference: "../pratt-runtime/docs/reference.md",
    derive: "../pratt-runtime/docs/derive.md",
    text: "../pratt-runtime/docs/text.md",
    recipes: "../pratt-runtime/docs/recipes.md",
    errors: "../pratt-runtime/docs/errors.md",
    embedding: "../pratt-runtime/docs/embedding.md",
    migrating: "../pratt-runtime/docs/migrating.md",
    trees: "../pratt-runtime/docs/trees.md",
    printing: "../pratt-runtime/docs/printing.md",
    run_time_operators: "../pratt-runtime/docs/run-time-operators.md",
    limits: "../pratt-runtime/docs/limits.md",
    compile_errors: "../pratt-runtime/docs/compile-errors.md",
}
