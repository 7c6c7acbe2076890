//! What can be done with the SIM besides messages.

mod codes;
mod files;
mod phonebook;

pub use codes::Lock;
pub use files::{Details, FileView, Networks};
pub use phonebook::Imported;

#[cfg(test)]
mod tests;
