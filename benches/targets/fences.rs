use std::fmt::Write;
use std::process::Command;

use serde_json::json;

use crate::support::{MODEMCTL, median, report, seconds};

const FIXES: u32 = 3000;

/// Half are circles, and half have twelve corners. They stand on a grid that the drive crosses.
fn fences(count: u32, spacing: f64) -> String {
    let fence = |number: u32| {
        let [lon, lat] = [(12.0, number % 100), (55.0, number / 100)]
            .map(|(start, step)| start + f64::from(step) * spacing);
        let corner = |step: u32| (f64::from(step) * 30.0).to_radians().sin_cos();
        let ring: Vec<_> = (0..=12)
            .map(corner)
            .map(|(north, east)| [lon + east * 0.003, lat + north * 0.002])
            .collect();
        let geometry = match number % 2 {
            0 => json!({ "type": "Point", "coordinates": [lon, lat] }),
            _ => json!({ "type": "Polygon", "coordinates": [ring] }),
        };
        json!({ "type": "Feature", "properties": { "radius": 200 }, "geometry": geometry })
    };
    json!({ "type": "FeatureCollection", "features": (0..count).map(fence).collect::<Vec<_>>() })
        .to_string()
}

/// North-east from the grid's corner, by this many minutes of arc a second.
fn drive(pace: f64) -> String {
    (0..FIXES).fold(String::new(), |mut log, second| {
        let (minutes, time) = (f64::from(second) * pace, 120_000 + second / 60 * 100 + second % 60);
        writeln!(log, "$GPRMC,{time},A,55{minutes:07.4},N,012{minutes:07.4},E,30,45,140326,,")
            .unwrap();
        log
    })
}

/// The whole of a replay, with the reading of the fences and the printing of their firings.
pub fn ten_thousand() {
    for (what, spacing, pace) in [
        ("10,000 fences over a region", 0.005, 0.01),
        ("10,000 fences, all around the fix", 1e-6, 1e-6),
    ] {
        let folder = tempfile::tempdir().unwrap();
        std::fs::write(folder.path().join("fences"), fences(10_000, spacing)).unwrap();
        std::fs::write(folder.path().join("log"), drive(pace)).unwrap();
        let fence = |arguments: &[&str]| {
            seconds(
                Command::new(MODEMCTL)
                    .current_dir(folder.path())
                    .args(["--data-dir", ".", "fence"])
                    .args(arguments),
            )
        };
        fence(&["import", "fences"]);
        let each = median(5, || fence(&["watch", "--nmea", "log"])) * 1000.0 / f64::from(FIXES);
        report(what, &format!("{each:.2} ms a fix"), "1 ms", each < 1.0);
    }
}
