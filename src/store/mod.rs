//! What is kept between runs: a settings file and an SQLite database.

mod database;
mod folders;
mod history;
mod settings;

pub use database::Store;
pub use folders::Folders;
pub use settings::{Appearance, Settings};
