//! The SIM's phonebook, and the files it is imported from and exported to.

mod table;
mod vcard;

use std::path::Path;

use serde::Serialize;
use unicode_normalization::UnicodeNormalization;

use crate::at::gsm7::Alphabet;
use crate::i18n::named_enum;
use crate::problem::{Problem, problem};
use crate::sms::Number;
use crate::text_file;

const LIMIT_MIB: u64 = 32;

#[derive(Debug, Clone, PartialEq, Eq, Serialize)]
pub struct Contact {
    pub index: u16,
    pub name: String,
    pub number: String,
}

/// A contact that is not on the SIM yet.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Entry {
    pub name: String,
    pub number: Number,
}

impl Entry {
    pub fn new(name: &str, number: &str) -> Result<Self, Problem> {
        // macOS saves an accent apart from its letter, which would take twice the room.
        let name = name.nfc().collect::<String>().replace(char::is_control, " ");
        let name = name.split_whitespace().collect::<Vec<_>>().join(" ");
        let is_decimal = number
            .split_once('.')
            .is_some_and(|(whole, zeros)| whole.len() > 4 && zeros.bytes().all(|it| it == b'0'));
        // Neither `2.02555E+09` nor `2025550100.0` is the number that was typed in.
        if number.contains("E+") || number.contains("e+") || is_decimal {
            return Err(problem!(BadInput, "contacts-mangled", number = number));
        }
        Ok(Self { name, number: Number::parse(number)? })
    }
}

#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct Phonebook {
    pub contacts: Vec<Contact>,
    pub capacity: u16,
    /// In bytes, which is letters only for the GSM alphabet.
    pub name_length: usize,
    pub first_index: u16,
}

impl Phonebook {
    pub fn free_indices(&self) -> impl Iterator<Item = u16> {
        let all = (self.first_index..=u16::MAX).take(self.capacity.into());
        all.filter(|index| self.contacts.iter().all(|contact| contact.index != *index))
    }

    /// As much of a name as the SIM has room for.
    pub fn fit<'a>(&self, name: &'a str) -> &'a str {
        let bytes = |name: &str| match Alphabet::DEFAULT.encode(name) {
            Some(codes) => codes.len(),
            None => 1 + 2 * name.encode_utf16().count(),
        };
        let starts = name.char_indices().map(|(at, character)| &name[..at + character.len_utf8()]);
        starts
            .take_while(|start| bytes(start) <= self.name_length)
            .last()
            .unwrap_or_default()
            .trim_end()
    }
}

named_enum! {
    pub enum Format in "format" {
        Csv = "csv",
        Vcard = "vcard",
    }
}

impl Format {
    /// Going by the file's extension.
    pub fn of(path: &Path) -> Self {
        if path.extension().is_some_and(|it| it.eq_ignore_ascii_case("csv")) {
            Self::Csv
        } else {
            Self::Vcard
        }
    }

    pub fn save(self, contacts: &[Contact], path: &Path) -> Result<(), Problem> {
        let mark = if self == Self::Csv { crate::spreadsheet::BYTE_ORDER_MARK } else { "" };
        text_file::write(path, &format!("{mark}{}", self.write(contacts)))
    }

    pub fn write(self, contacts: &[Contact]) -> String {
        match self {
            Self::Csv => table::write(contacts),
            Self::Vcard => contacts.iter().map(vcard::write).collect(),
        }
    }
}

/// Reads a vCard or CSV file, whichever it turns out to be.
pub fn read(path: &Path) -> Result<Vec<Entry>, Problem> {
    parse(&text_file::read(path, LIMIT_MIB)?, &path.display().to_string())
}

/// A name and a number as they stand on a line of a file.
struct Found {
    line: usize,
    name: String,
    number: String,
}

fn parse(text: &str, path: &str) -> Result<Vec<Entry>, Problem> {
    let is_vcard = text.lines().any(|line| line.trim().eq_ignore_ascii_case("BEGIN:VCARD"));
    let found = if is_vcard { vcard::read(text) } else { table::read(text) };
    if found.is_empty() {
        return Err(problem!(BadInput, "contacts-none", path = path));
    }
    let entry = |Found { line, name, number }| {
        Entry::new(&name, &number).map_err(|Problem { message, advice, .. }| {
            let cause = message.trim_end_matches(['.', '。']);
            Problem {
                advice,
                ..problem!(BadInput, "file-bad-line", path = path, line = line, cause = cause)
            }
        })
    };
    found.into_iter().map(entry).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn entries(text: &str) -> Vec<(String, String)> {
        parse(text, "file")
            .unwrap()
            .into_iter()
            .map(|entry| (entry.name, entry.number.to_string()))
            .collect()
    }

    #[test]
    fn files_as_people_save_them_read_alike() {
        for text in [
            "ID,Contact Person,Account Number,Phone\n1,Van Café,778899,+12025550100",
            "Wer;Handy;PLZ\nOhne;;10115\nVan Café;+12025550100;10117",
            "name,number\nVan Café,+12025550100\n",
            "Site contacts\n\nPHONE; Name \n'+1 (202) 555-0100;Van Café\n;\n",
            "sep=\t\nVan Café\t=\"+12025550100\"\n",
            "First Name,Last Name,Phone 1 - Label,Phone 1 - Value,Fax\nVan,Café,Mobile,+1 202 555 0100,555\nNo,Number,,,",
            "BEGIN:VCARD\nVERSION:3.0\nFN:Van\n  Café\nitem1.TEL;TYPE=CELL:+1 202-555-0100\nEND:VCARD",
            "begin:vcard\nN;CHARSET=UTF-8;ENCODING=QUOTED-PRINTABLE:Caf=C3=\n=A9;Van;;\nTEL;CELL:+12025550100\nend:vcard",
            "BEGIN:VCARD\nVERSION:4.0\nTEL;VALUE=uri;TYPE=\"voice,cell\":tel:+1-202-555-0100;ext=5\nFN:Van Café\nEND:VCARD",
        ] {
            assert_eq!(
                entries(text),
                [("Van Café".to_owned(), "+12025550100".to_owned())],
                "{text}"
            );
        }
    }

    #[test]
    fn exports_read_back_and_hold_no_formula() {
        let names = ["=SUM(A1)", "Gate; north, \"B\" \\ 2", "'quoted"];
        let contacts = names.map(|name| Contact {
            index: 1,
            name: name.into(),
            number: "+12025550100".into(),
        });
        for format in Format::ALL {
            let read: Vec<_> = entries(&format.write(&contacts).replace("\r\n", "\n"))
                .into_iter()
                .map(|(name, _)| name)
                .collect();
            assert_eq!(read, names);
        }
        assert!(Format::Csv.write(&contacts).contains("\n'=SUM"));
    }

    #[test]
    fn a_bad_number_names_its_line() {
        for (text, cause) in [
            ("name,number\nA,555\nB,2.02555E+09", "line 3: A spreadsheet"),
            ("name,tel\nA,call me", "line 2"),
            ("notes", "no contacts"),
        ] {
            let message = parse(text, "file").unwrap_err().message;
            assert!(message.contains(cause), "{message}");
        }
    }

    #[test]
    fn a_name_is_cut_to_what_the_sim_holds() {
        let book = Phonebook { name_length: 9, ..Phonebook::default() };
        assert_eq!([book.fit("Northern gate"), book.fit("Северные")], ["Northern", "Севе"]);
    }
}
