//! Registration and operator.

use crate::at::{Command, Fields, Shape};
use crate::radio::{Operator, RegistrationReport};

pub const LONG_NAME: u8 = 0;
pub const NUMERIC: u8 = 2;

/// Asks for an event whenever the registration or the cell changes.
pub fn report_changes(domain: &'static str) -> Command<()> {
    Command::new(domain).number(2)
}

pub fn registration(domain: &'static str) -> Command<RegistrationReport> {
    Command::read(domain).shape(Shape::SomeLines).parse_reply(move |reply| {
        // An event may have slipped in beside the reply; the reply is the one with a mode.
        let best = reply.records().max_by_key(starts_with_mode)?;
        registration_report(domain, best)
    })
}

/// Reads a reply or an event. The two differ by a leading `<n>`, which some modems put in
/// events too, so the line's own shape has to tell.
pub fn registration_report(domain: &str, mut fields: Fields<'_>) -> Option<RegistrationReport> {
    if starts_with_mode(&fields) {
        fields.skip(1);
    }
    let (stat, area) = (fields.number()?, fields.hex());
    // Some modems put a routing area before the cell. The cell then sits where AcT should be.
    let too_long_for_act =
        fields.peek(1).is_some_and(|field| field.quoted || field.value.len() > 2);
    if domain == "+CEREG" && fields.remaining() >= 3 && too_long_for_act {
        fields.skip(1);
    }
    Some(RegistrationReport { stat, area, cell_id: fields.hex(), act: fields.number() })
}

/// The second field is then the state, a small bare number, and not an area code.
fn starts_with_mode(fields: &Fields<'_>) -> bool {
    fields.peek(1).is_some_and(|second| {
        !second.quoted
            && second.value.len() < 4
            && second.value.parse().is_ok_and(|stat: u8| stat <= 11)
    })
}

/// Takes several lines, as a chained query in both formats gives.
pub fn operator() -> Command<Operator> {
    Command::read("+COPS").shape(Shape::OneLine).parse_reply(|reply| {
        let mut operator = None;
        for mut fields in reply.records() {
            let known: &mut Operator = operator.get_or_insert_default();
            known.mode = fields.number()?;
            known.format = fields.number();
            let value = fields.text().map(|value| value.trim().to_owned());
            let slot =
                if known.format == Some(NUMERIC) { &mut known.plmn } else { &mut known.name };
            *slot = value.filter(|value| !value.is_empty());
            known.act = fields.number();
        }
        operator
    })
}

/// Changes only how [`operator`] names the network.
pub fn set_operator_format(format: u8) -> Command<()> {
    Command::new("+COPS").number(3).number(format)
}
