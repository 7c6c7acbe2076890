//! `modemctl permissions`

use serde_json::json;

use super::Shell;
use super::output::table;
use crate::consent::{Kind, Rule, Verdict, Where};
use crate::host::Mac;
use crate::i18n::{self, tr};
use crate::problem::Problem;

#[derive(clap::Subcommand)]
pub enum Command {
    /// List the rules [default]
    List,
    /// Add a rule that allows without asking
    Allow(Conditions),
    /// Add a rule that denies without asking
    Deny(Conditions),
    /// Delete a rule; a ModemDesk that is running acts on it within two seconds
    Revoke {
        /// As `permissions` shows it
        id: i64,
    },
    /// List the decisions, newest first
    Log {
        /// How many to list
        #[arg(long, value_name = "COUNT", default_value = "100")]
        last: u32,
    },
}

#[derive(clap::Args)]
pub struct Conditions {
    /// A modem's own uplink, equipment that shares it, a client that asks for the position, a
    /// program that asks for the NMEA stream, or the use of SUPL
    #[arg(default_value = "uplink", ignore_case = true)]
    kind: Kind,
    /// A modem's IMEI, the MAC address of equipment, a client's ID or a program's path [default: any]
    #[arg(long)]
    device: Option<String>,
    /// [default: any]
    #[arg(long, value_name = "ICCID", value_parser = digits)]
    sim: Option<String>,
    /// [default: home for allow, anywhere for deny]
    #[arg(long = "where", value_name = "WHERE", ignore_case = true)]
    place: Option<Where>,
}

fn digits(text: &str) -> Result<String, String> {
    let digits = text.replace([' ', '-'], "").trim_end_matches(['F', 'f']).to_ascii_uppercase();
    ((6..=22).contains(&digits.len()) && digits.bytes().all(|it| it.is_ascii_hexdigit()))
        .then_some(digits)
        .ok_or_else(|| tr!("sim-key-invalid"))
}

impl Conditions {
    fn rule(self, verdict: Verdict) -> Rule {
        let usual = if verdict == Verdict::Allow && self.kind != Kind::Stream {
            Where::Home
        } else {
            Where::Anywhere
        };
        let spelled = |device: String| {
            let digits = device.replace([' ', '-', '/'], "");
            match device.parse::<Mac>() {
                Ok(mac) if self.kind == Kind::Share => mac.to_string(),
                // Programs are known by the file itself, not by a link to it.
                _ if self.kind == Kind::Stream => {
                    std::fs::canonicalize(&device).map_or(device, |it| it.display().to_string())
                }
                _ if self.kind != Kind::Location
                    && digits.bytes().all(|byte| byte.is_ascii_digit()) =>
                {
                    digits
                }
                _ => device.trim().into(),
            }
        };
        Rule {
            id: 0,
            kind: self.kind,
            verdict,
            device: self.device.map(spelled),
            label: None,
            sim: self.sim,
            roaming: self.place.unwrap_or(usual).roaming(),
        }
    }
}

pub fn run(shell: &Shell, command: Command) -> Result<(), Problem> {
    let (store, output) = (shell.store()?, &shell.output);
    let row = |rule: &Rule| {
        [rule.id.to_string(), rule.verdict.to_string(), rule.title(), rule.conditions()]
    };
    let add =
        |rule| store.add_rule(rule).and_then(|rule| output.result(&rule, || table(&[row(&rule)])));
    match command {
        Command::List => {
            let rules = store.rules()?;
            output.result(&rules, || {
                if rules.is_empty() {
                    tr!("rules-none")
                } else {
                    table(&rules.iter().map(row).collect::<Vec<_>>())
                }
            })
        }
        Command::Allow(conditions) => add(conditions.rule(Verdict::Allow)),
        Command::Deny(conditions) => add(conditions.rule(Verdict::Deny)),
        Command::Revoke { id } => store
            .revoke_rule(id)
            .and_then(|()| output.result(&json!({ "revoked": id }), || tr!("rule-revoked"))),
        Command::Log { last } => {
            let decisions = store.decisions(last, shell.launch.context.clock.now())?;
            let rows: Vec<_> = decisions
                .iter()
                .map(|it| {
                    [
                        i18n::second(it.time),
                        it.verdict.to_string(),
                        it.title(),
                        it.basis.to_string(),
                    ]
                })
                .collect();
            output.result(&decisions, || {
                if rows.is_empty() { tr!("decisions-none") } else { table(&rows) }
            })
        }
    }
}
