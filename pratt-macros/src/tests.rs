//! Tests of the pipeline that need no compiler.

mod damage;
mod helps;
mod reading;
mod snapshots;
