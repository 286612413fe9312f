//! What each feature does, one example at a time.

mod shipped_faults;
mod support;
