//! Reads, makes and ends calls. Whether one may be made is decided elsewhere.

use std::time::Duration;

use tokio::time::sleep;

use crate::data::{Addresses, Auth, CallReading, Family, Login, PdpContext, UsbMode};
use crate::dialect::data::{Dialer, Up, standard};
use crate::link::Error;
use crate::modem::Session;
use crate::modem::visit::{Visit, lacking};
use crate::problem::{Problem, problem};

/// Some modems say OK first, and have the call seconds later.
const SETTLING_ROUNDS: usize = 30;
const SETTLING_PAUSE: Duration = Duration::from_millis(500);

/// A session, and the way in which its modem makes calls.
#[derive(Clone)]
pub struct Caller {
    pub(super) session: Session,
    dialer: Dialer,
    usb_mode: Option<UsbMode>,
}

impl Session {
    pub async fn caller(&self) -> Result<Caller, Error> {
        let (usb_mode, mut dialer) = (self.usb_mode().await?, Dialer::Context);
        for &own in self.dialect.data().dialers {
            if own.suits(usb_mode)
                && (self.ask([own.probe()]).await?.is_some()
                    || self.ask([own.calls()]).await?.is_some())
            {
                dialer = own;
                break;
            }
        }
        Ok(Caller { session: self.clone(), dialer, usb_mode })
    }
}

impl Caller {
    /// Whether a call that others make is one to ask about. On LTE a context is active by itself,
    /// which means a call only if there is a link to this computer that it can pass over.
    pub(super) fn guards(&self, has_link: bool) -> bool {
        !self.usb_mode.is_some_and(UsbMode::is_run_by_system)
            && (has_link || self.dialer != Dialer::Context)
    }

    /// The calls for data that are up. A refusal is how some modems say "none".
    pub(super) async fn calls(&self, contexts: &[PdpContext]) -> Result<Vec<Up>, Error> {
        let mut calls = match self.session.link.run(&self.dialer.calls()).await {
            Err(Error::Refused { .. }) => Vec::new(),
            other => other?,
        };
        calls.retain(|call| contexts.iter().all(|it| Some(it.cid) != call.cid || it.is_for_data()));
        Ok(calls)
    }

    async fn contexts(&self) -> Result<Vec<PdpContext>, Error> {
        let mut contexts = self.session.ask([standard::contexts()]).await?.unwrap_or_default();
        let active = self.session.ask([Dialer::Context.calls()]).await?;
        for context in &mut contexts {
            context.active =
                active.as_ref().map(|all| all.iter().any(|it| it.cid == Some(context.cid)));
        }
        Ok(contexts)
    }

    /// The context that has this APN, or else the first for data, or else the first free one.
    fn cid(&self, contexts: &[PdpContext], apn: Option<&str>) -> u8 {
        let same =
            contexts.iter().find(|it| apn.is_some_and(|apn| it.apn.eq_ignore_ascii_case(apn)));
        let known = same.or(contexts.iter().find(|it| it.is_for_data())).map(|it| it.cid);
        let free = || (1..=u8::MAX).find(|&cid| contexts.iter().all(|it| it.cid != cid));
        known.or_else(free).filter(|_| self.dialer.takes_cid()).unwrap_or(1)
    }

    pub async fn read(&self) -> Result<CallReading, Error> {
        let contexts = self.contexts().await?;
        let call = self.calls(&contexts).await?.into_iter().next();
        let cid = call.as_ref().and_then(|it| it.cid).unwrap_or_else(|| self.cid(&contexts, None));
        let mut reading = CallReading {
            connected: call.is_some(),
            apn: contexts
                .iter()
                .find(|it| it.cid == cid && !it.apn.is_empty())
                .map(|it| it.apn.clone()),
            cid,
            attached: self.session.ask([standard::is_attached()]).await?,
            contexts,
            usb_mode: self.usb_mode,
            dialled_with: self.dialer.name(),
            ..CallReading::default()
        };
        if let Some(Up { addresses, .. }) = call {
            let bearer = self.session.ask([standard::bearer(cid)]).await?.unwrap_or_default();
            let own = self.session.ask([standard::addresses(cid)]).await?.unwrap_or_default();
            // The network's name for it ends in the operator's identifier.
            let granted = bearer.apn.map(|apn| {
                apn[..apn.to_ascii_lowercase().find(".mnc").unwrap_or(apn.len())].to_owned()
            });
            reading.apn = granted.or(reading.apn);
            reading.addresses = [bearer.addresses, own].into_iter().fold(addresses, Addresses::or);
            reading.qos = self.session.ask([standard::qos(cid)]).await?;
        }
        Ok(reading)
    }

    /// Without a login the context is used as the modem has it. A call that is up already is kept,
    /// unless it has another APN.
    pub async fn dial(&self, login: Option<&Login>) -> Result<CallReading, Problem> {
        let (contexts, link) = (self.contexts().await?, &self.session.link);
        let cid = self.cid(&contexts, login.map(|it| it.profile.apn.as_str()));
        let present = contexts.iter().find(|it| it.cid == cid);
        let is_defined = |Login { profile, .. }: &&Login| {
            present.is_some_and(|it| {
                it.apn.eq_ignore_ascii_case(&profile.apn)
                    && Family::from_pdp_type(&it.kind) == Some(profile.ip)
            })
        };
        let (calls, change) = (self.calls(&contexts).await?, login.filter(|it| !is_defined(it)));
        let is_meant = |call: &Up| login.is_none() || call.cid.is_none_or(|it| it == cid);
        if change.is_none() && calls.iter().any(is_meant) {
            return Ok(self.read().await?);
        }
        for call in calls {
            self.session.ask([self.dialer.hang_up(call.cid.unwrap_or(1))]).await?;
        }
        if let Some(Login { profile, .. }) = change {
            // Some modems refuse to change a context while it is active.
            if link.run(&standard::define(cid, profile)).await.is_err() {
                self.session.ask([Dialer::Context.hang_up(cid)]).await?;
                link.run(&standard::define(cid, profile)).await?;
            }
        }
        if let Some(login) = login {
            self.log_in(cid, login).await?;
        }
        link.run(&self.dialer.dial(cid, login)).await.map_err(refused)?;
        self.session.forget_refusals();
        let reading = self.settle(true).await?;
        reading.connected.then_some(reading).ok_or_else(|| problem!(Failed, "call-not-up"))
    }

    /// Without a user, this clears the one of an earlier profile, if the modem has the command.
    async fn log_in(&self, cid: u8, login: &Login) -> Result<(), Problem> {
        let forms = self.session.dialect.data().logins;
        // Huawei's own command carries them.
        if self.dialer == Dialer::Huawei {
            return Ok(());
        }
        let visit = Visit::begin(&self.session).await?;
        let commands: Vec<_> = forms.iter().map(|form| form.command(cid, login)).collect();
        match visit.any(commands).await {
            Err(Error::Refused { .. }) if login.profile.auth == Auth::None => Ok(()),
            other => other.map_err(lacking("call-no-login")),
        }
    }

    /// Asks for the end of every call, and does not wait for it.
    pub(super) async fn end(&self) -> Result<(), Error> {
        for call in self.calls(&self.contexts().await?).await? {
            self.session.link.run(&self.dialer.hang_up(call.cid.unwrap_or(1))).await?;
        }
        Ok(())
    }

    pub async fn hang_up(&self) -> Result<CallReading, Problem> {
        let stays = |exchange| Problem { exchange, ..problem!(Failed, "call-stays-up") };
        match self.end().await {
            Err(error @ Error::Refused { .. }) if self.read().await?.connected => {
                return Err(stays(Problem::from(error).exchange));
            }
            Ok(()) | Err(Error::Refused { .. }) => {}
            Err(error) => return Err(error.into()),
        }
        let reading = self.settle(false).await?;
        if reading.connected { Err(stays(None)) } else { Ok(reading) }
    }

    async fn settle(&self, up: bool) -> Result<CallReading, Error> {
        let contexts = self.contexts().await?;
        for _ in 0..SETTLING_ROUNDS {
            if self.calls(&contexts).await?.is_empty() != up {
                break;
            }
            sleep(SETTLING_PAUSE).await;
        }
        self.read().await
    }
}

/// A bare `ERROR` is all that most modems say of a wrong APN.
fn refused(error: Error) -> Problem {
    lacking("call-refused")(error)
}
