//! Offers a simulated modem to other programs.

use std::convert::Infallible;
use std::io;
use std::net::Ipv4Addr;
use std::path::PathBuf;

use tokio::net::TcpListener;

use super::Simulator;

pub enum Listener {
    /// On loopback only. Port 0 takes a free one.
    Tcp(u16),
    /// Loopback TCP on a system that has no pseudo-terminals.
    #[cfg_attr(not(unix), expect(dead_code, reason = "only a pseudo-terminal has these"))]
    Terminal {
        /// A symbolic link that follows the terminal when an unplug renames it.
        link: Option<PathBuf>,
        /// The only rate the modem understands, if it is to act like a module on a UART.
        baud: Option<u32>,
    },
}

/// Serves until something fails, and calls `announce` with each new port name.
pub async fn listen(
    simulator: &Simulator,
    listener: Listener,
    announce: impl Fn(&str),
) -> io::Result<Infallible> {
    if let Listener::Terminal { baud: Some(baud), .. } = listener {
        simulator.with(|machine| machine.state.gnss.l76.baud = baud);
    }
    match listener {
        #[cfg(unix)]
        Listener::Terminal { link, baud } => terminal::serve(simulator, link, baud, announce).await,
        #[cfg(not(unix))]
        Listener::Terminal { .. } => tcp(simulator, 0, announce).await,
        Listener::Tcp(port) => tcp(simulator, port, announce).await,
    }
}

async fn tcp(simulator: &Simulator, port: u16, announce: impl Fn(&str)) -> io::Result<Infallible> {
    let listener = TcpListener::bind((Ipv4Addr::LOCALHOST, port)).await?;
    announce(&format!("tcp://{}", listener.local_addr()?));
    loop {
        let (stream, _) = listener.accept().await?;
        stream.set_nodelay(true).ok();
        simulator.plugged_in().await;
        // A client that vanishes ends its own conversation, not the modem.
        simulator.serve(stream, |_| true).await.ok();
    }
}

#[cfg(unix)]
mod terminal {
    use std::convert::Infallible;
    use std::path::PathBuf;
    use std::{fs, io};

    use serialport::SerialPort;
    use tokio_serial::SerialStream;

    use super::Simulator;

    /// Removes the link when its terminal goes.
    struct Link(PathBuf);

    impl Link {
        fn new(path: PathBuf, terminal: &str) -> io::Result<Self> {
            if path.is_symlink() {
                fs::remove_file(&path)?;
            }
            std::os::unix::fs::symlink(terminal, &path).map(|()| Self(path))
        }
    }

    impl Drop for Link {
        fn drop(&mut self) {
            fs::remove_file(&self.0).ok();
        }
    }

    pub async fn serve(
        simulator: &Simulator,
        link: Option<PathBuf>,
        baud: Option<u32>,
        announce: impl Fn(&str),
    ) -> io::Result<Infallible> {
        loop {
            simulator.plugged_in().await;
            // The far end stays open here, so that the terminal outlives each client.
            let (near, far) = SerialStream::pair()?;
            let name = far.name().ok_or(io::ErrorKind::NotFound)?;
            let _link = link.clone().map(|path| Link::new(path, &name)).transpose()?;
            announce(&name);
            // A receiver minds the rate only if asked to, so that `cat` can read it.
            let understood = |own: Option<u32>| {
                baud.is_none_or(|given| {
                    far.baud_rate().is_ok_and(|set| set == own.unwrap_or(given))
                })
            };
            simulator.serve(near, understood).await?;
        }
    }
}
