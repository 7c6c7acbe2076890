fn main() -> std::process::ExitCode {
    modemdesk::run_share_helper()
}
