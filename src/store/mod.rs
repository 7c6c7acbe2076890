//! What is kept between runs: a settings file and an SQLite database.

mod database;
mod folders;
mod history;
mod messages;
mod settings;
mod sims;

pub use database::Store;
pub use folders::Folders;
pub use messages::{
    Conversation, ConversationId, Draft, ExportFormat, Filter, Incoming, Message, MessageId,
    Position, Progress, SendOutcome,
};
pub use settings::{Appearance, Settings};
pub use sims::{SimId, SimKey};
