use serde_json::json;

use crate::location::offline;
use crate::support::{Background, Simulated};

#[test]
fn the_network_is_asked_and_supl_needs_consent() {
    let modem = Simulated::scripted("ec25", &["gnss at -33.9 151.2"]);
    assert!(modem.run(&["location", "--json"]).json()["network"].is_string());
    modem.run(&["location", "ask", "--accuracy", "0"]).fails(2, "Accuracy (m) must be from 1 to");
    assert_eq!(modem.run(&["supl", "add", "supl.example.com", "--json"]).json()["usage"], "ask");
    let ask = ["location", "ask", "--plane", "supl", "--shapes", "circle", "--json"];
    modem.run(&ask).fails(1, "--allow-supl");
    assert_eq!(modem.run(&["supl", "read", "--json"]).json()["server"], json!(null));
    let answer = modem.run(&[&ask[..], &["--allow-supl"]].concat()).json();
    assert_eq!(
        (&answer["estimate"]["shape"]["kind"], &answer["method"]),
        (&json!("circle"), &json!("network"))
    );
    assert!((answer["lon"].as_f64().unwrap() - 151.2).abs() < 1e-3);
    assert_eq!(modem.run(&["supl", "read", "--json"]).json()["server"], "supl.example.com:7275");
}

#[test]
fn a_session_is_listed_and_cancelled_from_another_program() {
    let modem = Simulated::scripted("generic", &[]);
    let mut session = Background::start(&mut modem.command(&[
        "location",
        "ask",
        "--interval",
        "5",
        "--count",
        "99",
        "--json",
    ]));
    session.event(|it| it["event"] == "position");
    let listed = modem.run(&["supl", "sessions", "--json"]).json();
    assert_eq!(listed[0]["interval_s"], 5);
    modem.run(&["supl", "cancel", &listed[0]["id"].to_string()]);
    assert!(session.child.wait().unwrap().success());
    assert!(modem.run(&["at", "AT+CMOLR?"]).stdout.contains("+CMOLR: 0"));
}

#[test]
fn watch_answers_by_the_rules_and_reports_fences() {
    let mut modem = Simulated::scripted("me3630", &["gnss at -33.9 151.2"]);
    modem.run(&["permissions", "deny", "location", "--device", "+1555"]);
    modem.run(&[
        "fence",
        "add",
        "Depot",
        "--circle",
        "-33.9,151.2",
        "--radius",
        "200",
        "--at-once",
    ]);
    let mut watch = Background::start(&mut modem.command(&["watch"]));
    let entered = watch.event(|it| it["event"] == "fence");
    assert_eq!((&entered["name"], &entered["entered"]), (&json!("Depot"), &json!(true)));
    modem.step("location ask allow +1555 Stranger");
    let answered = watch.event(|it| it["event"] == "answered");
    assert_eq!(
        (&answered["decision"]["verdict"], &answered["request"]["client_name"]),
        (&json!("deny"), &json!("Stranger"))
    );
    assert_eq!(modem.run(&["fence", "log", "--json"]).json()[0]["name"], "Depot");
}

#[test]
fn the_server_list_is_edited_without_a_modem() {
    let folder = tempfile::tempdir().unwrap();
    let supl = |line: &str| {
        offline(folder.path(), &format!("supl {line} --json").split(' ').collect::<Vec<_>>())
    };
    supl("add a.example --editable off");
    supl("add b.example:7276 --place 1 --default on");
    supl("add A.example:7275").fails(2, "in the list already");
    supl("edit a.example --address c.example").fails(2, "not editable");
    supl("set --fallback-time 0").fails(2, "from 1 to 3600");
    let settings = supl("edit b.example:7276 --address c.example").json();
    assert_eq!(
        [&settings["default_server"], &settings["servers"][0]["address"]],
        ["c.example:7275"; 2]
    );
    assert_eq!(supl("remove c.example").json()["default_server"], json!(null));
}

#[test]
fn fences_are_filtered_exported_and_loaded_into_a_receiver() {
    let receiver = Simulated::scripted("l76", &["gnss at 55.62 12.03"]);
    let fence =
        |line: &str| receiver.run(&format!("fence {line} --json").split(' ').collect::<Vec<_>>());
    fence("add Yard --circle 55.62,12.03 --radius 10").fails(2, "from 25 m");
    fence("add Yard --circle 55.62,12.03 --radius 100");
    fence("add Field --polygon 55.6,12.0;55.6,12.1;55.7,12.1 --on exit");
    fence("add Mast --cell 26201:27447297");
    assert_eq!(fence("disable --matching CELL").json()["count"], 1);
    fence("load --all").fails(2, "cannot hold “Mast”");
    fence("load yard field").json();
    fence("load field").json();
    fence("load --matching nothing").fails(2, "No fence is chosen");
    let held = receiver.run(&["gnss", "pq", "--json"]).json();
    assert_eq!(
        held["fences"].as_array().unwrap().iter().map(|it| &it["values"][2]).collect::<Vec<_>>(),
        ["2"]
    );

    let (folder, before) = (receiver.folder.path(), fence("list").json());
    offline(folder, &["fence", "export", "out.geojson"]);
    assert_eq!(
        offline(folder, &["fence", "import", "out.geojson", "--json"]).json(),
        json!({ "added": 0, "known": 3, "skipped": 0 })
    );
    assert_eq!(fence("list").json(), before);
    #[cfg(target_os = "linux")]
    if crate::support::have(&["gpsbabel"]) {
        let mut gpsbabel = std::process::Command::new("gpsbabel");
        let gpx = gpsbabel
            .current_dir(folder)
            .args("-i geojson -f out.geojson -o gpx -F -".split(' '))
            .output()
            .unwrap()
            .stdout;
        let gpx = String::from_utf8(gpx).unwrap();
        assert!(
            gpx.contains("<wpt lat=\"55.620000000\" lon=\"12.030000000\">")
                && gpx.matches("<rtept").count() == 4,
            "{gpx}"
        );
    }
}
