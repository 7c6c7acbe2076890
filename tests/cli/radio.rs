//! Cells, bands, operators and the log, over a real port.

use serde_json::{Value, json};

use crate::support::{Background, Simulated, run};

fn lte(bands: &Value) -> Vec<&str> {
    let names = bands.as_array().unwrap().iter().map(|band| band.as_str().unwrap());
    names.filter(|name| name.starts_with('B')).collect()
}

#[test]
fn cells_have_the_promised_keys_in_every_dialect() {
    for model in ["me3630", "ec25", "rm520n", "sim7600", "generic"] {
        let report = run(&[&format!("--demo={model}"), "--step", "calm", "cells", "--json"]).json();
        let cell = &report["serving"][0];
        for (key, value) in [
            ("rat", json!("lte")),
            ("mcc", json!("001")),
            ("mnc", json!("01")),
            ("area", json!(11111)),
            ("cell_id", json!(27_447_553)),
            ("rsrp_dbm", json!(-91.0)),
        ] {
            assert_eq!(cell[key], value, "{model}: {key}");
        }
        for key in ["pci", "channel", "band", "sinr_db"] {
            assert_eq!(cell.get(key).unwrap().is_null(), model == "generic", "{model}: {key}");
        }
        assert!(
            report["neighbours"].is_array()
                && cell["rsrq_db"].is_number()
                && cell["rssi_dbm"].is_number()
        );
    }
    let nothing = run(&["--demo=ec25", "--step", "network none", "cells", "--json"]);
    assert_eq!((nothing.status, &nothing.json()["serving"]), (0, &json!([])));
    assert!(run(&["--demo=ec25", "cells", "--raw"]).stdout.contains("< +QENG: \"servingcell\""));
}

#[test]
fn a_lock_is_kept_or_undone_and_unlock_remembers_what_there_was() {
    let modem = Simulated::start(&["sim7600", "--step", "calm"]);
    let show = || modem.run(&["bands", "show", "--json"]).json();
    let first = show();
    modem.run(&["bands", "lock", "B3,B99"]).fails(2, "B99");
    modem.run(&["bands", "lock", ""]).fails(2, "No band is chosen");
    assert_eq!(modem.run(&["bands", "preset", "save", "Roof", "b3", "B66"]).status, 0);
    assert_eq!(modem.run(&["bands", "lock", "--preset", "roof"]).status, 0);
    modem.run(&["bands", "lock", "B8", "--wait", "2"]).fails(1, "The earlier setting is back");
    assert_eq!(
        (lte(&show()["enabled"]), &show()["supported"]),
        (vec!["B3", "B66"], &first["supported"])
    );
    assert_eq!(modem.run(&["bands", "unlock"]).status, 0);
    assert_eq!(show(), first);
    run(&["--demo=generic", "bands", "show"]).fails(1, "no way to choose bands");
}

#[cfg(unix)]
#[test]
fn a_lock_follows_the_modem_through_a_restart_that_takes_its_port() {
    let folder = tempfile::tempdir().unwrap();
    let link = folder.path().join("modem");
    let modem = Simulated::start(&["me3630", "--step", "calm", "--link", link.to_str().unwrap()]);
    let outcome = modem.run(&["bands", "lock", "B7", "--json"]).json();
    assert_eq!((lte(&outcome["enabled"]), &outcome["cell"]["band"]), (vec!["B7"], &json!("B7")));
}

#[test]
fn a_survey_ranks_and_can_apply_the_best() {
    let arguments = [
        "--demo=ec25",
        "--step",
        "calm",
        "bands",
        "survey",
        "B3,B7",
        "--samples",
        "1",
        "--apply",
        "--json",
    ];
    let survey = run(&arguments).json();
    assert_eq!((&survey["best"], &survey["applied"]), (&json!("B7"), &json!(true)));
    assert_eq!(survey["findings"][1]["rsrp_dbm"], -91.0);
}

#[cfg(unix)]
#[test]
fn an_interrupted_survey_puts_the_bands_back_before_it_ends() {
    let modem = Simulated::scripted("ec25", &[]);
    let trace = modem.folder.path().join("trace.jsonl");
    let mut command = modem.command(&["bands", "survey", "B8", "--trace", trace.to_str().unwrap()]);
    let mut survey = Background::start(command.stderr(std::process::Stdio::null()));
    while !std::fs::read_to_string(&trace).unwrap_or_default().contains("+CEREG: 2,2") {
        assert!(survey.child.try_wait().unwrap().is_none());
        std::thread::yield_now();
    }
    std::process::Command::new("kill").arg(survey.child.id().to_string()).status().unwrap();
    assert_eq!(survey.child.wait().unwrap().code(), Some(1));
    let next = modem.run(&["bands", "show", "--json"]);
    assert_eq!((&next.json()["as_first_seen"], &*next.stderr), (&json!(true), ""));
}

#[test]
fn operators_are_listed_and_a_refusal_is_explained() {
    let list = r#"on COPS=? reply +COPS: (2,"","","46000",7),(3,"Other","O","00103",2),,(0-4),(0-2)\r\nOK"#;
    let found = run(&["--demo=generic", "--step", list, "operators", "--json"]).json();
    assert_eq!(
        (&found[0]["name"], &found[0]["mnc"], &found[1]["status"]),
        (&json!("China Mobile"), &json!("00"), &json!("forbidden"))
    );
    run(&["--demo=generic", "operators", "select", "001-03"]).fails(1, "(cause 11)");
    run(&["--demo=generic", "operators", "select", "Rival"]).fails(2, "Rival");
}

#[test]
fn what_is_logged_can_be_exported_later_without_the_modem() {
    let modem = Simulated::scripted("rm520n", &[]);
    let logged = modem.run(&["log", "--count", "3", "--interval", "0.2"]).stdout;
    let lines: Vec<_> = logged.lines().collect();
    assert!(lines[0].starts_with("time,service,rat,mcc,mnc,") && lines.len() == 4, "{logged}");
    assert!(
        lines[3].ends_with(
            ",true,lte,001,01,11111,27447553,101,1300,B3,-91.0,-10.0,14.0,-64.0,-89.0,-8.0,19.0"
        ),
        "{logged}"
    );
    assert_eq!(modem.run(&["history", "export"]).stdout, logged);
    assert_eq!(modem.run(&["history", "export", "--json"]).json()[2]["nr_rsrp_dbm"], -89.0);
    assert_eq!(modem.run(&["log", "--count", "1", "--json"]).json()["band"], "B3");
    assert_eq!(modem.run(&["history", "keep", "0", "--json"]).json()["days"], 0);
    modem.run(&["history", "export"]).fails(1, "no history");
}

#[test]
fn antenna_positions_are_saved_and_compared() {
    let mut modem = Simulated::scripted("ec25", &[]);
    modem.run(&["aim", "save", "North"]);
    modem.step("signal -80");
    let mut aim = Background::start(&mut modem.command(&["aim", "--json"]));
    aim.event(|line| line["peak"] == -80.0);
    drop(aim);
    let positions = modem.run(&["aim", "save", "East", "--json"]).json();
    assert_eq!(
        (&positions[0]["rsrp_dbm"], &positions[1]["rsrp_dbm"]),
        (&json!(-91.0), &json!(-80.0))
    );
}
