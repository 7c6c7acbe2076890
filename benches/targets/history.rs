use std::path::Path;
use std::process::Command;
use std::thread::sleep;
use std::time::{Duration, Instant, SystemTime};

use crate::support::{MODEMCTL, median, report, seconds, simulate};
use crate::window::{ACCENT, Screen, wait_until};

const WEEK: u64 = 7 * 86_400;

pub fn long_history() {
    let (screen, (_modem, port)) = (Screen::start(), simulate(&["ec25"]));
    // Each with the place of the button for a span that shows all of it.
    let times = [(1, 1010), (10, 1145)].map(|(weeks, button)| {
        let data = tempfile::tempdir().unwrap();
        for arguments in [&["history", "keep", "365"][..], &["log", "--count", "1"]] {
            seconds(
                Command::new(MODEMCTL)
                    .args(arguments)
                    .args(["--port", &port, "--data-dir"])
                    .arg(data.path()),
            );
        }
        fill(&data.path().join("modemdesk.db"), weeks * WEEK);
        screen.wait_for_logo(false);
        let _window = screen.open(&port, data.path());
        screen.wait_for_logo(true);
        sleep(Duration::from_secs(3));
        screen.xdotool("mousemove 700 20 search --name ModemDesk windowfocus key ctrl+4 sleep 1");
        screen.xdotool(&format!("mousemove 345 91 click 1 sleep 1 mousemove {button} 137 click 1"));
        screen.xdotool("mousemove 700 20 sleep 1");

        // Only the one-second peak reaches this row of the plot.
        let peak = || {
            let row = screen.strip(270, 330, 890);
            row.chunks(4).position(|pixel| pixel[0].abs_diff(ACCENT[0]) < 40 && pixel[2] < 170)
        };
        let until_peak_moves = |keys: &str| {
            sleep(Duration::from_millis(300));
            let (before, start) = (peak(), Instant::now());
            screen.xdotool(keys);
            wait_until(|| peak().is_some_and(|now| before.is_none_or(|it| it.abs_diff(now) > 5)));
            start.elapsed().as_secs_f64() * 1000.0
        };
        let opening = median(9, || {
            screen.xdotool("key ctrl+3");
            until_peak_moves("key --delay 0 ctrl+4")
        });
        let mut keys = ["key --delay 0 Down", "key --delay 0 Up"].into_iter().cycle();
        let redrawing = median(9, || until_peak_moves(keys.next().unwrap()));
        for (what, time) in [("open", opening), ("redraw", redrawing)] {
            let what = format!("{what} {weeks} weeks, with the peak");
            report(&what, &format!("{time:.0} ms"), "100 ms", time < 100.0);
        }
        opening.max(redrawing)
    });
    let factor = times[1] / times[0];
    report("ten times the history", &format!("{factor:.1}x the time"), "10x", factor <= 10.0);
}

/// One sample a second up to now, with noise, a handover every ten minutes, an outage every day,
/// and one peak of one second.
fn fill(database: &Path, count: u64) {
    let now = SystemTime::UNIX_EPOCH.elapsed().unwrap().as_millis();
    let batch = format!(
        "WITH RECURSIVE n (i) AS (SELECT {count} UNION ALL SELECT i - 1 FROM n WHERE i > 5)
         INSERT OR IGNORE INTO sample (modem, time, service, cell, changed, rsrp, rsrq, sinr, rssi)
         SELECT 1, {now} - i * 1000, (i + 900) % 86400 > 120, 1, i % 600 = 0,
                iif(i = {count} * 2 / 7, -50, -100 + 5 * (i / 9000 % 3) + random() % 6), -10, 12, -65 FROM n"
    );
    rusqlite::Connection::open(database).unwrap().execute_batch(&batch).unwrap();
}
