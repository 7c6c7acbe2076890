//! Other people's modem software must accept the simulator.

use std::process::Command;

use crate::support::{Finished, OWN_NUMBER, Simulated, finish, have};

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

/// Long enough for several parts, with every kind of character.
const TEXTS: [&str; 2] = [
    "Mast 7 {north} costs 5€ [approx]. The cabinet is the grey one with two antennas, past the pump house. Take a photo of the cable entry before you close it, and note the RSRP.",
    "Станция 4: напряжение в норме, антенна на месте 😀 Проверка закончена в срок, замечаний нет.",
];

#[test]
fn gammu_reads_what_we_send() {
    if !have(&["gammu"]) {
        return;
    }
    let modem = Simulated::start(&["me3630", "--step", "calm"]);
    for text in TEXTS {
        assert_eq!(modem.run(&["sms", "send", OWN_NUMBER, text, "--validity", "1d"]).status, 0);
    }
    let theirs = gammu(&modem, &["geteachsms"], "").stdout;
    for text in TEXTS {
        assert!(theirs.contains(text), "{theirs}");
    }
}

#[test]
fn we_read_what_gammu_sends() {
    if !have(&["gammu"]) {
        return;
    }
    std::thread::scope(|scope| {
        for text in TEXTS {
            scope.spawn(move || {
                let modem = Simulated::start(&["generic", "--step", "calm"]);
                gammu(&modem, &["sendsms", "TEXT", OWN_NUMBER, "-autolen", "400"], text);
                assert_eq!(modem.received(), [text]);
            });
        }
    });
}

#[test]
fn gammu_decodes_our_submit_pdus() {
    let has_module = || {
        Command::new("/usr/bin/python3")
            .args(["-c", "import gammu"])
            .output()
            .is_ok_and(|it| it.status.success())
    };
    if !has_module() && !have(&["python3-gammu"]) {
        return;
    }
    let modem = Simulated::scripted("generic", &[]);
    modem.run(&["sms", "send", "(202) 555-0142", "Flash @ £5", "--flash", "--report"]);
    modem.run(&["sms", "send", "+1 202 555 0142", TEXTS[1], "--validity", "1h"]);
    let ours = modem.run(&["sms", "list", "--json"]).stdout;
    let script = "import gammu, json, sys
for message in json.load(sys.stdin):
    parts = [gammu.DecodePDU(bytes.fromhex(pdu)) for pdu in message['raw']]
    print(parts[0]['Number'], parts[0]['Class'], len(parts), ''.join(part['Text'] for part in parts))";
    let theirs = finish(Command::new("/usr/bin/python3").args(["-X", "utf8", "-c", script]), &ours);
    assert_eq!(
        theirs.stdout,
        format!("2025550142 0 1 Flash @ £5\n+12025550142 -1 2 {}\n", TEXTS[1]),
        "{}",
        theirs.stderr
    );
}
