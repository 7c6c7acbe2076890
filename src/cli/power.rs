//! `modemctl radio` and `modemctl restart`

use std::time::Duration;

use serde_json::json;

use super::Shell;
use crate::i18n::tr;
use crate::link;
use crate::modem::{Event, Events, Line, State};
use crate::problem::{Problem, problem};
use crate::radio::RadioMode;

#[derive(clap::Args)]
pub struct RestartArguments {
    /// How long to wait for the modem to answer again
    #[arg(long, value_name = "SECONDS", default_value = "90", value_parser = super::seconds)]
    wait: Duration,
}

pub async fn radio(shell: &Shell, mode: RadioMode) -> Result<(), Problem> {
    shell.connect().await?.set_radio(mode).await?;
    shell.output.result(&json!({ "radio": mode }), || format!("{}: {mode}", tr!("field-radio")))
}

pub async fn restart(shell: &Shell, arguments: &RestartArguments) -> Result<(), Problem> {
    let (modem, mut events) = shell.follow(None)?;
    connected(&mut events).await?;
    let restart = async {
        modem.restart().await?;
        connected(&mut events).await
    };
    let late = |_| problem!(NoModem, "restart-not-back", seconds = arguments.wait.as_secs_f64());
    let line = tokio::time::timeout(arguments.wait, restart).await.map_err(late)??;
    shell
        .output
        .result(&json!({ "connection": line }), || tr!("cli-restarted", port = line.to_string()))
}

async fn connected(events: &mut Events) -> Result<Line, Problem> {
    loop {
        match events.next().await.ok_or(link::Error::Closed)? {
            Event::State(State::Connected(line)) => return Ok(line),
            Event::State(State::Failed(failure)) => return Err(failure.into()),
            _ => {}
        }
    }
}
