//! The commands of 3GPP TS 27.007, which every modem gets unless its vendor knows better.

pub mod card;
pub mod device;
pub mod messages;
pub mod network;
pub mod signal;
pub mod sim;

use std::time::Duration;

use super::{Claim, Dialect, Identity};
use crate::link::Timing;

/// The standard sets no times, so these are the longest that the vendors' manuals allow.
pub const TIMING: Timing = Timing { pause: Duration::ZERO, ..Timing::CAUTIOUS };

pub struct Standard;

impl Dialect for Standard {
    fn name(&self) -> &'static str {
        "standard"
    }

    fn claim(&self, _: &Identity) -> Claim {
        Claim::Yes
    }
}
