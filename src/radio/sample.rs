//! One moment of the radio, as it is logged and exported.

use serde_json::{Value, json};

use super::{Cell, Metric, Signal};
use crate::clock::{self, Timestamp};
use crate::spreadsheet;

const COLUMNS: [&str; 17] = [
    "time",
    "service",
    "rat",
    "mcc",
    "mnc",
    "area",
    "cell_id",
    "pci",
    "channel",
    "band",
    "rsrp_dbm",
    "rsrq_db",
    "sinr_db",
    "rssi_dbm",
    "nr_rsrp_dbm",
    "nr_rsrq_db",
    "nr_sinr_db",
];

#[derive(Debug, Clone, PartialEq)]
pub struct Sample {
    pub time: Timestamp,
    pub service: bool,
    pub cell: Option<Cell>,
    pub signal: Signal,
    /// Of the 5G cell beside an LTE anchor.
    pub nr: Signal,
}

impl Sample {
    fn values(&self) -> impl Iterator<Item = Value> {
        let Cell { rat, mcc, mnc, area, cell_id, pci, channel, band, .. } =
            self.cell.clone().unwrap_or_default();
        let start = [json!(clock::iso(self.time)), json!(self.service), json!(rat), json!(mcc)];
        let cell =
            [json!(mnc), json!(area), json!(cell_id), json!(pci), json!(channel), json!(band)];
        let nr = Metric::ALL[..3].iter().map(|&metric| self.nr.get(metric));
        let figures = self.signal.figures().into_iter().chain(nr).map(|figure| json!(figure));
        start.into_iter().chain(cell).chain(figures)
    }

    pub fn json(&self) -> Value {
        COLUMNS.into_iter().zip(self.values()).collect()
    }

    pub fn csv_header() -> String {
        spreadsheet::line(&COLUMNS)
    }

    pub fn csv(&self) -> String {
        let text = |value| match value {
            Value::Null => String::new(),
            Value::String(text) => text,
            other => other.to_string(),
        };
        let cells: Vec<_> = self.values().map(text).collect();
        spreadsheet::line(&cells.iter().map(String::as_str).collect::<Vec<_>>())
    }
}
