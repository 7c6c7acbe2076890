//! Final results other than success (V.250, 3GPP TS 27.007 9.2 and TS 27.005 3.2.5).

use super::syntax;
use crate::i18n::named_enum;

named_enum! {
    /// Why a command was refused. The CME and CMS tables overlap, and share a cause where they do.
    pub enum Cause in "cause" {
        Unexplained = "unexplained",
        ModemFailure = "modem-failure",
        NotAllowed = "not-allowed",
        NotSupported = "not-supported",
        BadParameter = "bad-parameter",
        SimAbsent = "sim-absent",
        SimPin = "sim-pin",
        SimPuk = "sim-puk",
        SimPin2 = "sim-pin2",
        SimPuk2 = "sim-puk2",
        SimFailure = "sim-failure",
        SimBusy = "sim-busy",
        SimWrong = "sim-wrong",
        DeviceLocked = "device-locked",
        WrongPassword = "wrong-password",
        MemoryFull = "memory-full",
        MemoryFailure = "memory-failure",
        NotFound = "not-found",
        TextTooLong = "text-too-long",
        BadCharacters = "bad-characters",
        NoService = "no-service",
        NetworkTimeout = "network-timeout",
        EmergencyOnly = "emergency-only",
        NetworkRejected = "network-rejected",
        RoamingBarred = "roaming-barred",
        NotSubscribed = "not-subscribed",
        NetworkFailure = "network-failure",
        AuthenticationFailed = "authentication-failed",
        BadNumber = "bad-number",
        NoServiceCentre = "no-service-centre",
        NoAcknowledgementDue = "no-acknowledgement-due",
        CallFailed = "call-failed",
        FixedDialling = "fixed-dialling",
        NoPosition = "no-position",
        Searching = "searching",
    }
}

/// Code, verbose spelling, cause.
type Table = &'static [(u16, &'static str, Cause)];

const CME: Table = &[
    (0, "phone failure", Cause::ModemFailure),
    (1, "no connection to phone", Cause::ModemFailure),
    (2, "phone-adaptor link reserved", Cause::NotAllowed),
    (3, "operation not allowed", Cause::NotAllowed),
    (4, "operation not supported", Cause::NotSupported),
    (5, "PH-SIM PIN required", Cause::DeviceLocked),
    (6, "PH-FSIM PIN required", Cause::DeviceLocked),
    (7, "PH-FSIM PUK required", Cause::DeviceLocked),
    (10, "SIM not inserted", Cause::SimAbsent),
    (11, "SIM PIN required", Cause::SimPin),
    (12, "SIM PUK required", Cause::SimPuk),
    (13, "SIM failure", Cause::SimFailure),
    (14, "SIM busy", Cause::SimBusy),
    (15, "SIM wrong", Cause::SimWrong),
    (16, "incorrect password", Cause::WrongPassword),
    (17, "SIM PIN2 required", Cause::SimPin2),
    (18, "SIM PUK2 required", Cause::SimPuk2),
    (20, "memory full", Cause::MemoryFull),
    (21, "invalid index", Cause::NotFound),
    (22, "not found", Cause::NotFound),
    (23, "memory failure", Cause::MemoryFailure),
    (24, "text string too long", Cause::TextTooLong),
    (25, "invalid characters in text string", Cause::BadCharacters),
    (26, "dial string too long", Cause::BadNumber),
    (27, "invalid characters in dial string", Cause::BadNumber),
    (30, "no network service", Cause::NoService),
    (31, "network timeout", Cause::NetworkTimeout),
    (32, "network not allowed - emergency calls only", Cause::EmergencyOnly),
    (40, "network personalization PIN required", Cause::DeviceLocked),
    (41, "network personalization PUK required", Cause::DeviceLocked),
    (42, "network subset personalization PIN required", Cause::DeviceLocked),
    (43, "network subset personalization PUK required", Cause::DeviceLocked),
    (44, "service provider personalization PIN required", Cause::DeviceLocked),
    (45, "service provider personalization PUK required", Cause::DeviceLocked),
    (46, "corporate personalization PIN required", Cause::DeviceLocked),
    (47, "corporate personalization PUK required", Cause::DeviceLocked),
    (48, "hidden key required", Cause::NotAllowed),
    (49, "EAP method not supported", Cause::NotSupported),
    (50, "incorrect parameters", Cause::BadParameter),
    (100, "unknown", Cause::Unexplained),
    (103, "illegal MS", Cause::NetworkRejected),
    (106, "illegal ME", Cause::NetworkRejected),
    (107, "GPRS services not allowed", Cause::NotSubscribed),
    (111, "PLMN not allowed", Cause::NetworkRejected),
    (112, "location area not allowed", Cause::NetworkRejected),
    (113, "roaming not allowed in this location area", Cause::RoamingBarred),
    (132, "service option not supported", Cause::NotSubscribed),
    (133, "requested service option not subscribed", Cause::NotSubscribed),
    (134, "service option temporarily out of order", Cause::NetworkFailure),
    (148, "unspecified GPRS error", Cause::NetworkFailure),
    (149, "PDP authentication failure", Cause::AuthenticationFailed),
    (150, "invalid mobile class", Cause::NotSupported),
];

const CMS: Table = &[
    (1, "unassigned number", Cause::BadNumber),
    (8, "operator determined barring", Cause::NotSubscribed),
    (10, "call barred", Cause::NotSubscribed),
    (21, "short message transfer rejected", Cause::NetworkRejected),
    (27, "destination out of service", Cause::NetworkFailure),
    (28, "unidentified subscriber", Cause::NetworkRejected),
    (29, "facility rejected", Cause::NetworkRejected),
    (30, "unknown subscriber", Cause::BadNumber),
    (38, "network out of order", Cause::NetworkFailure),
    (41, "temporary failure", Cause::NetworkFailure),
    (42, "congestion", Cause::NetworkFailure),
    (47, "resources unavailable", Cause::NetworkFailure),
    (50, "requested facility not subscribed", Cause::NotSubscribed),
    (300, "ME failure", Cause::ModemFailure),
    (301, "SMS service of ME reserved", Cause::NotAllowed),
    (302, "operation not allowed", Cause::NotAllowed),
    (303, "operation not supported", Cause::NotSupported),
    (304, "invalid PDU mode parameter", Cause::BadParameter),
    (305, "invalid text mode parameter", Cause::BadParameter),
    (310, "SIM not inserted", Cause::SimAbsent),
    (311, "SIM PIN required", Cause::SimPin),
    (312, "PH-SIM PIN required", Cause::DeviceLocked),
    (313, "SIM failure", Cause::SimFailure),
    (314, "SIM busy", Cause::SimBusy),
    (315, "SIM wrong", Cause::SimWrong),
    (316, "SIM PUK required", Cause::SimPuk),
    (317, "SIM PIN2 required", Cause::SimPin2),
    (318, "SIM PUK2 required", Cause::SimPuk2),
    (320, "memory failure", Cause::MemoryFailure),
    (321, "invalid memory index", Cause::NotFound),
    (322, "memory full", Cause::MemoryFull),
    (330, "SMSC address unknown", Cause::NoServiceCentre),
    (331, "no network service", Cause::NoService),
    (332, "network timeout", Cause::NetworkTimeout),
    (340, "no +CNMA acknowledgement expected", Cause::NoAcknowledgementDue),
    (500, "unknown error", Cause::Unexplained),
];

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Refusal {
    pub cause: Cause,
    /// The CME or CMS number, looked up if the modem gave words.
    pub code: Option<u16>,
    /// The result as the modem sent it.
    pub line: String,
}

impl Refusal {
    pub fn plain(cause: Cause, line: &str) -> Self {
        Self { cause, code: None, line: line.to_owned() }
    }

    /// Reads a result that refuses any command. The results of calls are not among them.
    pub fn parse(line: &str) -> Option<Self> {
        let (name, detail) = syntax::split_prefix(line).unwrap_or((line, ""));
        let table = match name.to_ascii_uppercase().as_str() {
            "ERROR" => return Some(Self::plain(Cause::Unexplained, line)),
            "COMMAND NOT SUPPORT" => return Some(Self::plain(Cause::NotSupported, line)),
            "TOO MANY PARAMETERS" => return Some(Self::plain(Cause::BadParameter, line)),
            "+CME ERROR" => CME,
            "+CMS ERROR" => CMS,
            _ => return None,
        };
        let number = detail.trim().parse::<u16>().ok();
        let words = letters(detail);
        let known =
            table.iter().find(|(code, text, _)| number == Some(*code) || letters(text) == words);
        Some(Self {
            cause: known.map_or(Cause::Unexplained, |(.., cause)| *cause),
            code: number.or(known.map(|(code, ..)| *code)),
            line: line.to_owned(),
        })
    }
}

/// Vendors differ in case, punctuation and spelling: `(U)SIM busy`, `network time-out`.
fn letters(text: &str) -> String {
    let text = text.to_ascii_lowercase().replace("(u)", "").replace("isation", "ization");
    text.chars().filter(char::is_ascii_alphanumeric).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::i18n;

    #[test]
    fn numeric_and_verbose_errors_mean_the_same() {
        for (line, cause, code) in [
            ("+CME ERROR: 14", Cause::SimBusy, Some(14)),
            ("+CME ERROR:(U)SIM Busy", Cause::SimBusy, Some(14)),
            ("+CMS ERROR: SIM busy", Cause::SimBusy, Some(314)),
            ("+CMS ERROR: network time-out", Cause::NetworkTimeout, Some(332)),
            ("+CME ERROR: 516", Cause::Unexplained, Some(516)),
            ("+CME ERROR: a vendor's words", Cause::Unexplained, None),
            ("ERROR", Cause::Unexplained, None),
        ] {
            assert_eq!(Refusal::parse(line), Some(Refusal { cause, code, line: line.into() }));
        }
        assert_eq!(Refusal::parse("+CSQ: 1,2"), None);
    }

    #[test]
    fn every_cause_has_advice() {
        for cause in Cause::ALL {
            let id = format!("cause-{}", cause.name());
            assert!(i18n::lookup(&id, Some("advice"), None).is_some(), "{id}");
        }
    }
}
