//! Contacts as vCards: versions 2.1, 3.0 and 4.0 are read, and 3.0 is written.

use super::{Contact, Found};
use crate::at::hex;

pub fn write(contact: &Contact) -> String {
    let escape = |text: &str| {
        text.replace('\\', "\\\\")
            .replace(',', "\\,")
            .replace(';', "\\;")
            .replace(['\r', '\n'], "\\n")
    };
    let (name, number) = (escape(&contact.name), escape(&contact.number));
    format!(
        "BEGIN:VCARD\r\nVERSION:3.0\r\nFN:{name}\r\nN:;{name};;;\r\nTEL:{number}\r\nEND:VCARD\r\n"
    )
}

#[derive(Default)]
struct Card {
    /// The full name, the name from its pieces, and the organisation.
    names: [String; 3],
    numbers: Vec<(usize, String)>,
}

impl Card {
    /// One for each of its numbers.
    fn contacts(self) -> impl Iterator<Item = Found> {
        let name = self.names.into_iter().find(|name| !name.trim().is_empty()).unwrap_or_default();
        self.numbers.into_iter().map(move |(line, number)| Found {
            line,
            name: name.clone(),
            number,
        })
    }
}

pub fn read(text: &str) -> Vec<Found> {
    let (mut found, mut card) = (Vec::new(), Card::default());
    for (line, property) in unfold(text) {
        let Some((head, value)) = property.split_once(':') else { continue };
        let head = head.to_ascii_uppercase();
        let value = if head.contains("QUOTED-PRINTABLE") {
            unquote(value, &head)
        } else {
            value.to_owned()
        };
        match head
            .split(';')
            .next()
            .unwrap_or_default()
            .rsplit('.')
            .next()
            .unwrap_or_default()
            .trim()
        {
            "BEGIN" | "END" => found.extend(std::mem::take(&mut card).contacts()),
            "FN" => card.names[0] = pieces(&value).join(";"),
            // The family name comes first.
            "N" => {
                card.names[1] =
                    pieces(&value).into_iter().take(2).rev().collect::<Vec<_>>().join(" ")
            }
            "ORG" => card.names[2] = pieces(&value).join(" "),
            "TEL" => {
                let number = pieces(value.trim().trim_start_matches("tel:")).swap_remove(0);
                // What follows a pause is dialled after the call connects, and is no part of the number.
                let number = number.split(',').next().unwrap_or_default().to_owned();
                card.numbers.extend((!number.is_empty()).then_some((line, number)));
            }
            _ => {}
        }
    }
    found.extend(card.contacts());
    found
}

/// Each property on one line, with the number of the line where it began.
fn unfold(text: &str) -> Vec<(usize, String)> {
    let mut properties: Vec<(usize, String)> = Vec::new();
    let mut soft_break = false;
    for (line, number) in text.lines().zip(1..) {
        match properties.last_mut() {
            Some((_, open)) if soft_break => {
                open.pop();
                open.push_str(line);
                soft_break = line.ends_with('=');
            }
            Some((_, open)) if line.starts_with([' ', '\t']) => open.push_str(&line[1..]),
            _ => {
                soft_break =
                    line.ends_with('=') && line.to_ascii_uppercase().contains("QUOTED-PRINTABLE");
                properties.push((number, line.to_owned()));
            }
        }
    }
    properties
}

fn unquote(value: &str, head: &str) -> String {
    let mut chunks = value.split('=');
    let mut bytes: Vec<u8> = chunks.next().unwrap_or_default().into();
    for chunk in chunks {
        match chunk.split_at_checked(2).and_then(|(code, rest)| Some((hex::decode(code)?, rest))) {
            Some((byte, rest)) => bytes.extend(byte.into_iter().chain(rest.bytes())),
            None => bytes.extend(b"=".iter().chain(chunk.as_bytes())),
        }
    }
    let label = head.split(';').find_map(|parameter| parameter.strip_prefix("CHARSET="));
    let encoding = label.and_then(|label| encoding_rs::Encoding::for_label(label.as_bytes()));
    encoding.unwrap_or(encoding_rs::UTF_8).decode(&bytes).0.into_owned()
}

/// Splits at semicolons and undoes the escapes. There is always one piece.
fn pieces(value: &str) -> Vec<String> {
    let (mut pieces, mut piece) = (Vec::new(), String::new());
    let mut characters = value.chars();
    while let Some(character) = characters.next() {
        match character {
            ';' => pieces.push(std::mem::take(&mut piece)),
            '\\' => piece
                .extend(characters.next().map(|it| if matches!(it, 'n' | 'N') { ' ' } else { it })),
            other => piece.push(other),
        }
    }
    pieces.push(piece);
    pieces
}
