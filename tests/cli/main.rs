//! `modemctl` as a script sees it, talking to a simulated modem in another process.

#![allow(clippy::unwrap_used, clippy::expect_used, reason = "all of this is test code")]

mod commands;
mod crashes;
mod data;
mod location;
#[cfg(target_os = "linux")]
mod location_peers;
mod messages;
#[cfg(target_os = "linux")]
mod peers;
mod radio;
mod services;
mod sim;
mod support;
#[cfg(unix)]
mod terminal;
