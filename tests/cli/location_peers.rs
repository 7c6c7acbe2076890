//! gpsd and gpsbabel must read what the simulator and the exports write.

use std::process::Command;

use serde_json::Value;

use crate::location::offline;
use crate::support::{Background, Simulated, finish, have, modemctl};

/// Time to the second, latitude, longitude and altitude.
type Row = (String, [f64; 3]);

fn our_rows(csv: &str) -> Vec<Row> {
    let row = |line: &str| {
        let cells: Vec<_> = line.split(',').collect();
        (cells[0][..19].to_owned(), [1, 2, 3].map(|at| cells[at].parse().unwrap()))
    };
    csv.lines().skip(1).map(row).collect()
}

#[track_caller]
fn assert_same(theirs: &Row, ours: &Row) {
    let apart = |at: usize| (theirs.1[at] - ours.1[at]).abs();
    assert!(
        theirs.0 == ours.0 && apart(0) < 1e-6 && apart(1) < 1e-6 && apart(2) < 0.06,
        "{theirs:?} {ours:?}"
    );
}

#[test]
fn gpsdecode_agrees_with_each_simulated_stream() {
    if !have(&["gpsdecode"]) {
        return;
    }
    std::thread::scope(|scope| {
        for model in ["me3630", "ec25", "sim7600", "l76"] {
            scope.spawn(move || {
                let demo = format!("--demo={model}");
                let mut stream = Background::start(&mut modemctl(&[
                    &demo,
                    "--step",
                    "gnss rate 10",
                    "gnss",
                    "stream",
                ]));
                let mut log = String::new();
                while log.lines().filter(|it| it.contains("RMC") && it.contains(",A,")).count() < 12
                {
                    log += &(stream.line() + "\r\n");
                }
                let csv = finish(&mut modemctl(&["nmea", "convert", "-"]), &log).stdout;
                let decoded = finish(&mut Command::new("gpsdecode"), &log).stdout;
                let reports: Vec<Value> =
                    decoded.lines().map(|line| serde_json::from_str(line).unwrap()).collect();
                // gpsd needs a moment to learn the order of the sentences, and the last is cut.
                for (ours, line) in our_rows(csv.trim_end().rsplit_once('\n').unwrap().0)
                    .iter()
                    .zip(csv.lines().skip(1))
                    .skip(2)
                {
                    let fix = reports
                        .iter()
                        .rfind(|it| it["class"] == "TPV" && it["time"] == line[..24])
                        .expect(line);
                    let place = ["lat", "lon", "altMSL"].map(|key| fix[key].as_f64().unwrap());
                    assert_same(&(line[..19].into(), place), ours);
                }
                let most = |key: &str| reports.iter().filter_map(|it| it[key].as_u64()).max();
                assert_eq!(most("nSat"), Some(21), "{model}");
                // Version 3.22 counts only GPS and GLONASS as used, in real logs too.
                assert!(matches!(most("uSat"), Some(11 | 17)), "{model}");
            });
        }
    });
}

#[test]
fn gpsbabel_reads_a_recorded_drive_as_gpx_and_kml_and_its_own_gpx_is_imported() {
    if !have(&["gpsbabel"]) {
        return;
    }
    let modem = Simulated::scripted("me3630", &["gnss rate 5"]);
    assert_eq!(modem.run(&["drive", "record", "--duration", "8", "--name", "<A&B>"]).status, 0);
    let drive =
        |arguments: &[&str]| offline(modem.folder.path(), &[&["drive"], arguments].concat());
    let ours = our_rows(&drive(&["export", "1"]).stdout);
    for format in ["gpx", "kml"] {
        let arguments = ["-i", format, "-f", "-", "-o", "gpx", "-F", "-"];
        let theirs = finish(
            Command::new("gpsbabel").args(arguments),
            &drive(&["export", "1", "--to", format]).stdout,
        );
        assert_eq!((theirs.status, &*theirs.stderr), (0, ""));
        std::fs::write(modem.folder.path().join("theirs.gpx"), theirs.stdout).unwrap();
        assert_eq!(drive(&["import", "theirs.gpx"]).status, 0);
        let back = our_rows(&drive(&["export"]).stdout);
        assert_eq!(back.len(), ours.len());
        back.iter().zip(&ours).for_each(|(theirs, ours)| assert_same(theirs, ours));
    }
}
