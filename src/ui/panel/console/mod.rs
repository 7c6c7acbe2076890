//! The console: the modem's traffic, and a line to type commands on.

mod log;
mod view;

use std::fmt::Write;
use std::path::Path;

use iced::widget::{Id, operation};
use iced::{Task, task};

use super::Scene;
use crate::clock;
use crate::i18n::tr;
use crate::link::{Direction, Traffic};
use crate::modem::Event;
use crate::problem::Problem;
use crate::store::Store;
use crate::text_file;
use crate::ui::dialog::save::Purpose;
use crate::ui::intent::{Action, Intent, carries_intents};
use crate::ui::keys::Shortcut;
use log::{Filter, Log};

const INPUT: Id = Id::new("console-input");
const SEARCH: Id = Id::new("console-search");
const LINES: Id = Id::new("console-lines");

#[derive(Debug, Clone)]
pub enum Message {
    Typed(String),
    Send,
    Answered(Result<(), Problem>),
    Cancel,
    Search(String),
    /// To this many pixels above the newest line.
    Scrolled(f32),
    JumpToLatest,
    Clear,
    StopRecording,
    Shell(Intent),
}

carries_intents!(Message);

#[derive(Default)]
pub struct Console {
    log: Log,
    input: String,
    search: String,
    history: Vec<String>,
    /// The place in the history that the input shows.
    recalled: Option<usize>,
    /// Dropping this cancels the command.
    waiting: Option<task::Handle>,
    problem: Option<Problem>,
    /// While the user reads older lines: the scroll offset, and the first line held back.
    scrolled_back: Option<(f32, u64)>,
}

impl Console {
    pub fn new(store: Option<&Store>) -> Self {
        let history = store.and_then(|store| store.commands().ok()).unwrap_or_default();
        Self { history, ..Self::default() }
    }

    pub fn observe(&mut self, event: &Event) {
        match event {
            Event::Traffic(line) => self.log.push(line.clone()),
            Event::Missed(count, time) => {
                let text = tr!("console-missed", count = count);
                self.log.push(Traffic {
                    time: *time,
                    direction: Direction::Note,
                    text,
                    polling: false,
                });
            }
            _ => {}
        }
    }

    pub fn opened(&mut self) -> Action<Message> {
        Task::batch([self.jump_to_latest(), operation::focus(INPUT)]).into()
    }

    pub fn press(&mut self, shortcut: Shortcut) -> Action<Message> {
        match shortcut {
            Shortcut::Find => operation::focus(SEARCH).into(),
            Shortcut::Save => Intent::Save(Purpose::ConsoleLog).into(),
            Shortcut::Up => self.recall(
                self.recalled.unwrap_or(self.history.len()).checked_sub(1).or(self.recalled),
            ),
            Shortcut::Down => {
                self.recall(self.recalled.map(|at| at + 1).filter(|&at| at < self.history.len()))
            }
            Shortcut::Escape => {
                if self.waiting.take().is_none() {
                    self.search.clear();
                }
                self.problem = None;
                operation::focus(INPUT).into()
            }
            _ => Action::none(),
        }
    }

    pub fn update(&mut self, message: Message, scene: Scene<'_>) -> Action<Message> {
        match message {
            Message::Typed(input) => (self.input, self.recalled) = (input, None),
            Message::Send => return self.send(scene),
            Message::Answered(result) => (self.waiting, self.problem) = (None, result.err()),
            Message::Cancel => self.waiting = None,
            Message::Search(search) => {
                self.search = search;
                return self.jump_to_latest().into();
            }
            Message::Scrolled(offset) => {
                let held_from =
                    self.scrolled_back.map_or(self.log.next_serial, |(_, serial)| serial);
                self.scrolled_back = (offset > 1.0).then_some((offset, held_from));
            }
            Message::JumpToLatest => return self.jump_to_latest().into(),
            Message::Clear => {
                self.log.clear();
                (self.problem, self.scrolled_back) = (None, None);
            }
            Message::StopRecording => {
                let finished = scene.live.modem.tap.finish_trace();
                return finished
                    .map_or_else(Intent::Report, |()| Intent::Toast(tr!("trace-saved")))
                    .into();
            }
            Message::Shell(intent) => return intent.into(),
        }
        Action::none()
    }

    /// Saves the lines that are shown.
    pub fn save(&self, path: &Path, scene: Scene<'_>) -> Result<String, Problem> {
        let mut text = String::new();
        for (_, line) in self.log.matching(&self.filter(scene)) {
            let _infallible = writeln!(
                text,
                "{} {} {}",
                clock::iso(line.time),
                line.marker(),
                log::visible(&line.text)
            );
        }
        text_file::write(path, &text).map(|()| tr!("saved", path = path.display().to_string()))
    }

    fn filter(&self, scene: Scene<'_>) -> Filter<'_> {
        Filter { hide_polling: scene.settings.hide_polling, search: &self.search }
    }

    fn send(&mut self, scene: Scene<'_>) -> Action<Message> {
        let line = self.input.trim().to_owned();
        if line.is_empty() || self.waiting.is_some() {
            return Action::none();
        }
        if let Err(problem) = scene.live.modem.check_command(&line) {
            self.problem = Some(problem);
            return Action::none();
        }
        (self.input, self.recalled, self.problem) = (String::new(), None, None);
        // A PIN that Up and Enter could send again might cost a try.
        if !crate::at::mask::holds_secret(&line) {
            self.history.retain(|earlier| *earlier != line);
            self.history.push(line.clone());
        }
        let remembered = scene.store.map_or(Ok(()), |store| store.remember_command(&line));
        let modem = scene.live.modem.clone();
        let (exchange, handle) =
            Task::perform(async move { modem.send(&line).await.map(drop) }, Message::Answered)
                .abortable();
        self.waiting = Some(handle.abort_on_drop());
        Action {
            task: Task::batch([exchange, self.jump_to_latest()]),
            ..Action::report(remembered)
        }
    }

    fn recall(&mut self, place: Option<usize>) -> Action<Message> {
        if place != self.recalled {
            self.recalled = place;
            self.input = place.and_then(|at| self.history.get(at)).cloned().unwrap_or_default();
        }
        operation::move_cursor_to_end(INPUT).into()
    }

    fn jump_to_latest(&mut self) -> Task<Message> {
        self.scrolled_back = None;
        // The list is anchored at its end, so its start is the newest line.
        operation::snap_to(LINES, operation::RelativeOffset::START)
    }
}
