//! One program for all targets, which `TARGET` chooses among: each would take minutes to link.

#![no_main]

use std::sync::LazyLock;

static TARGET: LazyLock<fn(&[u8])> = LazyLock::new(|| {
    let name = std::env::var("TARGET").unwrap_or_default();
    modemdesk::fuzz_target(&name).expect("TARGET names a folder of fuzz/inputs")
});

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| TARGET(bytes));
