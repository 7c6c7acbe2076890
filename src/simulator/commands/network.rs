//! Registration, operator and signal (3GPP TS 27.007, 7, 8 and 10).

use std::time::Duration;

use super::{DONE, Failure, Outcome, choice, line, step};
use crate::simulator::coverage::{GSM, LTE};
use crate::simulator::parse::Call;
use crate::simulator::parse::Form::{Read, Run, Set, Test};
use crate::simulator::state::{DOMAINS, State};

const SCAN_TIME: Duration = Duration::from_secs(20);

pub fn handle(state: &mut State, call: &Call) -> Option<Outcome> {
    if let Some(domain) = DOMAINS.iter().position(|name| *name == call.name) {
        return Some(registration(state, call, domain));
    }
    Some(match (call.name.as_str(), call.form) {
        ("+COPS", Read) => line(operator(state)),
        ("+COPS", Set) => select_operator(state, call),
        ("+COPS", Test) => scan(state),
        ("+CSQ", Run) if state.hears_a_cell() => {
            line(format!("+CSQ: {},99", step(f64::midpoint(state.coverage.rssi(), 113.0), 31)))
        }
        ("+CSQ", Run) => line("+CSQ: 99,99"),
        ("+CSQ", Test) => line("+CSQ: (0-31,99),(0-7,99)"),
        ("+CESQ", Run) => line(extended_signal(state)),
        ("+CGATT", Read) => line(format!("+CGATT: {}", u8::from(state.is_registered()))),
        ("+WS46", Read) => line("+WS46: 25"),
        ("+WS46", Test) => line("+WS46: (12,22,25,28)"),
        _ => return None,
    })
}

fn registration(state: &mut State, call: &Call, domain: usize) -> Outcome {
    let (name, mode) = (DOMAINS[domain], state.settings.registration_modes[domain]);
    match call.form {
        Read => line(format!("{name}: {mode},{}", state.registration_fields(domain, mode))),
        Test => line(format!("{name}: (0-2)")),
        Set => {
            state.settings.registration_modes[domain] = choice(call, 0, 2)?.to_le_bytes()[0];
            DONE
        }
        Run => Err(Failure::Plain),
    }
}

fn operator(state: &State) -> String {
    if !state.is_registered() {
        return "+COPS: 0".into();
    }
    let format = state.settings.operator_format;
    let name = state.quote(state.coverage.operator()[format]);
    format!("+COPS: 0,{format},{name},{}", state.coverage.act)
}

fn select_operator(state: &mut State, call: &Call) -> Outcome {
    match call.number(0) {
        Some(3) => state.settings.operator_format = choice(call, 1, 2)? as usize,
        Some(0) => state.card.unlocked()?,
        _ => return Err(Failure::NOT_ALLOWED),
    }
    DONE
}

fn scan(state: &mut State) -> Outcome {
    state.card.unlocked()?;
    if !state.hears_a_cell() {
        return Err(Failure::NO_SERVICE);
    }
    (state.effects.takes, state.effects.abortable) = (SCAN_TIME, true);
    let names = state.coverage.operator().map(|name| state.quote(name)).join(",");
    line(format!("+COPS: (2,{names},{}),,(0,1,2,3,4),(0,1,2)", state.coverage.act))
}

fn extended_signal(state: &State) -> String {
    let coverage = &state.coverage;
    match coverage.act {
        _ if !state.hears_a_cell() => "+CESQ: 99,99,255,255,255,255".into(),
        GSM => format!("+CESQ: {},99,255,255,255,255", step(coverage.rssi() + 111.0, 63)),
        LTE => {
            let (rsrq, rsrp) =
                (step(2.0 * coverage.rsrq() + 40.0, 34), step(coverage.rsrp + 141.0, 97));
            format!("+CESQ: 99,99,255,255,{rsrq},{rsrp}")
        }
        _ => format!("+CESQ: 99,99,{},33,255,255", step(coverage.rsrp + 121.0, 96)),
    }
}
