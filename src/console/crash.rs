//! How a panic ends the process. A release build does not unwind, so all of it happens in the hook.

use std::io::{self, Write};
use std::sync::OnceLock;

/// What Rust exits with after a panic that unwinds.
const PANICKED: i32 = 101;
const REFUSED: i32 = 2;

static ADVICE: OnceLock<&str> = OnceLock::new();

/// Ends the process with a status, where it would otherwise abort and dump its core.
pub fn exit_on_panic() {
    let report = std::panic::take_hook();
    std::panic::set_hook(Box::new(move |panic| {
        report(panic);
        let Some(advice) = ADVICE.get() else { std::process::exit(PANICKED) };
        let _ = writeln!(io::stderr(), "error: {advice}");
        std::process::exit(REFUSED)
    }));
}

/// From now on, a panic is reported as this error too.
pub fn advise(advice: &'static str) {
    let _ = ADVICE.set(advice);
}

#[cfg(test)]
mod tests {
    use std::process::Command;

    /// It runs again in a process of its own, which it may end.
    #[test]
    fn a_panic_in_any_thread_ends_the_process_with_the_advice() {
        const ROLE: &str = "WINSET_TEST_CRASH";
        if let Ok(role) = std::env::var(ROLE) {
            super::exit_on_panic();
            if role == "advised" {
                super::advise("try again");
            }
            return drop(std::thread::spawn(|| panic!("on purpose")).join());
        }
        let name = std::thread::current().name().unwrap().to_owned();
        for (role, status) in [("plain", 101), ("advised", 2)] {
            let mut again = Command::new(std::env::current_exe().unwrap());
            let output = again.args([&name, "--nocapture"]).env(ROLE, role).output().unwrap();
            let said = String::from_utf8_lossy(&output.stderr);
            assert_eq!(output.status.code(), Some(status), "{said}");
            assert!(said.contains("on purpose"), "{said}");
            assert_eq!(said.contains("error: try again"), role == "advised");
        }
    }
}
