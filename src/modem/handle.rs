//! The outside of a modem that is being kept connected: requests go in, events come out.

use std::fmt;
use std::path::Path;
use std::sync::Arc;

use serde::Serialize;
use tokio::sync::{broadcast, mpsc, watch};

use super::messages::Service;
use super::monitor::{Monitor, Request};
use super::{Context, Failure, Line, MailEvent, Mailbox, Session, Status, Target};
use crate::at::{Command, Reply};
use crate::clock::{Clock, Timestamp};
use crate::link::{self, Tap, Traffic};
use crate::problem::{Problem, problem};
use crate::radio::RadioMode;

#[derive(Debug, Clone, PartialEq, Eq, Serialize)]
#[serde(tag = "state", rename_all = "snake_case")]
pub enum State {
    Connecting,
    Connected(Line),
    Restarting,
    /// It was connected, and is being looked for.
    Lost,
    Failed(Box<Failure>),
    /// The user gave the port back.
    Released,
}

#[derive(Debug, Clone)]
pub enum Event {
    State(State),
    Status(Box<Status>, Timestamp),
    Traffic(Traffic),
    Mail(MailEvent),
    /// This many lines of traffic came faster than they were taken.
    Missed(u64, Timestamp),
}

/// Keeps one modem connected until the last clone is dropped.
#[derive(Clone)]
pub struct Modem {
    pub id: Arc<str>,
    pub title: Arc<str>,
    pub tap: Tap,
    session: watch::Receiver<Option<Session>>,
    context: Context,
    requests: mpsc::UnboundedSender<Request>,
}

pub struct Events {
    changes: mpsc::Receiver<Event>,
    traffic: broadcast::Receiver<Traffic>,
    clock: Clock,
}

impl Modem {
    /// Must be called inside a tokio runtime.
    pub fn start(target: Target, context: Context, tap: Tap) -> (Self, Events) {
        let (requests, requested) = mpsc::unbounded_channel();
        let (changed, changes) = mpsc::channel(64);
        let (current, session) = watch::channel(None);
        let events = Events { changes, traffic: tap.subscribe(), clock: context.clock };
        let (id, title) = (target.id().into(), target.title().into());
        let modem =
            Self { id, title, tap: tap.clone(), session, context: context.clone(), requests };
        let restarting = tokio::sync::Mutex::new(());
        let monitor = Monitor {
            context,
            tap,
            mail: Service::new(changed.clone()),
            events: changed,
            session: current,
            restarting,
        };
        tokio::spawn(monitor.run(target, requested));
        (modem, events)
    }

    /// Connects afresh, to another port of this modem if one is given.
    pub fn reconnect(&self, target: Option<Target>) {
        self.request(Request::Connect(target));
    }

    /// Closes the port, so that another program can have it.
    pub fn release(&self) {
        self.request(Request::Release);
    }

    pub fn is_usb(&self) -> bool {
        self.id.starts_with("usb:")
    }

    /// Reconnects too, because a replay needs the answers to the set-up.
    pub fn start_trace(&self, path: &Path) -> Result<(), Problem> {
        self.tap.start_trace(path).map(|()| self.reconnect(None))
    }

    /// Why [`Self::send`] would fail without sending anything, if that is known already.
    pub fn check_command(&self, line: &str) -> Result<(), Problem> {
        Command::typed(line)?;
        self.session().map(drop)
    }

    pub async fn send(&self, line: &str) -> Result<Reply, Problem> {
        let reply = self.session()?.send(line, None).await;
        // The user may have changed anything.
        self.refresh();
        Ok(reply?)
    }

    pub async fn set_radio(&self, mode: RadioMode) -> Result<(), Problem> {
        let result = self.session()?.set_radio(mode).await;
        self.refresh();
        Ok(result?)
    }

    /// Returns once the modem has gone down. Events tell of its return.
    pub async fn restart(&self) -> Result<(), Problem> {
        let session = self.session()?;
        let (done, result) = tokio::sync::oneshot::channel();
        self.request(Request::Restart(session, done));
        result.await.map_err(|_| link::Error::Closed)?
    }

    /// Reads the status again and looks at the outbox; call after changing either.
    pub fn refresh(&self) {
        self.request(Request::Refresh);
    }

    pub fn mailbox(&self) -> Result<Mailbox, Problem> {
        let store = self.context.store.clone().ok_or_else(|| problem!(Failed, "no-archive"))?;
        Ok(Mailbox { session: self.session()?, store, clock: self.context.clock })
    }

    /// The present connection, for one job.
    pub fn session(&self) -> Result<Session, Problem> {
        self.session.borrow().clone().ok_or_else(|| link::Error::Closed.into())
    }

    fn request(&self, request: Request) {
        self.requests.send(request).ok();
    }
}

impl fmt::Debug for Modem {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.id)
    }
}

impl Events {
    /// `None` once the modem has been dropped. Cancelling loses nothing.
    pub async fn next(&mut self) -> Option<Event> {
        tokio::select! {
            biased;
            change = self.changes.recv() => change,
            traffic = self.traffic.recv() => match traffic {
                Ok(line) => Some(Event::Traffic(line)),
                Err(broadcast::error::RecvError::Lagged(count)) => Some(Event::Missed(count, self.clock.now())),
                Err(broadcast::error::RecvError::Closed) => None,
            },
        }
    }
}
