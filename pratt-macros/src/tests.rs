//! Tests of the pipeline that need no compiler.

mod damage;
mod helps;
mod locals;
mod reading;
mod snapshots;
