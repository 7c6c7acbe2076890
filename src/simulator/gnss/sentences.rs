//! Writes a moment as NMEA 4.10.

use super::Moment;

pub const KNOT: f64 = 0.514_444;
pub const GEOID: f64 = 39.2;

/// PDOP, HDOP and VDOP.
pub const DOPS: [f64; 3] = [1.4, 0.8, 1.1];
pub const KINDS: [&str; 5] = ["GGA", "RMC", "GSV", "GSA", "VTG"];
const TALKERS: [&str; 4] = ["GP", "GL", "GA", "GB"];

pub fn seal(body: &str) -> String {
    format!("${body}*{:02X}", body.bytes().reduce(|sum, byte| sum ^ byte).unwrap_or(0))
}

/// Degrees and minutes, and the side.
pub fn angle(degrees: f64, is_longitude: bool, decimals: u8) -> (String, char) {
    let scale = 10_f64.powi(decimals.into());
    let minutes = (degrees.abs() * 60.0 * scale).round() / scale;
    let (width, decimals) =
        (usize::from(decimals) + 5 + usize::from(is_longitude), usize::from(decimals));
    let side = [['N', 'S'], ['E', 'W']][usize::from(is_longitude)][usize::from(degrees < 0.0)];
    (format!("{:0width$.decimals$}", (minutes / 60.0).floor() * 100.0 + minutes % 60.0), side)
}

impl Moment {
    pub fn clock(&self) -> String {
        self.time.format("%H%M%S%.3f").to_string()
    }

    pub fn date(&self) -> String {
        self.time.format("%d%m%y").to_string()
    }

    pub fn used(&self) -> usize {
        self.stars.iter().filter(|star| star.used).count()
    }

    /// `digits` are the decimals of latitude, longitude and altitude.
    pub fn sentences(&self, kind: &str, digits: [u8; 3]) -> Vec<String> {
        let (clock, date, [pdop, hdop, vdop]) = (self.clock(), self.date(), DOPS);
        let at = self.place.map(|place| {
            let ((lat, north), (lon, east)) =
                (angle(place.lat, false, digits[0]), angle(place.lon, true, digits[1]));
            (format!("{lat},{north},{lon},{east}"), place.altitude, place.speed(), place.course())
        });
        let bodies = match (kind, at) {
            ("GGA", Some((at, altitude, ..))) => {
                vec![format!(
                    "GNGGA,{clock},{at},1,{:02},{hdop},{altitude:.*},M,{GEOID},M,,",
                    self.used(),
                    usize::from(digits[2])
                )]
            }
            ("GGA", None) => vec![format!("GNGGA,{clock},,,,,0,00,,,M,,M,,")],
            ("RMC", Some((at, _, speed, course))) => {
                vec![format!("GNRMC,{clock},A,{at},{:.2},{course:.1},{date},,,A,V", speed / KNOT)]
            }
            ("RMC", None) => vec![format!("GNRMC,{clock},V,,,,,,,{date},,,N,V")],
            ("VTG", Some((.., speed, course))) => {
                vec![format!("GNVTG,{course:.1},T,,M,{:.2},N,{:.2},K,A", speed / KNOT, speed * 3.6)]
            }
            ("VTG", None) => vec!["GNVTG,,T,,M,,N,,K,N".into()],
            ("GSA", Some(_)) => (1..=4)
                .map(|system| {
                    format!("GNGSA,A,3,{},{pdop},{hdop},{vdop},{system}", self.in_use(system))
                })
                .collect(),
            ("GSA", None) => vec!["GNGSA,A,1,,,,,,,,,,,,,,,,1".into()],
            _ => (1..=4).flat_map(|system| self.in_view(system)).collect(),
        };
        bodies.iter().map(|body| seal(body)).collect()
    }

    fn in_use(&self, system: u8) -> String {
        let used = self.stars.iter().filter(|star| star.system == system && star.used);
        let mut numbers: Vec<_> = used.map(|star| format!("{:02}", star.number)).collect();
        numbers.resize(12, String::new());
        numbers.join(",")
    }

    fn in_view(&self, system: u8) -> Vec<String> {
        let group = |star: &super::Star| {
            let cn0 = star.cn0.map(|cn0| cn0.to_string()).unwrap_or_default();
            format!("{:02},{:02},{:03},{cn0}", star.number, star.elevation, star.azimuth)
        };
        let groups: Vec<_> =
            self.stars.iter().filter(|star| star.system == system).map(group).collect();
        let (talker, count, signal) =
            (TALKERS[usize::from(system) - 1], groups.len(), if system == 3 { 7 } else { 1 });
        let sentence = |(four, number): (&[String], u8)| {
            format!(
                "{talker}GSV,{},{number},{count:02},{},{signal}",
                count.div_ceil(4),
                four.join(",")
            )
        };
        groups.chunks(4).zip(1..).map(sentence).collect()
    }
}
