//! Stored answers, and the record of each decision.

use serde::Serialize;

use crate::clock::Timestamp;
use crate::i18n::{named_enum, tr};

named_enum! {
    pub enum Kind in "permission" {
        Uplink = "uplink",
        Share = "share",
        /// A client of the network that asks where the modem is.
        Location = "location",
        /// A program on this computer that asks for the NMEA stream.
        Stream = "stream",
        Supl = "supl",
        /// One that the SIM's toolkit sets up.
        Call = "call",
    }
}

named_enum! {
    pub enum Verdict in "verdict" {
        Allow = "allow",
        Deny = "deny",
    }
}

named_enum! {
    /// What a decision rests on.
    pub enum Basis in "basis" {
        User = "user",
        Rule = "rule",
        Timeout = "timeout",
        Revoked = "revoked",
        Cap = "cap",
        /// The network asked nobody, and only told of it.
        Network = "network",
        /// The request went before the modem had confirmed an answer.
        Lapsed = "lapsed",
        Setting = "setting",
    }
}

named_enum! {
    pub enum Where in "where" {
        Home = "home",
        Roaming = "roaming",
        Anywhere = "anywhere",
    }
}

impl Where {
    /// As a rule's condition.
    pub fn roaming(self) -> Option<bool> {
        [Some(false), Some(true), None][self as usize]
    }
}

/// Who asks, and in what situation.
#[derive(Debug, Clone, PartialEq, Eq, Serialize)]
pub struct Subject {
    pub kind: Kind,
    /// A modem's IMEI, the MAC address or the interface of shared equipment, a location
    /// client's ID, or a program's path.
    pub device: String,
    /// What to call the device.
    pub label: String,
    /// The ICCID, or failing that the IMSI.
    pub sim: Option<String>,
    pub roaming: bool,
}

/// A condition that is `None` holds for all.
#[derive(Debug, Clone, PartialEq, Eq, Serialize)]
pub struct Rule {
    pub id: i64,
    pub kind: Kind,
    pub verdict: Verdict,
    pub device: Option<String>,
    pub label: Option<String>,
    pub sim: Option<String>,
    pub roaming: Option<bool>,
}

impl Rule {
    /// For "always" and "never". Who is never to be online at home is not to be abroad either.
    pub fn about(subject: &Subject, verdict: Verdict) -> Self {
        Self {
            id: 0,
            kind: subject.kind,
            verdict,
            device: Some(subject.device.clone()),
            label: Some(subject.label.clone()),
            sim: subject.sim.clone(),
            roaming: Some(subject.roaming).filter(|&roaming| {
                subject.kind != Kind::Stream && (roaming || verdict == Verdict::Allow)
            }),
        }
    }

    /// The rule with the most conditions decides, and of equals one that denies.
    pub fn verdict(rules: &[Self], subject: &Subject) -> Option<Verdict> {
        // An IMSI has at most 15 digits. With no ICCID to go by, the SIM may be one that is denied.
        let is_iccid = |sim: &Option<String>| sim.as_ref().is_some_and(|it| it.len() > 15);
        let may_be_meant = |rule: &Self| {
            rule.verdict == Verdict::Deny && is_iccid(&rule.sim) && !is_iccid(&subject.sim)
        };
        let holds = |rule: &&Self| {
            rule.kind == subject.kind
                && rule.device.as_ref().is_none_or(|it| it.eq_ignore_ascii_case(&subject.device))
                && (rule.sim.is_none() || rule.sim == subject.sim || may_be_meant(rule))
                && rule.roaming.is_none_or(|it| it == subject.roaming)
        };
        let rank = |rule: &&Self| {
            let conditions = [rule.device.is_some(), rule.sim.is_some(), rule.roaming.is_some()];
            (conditions.iter().filter(|&&it| it).count(), rule.verdict == Verdict::Deny)
        };
        rules.iter().filter(holds).max_by_key(rank).map(|rule| rule.verdict)
    }

    pub fn title(&self) -> String {
        let device =
            self.label.clone().or(self.device.clone()).unwrap_or_else(|| tr!("rule-any-device"));
        format!("{}: {device}", self.kind)
    }

    pub fn conditions(&self) -> String {
        let device = self
            .device
            .clone()
            .filter(|it| {
                self.label.as_ref().is_some_and(|label| !label.contains(it))
                    && !it.starts_with("name:")
            })
            .map(|it| super::presentable(&it));
        if self.kind == Kind::Stream {
            return device.unwrap_or_default();
        }
        let sim =
            self.sim.as_ref().map_or_else(|| tr!("rule-any-sim"), |sim| tr!("rule-sim", sim = sim));
        let place =
            Where::ALL.iter().filter(|it| it.roaming() == self.roaming).map(Where::to_string);
        device.into_iter().chain([sim]).chain(place).collect::<Vec<_>>().join(" · ")
    }
}

#[derive(Debug, Clone, PartialEq, Eq, Serialize)]
pub struct Decision {
    #[serde(serialize_with = "crate::clock::serialize_iso")]
    pub time: Timestamp,
    #[serde(flatten)]
    pub subject: Subject,
    pub verdict: Verdict,
    pub basis: Basis,
}

impl Decision {
    pub fn words(&self) -> String {
        format!("{} · {} · {}", self.title(), self.verdict, self.basis)
    }

    pub fn title(&self) -> String {
        let Subject { kind, label, roaming, .. } = &self.subject;
        let roaming = if *roaming { format!(" · {}", Where::Roaming) } else { String::new() };
        format!("{kind}: {label}{roaming}")
    }
}
