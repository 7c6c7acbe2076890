//! The ME3630's own commands, in the forms that its manual shows.

use super::{DONE, Failure, Outcome, choice, line};
use crate::simulator::coverage::{GSM, LTE};
use crate::simulator::parse::Call;
use crate::simulator::parse::Form::{Read, Run, Set, Test};
use crate::simulator::state::State;

pub fn handle(state: &mut State, call: &Call) -> Option<Outcome> {
    let (card, coverage) = (&state.card, &state.coverage);
    Some(match (call.name.as_str(), call.form) {
        ("+ZGETICCID", Run) => {
            card.responding().and_then(|()| line(format!("+ZGETICCID: {}", card.iccid)))
        }
        ("+ZPCB", Read) => line("+ZPCB: ME3630MB_B"),
        ("+ZPINPUK", Test) => card.responding().and_then(|()| {
            line(format!("+ZPINPUK: {},{}", card.first_code.pin_tries, card.first_code.puk_tries))
        }),
        ("+ZCHIPTEMP", Read) => {
            let hottest = state.temperature();
            line(format!("+ZCHIPTEMP: {},{hottest},{}", hottest - 26, hottest - 13))
        }
        ("+ZSRSP", Read) if state.hears_lte() => line(format!(
            "+ZSRSP:\"{:06.1}0\",\"{:05.1}0\",\"{:06.1}0\",\"{:.0}\"",
            coverage.rsrp,
            coverage.rsrq(),
            coverage.rssi(),
            coverage.sinr()
        )),
        ("+ZSRSP", Read) => Err(Failure::Plain),
        ("+ZPAS", Read) => line(match coverage.act {
            _ if !state.hears_a_cell() => "+ZPAS: \"NO SERVICE\"",
            _ if !state.is_registered() => "+ZPAS: \"Limited Service\"",
            GSM => "+ZPAS: \"GPRS/EDGE\",\"CS_PS\"",
            LTE => "+ZPAS: \"LTE\",\"CS_PS\",\"FDD\"",
            _ => "+ZPAS: \"UMTS\",\"CS_PS\"",
        }),
        ("+ZUFLOW", Set) => choice(call, 0, 1).and(DONE),
        ("+ZRST", Run) => {
            state.effects.restart = true;
            DONE
        }
        _ => return None,
    })
}
