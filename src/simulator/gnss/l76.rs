//! Quectel's L76: a stand-alone receiver that takes `$PQ` commands.

use std::collections::BTreeMap;

use super::sentences::{GEOID, KINDS, seal};
use super::world::{METRES_IN_A_DEGREE, Place};
use super::{Gnss, Moment, STARTS, Sky};

/// The manual gives the L76 no `FLP` and no `TXT`.
const SWITCHES: [&str; 8] = ["EPE", "ECEF", "PZ90", "GLP", "VEL", "JAM", "RLM", "GBS"];

#[derive(Clone)]
pub struct L76 {
    pub baud: u32,
    /// The values that are in force, and those that are in flash.
    values: BTreeMap<String, Vec<u8>>,
    saved: BTreeMap<String, Vec<u8>>,
    odometer: Option<f64>,
    /// Each fence's values after its number, and whether the receiver is inside it.
    fences: BTreeMap<u8, (Vec<f64>, Option<bool>)>,
}

impl Default for L76 {
    fn default() -> Self {
        let switches = SWITCHES.map(|name| (name.to_owned(), vec![0]));
        let values: BTreeMap<_, _> =
            switches.into_iter().chain([("PREC".into(), vec![4, 4, 1])]).collect();
        Self { baud: 9600, saved: values.clone(), values, odometer: None, fences: BTreeMap::new() }
    }
}

impl L76 {
    pub fn after_restart(&self) -> Self {
        Self { values: self.saved.clone(), odometer: None, ..self.clone() }
    }

    fn is_on(&self, name: &str) -> bool {
        self.values.get(name).is_some_and(|values| values[0] == 1)
    }

    /// What follows the letter in the answer, or `None` for an error.
    fn obey(&mut self, name: &str, letter: &str, texts: &[&str]) -> Option<String> {
        let numbers: Vec<f64> =
            texts.iter().map(|text| text.parse().ok()).collect::<Option<_>>()?;
        let small: Vec<u8> = texts.iter().map_while(|text| text.parse().ok()).collect();
        let list = |values: &[u8]| values.iter().map(u8::to_string).collect::<Vec<_>>().join(",");
        match (name, letter, &small[..]) {
            ("ODO", "R", _) => return Some(u8::from(self.odometer.is_some()).to_string()),
            ("ODO", "Q", _) => return Some(format!("{:.2}", self.odometer.unwrap_or(0.0))),
            ("GEO", "R", [fence]) => {
                let (head, places) = self.fences.get(fence)?.0.split_at(2);
                let places: Vec<_> = places.iter().map(|value| format!("{value:.6}")).collect();
                return Some(format!("{fence},{},{},{}", head[0], head[1], places.join(",")));
            }
            ("GEO", "Q", [fence]) => {
                return Some(format!(
                    "{fence},{}",
                    self.fences.get(fence)?.1.map_or(0, |inside| 2 - u8::from(inside))
                ));
            }
            (_, "R", []) if name != "EPE" => {
                return self.values.get(name).map(|values| list(values));
            }
            ("BAUD", "W", _) => {
                self.baud = [4800, 9600, 14_400, 19_200, 38_400, 57_600, 115_200]
                    .into_iter()
                    .find(|rate| texts == [rate.to_string()])?
            }
            ("1PPS", "W", [0..=4, ..]) if numbers.len() == 2 && numbers[1] <= 998.0 => {}
            ("ODO", "W", [on @ (0 | 1), ..]) => {
                self.odometer = (*on == 1).then(|| numbers.get(1).copied().unwrap_or(0.0))
            }
            ("GEO", "W", [fence @ 0..=9, 0]) => drop(self.fences.remove(fence)),
            ("GEO", "W", [fence @ 0..=9, 0..=3, shape @ 0..=3, ..])
                if numbers.len() == [6, 7, 9, 11][usize::from(*shape)] =>
            {
                self.fences.insert(*fence, (numbers[1..].to_vec(), None));
            }
            ("PREC", "W", [4..=6, 4..=6, 0 | 1] | [4..=6, 4..=6, 1..=3, 0 | 1]) => {
                self.set(name, &small)?
            }
            (_, "W", [0 | 1, 0 | 1]) if name != "PREC" => self.set(name, &small)?,
            _ => return None,
        }
        Some("OK".into())
    }

    /// The last of `given` says whether to save.
    fn set(&mut self, name: &str, given: &[u8]) -> Option<()> {
        let ((save, new), values) = (given.split_last()?, self.values.get_mut(name)?);
        values[..new.len()].copy_from_slice(new);
        if *save == 1 {
            self.saved.insert(name.into(), values.clone());
        }
        Some(())
    }

    fn crossings(&mut self, moment: &Moment, place: Place) -> Vec<String> {
        let crossing = |(number, (values, was_inside)): (&u8, &mut (Vec<f64>, Option<bool>))| {
            let inside = is_inside(values, place);
            // Mode 1 reports entering, 2 leaving, and 3 both.
            let is_wanted = values[0] > 2.5 || inside == (values[0] < 1.5);
            (was_inside.replace(inside).unwrap_or(false) != inside && is_wanted).then(|| {
                let when = moment.time.format("D%y%m%dT%H%M%S%.3f");
                format!(
                    "PQGEO,{number},{},2,{when},{:.6},{:.6}",
                    2 - u8::from(inside),
                    place.lat,
                    place.lon
                )
            })
        };
        self.fences.iter_mut().filter_map(crossing).collect()
    }
}

/// `values` are the mode, the shape and its places.
fn is_inside(values: &[f64], place: Place) -> bool {
    let metres = |pair: &[f64]| {
        [(pair[1] - place.lon) * place.lat.to_radians().cos(), pair[0] - place.lat]
            .map(|it| it * METRES_IN_A_DEGREE)
    };
    let corners: Vec<_> = values[2..].as_chunks::<2>().0.iter().map(|pair| metres(pair)).collect();
    match corners[..] {
        [[east, north]] => east.hypot(north) <= values[4],
        [[east, north], [rim_east, rim_north]] => {
            east.hypot(north) <= (rim_east - east).hypot(rim_north - north)
        }
        _ => {
            let crosses = |(a, b): &(&[f64; 2], &[f64; 2])| {
                (a[1] > 0.0) != (b[1] > 0.0) && a[0] - a[1] * (b[0] - a[0]) / (b[1] - a[1]) > 0.0
            };
            corners.iter().zip(corners.iter().cycle().skip(1)).filter(crosses).count() % 2 == 1
        }
    }
}

/// A line with a wrong checksum, or that it does not know, gets no answer.
pub fn answer(gnss: &mut Gnss, line: &str) -> Option<String> {
    let line = &line[line.find('$')?..];
    let body = line[1..].split('*').next().filter(|body| seal(body) == line)?;
    let reply = match body.split(',').collect::<Vec<_>>()[..] {
        ["PMTK605"] => "PMTK705,AXN_3.8_3333_16042118,0000,Quectel-L76,1.0".into(),
        [name @ ("PMTK101" | "PMTK102" | "PMTK103")] => {
            gnss.forget(STARTS[usize::from(b'3' - name.as_bytes()[6])]);
            "PMTK010,001".into()
        }
        [address, letter, ref values @ ..] => {
            let name = address.strip_prefix("PQ").filter(|name| !matches!(*name, "FLP" | "TXT"))?;
            let (before, outcome) = (gnss.l76.baud, gnss.l76.obey(name, letter, values));
            (before == gnss.l76.baud)
                .then(|| format!("{address},{letter},{}", outcome.as_deref().unwrap_or("ERROR")))?
        }
        _ => return None,
    };
    Some(seal(&reply))
}

pub fn report(gnss: &mut Gnss, moment: &Moment) -> Vec<String> {
    let (seconds, own, mut more) = (gnss.period().as_secs_f64(), &mut gnss.l76, Vec::new());
    let digits =
        own.values.get("PREC").and_then(|values| values[..].try_into().ok()).unwrap_or([4, 4, 1]);
    match gnss.sky {
        Sky::AntennaOpen => more.push("GPTXT,01,01,02,ANTSTATUS=OPEN".into()),
        Sky::AntennaShorted => more.push("GPTXT,01,01,02,ANTSTATUS=SHORT".into()),
        _ => more.push("GPTXT,01,01,02,ANTSTATUS=OK".into()),
    }
    let mut reports =
        vec![("JAM", format!("PMTKSPF,{}", if gnss.sky == Sky::Jammed { 3 } else { 1 }))];
    if let Some(place) = moment.place {
        own.odometer = own.odometer.map(|metres| metres + place.speed() * seconds);
        more.extend(own.crossings(moment, place));
        reports.extend([
            ("EPE", "PQEPE,2.4100,3.8000".into()),
            ("VEL", format!("PQVEL,{:.6},{:.6},0.000000", place.north, place.east)),
            ("ECEF", format!("ECEFPOSVEL,{},{}", moment.clock(), earth_centred(place))),
            ("PZ90", "GNDTM,P90,,00.0000,S,00.0000,E,0.0,W84".into()),
            ("GBS", format!("GNGBS,{},1.90,1.48,3.80,,,,,1,0", moment.clock())),
        ]);
        let is_due = moment.clock()[4..] == *"00.000";
        reports.extend(is_due.then(|| ("RLM", "PQRLM,0a0a0a0a0a0a0a8,955065733,1,8aa1".into())));
    }
    more.extend(reports.into_iter().filter(|(name, _)| own.is_on(name)).map(|(_, body)| body));
    KINDS
        .into_iter()
        .flat_map(|kind| moment.sentences(kind, digits))
        .chain(more.iter().map(|body| seal(body)))
        .collect()
}

/// Position and velocity, on the WGS 84 ellipsoid.
fn earth_centred(place: Place) -> String {
    const FLATTENED: f64 = 6.694_379_99e-3;
    let ((lat_sin, lat_cos), (lon_sin, lon_cos)) =
        (place.lat.to_radians().sin_cos(), place.lon.to_radians().sin_cos());
    let (radius, height) =
        (6_378_137.0 / (1.0 - FLATTENED * lat_sin * lat_sin).sqrt(), place.altitude + GEOID);
    let (outward, inward) = ((radius + height) * lat_cos, place.north * lat_sin);
    let position =
        [outward * lon_cos, outward * lon_sin, (radius * (1.0 - FLATTENED) + height) * lat_sin];
    let velocity = [
        -inward * lon_cos - place.east * lon_sin,
        -inward * lon_sin + place.east * lon_cos,
        place.north * lat_cos,
    ];
    position
        .iter()
        .chain(&velocity)
        .map(|value| format!("{value:.6}"))
        .collect::<Vec<_>>()
        .join(",")
}
