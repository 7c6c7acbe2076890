//! What the link needs from the operating system, or from a simulated one.

use std::io;

use tokio::io::{AsyncRead, AsyncWrite, DuplexStream};
use tokio::net::TcpStream;

use crate::i18n::named_enum;

pub const DEFAULT_BAUD: u32 = 115_200;

named_enum! {
    #[derive(Default)]
    pub enum FlowControl in "flow" {
        #[default]
        None = "none",
        Hardware = "hardware",
        Software = "software",
    }
}

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub struct LineSettings {
    /// `None` asks for detection.
    pub baud: Option<u32>,
    pub flow: FlowControl,
}

impl LineSettings {
    pub const RATES: std::ops::RangeInclusive<u32> = 50..=20_000_000;
}

/// An open byte stream to a modem.
pub trait Port: AsyncRead + AsyncWrite + Unpin + Send + Sync {
    /// Streams that have no rate accept any.
    fn set_baud(&mut self, _baud: u32) -> io::Result<()> {
        Ok(())
    }
}

impl Port for TcpStream {}
impl Port for DuplexStream {}

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct PortInfo {
    pub name: String,
    pub usb: Option<UsbInfo>,
}

#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct UsbInfo {
    pub vendor_id: u16,
    pub product_id: u16,
    /// On Windows this is the name the driver gives the port.
    pub product: Option<String>,
    pub serial_number: Option<String>,
    /// The socket the device is plugged into.
    pub location: Option<String>,
    pub interface: Option<u8>,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub enum OpenError {
    NotFound,
    Busy(Option<crate::host::Holder>),
    /// With the group that owns the port, where the system has groups.
    Denied(Option<String>),
    NotASerialPort,
    Other(String),
}

/// The serial ports of a machine.
pub trait Ports: Send + Sync {
    fn list(&self) -> Vec<PortInfo>;

    fn open(&self, name: &str, line: LineSettings) -> Result<Box<dyn Port>, OpenError>;

    /// The name under which [`Self::list`] knows a port that the user named by a link.
    fn canonical_name(&self, name: &str) -> String {
        name.to_owned()
    }
}
