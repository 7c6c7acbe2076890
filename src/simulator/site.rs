//! The cells around a simulated modem.

/// The `<AcT>` values that the simulator can be on.
pub const GSM: u8 = 0;
pub const UMTS: u8 = 2;
pub const LTE: u8 = 7;
pub const NR: u8 = 11;

/// A technology and a band number.
pub type Band = (u8, u16);

#[derive(Clone, Copy)]
pub struct Cell {
    pub act: u8,
    pub band: u16,
    pub channel: u32,
    pub pci: u16,
    pub id: u32,
    pub mhz: u32,
    /// How much stronger it is than the main cell, in dB.
    pub gain: f64,
    /// How much more interference it has, in dB.
    pub noise: f64,
    pub on_air: bool,
}

const fn cell((act, band): Band, channel: u32, pci: u16, sector: u32, mhz: u32) -> Cell {
    let site = if act == GSM { 0x1100 } else { 0x01A2_D100 };
    Cell { act, band, channel, pci, id: site + sector, mhz, gain: 0.0, noise: 0.0, on_air: true }
}

impl Cell {
    const fn heard(mut self, gain: f64, noise: f64) -> Self {
        (self.gain, self.noise) = (gain, noise);
        self
    }

    const fn off_air(mut self) -> Self {
        self.on_air = false;
        self
    }
}

/// In the order that a modem prefers them. The first two are sectors of one mast.
pub const EUROPE: &[Cell] = &[
    cell((LTE, 3), 1300, 101, 1, 10),
    cell((LTE, 3), 1300, 102, 2, 10).heard(-7.0, 3.0),
    cell((LTE, 7), 3100, 214, 11, 20).heard(-8.0, -10.0),
    cell((LTE, 1), 300, 330, 21, 15).heard(-15.0, 0.0),
    cell((LTE, 20), 6300, 77, 31, 10).heard(7.0, 13.0),
    cell((LTE, 8), 3625, 48, 41, 5).off_air(),
    cell((LTE, 28), 9360, 49, 51, 10).off_air(),
    cell((NR, 78), 633_984, 502, 61, 100).heard(2.0, -4.0),
    cell((NR, 28), 154_570, 503, 71, 10).off_air(),
    cell((UMTS, 1), 10713, 447, 1, 5).off_air(),
    cell((GSM, 900), 62, 60, 1, 0).off_air(),
];

pub const AMERICAS: &[Cell] = &[
    cell((LTE, 2), 900, 101, 1, 10),
    cell((LTE, 2), 900, 102, 2, 10).heard(-7.0, 3.0),
    cell((LTE, 4), 2175, 214, 11, 20).heard(-8.0, -10.0),
    cell((LTE, 12), 5095, 77, 31, 10).heard(7.0, 13.0),
    cell((LTE, 5), 2525, 48, 41, 5).off_air(),
    cell((UMTS, 2), 9800, 447, 1, 5).off_air(),
];

/// What a handset hears, which in satellite mode stands for spot beams.
pub const HANDSET: &[Cell] = &[
    cell((GSM, 900), 62, 60, 1, 0),
    cell((GSM, 900), 70, 22, 2, 0).heard(-9.0, 0.0),
    cell((GSM, 1800), 600, 35, 3, 0).heard(-14.0, 0.0),
];
