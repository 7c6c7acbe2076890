//! Contacts as CSV.

use super::{Contact, Found};
use crate::sms::Number;
use crate::spreadsheet;

/// Which columns hold what.
struct Layout {
    names: Vec<usize>,
    numbers: Vec<usize>,
}

type Row = (usize, Vec<String>);

pub fn write(contacts: &[Contact]) -> String {
    let rows = contacts.iter().map(|contact| spreadsheet::row(&[&contact.name, &contact.number]));
    std::iter::once(spreadsheet::row(&["name", "number"])).chain(rows).collect()
}

/// Uses the separator under which the most numbers are found.
pub fn read(text: &str) -> Vec<Found> {
    let readings = [b'|', b'\t', b';', b','].map(|separator| contacts(&rows(text, separator)));
    let score = |found: &Vec<Found>| {
        found.iter().filter(|it| looks_like_number(&it.number)).count() * 2 + found.len().min(1)
    };
    readings.into_iter().max_by_key(score).unwrap_or_default()
}

fn rows(text: &str, separator: u8) -> Vec<Row> {
    let mut reader = csv::ReaderBuilder::new();
    let reader =
        reader.has_headers(false).flexible(true).delimiter(separator).from_reader(text.as_bytes());
    let row = |record: csv::StringRecord| {
        // The position is where reading began, which may be at blank lines before the row.
        let position = record.position().cloned().unwrap_or_else(csv::Position::new);
        let rest =
            text.as_bytes().get(position.byte().try_into().unwrap_or(0)..).unwrap_or_default();
        let line = usize::try_from(position.line()).unwrap_or(0)
            + rest.iter().take_while(|&&byte| byte == b'\n').count();
        (line, record.iter().map(|cell| spreadsheet::unguard(cell.trim()).to_owned()).collect())
    };
    reader.into_records().flatten().map(row).collect()
}

/// Rows above the heading, or above the first number, are a title.
fn contacts(rows: &[Row]) -> Vec<Found> {
    let rows: Vec<_> = rows.iter().filter(|(_, cells)| cells.len() > 1).collect();
    let start = rows.iter().enumerate().find_map(|(at, (_, cells))| match from_content(cells) {
        Some(layout) => Some((at, layout)),
        None => Some((at + 1, from_heading(cells)?)),
    });
    let Some((first, layout)) = start else { return Vec::new() };
    let mut found = Vec::new();
    for (line, cells) in rows[first..]
        .iter()
        .filter(|(_, cells)| from_content(cells).is_some() || from_heading(cells).is_none())
    {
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

fn from_heading(cells: &[String]) -> Option<Layout> {
    let columns = |wanted: &dyn Fn(&str) -> bool| -> Vec<usize> {
        (0..cells.len())
            .filter(|&at| wanted(&cells[at].to_lowercase().replace(['_', '-'], " ")))
            .collect()
    };
    let any_of = |heading: &str, words: &[&str]| words.iter().any(|word| heading.contains(word));
    let numbers = columns(&|heading| {
        (any_of(heading, &["phone", "number", "mobile", "msisdn"]) || heading.starts_with("tel"))
            && !any_of(heading, &["type", "label", "phonetic", "fax", " id "])
    });
    let whole = columns(&|heading| {
        ["name", "full name", "display name", "contact", "contact name"].contains(&heading)
    });
    let split = columns(&|heading| {
        ["first name", "given name", "last name", "family name", "surname"].contains(&heading)
    });
    let other = (0..cells.len()).filter(|at| !numbers.contains(at)).take(1).collect();
    let names = [whole.into_iter().take(1).collect(), split, other]
        .into_iter()
        .find(|names: &Vec<usize>| !names.is_empty())?;
    (!numbers.is_empty()).then_some(Layout { names, numbers })
}

fn from_content(cells: &[String]) -> Option<Layout> {
    let number = (0..cells.len())
        .filter(|&at| looks_like_number(&cells[at]))
        .max_by_key(|&at| cells[at].len())?;
    let name =
        (0..cells.len()).find(|&at| !cells[at].is_empty() && Number::parse(&cells[at]).is_err())?;
    Some(Layout { names: vec![name], numbers: vec![number] })
}

/// A date in a title row would pass for a number with dashes in it.
fn looks_like_number(cell: &str) -> bool {
    let is_date = ["%Y-%m-%d", "%d.%m.%Y", "%d/%m/%Y", "%m/%d/%Y"]
        .iter()
        .any(|form| chrono::NaiveDate::parse_from_str(cell, form).is_ok());
    cell.len() >= 3 && !is_date && Number::parse(cell).is_ok()
}
