//! Neither `std` nor an `extern crate alloc` of its own.

#![no_std]
#![deny(warnings, rust_2024_compatibility)]

/// It clashes with the handler of `std`, should any dependency link that.
#[cfg(not(test))]
#[panic_handler]
fn halt(_: &core::panic::PanicInfo<'_>) -> ! {
    loop {
        core::hint::spin_loop();
    }
}

use pratt_runtime as runtime;

include!("../../../hygiene/rich/grammars.rs");
include!("../../../hygiene/rich/derived.rs");
include!("../../../hygiene/rich/text.rs");

/// Parses with both macros, and panics on a wrong result.
pub fn check() {
    check_grammars();
    check_derived();
    check_text();
}

#[test]
fn both_macros_work() {
    check();
}
