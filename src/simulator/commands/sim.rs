//! The SIM's codes and files (3GPP TS 27.007, 7.4, 8.3, 8.17, 8.18 and 8.65).

use super::{DONE, Failure, Outcome, line};
use crate::simulator::card::{PIN_TRIES, PUK_TRIES};
use crate::simulator::parse::Call;
use crate::simulator::parse::Form::{Read, Run, Set, Test};
use crate::simulator::state::State;

pub fn handle(state: &mut State, call: &Call) -> Option<Outcome> {
    let card = &state.card;
    Some(match (call.name.as_str(), call.form) {
        ("+CPIN", Read) => match card.unlocked() {
            Ok(()) => line("+CPIN: READY"),
            Err(Failure::PIN_REQUIRED) => line("+CPIN: SIM PIN"),
            Err(Failure::PUK_REQUIRED) => line("+CPIN: SIM PUK"),
            Err(failure) => Err(failure),
        },
        ("+CPIN", Set) => enter_code(state, call),
        ("+CPIN" | "+CRSM" | "+CIMI", Test) => DONE,
        ("+CIMI", Run) => card.unlocked().and_then(|()| line(&card.imsi)),
        ("+CPINR", Run) => card.responding().map(|()| {
            vec![
                format!("+CPINR: SIM PIN,{},{PIN_TRIES}", card.first_code.pin_tries),
                format!("+CPINR: SIM PUK,{},{PUK_TRIES}", card.first_code.puk_tries),
            ]
        }),
        ("+CSIM", Set) => card.responding().and_then(|()| match call.string(1) {
            Some("0020000100") => line(format!("+CSIM: 4,\"63C{:X}\"", card.first_code.pin_tries)),
            Some("002C000100") => line(format!("+CSIM: 4,\"63C{:X}\"", card.first_code.puk_tries)),
            _ => line("+CSIM: 4,\"6D00\""),
        }),
        ("+CRSM", Set) => read_file(state, call),
        _ => return None,
    })
}

fn enter_code(state: &mut State, call: &Call) -> Outcome {
    let card = &mut state.card;
    match (card.unlocked(), call.string(0), call.string(1)) {
        (Err(Failure::PIN_REQUIRED), Some(pin), None) => card.first_code.verify(pin)?,
        (Err(Failure::PUK_REQUIRED), Some(puk), Some(pin)) => card.first_code.unblock(puk, pin)?,
        (_, None, _) => return Err(Failure::Plain),
        (refusal, ..) => return refusal.and(Err(Failure::NOT_ALLOWED)),
    }
    card.verified = true;
    state.events.push("+CPIN: READY".into());
    DONE
}

fn read_file(state: &State, call: &Call) -> Outcome {
    if call.number(0) != Some(176) {
        return Err(Failure::NOT_ALLOWED);
    }
    let Some(content) = state.card.file(call.number(1).ok_or(Failure::Plain)?)? else {
        return line("+CRSM: 106,130,\"\"");
    };
    let length =
        call.number(4).filter(|&length| length > 0).map_or(content.len(), |it| it as usize * 2);
    match content.get(..length) {
        Some(part) => line(format!("+CRSM: 144,0,\"{part}\"")),
        None => line("+CRSM: 103,0,\"\""),
    }
}
