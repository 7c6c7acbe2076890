use std::path::Path;
use std::process::Command;
use std::thread::sleep;
use std::time::{Duration, Instant};

use crate::support::{MODEMCTL, gammu, median, report, seconds, simulate};
use crate::window::{Screen, peak_megabytes, wait_until};

fn list(port: &str, data: &Path) -> Command {
    let mut command = Command::new(MODEMCTL);
    command
        .args(["sms", "list", "--json", "--port", port, "--data-dir"])
        .arg(data)
        .stderr(std::process::Stdio::null());
    command
}

/// Each of our runs starts with no database, so it takes in all 250.
pub fn sync() {
    let (folder, (_modem, port)) = (
        tempfile::tempdir().unwrap(),
        simulate(&["me3630", "--step", "storage modem", "--step", "fill 250"]),
    );
    let theirs = median(3, || seconds(gammu(&port, folder.path()).arg("getallsms")));
    let ours = median(7, || seconds(&mut list(&port, tempfile::tempdir().unwrap().path())));
    let figure = format!("{ours:.2} s, gammu getallsms {theirs:.2} s: {:.1}x", theirs / ours);
    report("sync of 250 messages", &figure, "5x", theirs / ours >= 5.0);
}

pub fn large_archive() {
    let (screen, (_modem, port)) = (Screen::start(), simulate(&["me3630", "--step", "fill 1"]));
    let memory = [1_000, 100_000].map(|count| {
        let data = tempfile::tempdir().unwrap();
        seconds(&mut list(&port, data.path()));
        multiply(&data.path().join("modemdesk.db"), count);
        screen.wait_for_logo(false);
        let window = screen.open(&port, data.path());
        screen.wait_for_logo(true);
        sleep(Duration::from_secs(3));
        screen.xdotool("mousemove 700 20 search --name ModemDesk windowfocus");

        // The list and its messages are drawn in one frame, so any change there is all of it.
        let first_row = || screen.strip(220, 192, 200);
        let time = |keys: &str| {
            sleep(Duration::from_millis(300));
            let (before, start) = (first_row(), Instant::now());
            screen.xdotool(keys);
            wait_until(|| first_row() != before);
            start.elapsed().as_secs_f64() * 1000.0
        };
        let opening = median(7, || {
            screen.xdotool("key ctrl+0");
            time("key --delay 0 ctrl+2")
        });
        // No message has a q, so the search has to look at every one.
        let searching = median(7, || {
            screen.xdotool("key Escape sleep 0.2 key ctrl+f");
            time("key --delay 0 q")
        });
        report(
            &format!("open the panel, {count} messages"),
            &format!("{opening:.0} ms"),
            "100 ms",
            opening < 100.0,
        );
        report(
            &format!("search, {count} messages"),
            &format!("{searching:.0} ms"),
            "100 ms",
            searching < 100.0,
        );
        peak_megabytes(&window)
    });
    let figure = format!("{:.0} MB with 1,000; {:.0} MB with 100,000", memory[0], memory[1]);
    report("peak resident memory", &figure, "no growth", memory[1] < memory[0] * 1.1);
}

/// Adds messages of 150 characters, in conversations of 50, beside the one that was synced.
fn multiply(database: &Path, count: u32) {
    let text = "Pump reading: level is normal, flow is steady, battery holds its charge, the door is shut, and no alarm has been raised since the last report, number ";
    let numbers = |last: u32| {
        format!("WITH RECURSIVE n (i) AS (SELECT 2 UNION ALL SELECT i + 1 FROM n WHERE i < {last})")
    };
    let (conversations, messages) = (numbers(count / 50 + 1), numbers(count));
    let batch = format!(
        "BEGIN;
         {conversations} INSERT INTO conversation (id, sim, address, tail, time) SELECT i, 1, '+1202' || (5000000 + i), 5000000 + i, i FROM n;
         {messages} INSERT INTO message (id, sim, conversation, address, state, time, timestamp, text, folded, unread)
             SELECT i, 1, 2 + i % {}, '+1202' || (5000002 + i % {0}), 'received', i, '2026-03-14T12:00:00+00:00', '{text}' || i, lower('{text}') || i, i % 10 = 0 FROM n;
         INSERT INTO part (message, seq, time, raw) SELECT id, 1, time, (SELECT raw FROM part LIMIT 1) FROM message WHERE id > 1;
         COMMIT;",
        count / 50
    );
    rusqlite::Connection::open(database).unwrap().execute_batch(&batch).unwrap();
}
