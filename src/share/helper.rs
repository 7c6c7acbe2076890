//! `modemdesk-share PORT [LOCAL UPLINK]`, the only code that runs as administrator.
//!
//! It connects to `PORT` on loopback and takes one order a line: `off`, or `on` and the MAC
//! addresses that may pass. It answers each with `ok` or a failure. It first undoes what an
//! earlier one left, and undoes its own work when the line closes.

use std::fs::File;
use std::io::{self, Read, Seek, Write};
use std::net::{IpAddr, Ipv4Addr};
use std::path::PathBuf;
use std::process::ExitCode;

use tokio::io::{AsyncBufReadExt, AsyncReadExt, AsyncWriteExt, BufReader};
use tokio::net::TcpStream;

use super::is_plain_name;
use super::nat::{Journal, Nat, Plan, Side};
use crate::host::{self, Mac, Network, System, SystemNetwork};
use crate::i18n::tr;

pub const MOST_DEVICES: usize = 250;
const LONGEST_LINE: u64 = 8192;

pub fn main() -> ExitCode {
    let arguments: Vec<_> =
        std::env::args_os().skip(1).map(|it| it.to_string_lossy().into_owned()).collect();
    let is_valid =
        |names: &[String]| matches!(names.len(), 0 | 2) && names.iter().all(|it| is_plain_name(it));
    let checked = arguments.split_first().filter(|(_, names)| is_valid(names));
    let Some((port, names)) = checked.and_then(|(port, names)| Some((port.parse().ok()?, names)))
    else {
        eprintln!("{}", tr!("helper-usage"));
        return ExitCode::from(2);
    };
    let runtime = tokio::runtime::Builder::new_current_thread().enable_all().build();
    let result = runtime.and_then(|runtime| runtime.block_on(serve(port, names)));
    result
        .inspect_err(|error| drop(writeln!(io::stderr(), "{error}")))
        .map_or(ExitCode::FAILURE, |()| ExitCode::SUCCESS)
}

async fn serve(port: u16, names: &[String]) -> io::Result<()> {
    let stop = host::stop_or_hang_up();
    let mut state = State::claim()?;
    state.take_down()?;
    let mut line = BufReader::new(TcpStream::connect((Ipv4Addr::LOCALHOST, port)).await?);
    let obey = async {
        let mut order = String::new();
        while (&mut line).take(LONGEST_LINE).read_line(&mut order).await? > 0 {
            let outcome = state.obey(&std::mem::take(&mut order), names);
            let answer = outcome
                .or_else(|error| state.take_down().and(Err(error)))
                .map_or_else(|error| error.to_string(), |()| "ok".into());
            line.write_all(format!("{}\n", answer.replace(char::is_control, " ")).as_bytes())
                .await?;
        }
        io::Result::Ok(())
    };
    tokio::select! {
        biased;
        () = stop => {}
        _ = obey => {}
    }
    state.take_down()
}

struct State {
    /// Locked while the helper lives, and empty while there is nothing to undo.
    journal: File,
    plan: Option<Plan>,
}

impl State {
    fn claim() -> io::Result<Self> {
        let mut options = File::options();
        options.create(true).truncate(false).read(true).write(true);
        #[cfg(unix)]
        std::os::unix::fs::OpenOptionsExt::mode(&mut options, 0o600);
        let journal = options.open(journal_path())?;
        journal.try_lock().map_err(|_| io::Error::other(tr!("helper-busy")))?;
        Ok(Self { journal, plan: None })
    }

    fn obey(&mut self, order: &str, names: &[String]) -> io::Result<()> {
        let words: Vec<_> = order.split_whitespace().collect();
        let (["on", devices @ ..], [local, uplink]) = (&words[..], names) else {
            return if words == ["off"] {
                self.take_down()
            } else {
                Err(io::ErrorKind::InvalidInput.into())
            };
        };
        let devices: Vec<Mac> = devices
            .iter()
            .take(MOST_DEVICES)
            .map(|it| it.parse())
            .collect::<Result<_, String>>()
            .map_err(io::Error::other)?;
        let plan = plan(local, uplink).ok_or_else(|| io::Error::other(tr!("helper-no-address")))?;
        let mut nat = Nat { system: System::THIS, run: &mut run };
        if self.plan.as_ref() != Some(&plan) {
            self.take_down()?;
            nat.set_up(&plan, &mut |journal| self.write(&serde_json::to_string(journal)?))?;
            self.plan = Some(plan.clone());
        }
        nat.admit(&plan, &devices)
    }

    fn take_down(&mut self) -> io::Result<()> {
        let mut text = String::new();
        self.journal.rewind()?;
        (&self.journal).take(LONGEST_LINE).read_to_string(&mut text)?;
        if !text.is_empty() {
            let mut journal: Journal = serde_json::from_str(&text).unwrap_or_default();
            journal.switched.retain(|side| is_plain_name(&side.name));
            Nat { system: System::THIS, run: &mut run }.take_down(&journal);
        }
        self.plan = None;
        self.write("")
    }

    fn write(&mut self, text: &str) -> io::Result<()> {
        self.journal.rewind()?;
        self.journal.write_all(text.as_bytes())?;
        self.journal.set_len(text.len() as u64)?;
        self.journal.sync_all()
    }
}

/// In a folder that only an administrator can write. On Linux and macOS a restart clears it,
/// together with all that it describes.
fn journal_path() -> PathBuf {
    match System::THIS {
        System::Linux => "/run/modemdesk-share".into(),
        System::Mac => "/var/run/modemdesk-share".into(),
        System::Windows => windows_folder().join("modemdesk-share.journal"),
    }
}

fn windows_folder() -> PathBuf {
    std::env::var_os("SystemRoot").map_or(r"C:\Windows".into(), PathBuf::from)
}

/// The user's own search path must not choose what runs as administrator.
fn run(program: &str, arguments: &[&str], input: &str) -> io::Result<String> {
    let places = match System::THIS {
        System::Windows => {
            vec![windows_folder().join(r"System32\WindowsPowerShell\v1.0\powershell.exe")]
        }
        _ => ["/usr/sbin", "/sbin", "/usr/bin", "/bin"]
            .map(|folder| PathBuf::from(folder).join(program))
            .into(),
    };
    let path = places.iter().find(|path| path.exists()).and_then(|path| path.to_str());
    host::run(
        path.ok_or_else(|| io::Error::other(tr!("helper-lacks", program = program)))?,
        arguments,
        input,
    )
}

fn plan(local: &str, uplink: &str) -> Option<Plan> {
    let interfaces = SystemNetwork.interfaces();
    let [local, uplink] = [local, uplink]
        .map(|name| interfaces.iter().find(|it| it.name == name && it.ipv4().is_some()));
    let (local, uplink) = local.zip(uplink).filter(|(local, uplink)| local.name != uplink.name)?;
    let gateway = if let Some(IpAddr::V4(gateway)) = uplink.gateway { Some(gateway) } else { None };
    let subnet = local.ipv4()?.trunc();
    let [local, uplink] = [local, uplink].map(|it| Side { name: it.name.clone(), index: it.index });
    Some(Plan { local, uplink, subnet, gateway })
}
