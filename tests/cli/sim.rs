//! `modemctl sim`

use serde_json::json;

use crate::support::{Simulated, finish};

#[test]
fn the_last_try_needs_its_flag_and_no_code_is_ever_written_down() {
    let modem = Simulated::scripted("generic", &["sim last-try"]);
    let trace = modem.folder.path().join("trace").display().to_string();
    let sim = |arguments: &[&str], input| {
        finish(modem.command(&["sim", "--json", "--trace", &trace]).args(arguments), input)
    };
    sim(&["unlock"], "1234\n").fails(1, "--last-try");
    sim(&["unlock", "--last-try"], "12x4\n").fails(2, "4 to 8 digits");
    sim(&["unlock", "--last-try"], "").fails(2, "ended before the PIN");
    assert_eq!(sim(&["show"], "").json()["pin_tries"], 1);

    sim(&["unlock", "--last-try"], "7391\r\n").fails(1, "It is now blocked");
    sim(&["unlock", "--last-try"], "1234\n").fails(1, "PUK");
    let unblocked = sim(&["unblock"], "12345678\n7391\n");
    assert_eq!(unblocked.json(), json!({ "state": "ready" }));
    let written = std::fs::read_to_string(&trace).unwrap() + &unblocked.stderr;
    assert!(written.contains("AT+CPIN=****") && !written.contains("12345678"), "{written}");
}

#[test]
fn the_phonebook_goes_from_one_sim_to_another() {
    let (first, second) =
        (Simulated::scripted("generic", &[]), Simulated::scripted("me3630", &["sim swap"]));
    first.run(&["sim", "contacts", "add", "Café 2; east", "+1 202 555 0111"]);
    for name in ["book.csv", "book.vcf"] {
        let file = first.folder.path().join(name).display().to_string();
        first.run(&["sim", "contacts", "export", &file]);
        assert_eq!(second.run(&["sim", "contacts", "import", &file]).status, 0);
    }
    assert_eq!(
        second.run(&["sim", "contacts", "--json"]).json(),
        first.run(&["sim", "contacts", "--json"]).json()
    );
}
