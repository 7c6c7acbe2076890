//! `modemctl call`

use serde_json::{Value, json};

use crate::support::{Background, Simulated};

fn states(modem: &Simulated, arguments: &[&str]) -> Value {
    let calls = modem.run(&[&["call", "--json"], arguments].concat()).json();
    let by_number =
        |call: &Value| (call["number"].as_str().unwrap().to_owned(), call["state"].clone());
    calls.as_array().unwrap().iter().map(by_number).collect()
}

#[test]
fn a_call_takes_tones_and_is_held_for_another() {
    let modem = Simulated::scripted("me3630", &["on +VTS call from +12025550142"]);
    let (ours, theirs) = ("+12025550123", "+12025550142");
    let dial = ["call", "dial", "+1 (202) 555-0123", "--tones", "73#", "--leave", "--json"];
    let (dialled, trace) = modem.traced(&dial, "");
    assert_eq!(dialled.json()["state"], "active");
    assert_eq!(trace.matches("AT+VTS=****").count(), 3, "{trace}");
    assert_eq!(states(&modem, &[]), json!({ ours: "active", theirs: "waiting" }));
    assert_eq!(states(&modem, &["answer"]), json!({ ours: "held", theirs: "active" }));
    assert_eq!(states(&modem, &["hold"]), json!({ ours: "active", theirs: "held" }));
    assert_eq!(states(&modem, &["hang-up", "1"]), json!({ theirs: "held" }));
    assert_eq!(states(&modem, &["hang-up"]), json!({}));
}

#[test]
fn a_busy_number_gives_its_cause() {
    std::thread::scope(|scope| {
        for (model, cause) in [("generic", "User busy"), ("isatphone", "user busy (17)")] {
            scope.spawn(move || {
                Simulated::scripted(model, &[])
                    .run(&["call", "dial", "+12025550117"])
                    .fails(1, cause);
            });
        }
    });
}

#[test]
fn a_handset_reports_duration_and_charge() {
    let modem = Simulated::scripted("isatphone", &[]);
    let dial = ["call", "dial", "+12025550123", "--tones", "5", "--duration", "1.5", "--json"];
    let (dialled, trace) = modem.traced(&dial, "");
    let call = dialled.json();
    assert_eq!(
        (&call["cause"], &call["charge"]),
        (&json!("normal call clearing (16)"), &json!("0.25 USD"))
    );
    assert!(call["seconds"].as_u64() >= Some(1));
    assert_eq!(dialled.stderr.matches("Connected").count(), 1, "{}", dialled.stderr);
    assert!(trace.contains("AT+SKVTS=1,****") && !trace.contains("5550123"), "{trace}");
    assert_eq!(modem.run(&["call", "redial", "on", "--json"]).json()["redial"], true);
}

#[test]
fn an_incoming_call_is_followed_to_its_end() {
    let mut modem = Simulated::scripted("ec25", &["call from +12025550142"]);
    let mut watch = Background::start(&mut modem.command(&["call", "watch", "--json"]));
    assert_eq!(watch.event(|it| it["state"] == "incoming")["number"], "+12025550142");
    modem.step("call end");
    let ended = watch.event(|it| it["state"] == "ended");
    assert_eq!(
        (&ended["cause"], &ended["connected"]),
        (&json!("Normal call clearing"), &json!(null))
    );
}

#[test]
fn what_cannot_be_a_call_is_refused() {
    let modem = Simulated::scripted("bg95", &[]);
    modem.run(&["call", "dial", "*21*123#"]).fails(2, "2 to 20 digits");
    modem.run(&["call", "dial", "+12025550123"]).fails(1, "no voice");
}
