use std::fs::{self, File};
use std::os::unix::fs::FileExt;
use std::path::Path;
use std::process::Command;
use std::thread::sleep;
use std::time::{Duration, Instant};

use crate::support::{Running, median, report, simulate};

const WIDTH: u64 = 1280;

/// The light theme's accent, in the blue-green-red order of the frame buffer.
pub const ACCENT: [u8; 3] = [0xd6, 0x62, 0x0b];

/// A virtual display whose pixels can be read from a file.
pub struct Screen {
    _server: Running,
    display: String,
    pixels: File,
    folder: tempfile::TempDir,
}

impl Screen {
    pub fn start() -> Self {
        let folder = tempfile::tempdir().unwrap();
        let mut xvfb = Command::new("Xvfb");
        xvfb.args([
            "-displayfd",
            "1",
            "-noreset",
            "-nolisten",
            "tcp",
            "-screen",
            "0",
            &format!("{WIDTH}x800x24"),
            "-fbdir",
        ]);
        let (server, number) = Running::announcing(xvfb.arg(folder.path()));
        let pixels = File::open(folder.path().join("Xvfb_screen0")).unwrap();
        Self { _server: server, display: format!(":{number}"), pixels, folder }
    }

    pub fn open(&self, port: &str, data: &Path) -> Running {
        let mut window = Command::new(env!("CARGO_BIN_EXE_modemdesk"));
        window
            .env("DISPLAY", &self.display)
            .env_remove("WAYLAND_DISPLAY")
            .env("DBUS_SESSION_BUS_ADDRESS", "disabled:");
        Running(window.args(["--port", port, "--data-dir"]).arg(data).spawn().unwrap())
    }

    /// The pixels of `width` columns, from a point on.
    pub fn strip(&self, x: u64, y: u64, width: usize) -> Vec<u8> {
        let picture_start = self.pixels.metadata().unwrap().len() - WIDTH * 800 * 4;
        let mut pixels = vec![0; width * 4];
        self.pixels.read_exact_at(&mut pixels, picture_start + (y * WIDTH + x) * 4).unwrap();
        pixels
    }

    /// Waits until the logo's pixel is drawn, or is gone.
    pub fn wait_for_logo(&self, shown: bool) {
        wait_until(|| self.strip(19, 30, 1).starts_with(&ACCENT) == shown);
    }

    pub fn xdotool(&self, arguments: &str) {
        let status = Command::new("xdotool")
            .env("DISPLAY", &self.display)
            .args(arguments.split(' '))
            .status();
        assert!(status.expect("xdotool is missing").success());
    }
}

pub fn wait_until(holds: impl Fn() -> bool) {
    let start = Instant::now();
    while !holds() {
        assert!(start.elapsed() < Duration::from_secs(10), "the window did not draw");
        sleep(Duration::from_millis(1));
    }
}

pub fn start_and_idle() {
    let (screen, (_modem, port)) = (Screen::start(), simulate(&["me3630"]));
    let first_frame = median(7, || {
        screen.wait_for_logo(false);
        let start = Instant::now();
        let _window = screen.open(&port, screen.folder.path());
        screen.wait_for_logo(true);
        start.elapsed().as_secs_f64() * 1000.0
    });
    report("first frame", &format!("{first_frame:.0} ms"), "300 ms", first_frame < 300.0);

    // The plot costs most once it is full.
    let window = screen.open(&port, screen.folder.path());
    sleep(Duration::from_secs(
        std::env::var("WARM_UP_SECONDS").map_or(300, |it| it.parse().unwrap()),
    ));
    let (before, start) = (processor_seconds(&window), Instant::now());
    sleep(Duration::from_secs(30));
    let percent = (processor_seconds(&window) - before) / start.elapsed().as_secs_f64() * 100.0;
    let megabytes = peak_megabytes(&window);
    report("idle, processor", &format!("{percent:.2} % of a core"), "2 %", percent < 2.0);
    report("idle, peak resident memory", &format!("{megabytes:.0} MB"), "60 MB", megabytes < 60.0);
}

fn processor_seconds(process: &Running) -> f64 {
    let threads = fs::read_dir(format!("/proc/{}/task", process.0.id())).unwrap();
    let nanoseconds = |thread: fs::DirEntry| {
        fs::read_to_string(thread.path().join("schedstat"))
            .ok()?
            .split(' ')
            .next()?
            .parse::<f64>()
            .ok()
    };
    threads.flatten().filter_map(nanoseconds).sum::<f64>() / 1e9
}

pub fn peak_megabytes(process: &Running) -> f64 {
    let status = fs::read_to_string(format!("/proc/{}/status", process.0.id())).unwrap();
    let line = status.lines().find(|line| line.starts_with("VmHWM:")).unwrap();
    line.split_whitespace().nth(1).unwrap().parse::<f64>().unwrap() * 1024.0 / 1e6
}
