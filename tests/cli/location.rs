use std::io::{BufRead, BufReader};
use std::path::Path;

use serde_json::json;

use crate::support::{Background, Simulated, finish, modemctl, run};

const LOG: &str = "$GPRMC,235959,A,4807.038,N,01131.000,E,10,84,311226,,\n\
                   $GPGGA,235959,4807.038,N,01131.000,E,1,08,0.9,545.4,M,46.9,M,,\n\
                   $GPGGA,000000,4807.044,N,01131.000,E,1,08,0.9,545.5,M,46.9,M,,\n";

pub fn offline(folder: &Path, arguments: &[&str]) -> crate::support::Finished {
    finish(modemctl(arguments).current_dir(folder).args(["--data-dir", "."]), "")
}

#[test]
fn a_fix_is_printed_and_kept_as_the_last_known_one_and_the_engine_is_off_again() {
    std::thread::scope(|scope| {
        for (model, query, off) in
            [("me3630", "AT+ZGRUN?", "+ZGRUN: 0"), ("ec25", "AT+QGPS?", "+QGPS: 0")]
        {
            scope.spawn(move || {
                let modem = Simulated::scripted(model, &["gnss at -33.9 151.2"]);
                modem.run(&["gnss", "last"]).fails(1, "No position has been stored");
                let fix = modem.run(&["gnss", "fix", "--timeout", "20", "--json"]).json();
                let off_by = |key: &str, from: f64| (fix[key].as_f64().unwrap() - from).abs();
                assert!(off_by("lat", -33.9) < 1e-4 && off_by("lon", 151.2) < 1e-4, "{fix}");
                assert_eq!(
                    (&fix["source"], &fix["method"]),
                    (&json!("live"), &json!("autonomous"))
                );
                assert!(modem.run(&["at", query]).stdout.contains(off));

                let stored = modem.run(&["gnss", "fix", "--max-age", "600", "--json"]).json();
                assert_eq!(stored["source"], "stored");
                assert_eq!(modem.run(&["gnss", "last", "--json"]).json()["lat"], stored["lat"]);
                modem.run(&["gnss", "last", "--forget"]);
                modem.run(&["gnss", "last"]).fails(1, "No position has been stored");
            });
        }
    });
}

#[test]
fn no_fix_and_a_poor_fix_fail_with_their_cause() {
    let folder = tempfile::tempdir().unwrap();
    let fix = |log: &str, more: &[&str]| {
        std::fs::write(folder.path().join("log"), log).unwrap();
        offline(folder.path(), &[&["gnss", "fix", "--nmea", "log"], more].concat())
    };
    let weak = "$GPGGA,120000,,,,,0,,,,,,,,\n$GPGSV,1,1,01,01,10,010,19\n";
    fix(weak, &[]).fails(1, "The signals are too weak");
    let poor = fix(LOG, &["--accuracy", "2", "--json"]);
    poor.fails(1, "as accurate as was asked for");
    assert_eq!(poor.json()["meets_request"], false);
    run(&["--demo=generic", "gnss", "fix"]).fails(1, "Use a stand-alone receiver");
}

#[test]
fn a_receiver_is_set_up_and_a_wrong_value_never_reaches_it() {
    let receiver = Simulated::scripted("l76", &["gnss rate 10"]);
    let pq = |values: &[&str]| receiver.run(&[&["gnss", "pq", "--json"], values].concat());
    assert_eq!(pq(&["prec", "6,6,3"]).json()["values"], json!(["6", "6", "3"]));
    pq(&["prec", "7,6"]).fails(2, "from 4 to 6");
    pq(&["flp", "on"]).fails(1, "L76");
    let all = pq(&[]).json();
    assert_eq!(all["settings"].as_array().unwrap().len(), 15);
    assert_eq!(
        all["settings"][13],
        json!({"name": "prec", "supported": true, "values": ["6", "6", "3"]})
    );
}

#[test]
fn the_stream_is_served_on_loopback() {
    let arguments = [
        "--demo=l76",
        "--step",
        "gnss rate 10",
        "gnss",
        "stream",
        "--serve",
        "0",
        "--allow-programs",
    ];
    let mut server = Background::start(&mut modemctl(&arguments));
    let client = std::net::TcpStream::connect(server.line().trim_start_matches("tcp://")).unwrap();
    let mut lines = BufReader::new(client).lines().take(100);
    assert!(lines.any(|line| line.unwrap().contains("RMC,")));
}

#[test]
fn a_log_is_converted_or_the_reason_is_given() {
    let convert =
        |log: &str, more: &[&str]| finish(modemctl(&["nmea", "convert", "-"]).args(more), log);
    assert_eq!(
        convert(LOG, &["--to", "csv"]).stdout,
        "time,lat,lon,alt_msl,speed_mps,course_deg,hdop,satellites,method\n\
         2026-12-31T23:59:59.000Z,48.1173,11.516666667,545.4,5.144,84,0.9,8,autonomous\n\
         2027-01-01T00:00:00.000Z,48.1174,11.516666667,545.5,,,0.9,8,autonomous\n"
    );
    let features = convert(LOG, &["--json"]).json();
    assert_eq!(
        features["features"][1]["geometry"]["coordinates"],
        json!([11.516_666_667, 48.1174, 545.5])
    );

    let undated = LOG.split_once('\n').unwrap().1;
    convert(undated, &[]).fails(2, "--date");
    assert!(convert(undated, &["--date", "2026-03-14"]).stdout.contains("2026-03-15T00:00:00"));
    convert("AT\r\nOK\r\n", &[]).fails(2, "no NMEA");

    let old = LOG.replace("311226", "290706");
    assert!(convert(&old, &[]).stderr.contains("--fix-rollover"));
    assert!(convert(&old, &["--fix-rollover"]).stdout.contains("2026-03-14T23:59:59"));
}

#[test]
fn a_drive_is_imported_exported_and_deleted_and_a_broken_file_leaves_nothing() {
    let folder = tempfile::tempdir().unwrap();
    let drive = |arguments: &[&str]| offline(folder.path(), &[&["drive"], arguments].concat());
    let write = |name: &str, text: &str| std::fs::write(folder.path().join(name), text).unwrap();
    write("R&D's.nmea", LOG);
    let imported = drive(&["import", "R&D's.nmea", "--json"]).json();
    assert_eq!((&imported["points"], &imported["metres"]), (&json!(2), &json!(11.0)));

    let gpx = drive(&["export", "R&D's", "--to", "gpx"]).stdout;
    assert!(gpx.contains("<name>R&amp;D&apos;s</name>"), "{gpx}");
    write("again.gpx", &gpx);
    drive(&["import", "again.gpx"]);
    assert_eq!(drive(&["export", "--to", "gpx"]).stdout, gpx.replace("R&amp;D&apos;s", "again"));

    write("cut.gpx", gpx.split_once("1174").unwrap().0);
    let cut = drive(&["import", "cut.gpx", "--json"]);
    assert!(cut.json()["points"] == 1 && cut.stderr.contains("cut off"));
    drive(&["delete", "cut"]);

    let points = ["<time>noon</time>", "", "<time>\n<![CDATA[2026-03-23T12:00:00Z]]>\n</time>"];
    let points = points.map(|it| format!(r#"<trkpt lat="1" lon="2">{it}</trkpt>"#)).concat();
    write("times.gpx", &format!("<gpx>{points}</gpx>"));
    let times = drive(&["import", "times.gpx"]);
    assert!(
        times.stdout.contains("3 points") && times.stderr.starts_with("One point has a time"),
        "{}",
        times.stderr
    );
    drive(&["delete", "times"]);
    write("broken.gpx", &gpx.replace("48.1174", "148"));
    drive(&["import", "broken.gpx"]).fails(2, "line 5");
    write("deep.gpx", &format!("<gpx>{}", "<a>".repeat(100)));
    drive(&["import", "deep.gpx"]).fails(2, "32");
    drive(&["delete", "again"]);
    drive(&["delete", "again"]).fails(2, "drive");
    assert_eq!(drive(&["list", "--json"]).json(), json!([imported]));
}

#[test]
fn a_drive_that_is_killed_keeps_its_points_with_their_cell() {
    let modem = Simulated::scripted("ec25", &["gnss rate 10"]);
    let list = || offline(modem.folder.path(), &["drive", "list", "--json"]).json();
    assert_eq!(list(), json!([]));
    let mut recorder =
        Background::start(&mut modem.command(&["drive", "record", "--name", "Hill"]));
    let seen = loop {
        assert!(recorder.child.try_wait().unwrap().is_none());
        if let Some(points @ 15..) = list()[0]["points"].as_u64() {
            break points;
        }
    };
    drop(recorder);
    let points = offline(modem.folder.path(), &["drive", "export", "Hill", "--json"]).json();
    let points = points["features"].as_array().unwrap();
    assert!(points.len() as u64 >= seen && list()[0]["points"] == points.len());
    let last = &points.last().unwrap()["properties"];
    assert!(last["band"] == "B3" && last["rsrp_dbm"].is_number(), "{last}");
}
