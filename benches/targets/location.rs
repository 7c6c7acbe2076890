use std::fs::File;
use std::io::{BufRead, BufReader, Write};
use std::path::Path;
use std::process::{Command, Stdio};
use std::thread::sleep;
use std::time::{Duration, Instant};

use crate::support::{MODEMCTL, Running, median, report, seconds, simulate};
use crate::window::{Screen, peak_megabytes};

/// A multi-constellation receiver with much sky, and one that sends little but fixes.
const LOGS: [&str; 2] = ["ublox-neo-m9n-nmea", "mt3339"];

pub fn convert() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("long.nmea");
    for name in LOGS {
        let captures = Path::new(env!("CARGO_MANIFEST_DIR")).join("../shared/captures/nmea");
        let log = std::fs::read(captures.join(name).with_extension("nmea")).expect("no captures");
        let long = log.repeat(20_000_000_usize.div_ceil(log.len()));
        std::fs::write(&path, &long).unwrap();
        let theirs =
            median(3, || seconds(Command::new("gpsdecode").stdin(File::open(&path).unwrap())));
        for format in ["csv", "gpx"] {
            let ours = median(9, || {
                seconds(Command::new(MODEMCTL).args(["nmea", "convert", "--to", format]).arg(&path))
            });
            let figure = format!("{ours:.3} s, gpsdecode {theirs:.2} s: {:.0}x", theirs / ours);
            report(&format!("{name} to {format}"), &figure, "20x", theirs / ours >= 20.0);
        }
        let [short, long] = [1, 10].map(|times| converting_megabytes(&long, times));
        let figure = format!("{short:.1} MB for 20 MB, {long:.1} MB for 200 MB");
        report("peak memory", &figure, "no growth", long < short + 0.5);
    }
}

fn converting_megabytes(log: &[u8], times: usize) -> f64 {
    let mut command = Command::new(MODEMCTL);
    command.args(["nmea", "convert", "-"]).stdin(Stdio::piped()).stdout(Stdio::null());
    let process = Running(command.spawn().unwrap());
    (0..times).for_each(|_| process.0.stdin.as_ref().unwrap().write_all(log).unwrap());
    peak_megabytes(&process)
}

/// The ME3630 sends its sentences on the AT port, between the replies.
pub fn fast_stream() {
    const FIXES: usize = 600;
    let (data, (_modem, port)) =
        (tempfile::tempdir().unwrap(), simulate(&["me3630", "--step", "gnss rate 10"]));
    let drive = |arguments: &[&str]| {
        let mut command = Command::new(MODEMCTL);
        command.arg("drive").args(arguments).args(["--port", &port, "--data-dir"]).arg(data.path());
        command
    };
    let trace = data.path().join("trace");
    seconds(
        drive(&["record", "--duration", "65"]).arg("--trace").arg(&trace).stderr(Stdio::null()),
    );
    let csv = drive(&["export"]).output().unwrap().stdout;
    let tenths = |line: String| {
        chrono::DateTime::parse_from_rfc3339(&line[..24]).unwrap().timestamp_millis() / 100
    };
    let times: Vec<_> = csv.lines().skip(1).take(FIXES).map(|line| tenths(line.unwrap())).collect();
    let lost = times[FIXES - 1] - times[0] + 1 - i64::try_from(FIXES).unwrap();
    let lines = BufReader::new(File::open(trace).unwrap()).lines().map_while(Result::ok);
    let commands = lines.filter(|line| line.contains("AT+")).count();
    let figure = format!("{lost} of {FIXES}, beside {commands} commands");
    report("fixes lost at 10 Hz", &figure, "0", lost == 0);
}

pub fn pan() {
    let (screen, data) = (Screen::start(), tempfile::tempdir().unwrap());
    let (_modem, port) = simulate(&["ec25"]);
    seconds(Command::new(MODEMCTL).args(["drive", "list", "--data-dir"]).arg(data.path()));
    fill(&data.path().join("modemdesk.db"));
    let window = screen.open(&port, data.path());
    screen.wait_for_logo(true);
    screen.xdotool("mousemove 700 20 search --name ModemDesk windowfocus windowsize 1280 800 key ctrl+7 sleep 1");
    let row = || screen.strip(300, 400, 600);
    let (empty, start) = (row(), Instant::now());
    screen.xdotool("mousemove 1080 232 click 1");
    crate::window::wait_until(|| row() != empty);
    println!("opening a million points took {:.1} s", start.elapsed().as_secs_f64());

    for (view, keys) in [("all in view", "sleep 3"), ("zoomed in", "key Up Up Up sleep 3")] {
        screen.xdotool(keys);
        // A move every 8 ms: to and fro, or on over new ground.
        let stroke = |from: i32, step: i32| {
            let moves = (1..=100)
                .map(|n| format!("mousemove {} {} sleep 0.008", from + step * n, 300 + n % 2));
            let moves = moves.collect::<Vec<_>>().join(" ");
            format!("mousemove {from} 300 mousedown 1 {moves} mouseup 1")
        };
        let strokes = if keys.starts_with("key") {
            [(850, -5); 4]
        } else {
            [(700, -3), (400, 3), (700, -3), (400, 3)]
        };
        let gestures = strokes.map(|(from, step)| stroke(from, step)).join(" ");
        let rate = std::thread::scope(|scope| {
            let (dragging, start) = (scope.spawn(|| screen.xdotool(&gestures)), Instant::now());
            let (mut last, mut frames) = (row(), 0);
            while !dragging.is_finished() {
                // Seldom enough that a frame which is half written does not count twice.
                sleep(Duration::from_millis(8));
                frames += u32::from(std::mem::replace(&mut last, row()) != last);
            }
            f64::from(frames) / start.elapsed().as_secs_f64()
        });
        let figure = format!("{rate:.0} frames a second, {:.0} MB", peak_megabytes(&window));
        report(&format!("pan, {view}"), &figure, "30", rate >= 30.0);
    }
}

/// A million points that criss-cross 60 km, with a level that changes colour every few hundred.
fn fill(database: &Path) {
    let mut database = rusqlite::Connection::open(database).unwrap();
    let batch = database.transaction().unwrap();
    batch.execute("INSERT INTO drive VALUES (1, 'Long', 0, 1000000, 0)", []).unwrap();
    let insert = "INSERT INTO drive_point (drive, number, time, lat, lon, service, rsrp)
                  VALUES (1, ?1, ?1 * 1000, ?2, ?3, 1, ?4)";
    for number in 0..1_000_000 {
        let wave = |period: f64| (f64::from(number) / period).sin();
        let (lat, lon) = (55.5 + 0.27 * wave(2311.0), 11.9 + 0.48 * wave(1709.0));
        let values = (number, lat, lon, -100.0 + 22.0 * wave(211.0));
        batch.prepare_cached(insert).unwrap().execute(values).unwrap();
    }
    batch.commit().unwrap();
}
