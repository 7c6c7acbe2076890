//! What is kept about the radio: its history, drives, its settings, and the user's presets and positions.

mod drives;
mod named;
mod samples;
mod series;
mod settings;
mod surveys;

use rusqlite::Connection;

pub use drives::{Drive, DriveWriter, Point};
pub use named::{AntennaPosition, Preset};
pub use samples::{MOST_DAYS, Recorder};
pub use series::{Series, Stretch};
pub use surveys::SurveyedBand;

/// Stands for the modem whose key is the first parameter of a query.
const MODEM: &str = "(SELECT id FROM modem WHERE key = ?1)";

fn register(db: &Connection, modem: &str) -> rusqlite::Result<i64> {
    db.execute("INSERT OR IGNORE INTO modem (key) VALUES (?1)", [modem])?;
    db.query_row(&format!("SELECT {MODEM}"), [modem], |row| row.get(0))
}

#[cfg(test)]
mod tests;
