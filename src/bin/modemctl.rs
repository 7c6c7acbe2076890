fn main() -> std::process::ExitCode {
    modemdesk::run_modemctl()
}
