//! What differs by operating system.

mod checks;
mod elevate;
mod holder;
mod keyring;
mod mac;
mod network;
pub mod requester;
mod usb_link;

pub use checks::Target;
pub use holder::{Holder, likely_holder, port_holder};
pub use keyring::Keyring;
pub use mac::Mac;
pub use network::{Interface, Later, Network, SystemNetwork, run};

/// Keeps a program that the window starts from opening a console.
#[cfg(windows)]
const NO_CONSOLE: u32 = 0x0800_0000;

/// As a value, so that what is meant for one system is compiled and tested on all.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum System {
    Linux,
    Windows,
    Mac,
}

impl System {
    pub const THIS: Self = if cfg!(windows) {
        Self::Windows
    } else if cfg!(target_os = "macos") {
        Self::Mac
    } else {
        Self::Linux
    };
}

/// Whether `name` exists but is an ordinary file or a folder.
pub fn is_not_a_device(name: &str) -> bool {
    cfg!(unix) && std::fs::metadata(name).is_ok_and(|found| found.is_file() || found.is_dir())
}

/// The group that a user must be in to open the port.
#[cfg(unix)]
pub fn owning_group(port: &str) -> Option<String> {
    use std::os::unix::fs::MetadataExt;

    use nix::unistd::{Gid, Group};

    let metadata = std::fs::metadata(port).ok()?;
    let group_may_use_it = metadata.mode() & 0o060 == 0o060 && metadata.gid() != 0;
    let group = Group::from_gid(Gid::from_raw(metadata.gid())).ok()??;
    group_may_use_it.then_some(group.name)
}

#[cfg(not(unix))]
pub fn owning_group(_port: &str) -> Option<String> {
    None
}

/// Completes on Ctrl-C, or when the system asks the program to end.
pub async fn stop_requested() {
    #[cfg(unix)]
    if let Ok(mut terminate) =
        tokio::signal::unix::signal(tokio::signal::unix::SignalKind::terminate())
    {
        return tokio::select! {
            () = interrupted() => {}
            _ = terminate.recv() => {}
        };
    }
    interrupted().await;
}

/// The same, and also when the terminal goes, as when an SSH connection drops.
pub async fn stop_or_hang_up() {
    tokio::select! {
        () = stop_requested() => {}
        () = hung_up() => {}
    }
}

async fn hung_up() {
    #[cfg(unix)]
    if let Ok(mut hangup) = tokio::signal::unix::signal(tokio::signal::unix::SignalKind::hangup()) {
        hangup.recv().await;
        return;
    }
    std::future::pending::<()>().await;
}

async fn interrupted() {
    if tokio::signal::ctrl_c().await.is_err() {
        std::future::pending::<()>().await;
    }
}

/// Whether a window can be opened. Over SSH on Linux it usually cannot.
pub fn has_display() -> bool {
    let is_set = |name: &&str| std::env::var_os(name).is_some_and(|value| !value.is_empty());
    !cfg!(target_os = "linux")
        || ["DISPLAY", "WAYLAND_DISPLAY", "WAYLAND_SOCKET"].iter().any(is_set)
}
