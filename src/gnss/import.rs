//! Reads the fixes of an NMEA log or a GPX file.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use chrono::{DateTime, NaiveDate, NaiveDateTime};
use quick_xml::events::{BytesStart, Event};

use super::{Assembler, Counts, Fix, Position, Scanner};
use crate::i18n::tr;
use crate::problem::{Problem, problem};
use crate::text_file;

const GPX_LIMIT_MIB: u64 = 512;
const GPX_DEPTH: usize = 32;

#[derive(Debug, Clone, Copy, Default)]
pub struct Tally {
    pub counts: Counts,
    pub fixes: u64,
    /// Positions that were left out, because nothing before them gave the date.
    pub undated: u64,
    /// Points of a GPX file that have a time which cannot be read, and are kept without it.
    pub bad_times: u64,
    /// The file ends before its last element does.
    pub is_cut: bool,
}

impl Tally {
    /// What was left out, in words.
    pub fn remarks(self) -> Vec<String> {
        let damaged =
            (self.counts.damaged > 0).then(|| tr!("nmea-damaged", count = self.counts.damaged));
        let undated = (self.undated > 0).then(|| tr!("nmea-some-undated", count = self.undated));
        [
            damaged,
            undated,
            (self.bad_times > 0).then(|| tr!("gpx-bad-times", count = self.bad_times)),
            self.is_cut.then(|| tr!("gpx-cut")),
            (self.fixes == 0).then(|| tr!("nmea-no-fixes")),
        ]
        .into_iter()
        .flatten()
        .collect()
    }
}

/// Hands over each dated fix of a log, in constant memory. A path of `-` is standard input.
fn read_nmea(
    path: &Path,
    first_day: Option<NaiveDate>,
    mut take: impl FnMut(Fix) -> Result<(), Problem>,
) -> Result<Tally, Problem> {
    let unreadable = |error| text_file::unreadable(path, &error);
    let mut file: Box<dyn Read> = if path == Path::new("-") {
        Box::new(io::stdin())
    } else {
        Box::new(File::open(path).map_err(unreadable)?)
    };
    let (mut scanner, mut assembler, mut tally) =
        (Scanner::default(), Assembler::default(), Tally::default());
    if let Some(day) = first_day {
        assembler.start_on(day);
    }
    let (mut buffer, mut fixes) = (vec![0; 1 << 16], Vec::new());
    loop {
        let length = file.read(&mut buffer).map_err(unreadable)?;
        scanner.push(&buffer[..length], |sentence| {
            fixes.extend(assembler.push(sentence).map(|it| it.fix))
        });
        fixes.extend((length == 0).then(|| assembler.flush()).flatten().map(|it| it.fix));
        for fix in fixes.drain(..).filter(|fix| fix.lat.is_some()) {
            *if fix.time.is_some() { &mut tally.fixes } else { &mut tally.undated } += 1;
            fix.time.map(|_| take(fix)).transpose()?;
        }
        if length == 0 {
            break;
        }
    }
    let (name, counts) = (path.display().to_string(), scanner.counts);
    match tally {
        _ if counts.sentences == 0 && counts.damaged > 0 => {
            Err(problem!(BadInput, "nmea-all-damaged", path = name))
        }
        _ if counts.sentences == 0 => Err(problem!(BadInput, "nmea-none", path = name)),
        Tally { fixes: 0, undated: 1.., .. } => {
            Err(problem!(BadInput, "nmea-undated", path = name))
        }
        _ => Ok(Tally { counts, ..tally }),
    }
}

/// The same for either kind of file, which is told by its content.
pub fn read_track(
    path: &Path,
    first_day: Option<NaiveDate>,
    take: impl FnMut(Fix) -> Result<(), Problem>,
) -> Result<Tally, Problem> {
    let mut start = Vec::new();
    // Looking into a pipe would use its start up.
    if path.is_file() {
        File::open(path).and_then(|file| file.take(4096).read_to_end(&mut start)).ok();
    }
    start.retain(|&byte| byte != 0);
    let start = String::from_utf8_lossy(&start).to_ascii_lowercase();
    if start.contains("<gpx") || start.contains(":gpx") {
        read_gpx(path, take)
    } else {
        read_nmea(path, first_day, take)
    }
}

/// Track points, or failing those, route points or waypoints.
fn read_gpx(path: &Path, take: impl FnMut(Fix) -> Result<(), Problem>) -> Result<Tally, Problem> {
    let text = text_file::read(path, GPX_LIMIT_MIB)?;
    // A logger that lost power may have stopped anywhere.
    let mut reader = quick_xml::Reader::from_str(text.rfind('>').map_or("", |last| &text[..=last]));
    let fault = |reader: &quick_xml::Reader<&[u8]>, cause: String| {
        let before = text.bytes().take(usize::try_from(reader.buffer_position()).unwrap_or(0));
        let line = before.filter(|&byte| byte == b'\n').count() + 1;
        problem!(
            BadInput,
            "file-bad-line",
            path = path.display().to_string(),
            line = line,
            cause = cause
        )
    };
    reader.config_mut().expand_empty_elements = true;
    let (mut kinds, mut open): ([Vec<Fix>; 3], Vec<Vec<u8>>) = Default::default();
    let kind = |name: &[u8]| [&b"trkpt"[..], b"rtept", b"wpt"].iter().position(|it| *it == name);
    let mut bad_times = [0; 3];
    loop {
        match reader.read_event().map_err(|error| fault(&reader, error.to_string()))? {
            Event::Start(_) if open.len() == GPX_DEPTH => {
                return Err(fault(&reader, tr!("gpx-too-deep", most = GPX_DEPTH)));
            }
            Event::Start(element) => {
                let name = element.local_name().as_ref().to_ascii_lowercase();
                if let Some(kind) = kind(&name) {
                    kinds[kind].push(
                        placed(&element).ok_or_else(|| fault(&reader, tr!("gpx-bad-point")))?,
                    );
                }
                open.push(name);
            }
            Event::End(_) => drop(open.pop()),
            event @ (Event::Text(_) | Event::CData(_)) => {
                let text = String::from_utf8_lossy(&event);
                if let Some(kind) = open.iter().find_map(|name| kind(name))
                    && let Some((fix, name)) = kinds[kind].last_mut().zip(open.last())
                    && !text.trim().is_empty()
                {
                    detail(fix, name, text.trim());
                    bad_times[kind] += u64::from(name == b"time" && fix.time.is_none());
                }
            }
            Event::Eof => break,
            _ => {}
        }
    }
    let (fixes, bad_times) =
        kinds.into_iter().zip(bad_times).find(|it| !it.0.is_empty()).unwrap_or_default();
    let tally = Tally {
        fixes: fixes.len() as u64,
        bad_times,
        is_cut: !open.is_empty(),
        ..Tally::default()
    };
    fixes.into_iter().try_for_each(take).map(|()| tally)
}

fn number(text: &str) -> Option<f64> {
    text.trim().replace(',', ".").parse().ok().filter(|it: &f64| it.abs() < 1e9)
}

fn placed(element: &BytesStart<'_>) -> Option<Fix> {
    let angle = |name: &[u8]| {
        let found =
            element.attributes().flatten().find(|it| it.key.as_ref().eq_ignore_ascii_case(name))?;
        number(str::from_utf8(&found.value).ok()?)
    };
    let Position { lat, lon } = Position::new(angle(b"lat")?, angle(b"lon")?)?;
    Some(Fix { lat: Some(lat), lon: Some(lon), ..Fix::default() })
}

fn detail(fix: &mut Fix, name: &[u8], text: &str) {
    match name {
        b"ele" => fix.alt_msl = number(text),
        b"hdop" => fix.hdop = number(text),
        b"speed" => fix.speed_mps = number(text),
        b"course" => fix.course_deg = number(text),
        b"sat" => fix.satellites = text.parse().ok(),
        // GPX times are UTC, whether or not they say so.
        b"time" => {
            let bare = || Some(text.replace(' ', "T").parse::<NaiveDateTime>().ok()?.and_utc());
            fix.time = text.parse::<DateTime<chrono::Utc>>().ok().or_else(bare);
        }
        _ => {}
    }
}
