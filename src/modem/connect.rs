//! Opens a target and sets the modem up.

#![expect(clippy::unnecessary_box_returns, reason = "a failure is too large for a `Result`")]

use std::{fmt, io};

use serde::Serialize;
use tokio::sync::broadcast;

use super::target::Place;
use super::{Context, Session, Target};
use crate::at::Unsolicited;
use crate::i18n::tr;
use crate::link::discovery::{self, Device, DevicePort, Role};
use crate::link::{self, DEFAULT_BAUD, Driver, Link, OpenError, Port, Tap};
use crate::problem::{Problem, problem};

/// A modem that answers. Dropping it closes the port.
pub struct Connection {
    pub session: Session,
    pub driver: Driver,
    pub line: Line,
    /// Everything that the modem has announced since the port was opened.
    pub events: broadcast::Receiver<Unsolicited>,
}

#[derive(Debug, Clone, PartialEq, Eq, Serialize)]
pub struct Line {
    pub port: String,
    /// `None` where there is no rate, as on USB and TCP.
    pub baud: Option<u32>,
}

impl fmt::Display for Line {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.baud {
            Some(baud) => formatter.write_str(&tr!("port-at-rate", port = &self.port, baud = baud)),
            None => formatter.write_str(&self.port),
        }
    }
}

#[derive(Debug, Clone, PartialEq, Eq, Serialize)]
pub struct Failure {
    #[serde(flatten)]
    pub problem: Problem,
    /// Another AT port of the same modem, when this one is taken.
    pub other_port: Option<String>,
    #[serde(skip)]
    pub obstacle: Obstacle,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Obstacle {
    /// The port is not there.
    Absent,
    /// The port is there but cannot be opened.
    Closed,
    /// The port opens, but nothing on it answers.
    Mute,
}

impl Failure {
    fn new(obstacle: Obstacle, problem: Problem) -> Box<Self> {
        Box::new(Self { problem, other_port: None, obstacle })
    }
}

impl From<Box<Failure>> for Problem {
    fn from(failure: Box<Failure>) -> Self {
        let Failure { mut problem, other_port, .. } = *failure;
        if let Some(port) = other_port {
            let offer = tr!("port-other-flag", port = port);
            problem.advice = Some(format!("{} {offer}", problem.advice.unwrap_or_default()));
        }
        problem
    }
}

type Greeted = (Link, Driver, Line);

pub async fn connect(
    target: &Target,
    context: &Context,
    tap: &Tap,
) -> Result<Connection, Box<Failure>> {
    let title = target.title();
    let (link, driver, line) = match &target.place {
        Place::Usb { id, picked, .. } => {
            let devices = discovery::devices(context.ports.list());
            let device = devices.iter().find(|device| device.id == *id);
            let device = device.ok_or_else(|| absent(&title))?;
            greet_usb(device, picked.as_ref(), target, context, tap).await?
        }
        Place::Serial(name) => greet_serial(name, true, target, context, tap).await?,
        Place::Tcp(address) => {
            let port = link::connect_tcp(address).await.map_err(|error| {
                let cause = error.to_string();
                Failure::new(
                    Obstacle::Absent,
                    problem!(NoModem, "port-tcp", port = &title, cause = cause),
                )
            })?;
            greet(port, &title, None, tap).await?
        }
        Place::Replay(path) => {
            let port =
                link::replay(path).map_err(|problem| Failure::new(Obstacle::Mute, problem))?;
            greet(port, &title, None, tap).await?
        }
    };
    let events = link.events();
    match Session::start(link, target.line.flow).await {
        Ok(session) => Ok(Connection { session, driver, line, events }),
        Err(error) => Err(Failure::new(Obstacle::Mute, error.into())),
    }
}

async fn greet_usb(
    device: &Device,
    picked: Option<&DevicePort>,
    target: &Target,
    context: &Context,
    tap: &Tap,
) -> Result<Greeted, Box<Failure>> {
    let mut failure = absent(&device.name);
    for port in candidates(device, picked) {
        match greet_serial(&port.name, !device.is_modem, target, context, tap).await {
            Ok(greeted) => return Ok(greeted),
            Err(error) => failure = error,
        }
        // Sharing a modem with another program is for the user to decide.
        if failure.problem.code.starts_with("port-busy") {
            let other = device.at_ports().find(|other| other.name != port.name);
            failure.other_port = other.map(|other| other.name.clone());
        }
        if failure.obstacle != Obstacle::Mute {
            break;
        }
    }
    Err(failure)
}

/// The ports to try. A picked interface is given up if a new USB mode has changed its role.
fn candidates<'a>(device: &'a Device, picked: Option<&DevicePort>) -> Vec<&'a DevicePort> {
    let Some(picked) = picked else { return device.at_ports().collect() };
    let same = |port: &&DevicePort| port.interface == picked.interface && port.role == picked.role;
    match device.ports.iter().filter(same).max_by_key(|port| port.name == picked.name) {
        Some(port) => vec![port],
        None if picked.role == Role::At => device.at_ports().collect(),
        None => Vec::new(),
    }
}

async fn greet_serial(
    name: &str,
    has_rate: bool,
    target: &Target,
    context: &Context,
    tap: &Tap,
) -> Result<Greeted, Box<Failure>> {
    let port = context.ports.open(name, target.line).map_err(|error| unopened(name, error))?;
    if !has_rate || target.line.baud.is_some() {
        let baud = has_rate.then(|| target.line.baud.unwrap_or(DEFAULT_BAUD));
        return greet(port, name, baud, tap).await;
    }
    let (link, driver, baud) = answered(name, link::detect_baud(port, tap.clone()).await)?;
    Ok((link, driver, Line { port: name.to_owned(), baud: Some(baud) }))
}

async fn greet(
    port: Box<dyn Port>,
    name: &str,
    baud: Option<u32>,
    tap: &Tap,
) -> Result<Greeted, Box<Failure>> {
    let (link, driver) = answered(name, link::greet(port, tap.clone()).await)?;
    Ok((link, driver, Line { port: name.to_owned(), baud }))
}

fn answered<T>(port: &str, greeting: io::Result<Option<T>>) -> Result<T, Box<Failure>> {
    let failed = |error: io::Error| {
        let problem = problem!(NoModem, "port-failed", port = port, cause = error.to_string());
        Failure::new(Obstacle::Absent, problem)
    };
    let mute = || Failure::new(Obstacle::Mute, problem!(NoModem, "port-mute", port = port));
    greeting.map_err(failed)?.ok_or_else(mute)
}

fn absent(name: &str) -> Box<Failure> {
    Failure::new(Obstacle::Absent, problem!(NoModem, "modem-gone", name = name))
}

pub fn unopened(port: &str, error: OpenError) -> Box<Failure> {
    let problem = match error {
        OpenError::NotFound => {
            return Failure::new(
                Obstacle::Absent,
                problem!(NoModem, "port-not-found", port = port),
            );
        }
        OpenError::Busy(None) => problem!(NoModem, "port-busy", port = port),
        OpenError::Busy(Some(holder)) => {
            let id = if holder.certain { "port-busy-holder" } else { "port-busy-suspect" };
            problem!(NoModem, id, port = port, program = holder.program, pid = holder.pid)
        }
        OpenError::Denied(None) => problem!(NoModem, "port-denied", port = port),
        OpenError::Denied(Some(group)) => {
            problem!(NoModem, "port-denied-group", port = port, group = group)
        }
        OpenError::NotASerialPort => problem!(NoModem, "port-not-serial", port = port),
        OpenError::Other(cause) => problem!(NoModem, "port-failed", port = port, cause = cause),
    };
    Failure::new(Obstacle::Closed, problem)
}
