//! How fast a modem may be spoken to, and how long its answers may take.

use std::time::Duration;

use crate::at::syntax::{self, Form};

#[derive(Debug)]
pub struct Timing {
    /// Between a final result and the next command.
    pub pause: Duration,
    /// The longest command line, without its carriage return.
    pub max_line: usize,
    pub default_seconds: u64,
    /// The start of a command, as `+COPS=3` or `+CMGL`, and its seconds. The first match counts.
    pub slow_commands: &'static [(&'static str, u64)],
}

impl Timing {
    /// For a modem that has not said what it is: as slow as the slowest known one needs.
    pub const CAUTIOUS: Self = Self {
        pause: Duration::from_millis(20),
        max_line: 2048,
        default_seconds: 5,
        slow_commands: &[],
    };

    /// The time-out for a command line. Chained commands run one after another, so theirs add up.
    pub fn timeout(&self, line: &str) -> Duration {
        let seconds = |part: &syntax::Part| {
            let suffix = match part.form {
                Form::Execute => "",
                Form::Read => "?",
                Form::Test | Form::Set => "=",
            };
            let arguments =
                if part.form == Form::Read { "" } else { &line[part.arguments.clone()] };
            let command = format!("{}{suffix}{}", part.name, arguments.trim());
            let slow = self.slow_commands.iter().find(|(start, _)| command.starts_with(start));
            slow.map_or(self.default_seconds, |(_, seconds)| *seconds)
        };
        let total: u64 = syntax::parts(line).iter().map(seconds).sum();
        let least = if syntax::is_call(line) { 60 } else { self.default_seconds };
        Duration::from_secs(total.max(least))
    }
}
