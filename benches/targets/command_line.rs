use std::io::{Read, Write};
use std::process::Command;
use std::time::{Duration, Instant};

use crate::support::{MODEMCTL, gammu, median, report, seconds, simulate};

pub fn status() {
    for model in ["me3630", "generic"] {
        let (folder, (_modem, port)) = (tempfile::tempdir().unwrap(), simulate(&[model]));
        let theirs = median(3, || seconds(gammu(&port, folder.path()).arg("networkinfo")));
        let ours = median(9, || seconds(Command::new(MODEMCTL).args(["status", "--port", &port])));
        let figure = format!("{ours:.2} s, gammu networkinfo {theirs:.2} s: {:.1}x", theirs / ours);
        report(&format!("status, {model}"), &figure, "5x", theirs / ours >= 5.0);
    }
}

/// The time for each further command through `modemctl at`, less the dialect's pause and the
/// time that a bare write and read take on the same port.
pub fn actor() {
    for (model, pause_ms, count) in [("me3630", 20.0, 200_u16), ("generic", 0.0, 5000)] {
        let (_modem, port) = simulate(&[model]);
        let time = |commands: u16| {
            let lines = vec!["AT+CSQ"; commands.into()];
            median(3, || seconds(Command::new(MODEMCTL).args(["--port", &port, "at"]).args(&lines)))
        };
        let each_ms = (time(count + 1) - time(1)) * 1000.0 / f64::from(count);
        let bare_ms = bare_exchange_ms(&port, Duration::from_secs_f64(pause_ms / 1000.0), count);
        let added = each_ms - pause_ms - bare_ms;
        let figure = format!("{added:.3} ms; a bare exchange takes {bare_ms:.3} ms");
        report(&format!("actor adds, {model}"), &figure, "0.5 ms", added < 0.5);
    }
}

fn bare_exchange_ms(port: &str, pause: Duration, count: u16) -> f64 {
    let mut port = serialport::new(port, 115_200).timeout(Duration::from_secs(1)).open().unwrap();
    let mut total = Duration::ZERO;
    for _ in 0..count {
        std::thread::sleep(pause);
        let (start, mut reply, mut buffer) = (Instant::now(), Vec::<u8>::new(), [0; 256]);
        port.write_all(b"AT+CSQ\r").unwrap();
        while !reply.windows(4).any(|end| end == b"OK\r\n") {
            let length = port.read(&mut buffer).unwrap();
            reply.extend(&buffer[..length]);
        }
        total += start.elapsed();
    }
    total.as_secs_f64() * 1000.0 / f64::from(count)
}
