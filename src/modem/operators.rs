//! Scans for networks and chooses among them.

use super::Session;
use super::visit::Visit;
use crate::dialect::standard::network;
use crate::link::Error;
use crate::problem::{Problem, problem};
use crate::radio::{FoundNetwork, Plmn, RegistrationReport, Reject};

impl Session {
    /// Takes up to three minutes. Dropping the future interrupts the modem.
    pub async fn scan(&self) -> Result<Vec<FoundNetwork>, Problem> {
        Ok(Visit::with_sim(self).await?.once(&network::scan()).await?)
    }

    pub async fn choose_automatically(&self) -> Result<(), Problem> {
        Ok(Visit::with_sim(self).await?.once(&network::choose_automatically()).await?)
    }

    /// A modem that is refused stays without service, so it is put back to automatic selection,
    /// also when this is cancelled.
    pub async fn choose_operator(&self, plmn: &Plmn, act: Option<u8>) -> Result<(), Problem> {
        let mut visit = Visit::with_sim(self).await?;
        visit.afterwards([network::choose_automatically()]);
        let Err(error) = visit.once(&network::choose(plmn, act)).await else {
            visit.keep_changes();
            return Ok(());
        };
        if error.is_fatal() {
            return Err(error.into());
        }
        let reject = visit.session.reject(&visit.session.reports().await?).await?;
        let refusal = Problem::from(error);
        let cause = reject.map_or(refusal.message, |reject| reject.to_string());
        let problem = problem!(Failed, "operator-refused", plmn = plmn.to_string(), cause = cause);
        visit.end(Err(Problem { exchange: refusal.exchange, ..problem })).await
    }

    /// Why the network refuses the modem, if it does and the modem tells.
    pub(super) async fn reject(
        &self,
        reports: &[(&'static str, RegistrationReport)],
    ) -> Result<Option<Reject>, Error> {
        let Some((domain, _)) = reports.iter().rfind(|(_, report)| report.is_refusal()) else {
            return Ok(None);
        };
        if let Some(reject) = self.ask(self.dialect.reject()).await? {
            return Ok(Some(reject));
        } else if self.ask([network::report_causes(domain)]).await?.is_none() {
            return Ok(None);
        }
        let reject = self.ask([network::reject(domain)]).await?;
        self.ask([network::report_changes(domain)]).await?;
        Ok(reject.flatten())
    }
}
