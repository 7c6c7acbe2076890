//! What a simulated modem has been told that it may use. A restart keeps it.

use std::collections::BTreeSet;

use super::site::{Band, Cell, GSM, LTE, NR, UMTS};

pub const EVERY_TECHNOLOGY: &[u8] = &[GSM, UMTS, LTE, NR];

/// Stand in for a technology in the lists that a second command or mask holds.
pub const NR_NSA: u8 = 13;
pub const NB_IOT: u8 = 9;

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Lock {
    pub act: u8,
    pub channel: u32,
    pub pci: Option<u32>,
    /// The spacing and the band of a 5G lock.
    pub details: [u32; 2],
}

#[derive(Clone)]
pub struct Tuner {
    pub supported: BTreeSet<Band>,
    pub bands: BTreeSet<Band>,
    /// As it was given to the vendor's command; `None` is the factory's.
    pub mode: Option<String>,
    pub technologies: Vec<u8>,
    /// The order of search, or the choice between LTE-M and NB-IoT.
    pub preference: Option<u32>,
    pub locks: Vec<Lock>,
}

impl Tuner {
    pub fn new(supported: &[(u8, &[u16])]) -> Self {
        let bands = supported.iter().flat_map(|&(act, all)| all.iter().map(move |&it| (act, it)));
        Self {
            supported: bands.clone().collect(),
            bands: bands.collect(),
            mode: None,
            technologies: EVERY_TECHNOLOGY.into(),
            preference: None,
            locks: Vec::new(),
        }
    }

    pub fn allows(&self, cell: &Cell) -> bool {
        let fits = |lock: &Lock| {
            lock.channel == cell.channel && lock.pci.is_none_or(|pci| pci == u32::from(cell.pci))
        };
        self.technologies.contains(&cell.act)
            && self.bands.contains(&(cell.act, cell.band))
            && self.lock(cell.act).as_ref().is_none_or(fits)
    }

    pub fn lock(&self, act: u8) -> Option<Lock> {
        self.locks.iter().find(|lock| lock.act == act).copied()
    }

    pub fn unlock(&mut self, act: u8) {
        self.locks.retain(|lock| lock.act != act);
    }

    pub fn lock_to(&mut self, act: u8, channel: u32, pci: Option<u32>, details: [u32; 2]) {
        self.unlock(act);
        self.locks.push(Lock { act, channel, pci, details });
    }

    /// Bands that the modem does not have are dropped.
    pub fn enable(&mut self, act: u8, numbers: impl IntoIterator<Item = u16>) {
        self.bands.retain(|band| band.0 != act);
        let wanted = numbers.into_iter().map(|number| (act, number));
        self.bands.extend(wanted.filter(|band| self.supported.contains(band)));
    }

    /// From a mask in which `table` gives each GSM and UMTS band its bits.
    pub fn enable_older(&mut self, mask: u128, table: &[(Band, u128)]) {
        for act in [GSM, UMTS] {
            let set = table.iter().filter(|(band, bits)| band.0 == act && mask & bits != 0);
            self.enable(act, set.map(|(band, _)| band.1));
        }
    }

    /// From a mask whose lowest bit is band 1.
    pub fn enable_mask(&mut self, act: u8, mask: u128) {
        self.enable(act, (1..=128).filter(|number| mask >> (number - 1) & 1 == 1));
    }
}

pub fn numbers(bands: &BTreeSet<Band>, act: u8) -> impl Iterator<Item = u16> {
    bands.iter().filter(move |band| band.0 == act).map(|band| band.1)
}

pub fn joined(bands: &BTreeSet<Band>, act: u8, separator: &str) -> String {
    numbers(bands, act).map(|number| number.to_string()).collect::<Vec<_>>().join(separator)
}

pub fn mask(bands: &BTreeSet<Band>, act: u8) -> u128 {
    numbers(bands, act).map(|number| 1 << (number - 1)).sum()
}

pub fn older_mask(bands: &BTreeSet<Band>, table: &[(Band, u128)]) -> u128 {
    table.iter().filter(|(band, _)| bands.contains(band)).map(|(_, bits)| bits).sum()
}
