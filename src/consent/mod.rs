//! Asking the user, and remembering what they have said.

mod gate;
mod prompt;
mod queue;
mod rule;

pub use gate::{Facts, Gate, Need, Standing};
pub use prompt::{Answer, Channel, Choice, Priority, Prompt};
pub use queue::{Prompts, Shown, Ticket};
pub use rule::{Basis, Decision, Kind, Rule, Subject, Verdict, Where};

#[cfg(test)]
mod tests;
