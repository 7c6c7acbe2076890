//! The real app, driven by clicks and keys against simulated modems.

mod bands;
mod cells;
mod connection;
mod console;
mod data;
mod golden;
mod harness;
mod location;
mod messages;
mod overview;
mod services;
mod sim;
