//! Finds the network interface that is on the same USB device as a serial port.

use std::path::Path;

use super::System;
use super::network::run;

pub fn interface_beside(port: &str) -> Option<String> {
    match System::THIS {
        System::Linux => {
            in_sysfs(Path::new("/sys"), Path::new(port).canonicalize().ok()?.file_name()?.to_str()?)
        }
        System::Mac if port.starts_with("/dev/") => in_ioreg(
            &run("/usr/sbin/ioreg", &["-r", "-c", "IOUSBHostDevice", "-l", "-w", "0"], "").ok()?,
            port,
        ),
        System::Mac => None,
        System::Windows => {
            let number: u16 = port.to_ascii_uppercase().rsplit_once("COM")?.1.parse().ok()?;
            let script = format!(
                "function Box($id) {{ (Get-PnpDeviceProperty -InstanceId $id -KeyName DEVPKEY_Device_Parent).Data }}; \
                 $port = Get-PnpDevice -PresentOnly -Class Ports | Where-Object FriendlyName -like '*(COM{number})' | Select-Object -First 1; \
                 $box = Box $port.InstanceId; \
                 Get-NetAdapter | Where-Object {{ $box -and (Box $_.PnPDeviceID) -eq $box }} | ForEach-Object InterfaceGuid"
            );
            let found =
                run("powershell", &["-NoProfile", "-NonInteractive", "-Command", &script], "")
                    .ok()?;
            found.lines().find(|line| line.starts_with('{')).map(str::to_owned)
        }
    }
}

fn in_sysfs(sysfs: &Path, tty: &str) -> Option<String> {
    let port = sysfs.join("class/tty").join(tty).join("device").canonicalize().ok()?;
    let device = port.ancestors().find(|folder| folder.join("idVendor").exists())?;
    let functions = device.read_dir().ok()?.flatten();
    let interfaces = functions.flat_map(|it| it.path().join("net").read_dir()).flatten().flatten();
    interfaces.filter_map(|it| it.file_name().into_string().ok()).min()
}

/// What stands between one USB device and the next is its own.
fn in_ioreg(tree: &str, port: &str) -> Option<String> {
    let device =
        tree.split("<class IOUSBHostDevice").find(|it| it.contains(&format!("\"{port}\"")))?;
    let names = device.split("\"BSD Name\" = \"").skip(1).filter_map(|rest| rest.split('"').next());
    names.filter(|name| name.starts_with("en")).min().map(str::to_owned)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[cfg(unix)]
    #[test]
    fn in_sysfs_each_modem_on_a_hub_has_its_own_interface() {
        let sysfs = tempfile::tempdir().unwrap();
        let make = |path: &str| {
            std::fs::create_dir_all(sysfs.path().join(path)).unwrap();
            sysfs.path().join(path)
        };
        make("devices/1-1/idVendor");
        for (socket, tty, net) in
            [(1, "ttyUSB2", Some("usb0")), (2, "ttyUSB6", Some("wwan0")), (3, "ttyUSB8", None)]
        {
            let device = format!("devices/1-1/1-1.{socket}");
            make(&format!("{device}/idVendor"));
            make(&format!(
                "{device}/1-1.{socket}:1.4/{}",
                net.map_or(String::new(), |it| format!("net/{it}"))
            ));
            let port = make(&format!("{device}/1-1.{socket}:1.2/{tty}"));
            std::os::unix::fs::symlink(port, make(&format!("class/tty/{tty}")).join("device"))
                .unwrap();
        }
        let found =
            ["ttyUSB2", "ttyUSB6", "ttyUSB8", "ttyS0"].map(|tty| in_sysfs(sysfs.path(), tty));
        assert_eq!(found, [Some("usb0".into()), Some("wwan0".into()), None, None]);
    }

    #[test]
    fn in_ioreg_the_adapter_of_another_device_is_not_taken() {
        let tree = r#"+-o LAN@1 <class IOUSBHostDevice, id 1>
              "BSD Name" = "en5"
            +-o EC25@2 <class IOUSBHostDevice, id 2>
              "BSD Name" = "disk4"
              "IOCalloutDevice" = "/dev/cu.usbmodem3"
              "BSD Name" = "en7""#;
        assert_eq!(
            ["/dev/cu.usbmodem3", "/dev/cu.usbmodem"].map(|it| in_ioreg(tree, it)),
            [Some("en7".into()), None]
        );
    }
}
