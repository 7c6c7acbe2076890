//! Other people's modem software must accept the simulator.

use std::process::Command;

use crate::support::{Finished, Simulated, finish, have};

pub fn gammu(modem: &Simulated, arguments: &[&str], input: &str) -> Finished {
    let config = modem.folder.path().join("gammurc");
    std::fs::write(&config, format!("[gammu]\ndevice = {}\nconnection = at\n", modem.port))
        .unwrap();
    let finished = finish(
        Command::new("gammu").env("LC_ALL", "C.UTF-8").arg("-c").arg(config).args(arguments),
        input,
    );
    assert_eq!(finished.status, 0, "{}{}", finished.stdout, finished.stderr);
    finished
}

#[test]
fn gammu_identifies_each_model() {
    if !have(&["gammu"]) {
        return;
    }
    std::thread::scope(|scope| {
        for model in ["generic", "me3630"] {
            scope.spawn(move || {
                let modem = Simulated::start(&[model]);
                let theirs = gammu(&modem, &["identify"], "").stdout;
                let ours = modem.run(&["status", "--json"]).json();
                for path in ["/modem/model", "/modem/revision", "/modem/imei", "/sim/imsi"] {
                    assert!(
                        theirs.contains(ours.pointer(path).unwrap().as_str().unwrap()),
                        "{path}: {theirs}"
                    );
                }
            });
        }
    });
}

#[test]
fn modemmanager_registers_each_model() {
    if !have(&["ModemManager", "mmcli", "dbus-run-session", "dbus-send", "gdbus", "socat"]) {
        return;
    }
    std::thread::scope(|scope| {
        for model in ["generic", "me3630"] {
            scope.spawn(move || {
                let modem = Simulated::start(&[model, "--tcp"]);
                let script = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/cli/modemmanager.sh");
                let mut command = Command::new("timeout");
                let report = finish(
                    command.args(["40", "dbus-run-session", "bash", script, &modem.port]),
                    "",
                );
                let ours = modem.run(&["status", "--json"]).json();
                let theirs = &report.json()["modem"];
                assert_eq!(theirs["generic"]["state"], "registered", "{model}");
                assert_eq!(theirs["3gpp"]["operator-name"], ours["network"]["operator"]);
                assert_eq!(theirs["3gpp"]["imei"], ours["modem"]["imei"]);
            });
        }
    });
}
