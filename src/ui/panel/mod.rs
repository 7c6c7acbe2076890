//! The panels, and the routing of messages to them.

pub mod console;
mod overview;

use std::path::Path;

use iced::Element;

use super::attached::Live;
use super::dialog::save::Purpose;
use super::intent::Action;
use super::keys::Shortcut;
use super::theme::Colors;
use super::widget::Icon;
use crate::clock::Timestamp;
use crate::i18n::{named_enum, tr};
use crate::modem::Event;
use crate::problem::Problem;
use crate::store::{Settings, Store};

named_enum! {
    pub enum Panel in "panel" {
        Overview = "overview",
        Console = "console",
    }
}

impl Panel {
    pub fn icon(self) -> Icon {
        match self {
            Self::Overview => Icon::Gauge,
            Self::Console => Icon::SquareTerminal,
        }
    }
}

/// What every panel may look at.
#[derive(Clone, Copy)]
pub struct Scene<'a> {
    pub live: &'a Live,
    pub settings: &'a Settings,
    /// `None` if the database could not be opened.
    pub store: Option<&'a Store>,
    pub now: Timestamp,
    pub colors: &'static Colors,
}

#[derive(Debug, Clone)]
pub enum Message {
    Overview(overview::Message),
    Console(console::Message),
}

/// The panels' own state, for one modem.
pub struct Panels {
    overview: overview::Overview,
    console: console::Console,
}

impl Panels {
    pub fn new(store: Option<&Store>) -> Self {
        Self { overview: overview::Overview::default(), console: console::Console::new(store) }
    }

    pub fn observe(&mut self, event: &Event) {
        self.overview.observe(event);
        self.console.observe(event);
    }

    pub fn update(&mut self, message: Message, scene: Scene<'_>) -> Action<Message> {
        match message {
            Message::Overview(message) => {
                self.overview.update(message, scene).map(Message::Overview)
            }
            Message::Console(message) => self.console.update(message, scene).map(Message::Console),
        }
    }

    /// Called when `panel` comes to the front.
    pub fn opened(&mut self, panel: Panel) -> Action<Message> {
        match panel {
            Panel::Overview => Action::none(),
            Panel::Console => self.console.opened().map(Message::Console),
        }
    }

    pub fn press(&mut self, panel: Panel, shortcut: Shortcut) -> Action<Message> {
        match panel {
            Panel::Overview => Action::none(),
            Panel::Console => self.console.press(shortcut).map(Message::Console),
        }
    }

    /// Writes the file that a panel asked to save, and says what was done.
    pub fn save(
        &mut self,
        purpose: Purpose,
        path: &Path,
        scene: Scene<'_>,
    ) -> Result<String, Problem> {
        match purpose {
            Purpose::ConsoleLog => self.console.save(path, scene),
            Purpose::Trace => scene.live.modem.start_trace(path).map(|()| tr!("trace-started")),
        }
    }

    /// `None` if the panel has nothing to show until the modem has been read.
    pub fn view<'a>(&'a self, panel: Panel, scene: Scene<'a>) -> Option<Element<'a, Message>> {
        Some(match panel {
            Panel::Overview => {
                self.overview.view(scene.live.status()?, scene).map(Message::Overview)
            }
            Panel::Console => self.console.view(scene).map(Message::Console),
        })
    }
}
