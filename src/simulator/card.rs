//! The simulated SIM.

use super::commands::Failure;
use super::model::Profile;

pub const PIN_TRIES: u8 = 3;
pub const PUK_TRIES: u8 = 10;

/// A PIN with the PUK that unblocks it.
pub struct Code {
    pin: String,
    puk: &'static str,
    pub pin_tries: u8,
    pub puk_tries: u8,
}

impl Code {
    fn new(pin: &str, puk: &'static str) -> Self {
        Self { pin: pin.into(), puk, pin_tries: PIN_TRIES, puk_tries: PUK_TRIES }
    }

    pub fn verify(&mut self, pin: &str) -> Result<(), Failure> {
        if self.pin_tries == 0 {
            return Err(Failure::PUK_REQUIRED);
        }
        self.pin_tries = if pin == self.pin { PIN_TRIES } else { self.pin_tries - 1 };
        if pin == self.pin { Ok(()) } else { Err(Failure::WRONG_PASSWORD) }
    }

    pub fn unblock(&mut self, puk: &str, new_pin: &str) -> Result<(), Failure> {
        self.puk_tries = self.puk_tries.checked_sub(1).ok_or(Failure::SIM_FAILURE)?;
        if puk != self.puk {
            return Err(Failure::WRONG_PASSWORD);
        }
        *self = Self::new(new_pin, self.puk);
        Ok(())
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Presence {
    Absent,
    /// Inserted, but still being read.
    Busy,
    Present,
}

pub struct Card {
    pub presence: Presence,
    pub iccid: String,
    pub imsi: String,
    pub first_code: Code,
    pub pin_enabled: bool,
    pub verified: bool,
}

impl Card {
    pub fn new(profile: &Profile) -> Self {
        Self {
            presence: Presence::Present,
            iccid: profile.iccid.into(),
            imsi: profile.imsi.into(),
            first_code: Code::new("1234", "12345678"),
            pin_enabled: false,
            verified: false,
        }
    }

    /// Whether the card answers at all.
    pub fn responding(&self) -> Result<(), Failure> {
        match self.presence {
            Presence::Absent => Err(Failure::SIM_ABSENT),
            Presence::Busy => Err(Failure::SIM_BUSY),
            Presence::Present => Ok(()),
        }
    }

    /// Whether its protected files can be read.
    pub fn unlocked(&self) -> Result<(), Failure> {
        self.responding()?;
        match (self.first_code.pin_tries, self.first_code.puk_tries) {
            (0, 0) => Err(Failure::SIM_FAILURE),
            (0, _) => Err(Failure::PUK_REQUIRED),
            _ if self.pin_enabled && !self.verified => Err(Failure::PIN_REQUIRED),
            _ => Ok(()),
        }
    }

    /// A transparent file's content, in hexadecimal.
    pub fn file(&self, id: u32) -> Result<Option<String>, Failure> {
        if id == 0x2FE2 {
            return self
                .responding()
                .map(|()| Some(swapped_digits(&format!("{:F<20}", self.iccid))));
        }
        self.unlocked()?;
        Ok(match id {
            0x6F07 => Some(format!("08{}", swapped_digits(&format!("9{}", self.imsi)))),
            0x6FAD => Some("00000002".into()),
            _ => None,
        })
    }
}

/// Digits as SIM files and PDUs hold them: the second of each pair first, padded with `F`.
pub fn swapped_digits(digits: &str) -> String {
    let pair = |pair: &[u8]| [pair.get(1).map_or('F', |&digit| digit.into()), pair[0].into()];
    digits.as_bytes().chunks(2).flat_map(pair).collect()
}
