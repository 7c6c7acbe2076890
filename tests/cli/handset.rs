//! A satellite handset, through `modemctl handset` and the commands that every modem has.

use serde_json::json;

use crate::support::{Background, Simulated};

#[test]
fn it_registers_on_a_spot_beam() {
    let modem = Simulated::scripted("isatphone", &[]);
    modem.run(&["handset", "mode", "gsm"]);
    assert_eq!(modem.run(&["handset", "--json"]).json()["mode"], "gsm");
    assert_eq!(modem.run(&["handset", "mode", "satellite", "--json"]).json()["mode"], "satellite");
    let search = "AT+SKCNL=2\nAT+SKRBSRCH=1\nawait 20s +SKCNLI: \"Demo Mobile\"\n";
    let searched = modem.run(&["run", &modem.file("search.txt", search)]);
    assert_eq!(searched.status, 0, "{}", searched.stdout);
    let status = modem.run(&["status", "--json"]).json();
    assert_eq!(status["network"]["technology"], "gmr", "{status}");
    assert_eq!(status["network"]["operator"], "Demo Mobile");
    assert_eq!(status["sim"]["iccid"], "8900101000000000118");
    let cells = modem.run(&["cells", "--json"]).json();
    let beam = |list: &str| ["rat", "channel", "pci"].map(|key| cells[list][0][key].clone());
    assert_eq!(
        json!([beam("serving"), beam("neighbours")]),
        json!([["gmr", 62, 60], ["gmr", 70, 22]])
    );
}

#[test]
fn its_settings_are_read_back() {
    let modem = Simulated::scripted("isatphone", &[]);
    let handset = |arguments: &[&str]| modem.run(&[&["handset", "--json"], arguments].concat());
    assert_eq!(
        handset(&["power-class", "3"]).json()["error_log"],
        json!(["PROTO_ERR_LOG 1 3 6 8"])
    );
    handset(&["band-priority", "1800,900"]).fails(2, "just the bands that are enabled");
    handset(&["band-priority", "1800,850,900,1900"]);
    handset(&["attach", "off"]);
    let now = handset(&["clear-log"]).json();
    assert_eq!(
        json!([now["power_class"], now["band_priority"], now["attached"], now["error_log"]]),
        json!([3, [1800, 850, 900, 1900], false, []])
    );
    Simulated::scripted("generic", &[]).run(&["handset"]).fails(1, "Sasken");
}

#[test]
fn networks_are_scanned_in_the_background() {
    let modem = Simulated::scripted("isatphone", &[]);
    let (scanned, trace) = modem.traced(&["operators", "scan"], "");
    assert!(scanned.stdout.contains("001-03  Rival Wireless"), "{}", scanned.stdout);
    assert!(trace.contains("AT+SKECOPS=?") && !trace.contains("+SKABORT"), "{trace}");
}

#[test]
fn the_position_is_shown_until_the_network_bars_it() {
    let mut modem = Simulated::scripted("isatphone", &["gnss at -33.9 151.2"]);
    let mut track = Background::start(&mut modem.command(&["gnss", "track", "--json"]));
    let fix = track.event(|it| it["lat"].is_number());
    assert!((fix["lon"].as_f64().unwrap() - 151.2).abs() < 1e-3, "{fix}");
    modem.step("handset barred");
    assert_eq!(track.child.wait().unwrap().code(), Some(1));
    modem.run(&["gnss", "fix"]).fails(1, "bars this handset");
    let (shown, trace) = modem.traced(&["handset", "--json"], "");
    let handset = shown.json();
    assert_eq!(
        json!([handset["position_allowed"], handset["stored_position"]]),
        json!([false, null])
    );
    assert!(!trace.contains("+SKGPSINFO"), "{trace}");
}

#[test]
fn cipher_keys_are_masked() {
    let modem = Simulated::scripted("isatphone", &[]);
    let (reported, trace) =
        modem.traced(&["handset", "reports", "14", "1024", "--count", "1", "--json"], "");
    let key = &reported.json()["fields"][4];
    assert_eq!((&key["title"], &key["raw"]), (&json!("Cipher key"), &json!("****")));
    assert!(trace.contains("+SKENRI") && !(trace + &reported.stdout).contains("305419896"));
}

#[test]
fn a_message_with_a_very_large_index_is_read_and_deleted() {
    let modem = Simulated::scripted("isatphone", &["storage modem", "sms +12025550142 Camp 2"]);
    assert_eq!(modem.received(), ["Camp 2"]);
    let (deleted, trace) = modem.traced(&["sms", "delete", "1", "--json"], "");
    assert!(deleted.json()["freed"] == 1 && trace.contains("+CMGL: 218104296,"), "{trace}");
    assert!(!modem.run(&["at", "AT+CMGL=4"]).stdout.contains("+CMGL:"));
}
