//! The SIM card: its state, its codes and its files.

mod state;

pub use state::{Sim, SimState, Tries, iccid_from_file, iccid_from_text};
