//! The simulated network around the modem, and which of its cells the modem is on.

use super::site::{Band, Cell, LTE, NR};
use super::tuner::{NR_NSA, Tuner};

pub const HOME: u8 = 1;
pub const SEARCHING: u8 = 2;
pub const DENIED: u8 = 3;
pub const ROAMING: u8 = 5;

/// Long name, short name and PLMN of the home network, a partner, and one that refuses the SIM.
pub const NETWORKS: [[&str; 3]; 3] = [
    ["Demo Mobile", "Demo", "00101"],
    ["Visited Net", "Visited", "00102"],
    ["Rival Wireless", "Rival", "00103"],
];

/// A cell with its figures as they are now.
#[derive(Clone, Copy)]
pub struct Heard {
    pub cell: Cell,
    pub rsrp: f64,
    pub rsrq: f64,
    pub rssi: f64,
    pub sinr: f64,
}

pub struct Coverage {
    /// The `<stat>` that a modem with a usable SIM gets here.
    pub offered: u8,
    pub reject_cause: u8,
    /// The place in [`NETWORKS`] of one that was chosen by hand.
    pub chosen: Option<usize>,
    pub area: u32,
    /// The RSRP that the main cell's signal wanders around.
    pub level: f64,
    pub rsrp: f64,
    /// The signal drifts, and cells change.
    pub lively: bool,
    /// What is in force, which may lag behind what is stored.
    pub tuner: Tuner,
    cells: Vec<Cell>,
    interference: f64,
    random: fastrand::Rng,
    seconds: u32,
}

impl Coverage {
    pub fn new(cells: &[Cell], tuner: Tuner) -> Self {
        Self {
            offered: HOME,
            reject_cause: 11,
            chosen: None,
            area: 0x2B67,
            level: -91.0,
            rsrp: -91.0,
            lively: true,
            tuner,
            cells: cells.into(),
            interference: 0.0,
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
        if let [main, other, ..] = &mut self.cells[..]
            && self.seconds.is_multiple_of(70)
        {
            (main.id, main.pci, other.id, other.pci) = (other.id, other.pci, main.id, main.pci);
        }
    }

    /// Leaves only one technology on the air, or LTE with 5G.
    pub fn keep_only(&mut self, act: u8, as_built: &[Cell]) {
        for (cell, built) in self.cells.iter_mut().zip(as_built) {
            let is_modern = matches!(cell.act, LTE | NR);
            cell.on_air = if act == LTE { is_modern && built.on_air } else { cell.act == act };
        }
    }

    /// Puts a band's cells on the air with this RSRP, or takes them off.
    pub fn cover(&mut self, band: Band, rsrp: Option<f64>) {
        let cells = self.cells.iter_mut().filter(|cell| (cell.act, cell.band) == band);
        for (cell, weaker) in cells.zip([0.0, 7.0]) {
            cell.on_air = rsrp.is_some();
            cell.gain = rsrp.map_or(cell.gain, |rsrp| rsrp - self.level - weaker);
        }
    }

    fn on_air(&self) -> impl Iterator<Item = Heard> {
        let cells = self.cells.iter().filter(|cell| cell.on_air && self.offered != SEARCHING);
        cells.map(|&cell| {
            let rsrp = (self.rsrp + cell.gain).clamp(-140.0, -44.0);
            let sinr = (0.55 * (rsrp + 116.0) - self.interference - cell.noise).clamp(-20.0, 30.0);
            let rsrq = (0.3 * sinr - 14.0).clamp(-19.5, -3.0);
            // By the definition of RSRQ, with five resource blocks to the MHz.
            let blocks = if cell.act == LTE { f64::from(5 * cell.mhz) } else { 50.0 };
            Heard { cell, rsrp, rsrq, rssi: rsrp - rsrq + (10.0 * blocks.log10()).round(), sinr }
        })
    }

    pub fn serving(&self) -> Option<Heard> {
        self.on_air().find(|heard| self.tuner.allows(&heard.cell))
    }

    /// The 5G cell that goes with an LTE one.
    pub fn nr_leg(&self) -> Option<Heard> {
        self.serving().filter(|it| it.cell.act == LTE && self.tuner.technologies.contains(&NR))?;
        let is_leg = |cell: Cell| cell.act == NR && self.tuner.bands.contains(&(NR_NSA, cell.band));
        self.on_air().find(|heard| is_leg(heard.cell))
    }

    /// Up to two further LTE carriers.
    pub fn carriers(&self) -> Vec<Heard> {
        let Some(main) = self.serving().filter(|it| it.cell.act == LTE) else { return Vec::new() };
        let is_other = |cell: Cell| cell.act == LTE && cell.band != main.cell.band;
        self.on_air()
            .filter(|it| is_other(it.cell) && self.tuner.allows(&it.cell))
            .take(2)
            .collect()
    }

    /// The cells of the serving technology on enabled bands, the serving one among them.
    pub fn measured(&self) -> Vec<Heard> {
        let act = self.serving().map(|it| it.cell.act);
        let is_measured =
            |cell: Cell| Some(cell.act) == act && self.tuner.bands.contains(&(cell.act, cell.band));
        self.on_air().filter(|heard| is_measured(heard.cell)).collect()
    }

    /// The `<stat>` that a modem with a usable SIM gets once it has searched.
    pub fn verdict(&self) -> u8 {
        match (self.serving(), self.chosen) {
            (None, _) => SEARCHING,
            (_, Some(chosen)) if self.offered != DENIED => [HOME, ROAMING, DENIED][chosen],
            _ => self.offered,
        }
    }

    pub fn operator(&self) -> [&'static str; 3] {
        NETWORKS[self.chosen.unwrap_or(usize::from(self.offered == ROAMING))]
    }

    pub fn mnc(&self) -> &'static str {
        &self.operator()[2][3..]
    }
}
