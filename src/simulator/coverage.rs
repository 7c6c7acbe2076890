//! The simulated network around the modem.

/// The `<AcT>` values that the simulator can be on.
pub const GSM: u8 = 0;
pub const UMTS: u8 = 2;
pub const LTE: u8 = 7;

pub const HOME: u8 = 1;
pub const SEARCHING: u8 = 2;
pub const DENIED: u8 = 3;
pub const ROAMING: u8 = 5;

pub struct Coverage {
    /// The `<stat>` that a modem with a usable SIM gets here.
    pub offered: u8,
    pub act: u8,
    pub area: u32,
    pub cell: u32,
    /// The RSRP that the signal wanders around.
    pub level: f64,
    pub rsrp: f64,
    interference: f64,
    /// The signal drifts, and cells change.
    pub lively: bool,
    random: fastrand::Rng,
    seconds: u32,
}

impl Coverage {
    pub fn new() -> Self {
        Self {
            offered: HOME,
            act: LTE,
            area: 0x2B67,
            cell: 0x01A2_D101,
            level: -91.0,
            rsrp: -91.0,
            interference: 0.0,
            lively: true,
            random: fastrand::Rng::with_seed(3630),
            seconds: 0,
        }
    }

    /// Moves on by one second.
    pub fn tick(&mut self) {
        if !self.lively {
            self.rsrp = self.level;
            return;
        }
        self.seconds += 1;
        let swell = 6.0 * (f64::from(self.seconds) / 13.0).sin();
        self.rsrp += 0.25 * (self.level + swell - self.rsrp) + 2.4 * (self.random.f64() - 0.5);
        self.interference = 0.85 * self.interference + 1.6 * (self.random.f64() - 0.5);
        if self.seconds.is_multiple_of(70) {
            self.cell ^= 0x03;
        }
    }

    pub fn sinr(&self) -> f64 {
        (0.55 * (self.rsrp + 116.0) - self.interference).clamp(-20.0, 30.0)
    }

    pub fn rsrq(&self) -> f64 {
        (0.3 * self.sinr() - 14.0).clamp(-19.5, -3.0)
    }

    /// By the definition of RSRQ, over the 50 resource blocks of a 10 MHz carrier.
    pub fn rssi(&self) -> f64 {
        self.rsrp - self.rsrq() + 17.0
    }

    /// Long name, short name and PLMN.
    pub fn operator(&self) -> [&'static str; 3] {
        if self.offered == ROAMING {
            ["Visited Net", "Visited", "00102"]
        } else {
            ["Demo Mobile", "Demo", "00101"]
        }
    }
}
