//! One attached modem: finding it, setting it up, watching it, and acting on it.

mod connect;
mod fleet;
mod handle;
mod monitor;
mod readings;
mod session;
mod status;
mod target;

use std::sync::Arc;

pub use connect::{Connection, Failure, Line, connect};
pub use fleet::{Fleet, Scanner};
pub use handle::{Event, Events, Modem, State};
pub use session::Session;
pub use status::{Fact, Status};
pub use target::{Choice, Target};

use crate::clock::Clock;
use crate::link::Ports;

/// The machine that modems are attached to.
#[derive(Clone)]
pub struct Context {
    pub ports: Arc<dyn Ports>,
    pub clock: Clock,
}

#[cfg(test)]
mod tests;
