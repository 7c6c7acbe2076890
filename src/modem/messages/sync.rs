//! Copies the modem's storages into the archive, and frees them on request.

use std::collections::BTreeSet;

use super::{Counter, Mailbox};
use crate::at::{Cause, Charset, Command, Reply};
use crate::dialect::sasken;
use crate::dialect::standard::messages::{self, Listed, Mode, Storage, Usage};
use crate::link::Error;
use crate::modem::visit::is_not_understood;
use crate::problem::{Problem, problem};
use crate::store::{Incoming, MessageId, SimId};

#[derive(Debug, Clone)]
pub struct Synced {
    pub sim: SimId,
    /// Messages that are new, have grown, or got a report.
    pub changed: Vec<MessageId>,
    pub usage: Vec<Usage>,
    /// Places freed on the modem.
    pub freed: u16,
}

/// What to delete from the modem once it is in the archive.
enum Free {
    Nothing,
    Everything,
    These(BTreeSet<[u8; 32]>),
}

/// The name, count and size of the storage that was found selected, until another is chosen.
type Untouched = Option<(String, u16, u16)>;

impl Mailbox {
    pub async fn sync(&self) -> Result<Synced, Problem> {
        self.sweep(&Free::Nothing).await
    }

    /// Syncs, then deletes from the modem everything that is now in the archive.
    pub async fn archive(&self) -> Result<Synced, Problem> {
        self.sweep(&Free::Everything).await
    }

    /// Deletes messages from the modem, and then from the archive.
    pub async fn delete(&self, messages: &[MessageId]) -> Result<Synced, Problem> {
        let synced = self.sweep(&Free::These(self.store.fingerprints(messages)?)).await?;
        self.store.delete(messages).map(|()| synced)
    }

    /// Takes in the one message that the modem has announced; `None` if it is not where the modem
    /// said.
    pub(super) async fn fetch(
        &self,
        storage: Storage,
        index: u32,
    ) -> Result<Option<Synced>, Problem> {
        let mut counter = self.open().await?;
        let result = async {
            let mut untouched = counter.selected().await?;
            let usage = counter.select(storage, &mut untouched).await?.into_iter().collect();
            let listed = counter.visit.ask(&messages::read(index)).await?.unwrap_or_default();
            let changed = self.commit(counter.sim, Some(storage), &listed)?;
            Ok((!listed.is_empty()).then_some(Synced {
                sim: counter.sim,
                changed,
                usage,
                freed: 0,
            }))
        }
        .await;
        counter.visit.end(result).await
    }

    async fn sweep(&self, free: &Free) -> Result<Synced, Problem> {
        let mut counter = self.open().await?;
        let result = self.sweep_all(&mut counter, free).await;
        counter.visit.end(result).await
    }

    /// A storage that fails does not keep the others from being read.
    async fn sweep_all(&self, counter: &mut Counter, free: &Free) -> Result<Synced, Problem> {
        let mut synced =
            Synced { sim: counter.sim, changed: Vec::new(), usage: Vec::new(), freed: 0 };
        let mut untouched = counter.selected().await?;
        let (mut any_selected, mut outcome) = (false, Ok(()));
        for storage in counter.storages().await? {
            match counter.select(storage, &mut untouched).await {
                Ok(usage) => {
                    any_selected = true;
                    outcome = outcome.and(
                        self.sweep_one(counter, Some(storage), usage, free, &mut synced).await,
                    );
                }
                // Modems list storages that they do not have.
                Err(error) if is_not_understood(&error) => {}
                Err(error @ Error::Refused { .. }) => outcome = outcome.and(Err(error.into())),
                Err(error) => return Err(error.into()),
            }
        }
        if !any_selected {
            self.sweep_one(counter, None, None, free, &mut synced).await?;
        }
        outcome?;
        synced.changed.sort_unstable();
        synced.changed.dedup();
        self.store.mark_synced(counter.sim).map(|()| synced)
    }

    async fn sweep_one(
        &self,
        counter: &Counter,
        storage: Option<Storage>,
        mut usage: Option<Usage>,
        free: &Free,
        synced: &mut Synced,
    ) -> Result<(), Problem> {
        let listed = self.list(counter, storage, usage).await?;
        synced.changed.extend(self.commit(counter.sim, storage, &listed)?);
        // As plain text a message cannot always be told from the protocol around it.
        let is_exact =
            counter.mode == Mode::Pdu || counter.visit.session.link.charset() == Charset::Ucs2;
        if !is_exact && usage.is_some_and(|usage| listed.len() < usage.used.into()) {
            return Err(problem!(Failed, "listing-cut-short"));
        } else if !is_exact && matches!(free, Free::Everything) && !listed.is_empty() {
            return Err(problem!(Failed, "archive-inexact"));
        }
        // Only by index, and only what was just committed: a message that has come in since
        // lies at another index, and "delete all" would take it too.
        for entry in listed.iter().filter(|entry| free.covers(entry)) {
            let Some(index) = entry.index else { continue };
            counter.visit.run(&messages::delete(index)).await?;
            synced.freed = synced.freed.saturating_add(1);
            usage = usage.map(|usage| Usage { used: usage.used.saturating_sub(1), ..usage });
        }
        synced.usage.extend(usage.filter(|usage| usage.total > 0));
        Ok(())
    }

    /// What came before a fault is committed all the same.
    async fn list(
        &self,
        counter: &Counter,
        storage: Option<Storage>,
        usage: Option<Usage>,
    ) -> Result<Vec<Listed>, Problem> {
        if usage.is_some_and(|usage| usage.used == 0 && usage.total > 0) {
            return Ok(Vec::new());
        }
        let command = messages::list(counter.mode);
        let result = counter.visit.run(&command).await;
        if let Err(Error::Refused { lines, refusal, .. }) = &result {
            // Some modems answer so for an empty storage.
            if refusal.cause == Cause::NotFound
                && lines.is_empty()
                && usage.is_none_or(|it| it.used == 0)
            {
                return Ok(Vec::new());
            }
            let charset = counter.visit.session.link.charset();
            let partial =
                command.decode(&Reply { lines: lines.clone(), charset, ..Reply::default() });
            self.commit(counter.sim, storage, &partial.unwrap_or_default())?;
        }
        Ok(result?)
    }

    fn commit(
        &self,
        sim: SimId,
        storage: Option<Storage>,
        listed: &[Listed],
    ) -> Result<Vec<MessageId>, Problem> {
        let modem = self.session.identity.imei.clone().filter(|_| storage != Some(Storage::Sim));
        let incoming = |entry: &Listed| Incoming {
            raw: entry.raw.clone(),
            unread: entry.status == Some(0),
            modem: modem.clone(),
        };
        self.store.receive(sim, &listed.iter().map(incoming).collect::<Vec<_>>(), self.clock.now())
    }
}

impl Free {
    fn covers(&self, entry: &Listed) -> bool {
        match self {
            Self::Nothing => false,
            Self::These(fingerprints) => fingerprints.contains(&entry.raw.fingerprint()),
            // What did not decode may have been damaged on the line, and be whole on the modem.
            Self::Everything => entry.raw.decode().is_ok(),
        }
    }
}

impl Counter {
    async fn selected(&self) -> Result<Untouched, Error> {
        Ok(self.visit.ask(&messages::selection()).await?.and_then(|all| all.into_iter().next()))
    }

    async fn storages(&self) -> Result<Vec<Storage>, Error> {
        let command = if self.visit.session.is_handset() { "+SKCPMS" } else { "+CPMS" };
        let names =
            self.visit.ask(&messages::storages(command)).await?.unwrap_or_default().concat();
        if names.is_empty() {
            return Ok(vec![Storage::Sim, Storage::Modem]);
        }
        let has = |storage: &Storage| names.iter().any(|name| name == storage.name());
        let covered = has(&Storage::Sim) && has(&Storage::Modem);
        Ok(Storage::ALL
            .iter()
            .copied()
            .filter(|it| has(it) && !(covered && *it == Storage::Both))
            .collect())
    }

    /// Its own command gives only the size, so the count comes from the bitmap.
    async fn select_on_handset(&mut self, storage: Storage) -> Result<Option<Usage>, Error> {
        let (before, _) = self.visit.run(&sasken::storage()).await?;
        if before != storage.name() {
            self.visit.run(&sasken::select_storage(storage.name())).await?;
            self.visit.afterwards([sasken::select_storage(&before)]);
        }
        let (total, used) = (
            self.visit.run(&sasken::storage()).await?.1,
            self.visit.ask(&sasken::messages_stored()).await?,
        );
        Ok(used.map(|used| Usage { storage, used, total }))
    }

    /// Some modems keep the selection for good, so it is changed only if need be, and put back.
    async fn select(
        &mut self,
        storage: Storage,
        untouched: &mut Untouched,
    ) -> Result<Option<Usage>, Error> {
        if let Some((name, used, total)) = untouched
            && name == storage.name()
        {
            return Ok(Some(Usage { storage, used: *used, total: *total }));
        }
        if self.visit.session.is_handset() {
            return self.select_on_handset(storage).await;
        }
        let counts = self.visit.any(messages::select(storage.name())).await?;
        if let Some((name, ..)) = untouched.take() {
            self.visit.afterwards(messages::select(&name).map(Command::ignoring_reply));
        }
        Ok(counts.first().map(|&(used, total)| Usage { storage, used, total }))
    }
}
