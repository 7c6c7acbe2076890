//! A question to the user, and its answer.

use std::time::Duration;

use super::{Basis, Verdict};
use crate::i18n::named_enum;

named_enum! {
    /// Each shows one prompt at a time.
    pub enum Channel in "channel" {
        Question = "question",
        Notice = "notice",
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Priority {
    Low,
    Normal,
}

named_enum! {
    pub enum Choice in "choice" {
        Once = "once",
        Always = "always",
        Deny = "deny",
        Never = "never",
        Dismiss = "dismiss",
    }
}

impl Choice {
    pub const CONSENT: &[Self] = &[Self::Once, Self::Always, Self::Deny, Self::Never];

    pub fn verdict(self) -> Verdict {
        if matches!(self, Self::Once | Self::Always) { Verdict::Allow } else { Verdict::Deny }
    }

    pub fn makes_rule(self) -> bool {
        matches!(self, Self::Always | Self::Never)
    }
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Prompt {
    /// What it is about. No two prompts with one key are open at a time.
    pub key: String,
    pub channel: Channel,
    pub priority: Priority,
    pub title: String,
    /// The id of each label, and its value.
    pub facts: Vec<(&'static str, Option<String>)>,
    pub choices: &'static [Choice],
    /// From when it is asked, whether or not it has been shown.
    pub wait: Duration,
    /// What counts when the time is up, and the id of the message that says so.
    pub default: (Choice, &'static str),
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Answer {
    pub choice: Choice,
    pub basis: Basis,
}
