//! One attached modem: finding it, setting it up, watching it, and acting on it.

mod card;
mod cells;
mod connect;
mod fleet;
mod gnss;
mod handle;
mod messages;
mod monitor;
mod operators;
mod readings;
mod session;
mod status;
mod target;
mod tuning;
mod ussd;
mod visit;

use std::sync::Arc;

pub use crate::dialect::standard::messages::Usage;
pub use card::{Details, FileView, Imported, Lock, Networks};
pub use connect::{Connection, Failure, Line, connect, unopened};
pub use fleet::{Fleet, Scanner};
pub use handle::{Event, Events, Modem, State};
pub use messages::{MailEvent, Mailbox, keep_direct_messages};
pub use monitor::Pace;
pub use session::Session;
pub use status::{Fact, Status};
pub use target::{Choice, Target};
pub use tuning::{
    ChangeEvent, Finding, Order, Outcome, Patience, Progress, Stage, Survey, SurveyPlan, Tuner,
    Wish,
};
pub use visit::not_ready;

use crate::clock::Clock;
use crate::link::Ports;

/// The machine that modems are attached to.
#[derive(Clone)]
pub struct Context {
    pub ports: Arc<dyn Ports>,
    pub clock: Clock,
    /// With an archive, a connected modem's messages are looked after, its signal is
    /// recorded, and a change that was cut short is undone.
    pub store: Option<crate::store::Store>,
}

#[cfg(test)]
mod tests;
