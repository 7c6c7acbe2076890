//! The vendors' own queries for the tries left, for modems that refuse the standard ones.

use super::Identity;
use crate::at::{Command, Fields, Shape};
use crate::sim::Tries;

pub fn vendor_query(identity: &Identity) -> Option<Command<Tries>> {
    Some(if identity.mentions("QUECTEL") {
        Command::read("+QPINC").shape(Shape::SomeLines).parse_reply(|reply| {
            let line = |mut fields: Fields<'_>| {
                let (facility, tries) =
                    (fields.text()?, Tries::new(fields.number(), fields.number()));
                Some(if facility == "P2" { tries.second() } else { tries })
            };
            reply.records().filter_map(line).reduce(Tries::or)
        })
    } else if identity.mentions("SIMCOM") {
        // Models disagree on the order of the other three.
        Command::new("+SPIC").parse(|mut fields| Some(Tries::new(Some(fields.number()?), None)))
    } else if identity.mentions("SIERRA") {
        Command::read("+CPINC").parse(pins_then_puks)
    } else if identity.mentions("U-BLOX") {
        Command::new("+UPINCNT").parse(pins_then_puks)
    } else if identity.mentions("HUAWEI") {
        Command::read("^CPIN").parse(|mut fields| {
            let [puk, pin, puk2, pin2] = four(fields.skip(2));
            Some(Tries::new(pin, puk).or(Tries::new(pin2, puk2).second()))
        })
    } else {
        return None;
    })
}

fn pins_then_puks(mut fields: Fields<'_>) -> Option<Tries> {
    let [pin, pin2, puk, puk2] = four(&mut fields);
    pin.map(|_| Tries::new(pin, puk).or(Tries::new(pin2, puk2).second()))
}

fn four(fields: &mut Fields<'_>) -> [Option<u8>; 4] {
    [(); 4].map(|()| fields.number())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::decode;

    #[test]
    fn each_vendors_order_is_followed() {
        for (maker, reply) in [
            ("Quectel", "+QPINC: \"SC\",1,9\r\n+QPINC: \"P2\",2,8"),
            ("Sierra Wireless", "+CPINC: 1,2,9,8"),
            ("u-blox", "+UPINCNT: 1,2,9,8"),
            ("huawei", "^CPIN: SIM PIN,1,9,1,8,2"),
        ] {
            let query =
                vendor_query(&Identity { manufacturer: Some(maker.into()), ..Identity::default() });
            let expected = Tries { pin: Some(1), puk: Some(9), pin2: Some(2), puk2: Some(8) };
            assert_eq!(decode(&query.unwrap(), reply), Some(expected), "{maker}");
        }
    }
}
