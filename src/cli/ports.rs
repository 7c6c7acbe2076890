//! `modemctl ports`

use super::Shell;
use super::output::table;
use crate::i18n::tr;
use crate::link::discovery::{self, Device, Role};
use crate::problem::Problem;

pub fn run(shell: &Shell) -> Result<(), Problem> {
    let devices = discovery::devices(shell.launch.context.ports.list());
    shell.output.result(&devices, || match devices.as_slice() {
        [] => tr!("cli-no-ports"),
        devices => table(&devices.iter().flat_map(rows).collect::<Vec<_>>()),
    })
}

fn rows(device: &Device) -> impl Iterator<Item = [String; 3]> {
    device.ports.iter().enumerate().map(|(index, port)| {
        let title = match &device.usb_id {
            Some(id) if index == 0 => format!("{} ({id})", device.name),
            None => tr!("serial-port"),
            Some(_) => String::new(),
        };
        let role = if device.is_modem || port.role != Role::Unknown {
            port.role.to_string()
        } else {
            String::new()
        };
        [title, port.name.clone(), role]
    })
}
