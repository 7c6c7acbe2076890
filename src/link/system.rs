//! The real transports: serial ports and TCP.

use std::io;
use std::time::Duration;

use serialport::{ClearBuffer, ErrorKind, SerialPort, SerialPortType};
use tokio::net::TcpStream;
use tokio_serial::SerialStream;

use super::{DEFAULT_BAUD, FlowControl, LineSettings, OpenError, Port, PortInfo, Ports, UsbInfo};
use crate::host;

const CONNECT_TIMEOUT: Duration = Duration::from_secs(5);

pub struct SystemPorts;

impl Ports for SystemPorts {
    fn list(&self) -> Vec<PortInfo> {
        let found = serialport::available_ports().unwrap_or_default();
        found
            .into_iter()
            // macOS lists each port twice; the tty form blocks until a carrier appears.
            .filter(|port| !port.port_name.starts_with("/dev/tty."))
            .map(|port| PortInfo { name: port.port_name, usb: usb_info(port.port_type) })
            .collect()
    }

    fn open(&self, name: &str, line: LineSettings) -> Result<Box<dyn Port>, OpenError> {
        if host::is_not_a_device(name) {
            return Err(OpenError::NotASerialPort);
        }
        // A holder that took no lock would not stop the open, only steal half the replies.
        if let Some(holder) = host::port_holder(name) {
            return Err(OpenError::Busy(Some(holder)));
        }
        let flow = match line.flow {
            FlowControl::None => serialport::FlowControl::None,
            FlowControl::Hardware => serialport::FlowControl::Hardware,
            FlowControl::Software => serialport::FlowControl::Software,
        };
        let builder = serialport::new(name, line.baud.unwrap_or(DEFAULT_BAUD)).flow_control(flow);
        let mut port = SerialStream::open(&builder).map_err(|error| self.explain(name, &error))?;
        // Many modems stay mute without DTR. Pseudo-terminals have none, which is no fault.
        port.write_data_terminal_ready(true).ok();
        port.clear(ClearBuffer::Input).ok();
        Ok(Box::new(port))
    }

    fn canonical_name(&self, name: &str) -> String {
        if cfg!(windows) {
            return name.trim_start_matches(r"\\.\").to_ascii_uppercase();
        }
        std::fs::canonicalize(name).map_or_else(|_| name.into(), |path| path.display().to_string())
    }
}

impl SystemPorts {
    fn explain(&self, name: &str, error: &serialport::Error) -> OpenError {
        let listed = || self.list().iter().any(|port| port.name == self.canonical_name(name));
        match error.kind() {
            ErrorKind::Io(io::ErrorKind::NotFound) => OpenError::NotFound,
            // Windows gives one kind for a port that is absent and one that is taken.
            ErrorKind::NoDevice if cfg!(windows) && !listed() => OpenError::NotFound,
            ErrorKind::NoDevice => OpenError::Busy(host::likely_holder(name)),
            ErrorKind::Io(io::ErrorKind::PermissionDenied) if cfg!(windows) => {
                OpenError::Busy(None)
            }
            ErrorKind::Io(io::ErrorKind::PermissionDenied) => {
                OpenError::Denied(host::owning_group(name))
            }
            _ => OpenError::Other(error.to_string()),
        }
    }
}

fn usb_info(kind: SerialPortType) -> Option<UsbInfo> {
    let SerialPortType::UsbPort(usb) = kind else { return None };
    let location = usb.location.map(|location| {
        let chain: Vec<_> = location.port_chain().iter().map(u8::to_string).collect();
        format!("{}-{}", location.bus_id(), chain.join("."))
    });
    Some(UsbInfo {
        vendor_id: usb.vid,
        product_id: usb.pid,
        product: usb.product,
        serial_number: usb.serial_number,
        location,
        interface: usb.interface,
    })
}

impl Port for SerialStream {
    fn set_baud(&mut self, baud: u32) -> io::Result<()> {
        self.set_baud_rate(baud)?;
        Ok(self.clear(ClearBuffer::Input)?)
    }
}

/// Connects to a serial server in raw mode at `host:port`.
pub async fn connect_tcp(address: &str) -> io::Result<Box<dyn Port>> {
    let stream = tokio::time::timeout(CONNECT_TIMEOUT, TcpStream::connect(address)).await??;
    stream.set_nodelay(true)?;
    Ok(Box::new(stream))
}
