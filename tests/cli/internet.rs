//! `modemctl net`, against servers on loopback.

use std::collections::HashMap;
use std::io::{BufRead, BufReader, Read, Write};
use std::net::{TcpListener, TcpStream, UdpSocket};
use std::thread;
use std::time::Duration;

use serde_json::{Value, json};

use crate::support::Simulated;

/// Every byte, and all that could pass for a result, an event or an escape.
fn awkward(times: usize) -> Vec<u8> {
    let traps = b"\r\nOK\r\n+++\r\n\r\nERROR\r\n\r\n+CREG: 0\r\n\r\nNO CARRIER\r\n> \r\n\r\nOK\r\n";
    [&(0..=255).collect::<Vec<u8>>()[..], traps].concat().repeat(times)
}

fn listener() -> (TcpListener, u16) {
    let listener = TcpListener::bind("127.0.0.1:0").unwrap();
    let port = listener.local_addr().unwrap().port();
    (listener, port)
}

/// Gives the port.
fn serve(mut client: impl FnMut(TcpStream) + Send + 'static) -> u16 {
    let (listener, port) = listener();
    thread::spawn(move || listener.incoming().flatten().for_each(&mut client));
    port
}

fn echo() -> String {
    serve(|stream| drop(std::io::copy(&mut &stream, &mut &stream))).to_string()
}

/// Takes only bob, with the password `hunter-22`.
fn ftp() -> String {
    let mut files = HashMap::<String, Vec<u8>>::new();
    let port = serve(move |control| {
        let say = |text: &str| drop((&control).write_all(format!("{text}\r\n").as_bytes()));
        let (passive, port) = listener();
        say("220 Ready");
        for line in BufReader::new(&control).lines().map_while(Result::ok) {
            match line.split_once(' ').unwrap_or((&line, "")) {
                ("USER", "bob") => say("331 Password"),
                ("PASS", "hunter-22") | ("TYPE", "I") => say("200 Yes"),
                ("PASV", _) => say(&format!("227 (127,0,0,1,{},{})", port >> 8, port & 255)),
                ("STOR", name) => {
                    say("150 Go on");
                    let file = files.entry(name.into()).or_default();
                    passive.accept().unwrap().0.read_to_end(file).unwrap();
                    say("226 Done");
                }
                ("RETR", name) if files.contains_key(name) => {
                    say("150 Here");
                    passive.accept().unwrap().0.write_all(&files[name]).unwrap();
                    say("226 Done");
                }
                _ => say("550 No"),
            }
        }
    });
    format!("127.0.0.1:{port}")
}

/// Gives the finding and the bytes that came.
fn net(modem: &Simulated, arguments: &[&str], input: &str) -> (Value, Vec<u8>) {
    let output = modem.file("received", "");
    let (finished, trace) =
        modem.traced(&[&["net", "--json", "--output", &output], arguments].concat(), input);
    assert_eq!(finished.status, 0, "{}{}{trace}", finished.stdout, finished.stderr);
    assert!(input.lines().all(|secret| !trace.contains(secret)), "{trace}");
    (finished.json(), std::fs::read(output).unwrap())
}

#[test]
fn a_name_is_looked_up_only_with_consent() {
    let modem = Simulated::scripted("me3630", &[]);
    assert_eq!(net(&modem, &["dns", "example.com"], "").0["resolved"], "192.0.2.80");
    modem.run(&["net", "dns", "nothing.invalid"]).fails(1, "could not look the name up");
    assert!(modem.run(&["at", "AT+ZIPCALL?"]).stdout.contains("+ZIPCALL: 0"));
    assert_eq!(modem.run(&["permissions", "deny", "uplink"]).status, 0);
    let (denied, trace) = modem.traced(&["net", "dns", "example.com"], "");
    assert!(denied.status == 1 && !trace.contains("AT+ZIPCALL"), "{}{trace}", denied.stderr);
}

#[test]
fn tcp_carries_every_byte() {
    let (modem, data) = (Simulated::scripted("me3630", &[]), awkward(8));
    let send = ["send", "localhost", &echo(), "--file", &modem.file("data", &data)];
    assert_eq!(net(&modem, &send, "").1, data);
    let closed = listener().1.to_string();
    modem.run(&["net", "send", "localhost", &closed]).fails(1, "could not connect");
}

#[test]
fn transparent_mode_is_left_only_by_the_guarded_escape() {
    let (modem, data) = (Simulated::scripted("me3630", &[]), [awkward(1), b"+++".into()].concat());
    let send =
        ["send", "localhost", &echo(), "--transparent", "--file", &modem.file("data", &data)];
    assert_eq!(net(&modem, &send, "").1, data);
}

#[test]
fn udp_is_answered() {
    let socket = UdpSocket::bind("127.0.0.1:0").unwrap();
    let port = socket.local_addr().unwrap().port().to_string();
    thread::spawn(move || {
        let mut buffer = [0; 100];
        let (length, peer) = socket.recv_from(&mut buffer).unwrap();
        socket.send_to(&[b"got ", &buffer[..length]].concat(), peer).unwrap();
    });
    let modem = Simulated::scripted("me3630", &[]);
    let send = ["send", "127.0.0.1", &port, "--udp", "--text", r"a\x00\r\nOK\r\n"];
    assert_eq!(net(&modem, &send, "").1, b"got a\0\r\nOK\r\n");
}

#[test]
fn a_listener_hears_only_those_that_the_firewall_lets_in() {
    let modem = Simulated::scripted("me3630", &[]);
    for (allowed, is_heard) in [("127.0.0.0/8", true), ("192.0.2.0/24", false)] {
        let port = listener().1;
        let listen = ["listen", &port.to_string(), "--allow", allowed, "--wait", "1.5"];
        let (finding, data) = thread::scope(|scope| {
            let listening = scope.spawn(|| net(&modem, &listen, ""));
            // Nothing tells from outside when the modem has begun to listen.
            while !listening.is_finished() {
                TcpStream::connect(("127.0.0.1", port))
                    .and_then(|mut it| it.write_all(b"knock"))
                    .ok();
                thread::sleep(Duration::from_millis(200));
            }
            listening.join().unwrap()
        });
        assert_eq!([data.starts_with(b"knock"), finding["peers"] != json!([])], [is_heard; 2]);
    }
    let firewall = modem.run(&["at", "AT+ZIPFRWL?"]).stdout;
    assert!(firewall.contains("+ZIPFRWL: 0") && !firewall.contains("255."), "{firewall}");
}

#[test]
fn http_gets_and_posts_with_or_without_a_length() {
    let port = serve(|mut stream| {
        let mut reader = BufReader::new(&stream);
        let lines = reader.by_ref().lines().map(Result::unwrap);
        let head: Vec<_> = lines.take_while(|it| !it.is_empty()).collect();
        let length = head.iter().find_map(|it| it.strip_prefix("Content-Length: ")?.parse().ok());
        let mut body = vec![0; length.unwrap_or(0)];
        reader.read_exact(&mut body).unwrap();
        let (start, body) = match head[0].rsplit_once(' ').unwrap().0 {
            "GET /Data" => {
                (format!("200 OK\r\nContent-Length: {}", awkward(20).len()), awkward(20))
            }
            "POST /echo" => ("201 Created".into(), body),
            _ => ("404 Not Found\r\nContent-Length: 4".into(), b"gone".into()),
        };
        stream.write_all(&[format!("HTTP/1.0 {start}\r\n\r\n").into(), body].concat()).unwrap();
    });
    let modem = Simulated::scripted("me3630", &[]);
    let posted = modem.file("data", awkward(2));
    for (path, flags, status, body) in [
        ("Data", &[][..], 200, awkward(20)),
        ("echo", &["--file", &posted], 201, awkward(2)),
        ("other", &[], 404, b"gone".into()),
    ] {
        let url = format!("http://127.0.0.1:{port}/{path}");
        let (finding, received) = net(&modem, &[&["http", &url], flags].concat(), "");
        assert_eq!((&finding["status"], received), (&json!(status), body));
    }
}

#[test]
fn a_binary_file_survives_an_ftp_round_trip() {
    let (modem, server, data) = (Simulated::scripted("me3630", &[]), ftp(), awkward(40));
    let job = |job| vec!["ftp", job, &server, "Dump.bin", "--user", "bob"];
    let file = modem.file("data", &data);
    let put = net(&modem, &[job("put"), vec!["--file", &file]].concat(), "hunter-22\n").0;
    assert_eq!((&put["sent"], &put["size"]), (&json!(data.len()), &json!(data.len())));
    assert_eq!(net(&modem, &job("get"), "hunter-22\n").1, data);
    modem.traced(&[vec!["net"], job("size")].concat(), "wrong\n").0.fails(1, "FTP step failed");
}
