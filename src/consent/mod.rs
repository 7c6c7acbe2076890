//! Asking the user, and remembering what they have said.

mod arbiter;
mod gate;
mod prompt;
mod queue;
mod rule;

pub use arbiter::Arbiter;
pub use gate::{Facts, Gate, Need, Standing};
pub use prompt::{Answer, Channel, Choice, Priority, Prompt, presentable};
pub use queue::{Prompts, Shown, Ticket};
pub use rule::{Basis, Decision, Kind, Rule, Subject, Verdict, Where};

#[cfg(test)]
mod tests;
