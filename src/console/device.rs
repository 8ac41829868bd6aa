//! What the terminal at hand can do, as far as it and the environment tell.

use std::io;
use std::os::fd::{AsFd, BorrowedFd, OwnedFd};
use std::sync::OnceLock;

use rustix::termios::tcgetwinsize;

const USUAL_SIZE: (u16, u16) = (80, 24);
/// No screen is larger, and each cell takes memory.
const MOST_CELLS_ACROSS: u16 = 2000;

/// The terminal that keys come from, also while a relay has taken the place of standard input.
pub fn input() -> io::Result<BorrowedFd<'static>> {
    static INPUT: OnceLock<OwnedFd> = OnceLock::new();
    if let Some(input) = INPUT.get() {
        return Ok(input.as_fd());
    }
    let input = io::stdin().as_fd().try_clone_to_owned()?;
    Ok(INPUT.get_or_init(|| input).as_fd())
}

/// Columns and rows. A serial line, and some SSH clients, report none.
pub fn size() -> (u16, u16) {
    let reported = tcgetwinsize(io::stdout()).or_else(|_| tcgetwinsize(io::stderr()));
    let (columns, rows) = reported.map_or((0, 0), |size| (size.ws_col, size.ws_row));
    let settled = |reported: u16, name: &str, usual: u16| {
        let named = || variable(name)?.trim().parse().ok().filter(|&cells| cells > 0);
        Some(reported).filter(|&cells| cells > 0).or_else(named).unwrap_or(usual)
    };
    (
        settled(columns, "COLUMNS", USUAL_SIZE.0).min(MOST_CELLS_ACROSS),
        settled(rows, "LINES", USUAL_SIZE.1).min(MOST_CELLS_ACROSS),
    )
}

/// Whether it would show escape codes instead of obeying them.
pub fn is_dumb() -> bool {
    variable("TERM").is_some_and(|name| {
        matches!(name.to_lowercase().split('-').next(), Some("dumb" | "unknown" | "emacs"))
    })
}

/// Where no locale is named at all, as in most containers, the terminal is taken to know UTF-8.
pub fn knows_only_ascii() -> bool {
    let is_old = |name: String| {
        name.strip_prefix("vt").is_some_and(|model| model.starts_with(|c: char| c.is_ascii_digit()))
    };
    let locale = ["LC_ALL", "LC_CTYPE", "LANG"].into_iter().find_map(variable);
    variable("TERM").is_some_and(is_old)
        || locale.is_some_and(|locale| !locale.to_lowercase().replace('-', "").contains("utf8"))
}

/// An empty value counts as none.
pub fn variable(name: &str) -> Option<String> {
    let value = std::env::var_os(name)?.to_string_lossy().into_owned();
    Some(value).filter(|value| !value.trim().is_empty())
}
