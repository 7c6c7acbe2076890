//! Turns what the user asked for into a modem that can be found again.

use std::path::PathBuf;

use crate::link::discovery::{self, Device, DevicePort, Role};
use crate::link::{LineSettings, Ports};
use crate::problem::{Problem, problem};

/// What the user asked for.
#[derive(Debug, Clone, Default)]
pub struct Choice {
    /// `None` is the one modem that is found.
    pub port: Option<String>,
    pub line: LineSettings,
    /// Use the port even if it is known not to take AT commands.
    pub any_port: bool,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Target {
    pub place: Place,
    pub line: LineSettings,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Place {
    /// Known by its socket, so that it is found again under any port names.
    Usb {
        id: String,
        name: String,
        /// The port that the user picked, as it was then.
        picked: Option<DevicePort>,
    },
    Serial(String),
    Tcp(String),
    Replay(PathBuf),
}

impl Target {
    pub fn resolve(choice: &Choice, ports: &dyn Ports) -> Result<Self, Problem> {
        let place = match choice.port.as_deref().map(str::trim) {
            None => only_modem(&discovery::devices(ports.list()))?,
            Some("") => return Err(problem!(BadInput, "port-empty")),
            Some(port) => match port.split_once(':') {
                Some((scheme, rest)) if scheme.eq_ignore_ascii_case("tcp") => tcp(port, rest)?,
                Some(("replay", path)) => Place::Replay(path.into()),
                _ => serial(port, ports, choice.any_port)?,
            },
        };
        Ok(Self { place, line: choice.line })
    }

    pub fn for_device(device: &Device) -> Self {
        Self { place: usb(device, None), line: LineSettings::default() }
    }

    /// The same for every port of one modem.
    pub fn id(&self) -> String {
        match &self.place {
            Place::Usb { id, .. } => id.clone(),
            _ => self.title(),
        }
    }

    /// What to call the modem before it has said what it is.
    pub fn title(&self) -> String {
        match &self.place {
            Place::Usb { name, .. } | Place::Serial(name) => name.clone(),
            Place::Tcp(address) => format!("tcp://{address}"),
            Place::Replay(path) => format!("replay:{}", path.display()),
        }
    }
}

fn usb(device: &Device, picked: Option<&DevicePort>) -> Place {
    Place::Usb { id: device.id.clone(), name: device.name.clone(), picked: picked.cloned() }
}

fn only_modem(devices: &[Device]) -> Result<Place, Problem> {
    let usable: Vec<_> = devices.iter().filter(|it| it.at_ports().next().is_some()).collect();
    match (&usable[..], devices.iter().find(|device| device.is_modem)) {
        ([only], _) => Ok(usb(only, None)),
        ([], None) => Err(problem!(NoModem, "modem-none")),
        ([], Some(device)) => {
            let ports: Vec<_> = device.ports.iter().map(|port| port.name.as_str()).collect();
            Err(problem!(
                NoModem,
                "modem-unknown-layout",
                name = &device.name,
                ports = ports.join(", ")
            ))
        }
        (several, _) => {
            let describe = |device: &&Device| {
                device.at_ports().next().map(|port| format!("{} ({})", port.name, device.name))
            };
            let list: Vec<_> = several.iter().filter_map(describe).collect();
            Err(problem!(BadInput, "modem-several", ports = list.join(", ")))
        }
    }
}

fn tcp(whole: &str, rest: &str) -> Result<Place, Problem> {
    let address = rest.strip_prefix("//").map(|address| address.trim_end_matches('/'));
    let is_complete = |address: &&str| {
        address
            .rsplit_once(':')
            .is_some_and(|(host, port)| !host.is_empty() && port.parse::<u16>().is_ok())
    };
    match address.filter(is_complete) {
        Some(address) => Ok(Place::Tcp(address.to_owned())),
        None => Err(problem!(BadInput, "port-bad-tcp", port = whole)),
    }
}

fn serial(name: &str, ports: &dyn Ports, any_port: bool) -> Result<Place, Problem> {
    let listed_as = ports.canonical_name(name);
    let devices = discovery::devices(ports.list());
    let found = devices.iter().filter(|device| device.usb_id.is_some()).find_map(|device| {
        Some((device, device.ports.iter().find(|port| port.name == listed_as)?))
    });
    match found {
        None => Ok(Place::Serial(name.to_owned())),
        Some((device, port)) if matches!(port.role, Role::Diagnostic | Role::Nmea) && !any_port => {
            let role = port.role.to_string();
            Err(problem!(
                BadInput,
                "port-wrong-role",
                port = name,
                role = role,
                name = &device.name
            ))
        }
        Some((device, port)) => Ok(usb(device, Some(port))),
    }
}
