//! The modems that can be simulated, and how they differ.

use std::time::Duration;

use super::commands::{self, Handler};
use crate::i18n::named_enum;

named_enum! {
    pub enum Model in "model" {
        Me3630 = "me3630",
        Generic = "generic",
    }
}

pub struct Profile {
    pub manufacturer: &'static str,
    pub model: &'static str,
    pub revision: &'static str,
    pub imei: &'static str,
    pub iccid: &'static str,
    pub imsi: &'static str,
    /// `None` for a module on a plain serial line.
    pub usb: Option<Usb>,
    pub max_line: usize,
    pub boot_time: Duration,
    /// What it says once it has started.
    pub greeting: &'static [&'static str],
    /// The `<n>` of `+CREG` after a start.
    pub registration_mode: u8,
    pub charsets: &'static [&'static str],
    /// Its own commands, which are tried before the common ones.
    pub handler: Handler,
    /// Common commands that it does not have.
    pub lacks: &'static [&'static str],
}

pub struct Usb {
    pub vendor_id: u16,
    pub product_id: u16,
    pub interfaces: u8,
    pub at_interfaces: &'static [u8],
}

/// Identifiers are from the test ranges: network 001-01, and type approval code 00.
const GENERIC: Profile = Profile {
    manufacturer: "ModemDesk",
    model: "Generic LTE",
    revision: "1.0",
    imei: "001010000000115",
    iccid: "8900101000000000118",
    imsi: "001010000000011",
    usb: None,
    max_line: 556,
    boot_time: Duration::from_secs(2),
    greeting: &["RDY"],
    registration_mode: 0,
    charsets: &["IRA", "GSM", "UCS2", "8859-1"],
    handler: |_, _| None,
    lacks: &[],
};

const ME3630: Profile = Profile {
    manufacturer: "GOSUNCNWELINK",
    model: "ME3630-E",
    revision: "ME3630E1CV1.0B03",
    imei: "001010000036309",
    iccid: "89001010000000036301",
    imsi: "001010000003630",
    usb: Some(Usb { vendor_id: 0x19d2, product_id: 0x1476, interfaces: 3, at_interfaces: &[1, 2] }),
    max_line: 80,
    boot_time: Duration::from_secs(4),
    greeting: &[],
    registration_mode: 2,
    charsets: &["IRA", "GSM", "UCS2"],
    handler: commands::me3630::handle,
    // The common commands that its manual does not have.
    lacks: &["+CESQ", "+CBC", "+CBCAP", "+CPINR", "+CSIM", "+WS46", "+CNMA"],
};

impl Model {
    pub(super) fn profile(self) -> &'static Profile {
        match self {
            Self::Me3630 => &ME3630,
            Self::Generic => &GENERIC,
        }
    }
}
