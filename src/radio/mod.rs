//! What a modem says about the radio and the network, in true units.

mod network;
mod signal;

pub use network::{
    Network, Operator, RadioMode, Rat, Registration, RegistrationReport, Technology,
};
pub use signal::{Metric, Quality, Signal};
