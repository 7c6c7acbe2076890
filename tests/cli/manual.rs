//! Completions and man pages.

use crate::support::run;

#[test]
fn every_shell_is_offered_the_commands_but_not_the_hidden_one() {
    for shell in ["bash", "zsh", "fish", "powershell", "elvish"] {
        let script = run(&["completions", shell]).stdout;
        assert!(script.contains("usb-mode") && script.contains("data-dir"), "{shell}");
        assert!(!script.contains("man-pages"), "{shell}");
        assert_eq!(run(&["completions", shell, "--json"]).json()["script"], script);
    }
    run(&["completions", "cmd"]).fails(2, "bash");
}

#[test]
fn each_command_gets_a_man_page() {
    let folder = tempfile::tempdir().unwrap();
    let pages = folder.path().join("man1");
    assert_eq!(run(&["man-pages", pages.to_str().unwrap()]).status, 0);
    let page = |name: &str| std::fs::read_to_string(pages.join(name)).unwrap_or_default();
    assert!(page("modemctl.1").contains("Exit status"));
    assert!(page("modemctl-sms-send.1").contains("modemctl sms send"));
    assert_eq!(page("modemdesk.1").contains("panel"), cfg!(feature = "gui"));
    assert_eq!(page("modemctl-man-pages.1"), "");
    run(&["man-pages", pages.join("modemctl.1").to_str().unwrap()]).fails(1, "Cannot write");
}
