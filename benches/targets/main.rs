//! Measures the built programs against their targets, each beside its peer where it has one.
//! `cargo bench -- NAME` runs one group. Linux only; it needs gammu, gpsdecode, Xvfb and xdotool.

#![allow(
    clippy::unwrap_used,
    clippy::expect_used,
    reason = "a benchmark that cannot run should stop"
)]

#[cfg(target_os = "linux")]
mod command_line;
#[cfg(target_os = "linux")]
mod fences;
#[cfg(target_os = "linux")]
mod history;
#[cfg(target_os = "linux")]
mod location;
#[cfg(target_os = "linux")]
mod messages;
#[cfg(target_os = "linux")]
mod support;
#[cfg(target_os = "linux")]
mod window;

#[cfg(target_os = "linux")]
fn main() {
    let groups: &[(&str, fn())] = &[
        ("status", command_line::status),
        ("actor", command_line::actor),
        ("window", window::start_and_idle),
        ("sync", messages::sync),
        ("archive", messages::large_archive),
        ("history", history::long_history),
        ("convert", location::convert),
        ("stream", location::fast_stream),
        ("pan", location::pan),
        ("fences", fences::ten_thousand),
    ];
    let wanted: Vec<_> =
        std::env::args().skip(1).filter(|argument| !argument.starts_with('-')).collect();
    for (name, run) in groups {
        if wanted.is_empty() || wanted.iter().any(|it| it == name) {
            run();
        }
    }
}

#[cfg(not(target_os = "linux"))]
fn main() {
    eprintln!("The benchmarks run on Linux only.");
}
