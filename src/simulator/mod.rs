//! Simulated modems that speak in bytes. They share no parsing code with the rest of the
//! program, so that a mistake on one side is not mirrored on the other.

mod bus;
mod card;
mod commands;
mod coverage;
mod data;
mod gnss;
mod handset;
mod internet;
mod lcs;
mod listen;
mod machine;
mod model;
mod parse;
mod pdu;
mod post;
mod running;
mod script;
mod site;
mod state;
mod tuner;
mod uart;
mod voice;

pub use bus::Bus;
pub use listen::{Listener, listen};
pub use model::Model;
pub use running::Simulator;
pub use script::Script;

#[cfg(test)]
mod tests;
