//! `modemctl sim toolkit`, `slot` and `personalization`

use serde_json::{Value, json};

use crate::support::Simulated;

const TOOLKIT: [&str; 4] = ["sim", "toolkit", "--restart-sim", "--json"];

#[test]
fn the_menu_is_browsed_and_what_is_typed_stays_out_of_the_trace() {
    let modem = Simulated::scripted("isatphone", &[]);
    let (browsed, trace) =
        modem.traced(&[&TOOLKIT[..], &["account", "1", "ok", "Top up"]].concat(), "123456\n");
    let screens = &browsed.json()["screens"];
    assert_eq!(screens[0]["items"][2], json!({ "id": 3, "text": "Call support" }));
    assert_eq!(screens[1]["title"], "Account");
    assert_eq!(screens[2], json!({ "kind": "text", "text": "Your balance is 12.50 €." }));
    assert_eq!(
        (&screens[4]["text"], &screens[4]["shortest"]),
        (&json!("Voucher number"), &json!(6))
    );
    assert_eq!(screens[5]["text"], "10 € have been added.");
    assert!(trace.contains("AT+SKSATR=****") && !trace.contains("313233343536"), "{trace}");
    modem.traced(&[&TOOLKIT[..], &["2"]].concat(), "12345\n").0.fails(2, "6 to 12 digits");
}

#[test]
fn the_sim_calls_only_when_it_is_allowed_to() {
    let modem = Simulated::scripted("isatphone", &[]);
    for (flags, made) in [(&["3"][..], false), (&["3", "--allow-call"], true)] {
        let browsed = modem.run(&[&TOOLKIT[..], flags].concat()).json();
        let number = "+12025550111";
        assert_eq!(
            browsed["screens"][1],
            json!({ "kind": "call", "text": "Calling support", "number": number, "made": made })
        );
        assert_eq!(modem.run(&["call", "--json"]).json()[0]["number"] == number, made);
    }
}

#[test]
fn the_slot_is_switched_and_read_back() {
    for (model, command, needs_restart) in [
        ("isatphone", "AT+SKSIMSLT=1", false),
        ("rm520n", "AT+QUIMSLOT=2", false),
        ("ec25", "AT+QDSIM=1", true),
        ("a7670", "AT+SWITCHSIM=1", false),
    ] {
        let modem = Simulated::scripted(model, &[]);
        let (switched, trace) = modem.traced(&["sim", "slot", "2", "--json"], "");
        assert_eq!(switched.json(), json!({ "slot": 2, "needs_restart": needs_restart }));
        assert!(trace.contains(command), "{trace}");
        assert_eq!(modem.run(&["sim", "slot", "--json"]).json()["slot"], 2);
    }
    let deaf = Simulated::scripted("rm520n", &[r"on +QUIMSLOT=2 reply \r\nOK\r\n"]);
    deaf.run(&["sim", "slot", "2"]).fails(1, "still has SIM 1");
    Simulated::scripted("me3630", &[]).run(&["sim", "slot", "2"]).fails(1, "one SIM slot");
}

#[test]
fn a_key_is_sent_once_and_never_written_down() {
    let modem = Simulated::scripted("isatphone", &[]);
    let step = |step, keys: &str| {
        let arguments = ["sim", "personalization", step, "network", "--last-try", "--json"];
        let (finished, trace) = modem.traced(&arguments, keys);
        let written = format!("{trace}{}{}", finished.stdout, finished.stderr);
        assert!(keys.lines().all(|key| !written.contains(key)), "{written}");
        assert_eq!(trace.matches("****").count(), usize::from(finished.status != 2), "{trace}");
        finished
    };
    let state = |all: Value| all[0]["state"].clone();
    modem.run(&["sim", "personalization", "activate", "network"]).fails(1, "--last-try");
    step("activate", "7391739\n").fails(2, "8 to 16");
    assert_eq!(state(step("activate", "73917391\n").json()), "active");
    assert_eq!(state(step("change-key", "73917391\n82648264\n").json()), "active");
    for _ in 0..3 {
        step("deactivate", "73917391\n").fails(1, "refused the key");
    }
    step("deactivate", "82648264\n").fails(1, "blocked");
    assert_eq!(state(step("unblock", "1234567890123456\n").json()), "active");
    assert_eq!(state(step("deactivate", "82648264\n").json()), "inactive");
}
