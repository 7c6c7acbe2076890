//! USSD codes and menus.

use std::time::Duration;

use tokio::sync::broadcast::Receiver;
use tokio::sync::broadcast::error::RecvError;

use super::Session;
use super::visit::{Visit, is_not_understood, lacking};
use crate::at::Unsolicited;
use crate::dialect::standard::card;
use crate::link::Error;
use crate::problem::{Problem, problem};
use crate::sms::ussd::{self, Answer, Status};

const PATIENCE: Duration = Duration::from_secs(45);

impl Session {
    /// Sends a code, or a reply to the open menu, and waits for the network's answer.
    pub async fn ussd(&self, text: &str) -> Result<Answer, Problem> {
        ussd::check(text)?;
        let visit = Visit::with_sim(self).await?;
        // Some modems give the answer before the OK, so listening starts first.
        let mut events = self.link.events();
        let sent = match (visit.once(&card::ussd(text)).await, ussd::packed(text)) {
            (Err(error), Some(packed))
                if is_not_understood(&error) && self.identity.mentions("HUAWEI") =>
            {
                visit.once(&card::ussd_packed(&packed)).await
            }
            (result, _) => result,
        };
        drop(visit);
        // A modem that answered and then left out the OK has still answered.
        let wait = if sent.is_ok() { PATIENCE } else { Duration::ZERO };
        let answer = match (tokio::time::timeout(wait, self.answer(&mut events)).await, sent) {
            (Ok(answer), _) => answer?,
            (Err(_), Err(error)) => return Err(lacking("lacks-ussd")(error)),
            (Err(_), Ok(())) => Answer { status: Status::Timeout, text: None },
        };
        match answer.status {
            Status::NotSupported => Err(problem!(Failed, "ussd-refused")),
            Status::Timeout => {
                self.end_ussd().await.ok();
                Err(problem!(Failed, "ussd-unanswered"))
            }
            // Some modems close the session first and give its text afterwards.
            Status::Ended if answer.text.is_none() => {
                tokio::time::timeout(Duration::from_secs(2), self.answer(&mut events))
                    .await
                    .map_or(Ok(answer), |later| Ok(later?))
            }
            _ => Ok(answer),
        }
    }

    /// Closes an open menu.
    pub async fn end_ussd(&self) -> Result<(), Problem> {
        Ok(self.link.run(&card::end_ussd()).await?)
    }

    async fn answer(&self, events: &mut Receiver<Unsolicited>) -> Result<Answer, Error> {
        loop {
            match events.recv().await {
                Ok(event) if event.name() == "+CUSD" => {
                    if let Some(answer) = Answer::parse(&event.line, self.link.charset()) {
                        return Ok(answer);
                    }
                }
                Err(RecvError::Closed) => return Err(Error::Closed),
                _ => {}
            }
        }
    }
}
