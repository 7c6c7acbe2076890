//! Profiles as CSV. Passwords are neither written nor read.

use std::path::Path;

use super::{Auth, Family, Profile};
use crate::i18n::tr;
use crate::problem::{Problem, problem};
use crate::{spreadsheet, text_file};

const LIMIT_MIB: u64 = 1;

/// Each with the other headings that people give it.
const COLUMNS: [&[&str]; 5] = [
    &["name", "profile", "profilename"],
    &["apn", "accesspoint", "accesspointname"],
    &["ip", "iptype", "pdptype", "protocol"],
    &["auth", "authentication", "authtype"],
    &["user", "username"],
];

pub fn write(profiles: &[Profile]) -> String {
    let row = |it: &Profile| {
        spreadsheet::row(&[&it.name, &it.apn, it.ip.name(), it.auth.name(), &it.user])
    };
    [spreadsheet::row(&COLUMNS.map(|names| names[0]))]
        .into_iter()
        .chain(profiles.iter().map(row))
        .collect()
}

/// Gives how many were written.
pub fn export(profiles: &[Profile], path: &Path) -> Result<usize, Problem> {
    text_file::write(path, &[spreadsheet::BYTE_ORDER_MARK, &write(profiles)].concat())
        .map(|()| profiles.len())
}

/// Rows above the heading are a title. One bad row refuses the file.
pub fn read(path: &Path) -> Result<Vec<Profile>, Problem> {
    let (text, name) = (text_file::read(path, LIMIT_MIB)?, path.display().to_string());
    let table = |separator| {
        let mut rows = spreadsheet::rows(&text, separator).into_iter();
        let (_, heading) = rows.find(|(_, cells)| columns(cells)[1].is_some())?;
        Some((heading, rows))
    };
    let (heading, rows) = (spreadsheet::SEPARATORS.into_iter().filter_map(table))
        .max_by_key(|(heading, _)| heading.len())
        .ok_or_else(|| problem!(BadInput, "profiles-no-heading", path = &name))?;
    let columns = columns(&heading);
    let cells = |row: &[String]| {
        columns.map(|at| at.and_then(|at| row.get(at).cloned()).unwrap_or_default())
    };
    let is_data = |row: &[String]| row != heading && cells(row).iter().any(|cell| !cell.is_empty());
    let read = |(line, row): (usize, Vec<String>)| {
        // A note or a total below the table would otherwise be a profile without an APN.
        let profile = if row.len() > columns[1].unwrap_or(0) {
            profile(cells(&row))
        } else {
            Err(tr!("profiles-short-row"))
        };
        profile.map_err(|cause| {
            problem!(BadInput, "file-bad-line", path = &name, line = line, cause = cause)
        })
    };
    rows.filter(|(_, row)| is_data(row)).map(read).collect()
}

fn columns(heading: &[String]) -> [Option<usize>; 5] {
    let plain = |cell: &String| cell.to_lowercase().replace([' ', '_', '-'], "");
    COLUMNS.map(|names| heading.iter().position(|cell| names.contains(&plain(cell).as_str())))
}

fn profile([name, apn, ip, auth, user]: [String; 5]) -> Result<Profile, String> {
    let wrong = |expected, found: &str| tr!("script-expected", expected = expected, found = found);
    let ip = match ip.to_lowercase().replace(['/', ' '], "").as_str() {
        "" => Family::default(),
        "ipv4ipv6" | "dual" => Family::Both,
        word => Family::from_name(word)
            .or(Family::from_pdp_type(word))
            .ok_or_else(|| wrong("ipv4, ipv6, both", &ip))?,
    };
    let auth = match auth.as_str() {
        "" if user.is_empty() => Auth::None,
        "" => Auth::Pap,
        word => Auth::from_name(word).ok_or_else(|| wrong("none, pap, chap", word))?,
    };
    Profile { name, apn, ip, auth, user }
        .checked()
        .map_err(|problem| problem.message.trim_end_matches(['.', '。']).into())
}
