use std::io::{BufRead, BufReader};
use std::path::Path;
use std::process::{Child, Command, Stdio};
use std::time::Instant;

pub const MODEMCTL: &str = env!("CARGO_BIN_EXE_modemctl");

/// A process that is killed when it is dropped.
pub struct Running(pub Child);

impl Running {
    /// Starts a program and reads the first line that it prints.
    pub fn announcing(command: &mut Command) -> (Self, String) {
        let mut child = command
            .stdout(Stdio::piped())
            .stderr(Stdio::null())
            .spawn()
            .expect("a program is missing");
        let line = BufReader::new(child.stdout.take().unwrap()).lines().next().unwrap().unwrap();
        (Self(child), line)
    }
}

impl Drop for Running {
    fn drop(&mut self) {
        self.0.kill().ok();
        self.0.wait().ok();
    }
}

/// A simulated modem on a pseudo-terminal, and its port.
pub fn simulate(arguments: &[&str]) -> (Running, String) {
    Running::announcing(Command::new(MODEMCTL).arg("simulate").args(arguments))
}

pub fn gammu(port: &str, folder: &Path) -> Command {
    let config = folder.join("gammurc");
    std::fs::write(&config, format!("[gammu]\ndevice = {port}\nconnection = at\n")).unwrap();
    let mut command = Command::new("gammu");
    command.arg("-c").arg(config);
    command
}

/// The seconds that a program takes to succeed.
pub fn seconds(command: &mut Command) -> f64 {
    let start = Instant::now();
    assert!(
        command.stdout(Stdio::null()).status().expect("a program is missing").success(),
        "{command:?}"
    );
    start.elapsed().as_secs_f64()
}

pub fn median(runs: usize, measure: impl FnMut() -> f64) -> f64 {
    let mut values: Vec<_> = std::iter::repeat_with(measure).take(runs).collect();
    values.sort_by(f64::total_cmp);
    values[runs / 2]
}

pub fn report(what: &str, figure: &str, target: &str, met: bool) {
    println!("{what:<34} {figure:<44} target {target:<10} {}", if met { "met" } else { "MISSED" });
}
