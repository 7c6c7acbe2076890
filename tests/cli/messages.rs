//! `modemctl sms` and `modemctl ussd`

use serde_json::json;

use crate::support::{Background, OWN_NUMBER, Simulated, run};

#[test]
fn a_pdu_is_decoded_without_a_modem() {
    let part = run(&[
        "sms",
        "decode",
        "--json",
        "00 440B912120550541F2 0008 6230412100000A 08 0500030702010041",
    ])
    .json();
    assert_eq!(
        json!([part["kind"], part["address"], part["text"], part["timestamp"], part["concat"]]),
        json!(["deliver", "+12025550142", "A", "2026-03-14T12:00:00-05:00", { "ref": 7, "total": 2, "seq": 1 }])
    );
    run(&["sms", "decode", "00440B9121"]).fails(2, "ends before the address");
    run(&["sms", "decode", "hello"]).fails(2, "hexadecimal");
}

#[test]
fn a_sent_message_gives_its_references_and_its_report() {
    let modem = Simulated::scripted("generic", &[]);
    let text = "x".repeat(200);
    assert_eq!(
        modem.run(&["sms", "send", "+1 (202) 555-0100", &text, "--wait", "30", "--json"]).json(),
        json!([1, 2])
    );
    assert_eq!(modem.received(), [text]);
    let latest = modem.run(&["sms", "list", "--json", "--offline"]).json();
    assert!(latest.as_array().unwrap().iter().any(|message| message["state"] == "delivered"));
    modem.run(&["sms", "send", "555-CALL", "hi"]).fails(2, "not a phone number");
}

#[test]
fn listing_twice_adds_nothing_and_deletes_nothing() {
    let modem = Simulated::scripted("generic", &["fill 25", "pdu 0791FF"]);
    let first = modem.run(&["sms", "list", "--json"]);
    assert!(first.stderr.contains("SIM storage holds 26 of 30"), "{}", first.stderr);
    assert_eq!(first.json(), modem.run(&["sms", "list", "--json"]).json());
    let unreadable: Vec<_> = first
        .json()
        .as_array()
        .unwrap()
        .iter()
        .filter(|it| it["text"].is_null())
        .cloned()
        .collect();
    assert_eq!((unreadable.len(), &unreadable[0]["raw"]), (1, &json!(["0791FF"])));

    assert_eq!(
        modem.run(&["sms", "delete", &unreadable[0]["id"].to_string(), "--json"]).json()["freed"],
        1
    );
    assert_eq!(
        modem.run(&["sms", "storage", "--json"]).json()[0],
        json!({ "storage": "SM", "used": 25, "total": 30 })
    );
    modem.run(&["sms", "delete", "999"]).fails(2, "no message 999");
}

#[test]
fn a_stranger_s_text_stays_text_in_an_export_and_on_a_terminal() {
    let modem = Simulated::scripted("generic", &["sms 555 =HYPERLINK(\"x\"),\\n\u{1b}[2J"]);
    let csv = modem.run(&["sms", "export"]).stdout;
    assert!(
        csv.starts_with("timestamp,direction,address")
            && csv.contains(",\"'=HYPERLINK(\"\"x\"\"),\n"),
        "{csv}"
    );
    assert!(!modem.run(&["sms", "list"]).stdout.contains('\u{1b}'));
}

#[test]
fn watch_tells_of_messages_as_they_come() {
    let mut modem = Simulated::scripted("generic", &[]);
    let mut watch = Background::start(&mut modem.command(&["watch"]));
    watch.event(|event| event["event"] == "storage");
    modem.step(&format!("sms {OWN_NUMBER} Hello"));
    let message = watch.event(|event| event["event"] == "message");
    assert_eq!(json!([message["text"], message["name"]]), json!(["Hello", "This modem"]));
}

#[test]
fn a_ussd_menu_is_answered_from_the_arguments() {
    let answer = run(&["--demo=generic", "ussd", "*100#", "1", "--json"]).json();
    assert_eq!(
        json!([answer["status"], answer["text"]]),
        json!(["done", "Your balance is 12.40 EUR."])
    );
    run(&["--demo=generic", "ussd", "**04*1234*1111*1111#"]).fails(2, "changes or unblocks a PIN");
}

#[test]
fn a_message_that_comes_straight_to_another_command_is_kept() {
    let pdu = "00040B912120550541F2000862304121000000020041";
    let modem = Simulated::scripted("generic", &[&format!("on +CSQ event +CMT: ,21\\r\\n{pdu}")]);
    assert_eq!(modem.run(&["status"]).status, 0);
    assert_eq!(modem.received(), ["A"]);
}
