//! Groups ports by device and tells what each is for, without opening any.

use std::collections::BTreeMap;
use std::sync::LazyLock;

use serde::{Deserialize, Serialize};

use super::{PortInfo, UsbInfo};
use crate::i18n::named_enum;

named_enum! {
    pub enum Role in "role" {
        At = "at",
        Nmea = "nmea",
        Diagnostic = "diagnostic",
        Unknown = "unknown",
    }
}

/// One physical device with its serial ports.
#[derive(Debug, Clone, PartialEq, Eq, Serialize)]
pub struct Device {
    /// Stays the same when the device restarts and its ports are renamed.
    pub id: String,
    pub name: String,
    /// `vendor:product` in hexadecimal.
    pub usb_id: Option<String>,
    pub is_modem: bool,
    pub ports: Vec<DevicePort>,
}

#[derive(Debug, Clone, PartialEq, Eq, Serialize)]
pub struct DevicePort {
    pub name: String,
    pub interface: Option<u8>,
    pub role: Role,
}

impl Device {
    /// The ports that are safe to probe, best first.
    pub fn at_ports(&self) -> impl Iterator<Item = &DevicePort> {
        self.ports.iter().filter(|port| port.role == Role::At)
    }
}

#[derive(Debug, Default, Deserialize)]
struct Table {
    vendors: BTreeMap<String, String>,
    modem: Vec<Layout>,
}

#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
struct Layout {
    name: String,
    vendor: u16,
    products: Vec<u16>,
    at: Vec<u8>,
    #[serde(default)]
    nmea: Vec<u8>,
    #[serde(default)]
    diagnostic: Vec<u8>,
    /// RNDIS takes the first two interfaces and moves the others up, under the same product ID.
    #[serde(default)]
    shifts: bool,
}

static TABLE: LazyLock<Table> = LazyLock::new(|| {
    toml::from_str(include_str!("../../assets/usb-modems.toml")).unwrap_or_default()
});

/// The devices behind `ports`, modems first.
pub fn devices(mut ports: Vec<PortInfo>) -> Vec<Device> {
    ports.sort_by_key(|port| (port.usb.as_ref().map(|usb| usb.interface), port.name.clone()));
    let mut devices = BTreeMap::<String, Device>::new();
    for port in ports {
        // Its first port tells, since they are in order.
        let (id, is_late) = (
            describe(port.clone(), false).id,
            port.usb.as_ref().is_some_and(|usb| usb.interface >= Some(2)),
        );
        let mut device = describe(
            port,
            devices.get(&id).map_or(is_late, |known| known.ports[0].interface >= Some(2)),
        );
        match devices.get_mut(&device.id) {
            Some(known) => known.ports.append(&mut device.ports),
            None => drop(devices.insert(device.id.clone(), device)),
        }
    }
    let mut devices: Vec<Device> = devices.into_values().collect();
    devices.sort_by_key(|device| (!device.is_modem, device.usb_id.is_none()));
    devices
}

/// A device with this one port. `starts_late` if its first two interfaces are no serial ports.
fn describe(PortInfo { name, usb }: PortInfo, starts_late: bool) -> Device {
    let Some(usb) = usb else {
        let ports = vec![DevicePort { name: name.clone(), interface: None, role: Role::Unknown }];
        return Device { id: name.clone(), name, usb_id: None, is_modem: false, ports };
    };
    let layout = (TABLE.modem.iter())
        .find(|layout| layout.vendor == usb.vendor_id && layout.products.contains(&usb.product_id));
    let maker = TABLE.vendors.get(&format!("{:#06x}", usb.vendor_id));
    let is_modem = layout.is_some() || maker.is_some();
    let usb_id = format!("{:04x}:{:04x}", usb.vendor_id, usb.product_id);
    // The socket comes first because many modems share one serial number. The product id is
    // left out because it changes with the USB mode.
    let place = usb.location.as_ref().or(usb.serial_number.as_ref());
    let place = place.unwrap_or(if is_modem { &usb_id } else { &name });
    let title = layout.map(|layout| &layout.name).or(maker).or(usb.product.as_ref());
    let role = if is_modem { role(&usb, layout, starts_late) } else { Role::Unknown };
    Device {
        id: format!("usb:{:04x}@{place}", usb.vendor_id),
        name: title.unwrap_or(&usb_id).clone(),
        usb_id: Some(usb_id),
        is_modem,
        ports: vec![DevicePort { name, interface: usb.interface, role }],
    }
}

fn role(usb: &UsbInfo, layout: Option<&Layout>, starts_late: bool) -> Role {
    // A Windows driver names each port, and knows the USB mode better than the table does.
    let driver_name = usb.product.as_deref().unwrap_or_default().to_ascii_lowercase();
    let named = |words: &[&str]| words.iter().any(|word| driver_name.contains(word));
    let listed = |interfaces: fn(&Layout) -> &Vec<u8>| {
        let shift = if starts_late && layout.is_some_and(|it| it.shifts) { 2 } else { 0 };
        layout
            .zip(usb.interface)
            .is_some_and(|(layout, own)| interfaces(layout).iter().any(|it| it + shift == own))
    };
    if named(&["diagnostic", " dm port"]) {
        Role::Diagnostic
    } else if named(&[" nmea"]) {
        Role::Nmea
    } else if named(&[" at port", " at interface", "pc ui interface"]) || listed(|it| &it.at) {
        Role::At
    } else if listed(|it| &it.diagnostic) {
        Role::Diagnostic
    } else if listed(|it| &it.nmea) {
        Role::Nmea
    } else {
        Role::Unknown
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn usb(name: &str, id: (u16, u16), socket: &str, interface: u8, product: &str) -> PortInfo {
        let usb = UsbInfo {
            vendor_id: id.0,
            product_id: id.1,
            product: Some(product.into()),
            serial_number: Some("0123456789ABCDEF".into()),
            location: Some(socket.into()),
            interface: Some(interface),
        };
        PortInfo { name: name.into(), usb: Some(usb) }
    }

    fn probed(device: &Device) -> Vec<&str> {
        device.at_ports().map(|port| port.name.as_str()).collect()
    }

    #[test]
    fn twins_with_one_serial_number_are_told_apart_by_socket() {
        let ec25 = |index: u8| {
            let socket = if index < 4 { "1-1" } else { "1-2" };
            usb(&format!("ttyUSB{index}"), (0x2c7c, 0x0125), socket, index % 4, "EG25-G")
        };
        let found = devices((0..8).rev().map(ec25).collect());
        assert_eq!(
            found.iter().map(probed).collect::<Vec<_>>(),
            [["ttyUSB2", "ttyUSB3"], ["ttyUSB6", "ttyUSB7"]]
        );
        assert_eq!(found[0].ports[0].role, Role::Diagnostic);
        assert_eq!(found[0].ports[1].role, Role::Nmea);
    }

    #[test]
    fn nothing_is_probed_on_a_guess() {
        let found = devices(vec![
            PortInfo { name: "ttyS0".into(), usb: None },
            usb("ttyACM0", (0x2341, 0x0043), "1-3", 0, "Arduino Uno AT port"),
            usb("ttyUSB0", (0x12d1, 0x1506), "1-4", 0, "HUAWEI Mobile"),
        ]);
        let seen: Vec<_> = found.iter().map(|it| (it.name.as_str(), it.is_modem)).collect();
        assert_eq!(seen, [("Huawei", true), ("Arduino Uno AT port", false), ("ttyS0", false)]);
        assert!(found.iter().all(|device| probed(device).is_empty()));
    }

    #[test]
    fn a_windows_drivers_names_outrank_the_table() {
        let found = devices(vec![
            usb("COM4", (0x2c7c, 0x0125), "1-1", 2, "Quectel USB DM Port (COM4)"),
            usb("COM6", (0x2c7c, 0x0125), "1-1", 4, "Quectel USB AT Port (COM6)"),
        ]);
        assert_eq!(probed(&found[0]), ["COM6"]);
    }

    #[test]
    fn the_table_gives_each_interface_one_role() {
        assert!(TABLE.modem.len() > 10);
        for layout in &TABLE.modem {
            let mut all = [&layout.at[..], &layout.nmea, &layout.diagnostic].concat();
            all.sort_unstable();
            assert!(all.windows(2).all(|pair| pair[0] != pair[1]), "{}", layout.name);
        }
    }
}
