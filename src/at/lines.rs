//! Cuts the byte stream into lines. The result depends on the bytes alone, never on how
//! reads happened to split them.

use std::mem;

use super::{fields, syntax};

/// The longest line kept. A full operator scan in UCS-2 is about 4 KiB.
pub const MAX_LINE_BYTES: usize = 16 * 1024;

/// How far a quoted string may run across line breaks before its quote is taken for a stray.
const MAX_QUOTED_BYTES: usize = 1024;

#[derive(Debug, PartialEq, Eq)]
pub enum Piece {
    Line(Line),
    Nmea(String),
    /// A line passed [`MAX_LINE_BYTES`]; the rest of it is being dropped.
    Overflow,
}

#[derive(Debug, PartialEq, Eq)]
pub struct Line {
    pub bytes: Vec<u8>,
    /// An empty line came first, as it does before a result but not before a message's text.
    pub after_blank: bool,
    pub feeds_before: u8,
}

#[derive(Debug, Default)]
pub struct Splitter {
    buffer: Vec<u8>,
    line_feeds_before: u8,
    /// Whether a carriage return came before this line, and whether one ever came.
    returns_seen: (bool, bool),
    dropping: bool,
    /// A sentence was just lifted out of the buffer, and its line feed is still to come.
    lifted_sentence: bool,
}

impl Splitter {
    pub fn push(&mut self, byte: u8, pieces: &mut Vec<Piece>) {
        self.accept(byte, true, pieces);
    }

    /// Gives up waiting for the end of the line, or for its closing quote.
    pub fn flush(&mut self, pieces: &mut Vec<Piece>) {
        for byte in mem::take(&mut self.buffer).into_iter().chain([b'\r']) {
            self.accept(byte, false, pieces);
        }
    }

    /// The bytes of the unfinished line.
    pub fn held(&self) -> &[u8] {
        &self.buffer
    }

    /// Whether an empty line came before the unfinished one. Bare line feeds from a modem that
    /// otherwise uses carriage returns are paragraphs of a message instead.
    pub fn is_after_blank(&self) -> bool {
        let (just_now, ever) = self.returns_seen;
        self.line_feeds_before > 1 && (just_now || !ever)
    }

    pub fn discard_held(&mut self) {
        self.buffer.clear();
    }

    fn accept(&mut self, byte: u8, honour_quotes: bool, pieces: &mut Vec<Piece>) {
        if mem::take(&mut self.lifted_sentence) && byte == b'\n' {
            return;
        }
        if byte == b'\r' || byte == b'\n' {
            self.line_break(byte, honour_quotes, pieces);
        } else if self.buffer.len() >= MAX_LINE_BYTES {
            self.buffer.clear();
            self.dropping = true;
            pieces.push(Piece::Overflow);
        } else if !self.dropping {
            self.buffer.push(byte);
        }
    }

    fn line_break(&mut self, byte: u8, honour_quotes: bool, pieces: &mut Vec<Piece>) {
        self.dropping = false;
        if let Some(start) = nmea_start(&self.buffer) {
            let sentence = self.buffer.split_off(start);
            pieces.push(Piece::Nmea(String::from_utf8_lossy(&sentence).into_owned()));
            self.lifted_sentence = byte == b'\r';
            return;
        }
        if honour_quotes && is_inside_quotes(&self.buffer) {
            self.buffer.push(byte);
            if self.buffer.len() > MAX_QUOTED_BYTES {
                self.flush(pieces);
            }
            return;
        }
        if !self.buffer.is_empty() {
            let (after_blank, feeds_before) = (self.is_after_blank(), self.line_feeds_before);
            pieces.push(Piece::Line(Line {
                bytes: mem::take(&mut self.buffer),
                after_blank,
                feeds_before,
            }));
            (self.line_feeds_before, self.returns_seen.0) = (0, false);
        }
        if byte == b'\r' {
            self.returns_seen = (true, true);
        }
        self.line_feeds_before = self.line_feeds_before.saturating_add(u8::from(byte == b'\n'));
    }
}

fn is_inside_quotes(line: &[u8]) -> bool {
    // The text of a USSD answer may hold `",` too, so only its last field shows that it is over.
    if let Some(rest) = line.strip_prefix(b"+CUSD:") {
        let after_last_quote = rest.rsplit(|&byte| byte == b'"').next().unwrap_or_default();
        let is_scheme = after_last_quote.iter().all(|byte| b", 0123456789".contains(byte));
        let quotes = rest.split(|&byte| byte == b'"').count() - 1;
        let is_odd = quotes % 2 == 1 && after_last_quote.is_empty();
        return quotes > 0 && (!is_scheme || is_odd || fields::ends_inside_quotes(line));
    }
    syntax::prefix_length(line).is_some() && fields::ends_inside_quotes(line)
}

/// Where an NMEA sentence starts that runs to the end of `line`. In the middle of a line only
/// a correct checksum is believed.
fn nmea_start(line: &[u8]) -> Option<usize> {
    let start = line.iter().rposition(|&byte| byte == b'$')?;
    // In a reply such as `+QGPSGNMEA: $GPGGA,...` the sentence is the data.
    if line[..start].trim_ascii_end().ends_with(b"NMEA:") || line.starts_with(b"+CMOLRN") {
        return None;
    }
    let sentence = &line[start + 1..];
    let address = sentence.split(|&byte| byte == b',').next()?;
    let is_address = (4..=12).contains(&address.len())
        && address.len() < sentence.len()
        && address.iter().all(|byte| byte.is_ascii_uppercase() || byte.is_ascii_digit());
    let checksum_holds = || {
        let (data, tail) = sentence.split_at_checked(sentence.len().checked_sub(3)?)?;
        let stated = u8::from_str_radix(str::from_utf8(tail.strip_prefix(b"*")?).ok()?, 16);
        Some(stated == Ok(data.iter().fold(0, |sum, byte| sum ^ byte)))
    };
    (is_address && (start == 0 || checksum_holds() == Some(true))).then_some(start)
}

/// The bytes as UTF-8 if they are that, or else as Latin-1, which loses nothing.
pub fn decode(bytes: &[u8]) -> String {
    match str::from_utf8(bytes) {
        Ok(text) => text.to_owned(),
        Err(_) => bytes.iter().copied().map(char::from).collect(),
    }
}

/// A line with its stray binary told apart from its text.
#[derive(Debug, PartialEq, Eq)]
pub enum Cleaned {
    Text(String),
    /// Binary, with whatever printable text ended it, which may yet be a result or a reply.
    Garbage {
        tail: String,
    },
}

pub fn clean(line: &[u8]) -> Cleaned {
    let is_control = |byte: &u8| byte.is_ascii_control() && *byte != b'\t';
    let is_binary = |byte: &u8| is_control(byte) || !byte.is_ascii();
    let start = line.iter().position(u8::is_ascii_graphic).unwrap_or(line.len());
    let end = line.iter().rposition(|byte| !is_control(byte)).map_or(0, |last| last + 1);
    let core = line.get(start..end).unwrap_or_default().trim_ascii();
    if syntax::prefix_length(core).is_some() {
        // Inside quotes a control byte is a letter of the GSM alphabet, or a line break.
        let (mut quoted, is_damaged) = (false, str::from_utf8(core).is_err());
        let mut kept = core.to_vec();
        kept.retain(|byte| {
            quoted ^= *byte == b'"';
            quoted || !(is_control(byte) || is_damaged && !byte.is_ascii())
        });
        return Cleaned::Text(decode(&kept));
    }
    match str::from_utf8(line.trim_ascii()) {
        Ok(text) if !text.as_bytes().iter().any(is_control) => Cleaned::Text(text.to_owned()),
        _ if !core.is_empty() && !core.iter().any(is_binary) => Cleaned::Text(decode(core)),
        _ => {
            let tail = core.rsplit(is_binary).find(|run| !run.is_empty()).unwrap_or_default();
            Cleaned::Garbage { tail: decode(tail.trim_ascii()) }
        }
    }
}
