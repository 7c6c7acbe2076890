//! `modemctl run`

use serde_json::{Value, json};

use crate::support::{Finished, Simulated};

fn run(modem: &Simulated, script: &str, flags: &[&str]) -> Finished {
    modem.run(&[&["run", &modem.file("script.txt", script), "--json"], flags].concat())
}

fn each(report: &Value, key: &str) -> Value {
    report["steps"].as_array().unwrap().iter().map(|step| step[key].clone()).collect()
}

#[test]
fn a_pasted_list_is_a_script() {
    let modem = Simulated::scripted("generic", &[]);
    let pasted = "\u{feff}# From a web page\r\nAT<CR>\r\nOK\r\n\r\n\tat+cscs=“IRA”  // plain\r\nAT+CSCS?\r\n";
    let report = run(&modem, pasted, &[]).json();
    assert_eq!((&report["passed"], each(&report, "line")), (&json!(true), json!([2, 5, 6])));
    assert_eq!(report["steps"][2]["lines"], json!(["+CSCS: \"IRA\"", "OK"]));
}

#[test]
fn a_failure_stops_the_script_unless_it_is_expected() {
    let modem = Simulated::scripted("generic", &[]);
    let script = "AT+NONE\nexpect ERROR\nAT+CFUN?\nexpect +CFUN: 4\nAT+NONE\nAT\n";
    let stopped = run(&modem, script, &[]);
    assert_eq!(stopped.status, 1);
    let report = stopped.json();
    assert_eq!((each(&report, "passed"), &report["skipped"]), (json!([true, false]), &json!(2)));
    assert_eq!(report["steps"][1]["detail"], "No line was like: +CFUN: 4");
    let all = run(&modem, script, &["--keep-going"]).json();
    assert_eq!(each(&all, "passed"), json!([true, false, false, true]));
}

#[test]
fn a_mistake_is_found_before_anything_is_sent() {
    let modem = Simulated::scripted("generic", &[]);
    run(&modem, "AT+CFUN=4\n\nwait soon\n", &[]).fails(2, "script.txt, line 3");
    run(&modem, "AT+CFUN=4\nAT+CREG=${mode}\n", &[]).fails(2, "“mode” has not been set");
    assert!(modem.run(&["at", "AT+CFUN?"]).stdout.contains("+CFUN: 1"));
}

#[test]
fn variables_carry_values_but_never_commands() {
    let modem = Simulated::scripted("generic", &[]);
    let script = "AT+CREG=${mode}\nAT+CREG?\nexpect +CREG: {read},1\ncheck read = ${mode}\n\
        AT+CSQ\nexpect +CSQ: {level},*\nset least 9\ncheck level > ${least}\ncheck read != 1\n";
    let report = run(&modem, script, &["--set", "mode=1"]).json();
    assert_eq!(each(&report, "passed"), json!([true, true, true, true, true, true, false]));
    assert_eq!(report["steps"][6]["detail"], "read is “1”.");
    let refused = run(&modem, script, &["--set", "mode=1;+CFUN=4"]).json();
    assert!(refused["steps"][0]["detail"].as_str().unwrap().contains("outside quotes"));
}

#[test]
fn an_event_is_awaited() {
    let modem = Simulated::scripted("generic", &["on +CGSN=? event +XDOOR: 7,open"]);
    let script = "AT+CGSN=?\nawait 10s +XDOOR: {door},open\ncheck door = 7\nawait 50ms RING\n";
    let report = run(&modem, script, &[]).json();
    assert_eq!(each(&report, "passed"), json!([true, true, true, false]), "{report}");
}

#[test]
fn a_pin_is_in_neither_the_report_nor_the_trace() {
    let modem = Simulated::scripted("generic", &["sim pin"]);
    let script = "AT+CPIN=\"73915\"\nexpect ERROR\nset pin 73915\nAT+CPIN=\"${pin}\"\n";
    let (ran, trace) = modem.traced(&["run", &modem.file("script.txt", script)], "");
    assert!(ran.stdout.contains("Passed: 2. Failed: 1."), "{}", ran.stdout);
    assert_eq!(trace.matches("AT+CPIN=****").count(), 2, "{trace}");
    assert!(!(ran.stdout + &ran.stderr + &trace).contains("73915"));
}
