//! The GSM 7-bit default alphabet and its extension table (3GPP TS 23.038, 6.2.1).

pub const ESCAPE: u8 = 0x1B;

/// The character for each code from 0 to 127.
pub const BASIC: &str = concat!(
    "@£$¥èéùìòÇ\nØø\rÅå",
    "Δ_ΦΓΛΩΠΨΣΘΞ\u{1b}ÆæßÉ",
    " !\"#¤%&'()*+,-./",
    "0123456789:;<=>?",
    "¡ABCDEFGHIJKLMNO",
    "PQRSTUVWXYZÄÖÑÜ§",
    "¿abcdefghijklmno",
    "pqrstuvwxyzäöñüà",
);

/// The codes that follow [`ESCAPE`].
pub const EXTENSION: &[(u8, char)] = &[
    (0x0A, '\u{c}'),
    (0x14, '^'),
    (0x28, '{'),
    (0x29, '}'),
    (0x2F, '\\'),
    (0x3C, '['),
    (0x3D, '~'),
    (0x3E, ']'),
    (0x40, '|'),
    (0x65, '€'),
];

/// A basic table with the extension table that goes with it.
#[derive(Debug, Clone, Copy)]
pub struct Alphabet {
    pub basic: &'static str,
    pub extension: &'static [(u8, char)],
}

impl Alphabet {
    pub const DEFAULT: Self = Self { basic: BASIC, extension: EXTENSION };

    /// Decodes unpacked codes. An escape with no extension shows the basic character, as the
    /// specification asks.
    pub fn decode(self, codes: &[u8]) -> String {
        let table: Vec<char> = self.basic.chars().collect();
        let basic = |code: u8| match code {
            ESCAPE => ' ',
            _ => table.get(usize::from(code)).copied().unwrap_or(char::REPLACEMENT_CHARACTER),
        };
        let mut text = String::with_capacity(codes.len());
        let mut codes = codes.iter().copied();
        while let Some(code) = codes.next() {
            if code != ESCAPE {
                text.push(basic(code));
            } else if let Some(next) = codes.next() {
                let extended = self.extension.iter().find(|(known, _)| *known == next);
                text.push(extended.map_or_else(|| basic(next), |(_, character)| *character));
            }
        }
        text
    }

    /// The one or two codes for a character, if the alphabet has it.
    pub fn codes(self, character: char) -> Option<Vec<u8>> {
        if character == char::from(ESCAPE) {
            return None;
        }
        if let Some(code) = self.basic.chars().position(|known| known == character) {
            return Some(vec![u8::try_from(code).ok()?]);
        }
        let (code, _) = self.extension.iter().find(|(_, known)| *known == character)?;
        Some(vec![ESCAPE, *code])
    }

    pub fn encode(self, text: &str) -> Option<Vec<u8>> {
        let codes: Option<Vec<_>> = text.chars().map(|character| self.codes(character)).collect();
        Some(codes?.concat())
    }
}
