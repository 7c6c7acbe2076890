//! A simulated satellite receiver, inside a modem or on its own.

pub mod commands;
pub mod l76;
mod sentences;
mod world;

use std::time::Duration;

use chrono::{DateTime, Utc};

use world::Star;
pub use world::{METRES_IN_A_DEGREE, Place};

/// Seconds to the first fix after a cold, a warm and a hot start, and after being turned on.
pub const STARTS: [f64; 3] = [28.0, 14.0, 1.5];
const FIRST_START: f64 = 2.5;

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Change {
    Sky(Sky),
    /// Fixes a second.
    Rate(u32),
    /// Stands at this latitude and longitude, or where the route starts.
    Park(Option<(f64, f64)>),
    Drive,
    /// Sends no NMEA, like old firmware or a modem whose output goes elsewhere.
    NoNmea,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Sky {
    Open,
    Weak,
    Blocked,
    Jammed,
    AntennaOpen,
    AntennaShorted,
}

/// One moment, as the receiver knows it.
#[derive(Clone)]
pub struct Moment {
    pub time: DateTime<Utc>,
    pub place: Option<Place>,
    pub stars: Vec<Star>,
}

pub struct Gnss {
    /// 0 is off. For the ME3630, 1 is a single fix and 2 is tracking.
    pub running: u32,
    pub sky: Sky,
    pub rate: u32,
    pub has_nmea: bool,
    pub latest: Option<Moment>,
    pub me3630: commands::Me3630,
    pub l76: l76::L76,
    parked: Option<(f64, f64)>,
    seconds_to_fix: f64,
}

impl Gnss {
    pub fn new(is_stand_alone: bool) -> Self {
        Self {
            running: if is_stand_alone { 2 } else { 0 },
            sky: Sky::Open,
            rate: 1,
            has_nmea: true,
            latest: None,
            me3630: commands::Me3630::default(),
            l76: l76::L76::default(),
            parked: None,
            seconds_to_fix: 0.0,
        }
    }

    pub fn apply(&mut self, change: Change) {
        match change {
            Change::Sky(sky) => self.sky = sky,
            Change::Rate(rate) => self.rate = rate,
            Change::Park(place) => self.parked = place.or(Some(world::START)),
            Change::Drive => self.parked = None,
            Change::NoNmea => self.has_nmea = false,
        }
    }

    pub fn power_cycle(&mut self, is_stand_alone: bool) {
        (self.me3630, self.l76) = (commands::Me3630::default(), self.l76.after_restart());
        self.run(if is_stand_alone { 2 } else { 0 });
        self.seconds_to_fix = FIRST_START;
    }

    pub fn run(&mut self, how: u32) {
        // A receiver that has just had a fix gets the next at once.
        if self.running == 0 && self.latest.as_ref().is_none_or(|it| it.place.is_none()) {
            self.seconds_to_fix = self.seconds_to_fix.max(FIRST_START);
        }
        (self.running, self.latest) = (how, None);
    }

    pub fn forget(&mut self, seconds_to_fix: f64) {
        (self.seconds_to_fix, self.latest) = (seconds_to_fix, None);
    }

    pub fn period(&self) -> Duration {
        Duration::from_secs(1) / self.rate
    }

    /// The network knows where the modem is, whatever the sky.
    pub fn seen_by_network(&self, time: DateTime<Utc>, seconds: f64) -> Moment {
        Moment {
            time,
            place: Some(world::place(seconds, self.parked)),
            stars: world::stars(seconds, Sky::Open, true),
        }
    }

    /// `seconds` is the time since the simulation began.
    pub fn next_moment(&mut self, time: DateTime<Utc>, seconds: f64) -> Moment {
        self.seconds_to_fix -= self.period().as_secs_f64();
        let has_fix = self.sky == Sky::Open && self.seconds_to_fix <= 0.0;
        let place = has_fix.then(|| world::place(seconds, self.parked));
        self.latest
            .insert(Moment { time, place, stars: world::stars(seconds, self.sky, has_fix) })
            .clone()
    }
}
