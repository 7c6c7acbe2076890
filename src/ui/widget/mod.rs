//! The parts that panels are built from.

mod card;
mod control;
mod gauge;
mod level;
mod list;
mod notice;
mod plot;
mod untyped;
mod words;

pub use card::{card, facts, facts_card_height, heading, horizontal_line, vertical_line};
pub use control::{action, check, choices, input, labelled, scroll, tool};
pub use gauge::{bars, gauge, meter};
pub use level::{bar, cell, figure, level, level_bar, quality_tone, share, tile};
pub use list::{Window, count_fitting};
pub use notice::{banner, complaint, failure, placeholder, problem_banner};
pub use plot::{History, plot};
pub use untyped::without_typed_shortcuts;
pub use words::{Icon, badge, icon, pill, quiet, strong, toned};

/// Makes the software renderer repaint the whole canvas. It measures a line without its width,
/// and would leave traces of one that has moved.
pub fn repaint_all(frame: &mut iced::widget::canvas::Frame) {
    frame.fill_rectangle(iced::Point::ORIGIN, frame.size(), iced::Color::TRANSPARENT);
}
