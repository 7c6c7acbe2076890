//! Contacts as CSV.

use super::{Contact, Found};
use crate::sms::Number;
use crate::spreadsheet::{self, Row};

/// Outlook writes about 90.
const MOST_COLUMNS: usize = 256;

/// Which columns hold what.
struct Layout {
    names: Vec<usize>,
    numbers: Vec<usize>,
}

pub fn write(contacts: &[Contact]) -> String {
    let rows = contacts.iter().map(|contact| spreadsheet::row(&[&contact.name, &contact.number]));
    std::iter::once(spreadsheet::row(&["name", "number"])).chain(rows).collect()
}

/// Uses the separator under which the most numbers are found.
pub fn read(text: &str) -> Vec<Found> {
    let readings =
        spreadsheet::SEPARATORS.map(|separator| contacts(&spreadsheet::rows(text, separator)));
    let score = |found: &Vec<Found>| {
        found.iter().filter(|it| looks_like_number(&it.number)).count() * 2 + found.len().min(1)
    };
    readings.into_iter().max_by_key(score).unwrap_or_default()
}

/// Rows above the heading, or above the first number, are a title.
fn contacts(rows: &[Row]) -> Vec<Found> {
    let rows: Vec<_> = rows.iter().filter(|(_, cells)| cells.len() > 1).collect();
    let has_number = |cells: &[String]| cells.iter().any(|cell| looks_like_number(cell));
    let is_heading = |cells: &[String]| !has_number(cells) && !number_columns(cells).is_empty();
    let first = rows
        .iter()
        .position(|(_, cells)| has_number(cells) || is_heading(cells))
        .unwrap_or(rows.len());
    let heading = rows
        .get(first)
        .map(|(_, cells)| cells.as_slice())
        .filter(|cells| is_heading(cells))
        .unwrap_or_default();
    let data: Vec<_> =
        rows[first..].iter().copied().filter(|(_, cells)| cells != heading).collect();
    let layout = Layout::new(heading, &data);
    let mut found = Vec::new();
    for (line, cells) in data {
        let values = |columns: &[usize]| {
            columns.iter().filter_map(|&at| cells.get(at).cloned()).collect::<Vec<_>>()
        };
        let name = values(&layout.names).join(" ");
        // Google puts several numbers into one cell.
        for number in values(&layout.numbers)
            .iter()
            .flat_map(|cell| cell.split(":::"))
            .filter(|it| !it.is_empty())
        {
            found.push(Found { line: *line, name: name.clone(), number: number.trim().to_owned() });
        }
    }
    found
}

impl Layout {
    /// Where the heading does not say, the column with the longest numbers holds the numbers, and
    /// the first with words the names.
    fn new(heading: &[String], data: &[&Row]) -> Self {
        let width = data.iter().map(|(_, cells)| cells.len()).max().unwrap_or(0).min(MOST_COLUMNS);
        let column = |at: usize| data.iter().filter_map(move |(_, cells)| cells.get(at));
        let longest =
            |at: &usize| column(*at).filter(|cell| looks_like_number(cell)).map(String::len).max();
        let mut numbers = number_columns(heading);
        numbers.extend((0..width).rev().max_by_key(longest).filter(|_| numbers.is_empty()));

        let whole = columns(heading, |it| {
            ["name", "full name", "display name", "contact name"].contains(&it)
        });
        let split = columns(heading, |it| {
            ["first name", "given name", "last name", "family name", "surname"].contains(&it)
        });
        let has_words = |at: &usize| {
            !numbers.contains(at) && column(*at).any(|cell| cell.contains(char::is_alphabetic))
        };
        let choices = [
            whole.into_iter().take(1).collect(),
            split,
            (0..width).filter(has_words).take(1).collect(),
        ];
        Self {
            names: choices
                .into_iter()
                .find(|names: &Vec<usize>| !names.is_empty())
                .unwrap_or_default(),
            numbers,
        }
    }
}

fn number_columns(heading: &[String]) -> Vec<usize> {
    let any_of = |name: &str, words: &[&str]| words.iter().any(|word| name.contains(word));
    columns(heading, |name| {
        (any_of(name, &["phone", "mobile", "msisdn", "telefon"])
            || ["number", "contact number", "tel", "tel."].contains(&name))
            && !any_of(name, &["type", "label", "phonetic", "book", "fax", " id "])
    })
}

fn columns(heading: &[String], wanted: impl Fn(&str) -> bool) -> Vec<usize> {
    (0..heading.len().min(MOST_COLUMNS))
        .filter(|&at| wanted(&heading[at].to_lowercase().replace(['_', '-'], " ")))
        .collect()
}

/// A date in a title row would pass for a number with dashes in it.
fn looks_like_number(cell: &str) -> bool {
    let is_date = ["%Y-%m-%d", "%d.%m.%Y", "%d/%m/%Y", "%m/%d/%Y"]
        .iter()
        .any(|form| chrono::NaiveDate::parse_from_str(cell, form).is_ok());
    cell.len() >= 3 && !is_date && Number::parse(cell).is_ok()
}
