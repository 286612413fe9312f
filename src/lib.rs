//! Runs every Rust block of the README and the manual as a doctest. The reference and the page on
//! the derive are the macros' own rustdoc, and run there.

macro_rules! pages {
    ($($name:ident: $path:literal,)*) => {$(
        #[cfg(doctest)]
        #[doc = include_str!($path)]
        mod $name {}
    )*};
}

pages! {
    readme: "../README.md",
    compile_errors: "../docs/compile-errors.md",
    embedding: "../docs/embedding.md",
    errors: "../docs/errors.md",
    limits: "../docs/limits.md",
    migrating: "../docs/migrating.md",
    recipes: "../docs/recipes.md",
    run_time_operators: "../docs/run-time-operators.md",
    text: "../docs/text.md",
    trees: "../docs/trees.md",
    printing: "../docs/printing.md",
    tutorial: "../docs/tutorial.md",
}
