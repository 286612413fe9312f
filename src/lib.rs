//! Runs every Rust block of the README and the manual as a doctest.
