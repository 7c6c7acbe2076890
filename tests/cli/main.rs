//! `modemctl` as a script sees it, talking to a simulated modem in another process.

#![allow(clippy::unwrap_used, clippy::expect_used, reason = "all of this is test code")]

mod commands;
#[cfg(target_os = "linux")]
mod peers;
mod support;
#[cfg(unix)]
mod terminal;
