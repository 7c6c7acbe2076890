//! The names, values and exit statuses that scripts rely on.

use serde_json::{Value, json};

use crate::support::{Background, Simulated, run};

#[test]
fn status_gives_the_documented_json() {
    let modem = Simulated::start(&["me3630", "--step", "calm"]);
    let status = modem.run(&["status", "--json"]).json();
    assert_eq!(
        status["modem"],
        json!({
            "manufacturer": "GOSUNCNWELINK", "model": "ME3630-E", "revision": "ME3630E1CV1.0B03",
            "imei": "001010000036309", "dialect": "me3630", "radio": "on", "temperature_c": 36.2,
        })
    );
    assert_eq!(
        status["sim"],
        json!({
            "state": "ready", "iccid": "89001010000000036301", "imsi": "001010000003630",
            "pin_tries": 3, "puk_tries": 10,
        })
    );
    assert_eq!(
        status["network"],
        json!({
            "registration": "home", "operator": "Demo Mobile", "mcc": "001", "mnc": "01",
            "rat": "lte", "technology": "lte", "area": 11_111, "cell_id": 27_447_553, "reject": null, "manual": false,
        })
    );
    assert_eq!(
        status["signal"],
        json!({ "rssi_dbm": -64.1, "rsrp_dbm": -91.0, "rsrq_db": -9.9, "sinr_db": 13.8 })
    );
}

#[test]
fn what_is_unknown_is_null() {
    let status = run(&[
        "--demo=generic",
        "--json",
        "status",
        "--step",
        "sim absent",
        "--step",
        "network none",
    ])
    .json();
    assert_eq!(status["sim"]["state"], "absent");
    assert_eq!(status["network"]["registration"], "none");
    for path in
        ["/sim/iccid", "/sim/pin_tries", "/network/operator", "/network/rat", "/signal/rssi_dbm"]
    {
        assert_eq!(status.pointer(path), Some(&Value::Null), "{path}");
    }
}

#[test]
fn ports_are_grouped_by_modem() {
    let devices = run(&["ports", "--demo", "--json"]).json();
    let roles: Vec<_> =
        devices[0]["ports"].as_array().unwrap().iter().map(|port| &port["role"]).collect();
    assert_eq!(roles, ["diagnostic", "at", "at"]);
}

#[test]
fn at_stops_at_a_refusal_and_masks_secrets() {
    let modem = Simulated::start(&["generic", "--tcp", "--step", "sim pin"]);
    let finished = modem.run(&["at", "--json", "AT+CPIN?", "AT+CPIN=\"9999\"", "AT+CPIN=\"9999\""]);
    finished.fails(1, "The code is wrong.");
    assert!(!(finished.stdout.clone() + &finished.stderr).contains("9999"));
    let exchanges = finished.json();
    assert_eq!(exchanges[0]["lines"], json!(["+CPIN: SIM PIN"]));
    assert_eq!(
        (&exchanges[1]["cause"], &exchanges[1]["code"]),
        (&json!("wrong-password"), &json!(16))
    );
    assert_eq!(modem.run(&["status", "--json"]).json()["sim"]["pin_tries"], 2);
}

#[test]
fn each_kind_of_failure_has_its_exit_status() {
    run(&["--demo", "at", "AT", "hello"]).fails(2, "Command 2: A command must start with AT");
    run(&["--demo", "at", &"AT+CSQ;".repeat(20)]).fails(2, "this modem takes 80");
    run(&["--demo=nokia", "status"]).fails(2, "me3630");
    run(&["--port", "tcp://localhost", "status"]).fails(2, "tcp://host:port");
    run(&["--demo", "--step", "on +X silence", "at", "--timeout", "0.05", "AT+X"])
        .fails(1, "within 0.05 s");
    let missing = run(&["--port", "no-such-port", "status", "--json"]);
    missing.fails(3, "no-such-port does not exist");
    assert_eq!(missing.json()["error"]["code"], "port-not-found");
}

#[test]
fn watch_follows_a_modem_through_an_unplug() {
    let mut modem = Simulated::start(&["generic", "--tcp"]);
    let mut watch = Background::start(&mut modem.command(&["watch"]));
    watch.event(|event| event["network"]["registration"] == "home");
    modem.step("event +CRING: VOICE");
    watch.event(|event| event["event"] == "unsolicited" && event["text"] == "+CRING: VOICE");
    modem.step("unplug 100ms");
    watch.event(|event| event["state"] == "lost");
    watch.event(|event| event["state"] == "connected");
}

#[test]
fn the_radio_stays_off_for_the_next_program() {
    let modem = Simulated::start(&["generic"]);
    assert_eq!(modem.run(&["radio", "off"]).status, 0);
    assert_eq!(modem.run(&["status", "--json"]).json()["modem"]["radio"], "off");
}

#[test]
fn a_trace_replays_as_its_modem() {
    let folder = tempfile::tempdir().unwrap();
    let trace = folder.path().join("trace.jsonl").display().to_string();
    let live = run(&["--demo=generic", "--trace", &trace, "status", "--json"]).json();
    let replayed = run(&["--port", &format!("replay:{trace}"), "status", "--json"]).json();
    assert_eq!(
        (&replayed["signal"], &replayed["modem"]["model"]),
        (&live["signal"], &live["modem"]["model"])
    );

    std::fs::write(&trace, "AT\nOK\n").unwrap();
    run(&["--port", &format!("replay:{trace}"), "status"]).fails(2, "is not a ModemDesk trace");
}
