//! Where the simulated receiver is, and what is above it.

use std::f64::consts::TAU;

use super::Sky;

/// In open country on Zealand.
pub const START: (f64, f64) = (55.62, 12.03);

/// As long as the demo's round of coverage.
const LAP_SECONDS: f64 = 360.0;
pub const METRES_IN_A_DEGREE: f64 = 111_195.0;

#[derive(Clone, Copy)]
pub struct Place {
    pub lat: f64,
    pub lon: f64,
    pub altitude: f64,
    /// In metres a second.
    pub north: f64,
    pub east: f64,
}

impl Place {
    pub fn speed(&self) -> f64 {
        self.north.hypot(self.east)
    }

    pub fn course(&self) -> f64 {
        self.east.atan2(self.north).to_degrees().rem_euclid(360.0)
    }
}

#[derive(Clone, Copy)]
pub struct Star {
    /// The system ID of NMEA 4.10.
    pub system: u8,
    pub number: u8,
    pub elevation: f64,
    pub azimuth: f64,
    pub cn0: Option<f64>,
    pub used: bool,
}

/// Metres east and north of the start, on a winding loop.
fn route(seconds: f64) -> (f64, f64) {
    let turn = seconds / LAP_SECONDS * TAU;
    let reach = 1.0 + 0.2 * (3.0 * turn).sin() + 0.07 * (7.0 * turn).sin();
    (1050.0 * (reach * turn.cos() - 1.0), 620.0 * reach * turn.sin())
}

pub fn place(seconds: f64, parked: Option<(f64, f64)>) -> Place {
    let wander =
        |rates: [f64; 3]| rates.map(|rate| (seconds * rate).sin() * 0.6).iter().sum::<f64>();
    let (here, ahead) =
        if parked.is_some() { Default::default() } else { (route(seconds), route(seconds + 1.0)) };
    let (lat, lon) = parked.unwrap_or(START);
    let east = (here.0 + wander([0.071, 0.43, 1.9]))
        / METRES_IN_A_DEGREE
        / lat.to_radians().cos().max(0.01);
    Place {
        lat: (lat + (here.1 + wander([0.053, 0.61, 2.3])) / METRES_IN_A_DEGREE).clamp(-90.0, 90.0),
        lon: (lon + east + 180.0).rem_euclid(360.0) - 180.0,
        altitude: 38.0 + here.1 / 90.0 + wander([0.04, 0.3, 1.1]),
        north: ahead.1 - here.1,
        east: ahead.0 - here.0,
    }
}

/// System, number, elevation and azimuth.
#[rustfmt::skip]
const OVERHEAD: [(u8, u8, u8, u16); 21] = [
    (1, 2, 61, 118), (1, 7, 34, 292), (1, 8, 76, 235), (1, 10, 22, 48), (1, 14, 9, 326), (1, 16, 41, 178),
    (1, 21, 49, 73), (1, 27, 17, 141), (1, 30, 5, 255), (2, 66, 55, 312), (2, 67, 27, 214), (2, 75, 38, 22),
    (2, 76, 68, 20), (2, 84, 12, 96), (3, 4, 46, 256), (3, 11, 30, 104), (3, 19, 57, 200), (3, 26, 14, 5),
    (4, 23, 36, 148), (4, 32, 19, 272), (4, 41, 44, 345),
];

pub fn stars(seconds: f64, sky: Sky, has_fix: bool) -> Vec<Star> {
    let star = |(system, number, elevation, azimuth): (u8, u8, u8, u16)| {
        let elevation = f64::from(elevation);
        let clear = (26.0
            + 23.0 * elevation.to_radians().sin()
            + 1.5 * (seconds / 9.0 + f64::from(number)).sin())
        .round();
        let cn0 = match sky {
            Sky::Open => (elevation > 7.0).then_some(clear),
            Sky::Weak | Sky::Jammed => (elevation > 40.0).then_some(clear - 24.0),
            _ => None,
        };
        let azimuth = (f64::from(azimuth) + seconds / 120.0).floor() % 360.0;
        Star { system, number, elevation, azimuth, cn0, used: has_fix && elevation > 15.0 }
    };
    OVERHEAD.map(star).into()
}
