use serde_json::json;

use crate::location::offline;
use crate::support::{Background, Simulated, finish, run};

#[test]
fn a_call_goes_up_and_down_unless_a_rule_denies_it() {
    let modem = Simulated::scripted("me3630", &[]);
    let data = |arguments: &[&str]| modem.run(&[&["data", "--json"], arguments].concat());
    let idle = data(&["status"]).json();
    assert_eq!(
        (&idle["connected"], &idle["ipv4"], &idle["dns"]),
        (&json!(false), &json!(null), &json!([]))
    );
    assert_eq!(idle["path"][3], json!({"step": "context", "ok": false, "detail": "internet"}));

    data(&["up", "--apn", "a\";+CFUN=0"]).fails(2, "An APN has only");
    let up = data(&["up", "--apn", "iot.example"]).json();
    assert_eq!(
        ["connected", "ipv4", "gateway", "dns", "apn"].map(|key| up[key].clone()),
        [
            json!(true),
            json!("198.51.100.23"),
            json!("198.51.100.24"),
            json!(["203.0.113.53", "203.0.113.54"]),
            json!("iot.example")
        ]
    );
    assert_eq!(data(&["down"]).json()["connected"], false);

    let permissions = |arguments: &[&str]| {
        offline(modem.folder.path(), &[&["permissions", "--json"], arguments].concat())
    };
    let rule = permissions(&["deny", "--device", "00-101000-003630-9"]).json();
    data(&["up"]).fails(1, "A rule denies");
    data(&["auto-dial", "on"]).fails(1, "A rule denies");
    data(&["cap", "1", "--action", "disconnect"]);
    assert_eq!(data(&["cap", "2"]).json()["cap"], json!({"megabytes": 2, "action": "disconnect"}));
    assert_eq!(data(&["status"]).json()["connected"], false);
    assert_eq!(permissions(&["revoke", &rule["id"].to_string()]).status, 0);
    permissions(&["revoke", "77"]).fails(2, "no rule 77");
    let log = permissions(&["log"]).json();
    assert_eq!([&log[0]["basis"], &log[2]["basis"], &log[2]["verdict"]], ["rule", "user", "allow"]);
}

#[test]
fn a_password_is_read_from_standard_input_and_is_written_nowhere() {
    let modem = Simulated::scripted("ec25", &["data apn corp van hunter2"]);
    let trace = modem.folder.path().join("trace");
    modem.run(&["data", "profile", "save", "Work", "--apn", "corp", "--user", "van"]);
    assert_eq!(modem.run(&["data", "profile", "use", "work", "--json"]).json()["auth"], "pap");
    let up = |input| {
        let mut command = modem.command(&["data", "up", "--trace", trace.to_str().unwrap()]);
        finish(command.env("DBUS_SESSION_BUS_ADDRESS", "disabled:"), input)
    };
    up("").fails(2, "needs its password");
    let wrong = up("hunter3\n");
    wrong.fails(1, "Check the APN");
    assert!(!wrong.stderr.contains("hunter") && up("hunter2\n").status == 0);
    for file in modem.folder.path().read_dir().unwrap() {
        assert!(
            !String::from_utf8_lossy(&std::fs::read(file.unwrap().path()).unwrap())
                .contains("hunter")
        );
    }
}

#[test]
fn profiles_are_imported_as_people_save_them_and_exported_as_text() {
    let folder = tempfile::tempdir().unwrap();
    let import = |text: &str| {
        std::fs::write(folder.path().join("in.csv"), text).unwrap();
        offline(folder.path(), &["data", "profile", "import", "in.csv"])
    };
    import("name,apn\nGood,a\nBad,a b\n").fails(2, "line 3");
    import(
        "Vans 2026\n\nAPN;Profile name;IP type;Username;Password\n corp ;=Work;IPv4v6;van;hunter2\n;;;;\niot;;;;\n",
    );
    let exported = offline(folder.path(), &["data", "profile", "export"]).stdout;
    assert_eq!(
        exported,
        "name,apn,ip,auth,user\r\n'=Work,corp,both,pap,van\r\niot,iot,ipv4,none,\r\n"
    );
    assert_eq!(import(&exported).stdout.lines().count(), 2);
}

#[test]
fn watch_applies_the_rules_as_they_change() {
    let mut modem = Simulated::scripted("me3630", &[]);
    let permissions =
        |arguments: &[&str]| offline(modem.folder.path(), &[&["permissions"], arguments].concat());
    let mut watch = Background::start(&mut modem.command(&["watch"]));
    permissions(&["allow", "--sim", "1234567"]);
    watch.event(|it| it["uplink"] == "down");
    modem.step("data dial");
    assert_eq!(watch.event(|it| it["event"] == "prompt")["default"], "deny");
    assert_eq!(offline(modem.folder.path(), &["permissions", "allow"]).status, 0);
    watch.event(|it| it["uplink"] == "up");
    offline(modem.folder.path(), &["permissions", "revoke", "2"]);
    assert_eq!(
        watch.event(|it| it["decision"]["verdict"] == "deny")["decision"]["basis"],
        "revoked"
    );
    assert_eq!(watch.event(|it| it["uplink"] == "denied")["connected"], false);
}

#[test]
fn a_risky_usb_mode_needs_force() {
    run(&["--demo=ec25", "usb-mode", "rndis"]).fails(2, "might be lost");
    run(&["--demo=generic", "usb-mode", "ecm"]).fails(1, "No way is known");
    assert_eq!(
        run(&["--demo=ec25", "usb-mode", "rndis", "--force", "--json"]).json()["usb_mode"],
        "rndis"
    );
    assert_eq!(run(&["--demo", "data", "interface", "demo-eth0", "--json"]).status, 0);
    run(&["--demo", "data", "lease", "119"]).fails(2, "from 120");
}

#[cfg(target_os = "linux")]
#[test]
fn only_allowed_equipment_passes_the_nat_and_nothing_is_left_behind() {
    if !crate::support::may_unshare() || !crate::support::have(&["nft", "ip", "python3"]) {
        return;
    }
    let expected = [
        "checks: true true",
        "allowed, server sees: 198.51.100.23",
        "denied, server sees: nothing",
        "denied, host sees: 192.168.8.34",
        "revoked, server sees: nothing",
        "revoked, host sees: 192.168.8.21",
        "after a stop: as before",
        "after a kill: as before",
        "after the helper's kill: changed",
        "after cleaning up: as before",
    ];
    assert_eq!(crate::support::script(&["unshare", "-rnm"], "sharing.sh"), expected);
}

#[cfg(target_os = "linux")]
#[test]
fn a_password_is_kept_in_gnome_keyring_until_its_profile_is_deleted() {
    if crate::support::have(&["dbus-run-session", "gnome-keyring-daemon"]) {
        assert_eq!(
            crate::support::script(&["dbus-run-session"], "keyring.sh"),
            ["kept: 0", "deleted: 2"]
        );
    }
}
