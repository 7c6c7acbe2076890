//! Shares a modem's uplink with equipment on another interface, through the system's own NAT.
//!
//! `service` runs as the user and decides who may pass. `helper` is a program of its own that
//! runs as administrator, and does nothing but put that into force.

pub mod helper;
mod nat;
mod service;
mod state;

pub use service::{Share, clean_up};
pub use state::{Guest, Phase, Sharing};

/// Whether an interface's name can stand in any command or rule without quoting.
pub fn is_plain_name(name: &str) -> bool {
    let inner = name.strip_prefix('{').and_then(|it| it.strip_suffix('}')).unwrap_or(name);
    inner.len() <= 36
        && inner.starts_with(|first: char| first.is_ascii_alphanumeric())
        && inner.bytes().all(|byte| byte.is_ascii_alphanumeric() || b"._-".contains(&byte))
}

#[cfg(test)]
mod tests;
