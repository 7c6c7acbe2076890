//! Which commands a modem understands. A dialect only describes commands; it sends nothing.

mod me3630;
pub mod standard;
pub mod tries;

use serde::Serialize;

use crate::at::Command;
use crate::link::Timing;
use crate::radio::{Signal, Technology};
use crate::sim::Tries;

/// The vendor dialects, in the order they are tried.
const VENDORS: &[&dyn Dialect] = &[&me3630::Me3630];

#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize)]
pub struct Identity {
    pub manufacturer: Option<String>,
    pub model: Option<String>,
    pub revision: Option<String>,
    pub imei: Option<String>,
}

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize)]
pub struct Battery {
    pub percent: Option<u8>,
    pub millivolts: Option<u32>,
}

/// How sure a dialect is that a modem speaks it.
pub enum Claim {
    No,
    /// Yes, if the modem answers this harmless query.
    IfAnswered(Command<()>),
    Yes,
}

/// The standard 3GPP way is the default for everything; a vendor overrides what differs. A list
/// holds alternatives, best first.
pub trait Dialect: Sync {
    fn name(&self) -> &'static str;

    fn claim(&self, identity: &Identity) -> Claim;

    fn timing(&self) -> &'static Timing {
        &standard::TIMING
    }

    /// Turns on RTS/CTS at the modem's end, where that is known not to outlast a restart.
    fn hardware_flow(&self) -> Option<Command<()>> {
        None
    }

    /// The queries that hold a domain's registration, oldest domain first.
    fn registration_domains(&self) -> &'static [&'static str] {
        &["+CREG", "+CGREG", "+CEREG", "+C5GREG"]
    }

    fn iccid(&self) -> Vec<Command<String>> {
        standard::sim::iccid()
    }

    fn tries(&self) -> Vec<Command<Tries>> {
        standard::sim::tries()
    }

    /// All are asked, and the first to give a figure wins.
    fn signal(&self) -> Vec<Command<Signal>> {
        vec![standard::signal::extended(), standard::signal::basic()]
    }

    /// A finer answer than the registration reports give.
    fn technology(&self) -> Vec<Command<Option<Technology>>> {
        Vec::new()
    }

    /// In degrees Celsius.
    fn temperature(&self) -> Vec<Command<f64>> {
        Vec::new()
    }

    fn battery(&self) -> Vec<Command<Option<Battery>>> {
        standard::device::battery()
    }

    fn restart(&self) -> Command<()> {
        Command::new("+CFUN").number(1).number(1)
    }
}

/// Each vendor's claim on a modem. If none holds, it speaks [`standard::Standard`].
pub fn claims(identity: &Identity) -> impl Iterator<Item = (&'static dyn Dialect, Claim)> {
    VENDORS.iter().map(|dialect| (*dialect, dialect.claim(identity)))
}

impl Identity {
    /// Whether the manufacturer, the model or the revision holds `word`, given in capitals.
    pub fn mentions(&self, word: &str) -> bool {
        let names = [&self.manufacturer, &self.model, &self.revision];
        names.into_iter().flatten().any(|name| name.to_ascii_uppercase().contains(word))
    }

    /// What to call the modem.
    pub fn title(&self) -> Option<&str> {
        self.model.as_deref().or(self.manufacturer.as_deref())
    }
}

#[cfg(test)]
mod captures;
