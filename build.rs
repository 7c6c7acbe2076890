//! Gives the Windows programs their icon, version resource and stack size.

use std::{env, io};

const ICON: &str = "assets/icon/modemdesk.ico";

/// What the main thread has on Linux and macOS. Windows would give it 1 or 2 MiB.
const STACK_BYTES: u32 = 8 << 20;

fn main() -> io::Result<()> {
    println!("cargo::rerun-if-changed={ICON}");
    // `cfg!(windows)` would tell where this script runs, not what is being built.
    if env::var_os("CARGO_CFG_WINDOWS").is_none() {
        return Ok(());
    }
    let is_msvc = env::var("CARGO_CFG_TARGET_ENV").is_ok_and(|name| name == "msvc");
    let stack = if is_msvc { "/STACK:" } else { "-Wl,--stack," };
    println!("cargo::rustc-link-arg-bins={stack}{STACK_BYTES}");
    winresource::WindowsResource::new()
        .set_icon(ICON)
        .set("ProductName", "ModemDesk")
        .set("FileDescription", "ModemDesk")
        .set("CompanyName", "The ModemDesk project")
        .set("LegalCopyright", "The ModemDesk contributors; MIT or Apache-2.0")
        .compile()
}
