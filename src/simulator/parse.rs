//! Reads a command line as a modem does (V.250, 5.2 to 5.4).

use std::iter::Peekable;
use std::str::Chars;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Form {
    Run,
    Read,
    Test,
    Set,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Argument {
    Missing,
    Bare(String),
    Quoted(String),
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Call {
    /// `+CSQ` or `E` or `&F`, in capitals.
    pub name: String,
    pub form: Form,
    pub arguments: Vec<Argument>,
}

impl Call {
    /// An argument without quotes, in capitals.
    pub fn word(&self, index: usize) -> Option<&str> {
        match self.arguments.get(index)? {
            Argument::Bare(word) => Some(word),
            _ => None,
        }
    }

    pub fn number(&self, index: usize) -> Option<u32> {
        self.word(index)?.parse().ok()
    }

    pub fn hex(&self, index: usize) -> Option<u128> {
        u128::from_str_radix(self.word(index)?.trim_start_matches("0X"), 16).ok()
    }

    /// Numbers with colons between them.
    pub fn list(&self, index: usize) -> Option<Vec<u16>> {
        self.word(index)?.split(':').map(|number| number.parse().ok()).collect()
    }

    /// Only a quoted argument is a string.
    pub fn string(&self, index: usize) -> Option<&str> {
        match self.arguments.get(index)? {
            Argument::Quoted(text) => Some(text),
            _ => None,
        }
    }
}

/// The commands that follow `AT`, or `None` for a syntax error.
pub fn calls(body: &str) -> Option<Vec<Call>> {
    let mut input = Input(body.chars().peekable());
    let mut calls = Vec::new();
    while let Some(first) = input.next() {
        calls.push(match first {
            ';' => continue,
            '+' | '^' | '$' | '*' | '#' | '!' | '%' => input.extended(first)?,
            '&' => {
                let name = format!("&{}", input.next()?);
                input.basic(name)
            }
            'D' => Call {
                name: "D".into(),
                form: Form::Set,
                arguments: vec![Argument::Bare(input.take_while(|_| true))],
            },
            'A'..='Z' => input.basic(first.to_string()),
            _ => return None,
        });
    }
    Some(calls)
}

/// Outside strings, spaces are ignored and letters count as capitals.
struct Input<'a>(Peekable<Chars<'a>>);

impl Input<'_> {
    fn next(&mut self) -> Option<char> {
        self.next_if(|_| true)
    }

    fn next_if(&mut self, wanted: impl Fn(char) -> bool) -> Option<char> {
        while self.0.next_if_eq(&' ').is_some() {}
        self.0.next_if(|&next| wanted(next)).map(|next| next.to_ascii_uppercase())
    }

    fn take(&mut self, symbol: char) -> bool {
        self.next_if(|next| next == symbol).is_some()
    }

    fn take_while(&mut self, wanted: impl Fn(char) -> bool + Copy) -> String {
        std::iter::from_fn(|| self.next_if(wanted)).collect()
    }

    fn basic(&mut self, name: String) -> Call {
        let value = self.take_while(|next| next.is_ascii_digit());
        let value = if value.is_empty() { "0".into() } else { value };
        Call { name, form: Form::Set, arguments: vec![Argument::Bare(value)] }
    }

    fn extended(&mut self, sigil: char) -> Option<Call> {
        let name = format!(
            "{sigil}{}",
            self.take_while(|next| next.is_ascii_alphanumeric() || next == '_')
        );
        let form = match (self.take('='), self.take('?')) {
            (false, false) => Form::Run,
            (false, true) => Form::Read,
            (true, true) => Form::Test,
            (true, false) => Form::Set,
        };
        let mut arguments = Vec::new();
        while form == Form::Set && (arguments.is_empty() || self.take(',')) {
            arguments.push(self.argument()?);
        }
        matches!(self.next(), None | Some(';')).then_some(Call { name, form, arguments })
    }

    fn argument(&mut self) -> Option<Argument> {
        if !self.take('"') {
            let bare = self.take_while(|next| !matches!(next, ',' | ';' | '"'));
            return Some(if bare.is_empty() { Argument::Missing } else { Argument::Bare(bare) });
        }
        let mut text = String::new();
        loop {
            text.push(match self.0.next()? {
                '"' => return Some(Argument::Quoted(text)),
                '\\' => char::from_u32(
                    self.0.next()?.to_digit(16)? * 16 + self.0.next()?.to_digit(16)?,
                )?,
                other => other,
            });
        }
    }
}
