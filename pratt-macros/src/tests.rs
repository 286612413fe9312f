//! Tests of the pipeline that need no compiler.

mod damage;
mod reading;
mod snapshots;
