//! Taking the terminal over, writing to it only what changed, and giving it back as it was.

use std::fmt::Write as _;
use std::io::{self, Write};
use std::path::Path;
use std::process::Command;
use std::sync::atomic::{AtomicBool, Ordering};

use crossterm::terminal::{disable_raw_mode, enable_raw_mode, size};
use ratatui::buffer::{Buffer, Cell};
use ratatui::layout::{Position, Rect};
use ratatui::style::{Color, Modifier};
use signal_hook::consts::SIGTSTP;

use crate::console::Look;

/// The other screen, no cursor, bracketed paste, and mouse clicks but not mouse motion.
const ENTER: &str = "\x1b[?1049h\x1b[?25l\x1b[?2004h\x1b[?1000h\x1b[?1006h";
const LEAVE: &str = "\x1b[0m\x1b[?1006l\x1b[?1000l\x1b[?2004l\x1b[?25h\x1b[?1049l";
/// These take `+LINE` before the file.
const EDITORS_WITH_LINES: [&str; 7] = ["vi", "vim", "nvim", "nano", "emacs", "micro", "kak"];

/// Shared with the panic hook, so that the terminal is given back exactly once.
static IS_TAKEN: AtomicBool = AtomicBool::new(false);

pub struct Screen {
    shown: Buffer,
    cursor: Option<Position>,
    /// Whether an editor has had the terminal since this was last cleared.
    pub was_lent: bool,
}

impl Screen {
    pub fn enter() -> io::Result<Screen> {
        let report = std::panic::take_hook();
        std::panic::set_hook(Box::new(move |panic| {
            give_back();
            report(panic);
        }));
        let mut screen = Screen { shown: Buffer::default(), cursor: None, was_lent: false };
        screen.take().map(|()| screen)
    }

    pub fn area() -> io::Result<Rect> {
        size().map(|(columns, rows)| Rect::new(0, 0, columns, rows))
    }

    pub fn show(&mut self, buffer: Buffer, cursor: Option<Position>) -> io::Result<()> {
        let mut codes = String::new();
        if self.shown.area != buffer.area {
            self.shown = Buffer::empty(buffer.area);
            codes.push_str("\x1b[0m\x1b[2J");
        }
        let (mut next, mut look) = (None, None);
        for (x, y, cell) in self.shown.diff(&buffer) {
            if next.replace((x + 1, y)) != Some((x, y)) {
                let _ = write!(codes, "\x1b[{};{}H", y + 1, x + 1);
            }
            if look.replace(look_of(cell)) != Some(look_of(cell)) {
                codes.push_str(&look_of(cell).escape());
            }
            codes.push_str(cell.symbol());
        }
        match cursor {
            Some(Position { x, y }) if !codes.is_empty() || cursor != self.cursor => {
                _ = write!(codes, "\x1b[{};{}H\x1b[?25h", y + 1, x + 1)
            }
            None if self.cursor.is_some() => codes.push_str("\x1b[?25l"),
            _ => {}
        }
        (self.shown, self.cursor) = (buffer, cursor);
        // After a panic in another thread, its message is on the main screen, and stays readable.
        if IS_TAKEN.load(Ordering::SeqCst) { write_out(&codes) } else { Ok(()) }
    }

    /// Stops the process until the shell continues it.
    pub fn suspend(&mut self) -> io::Result<()> {
        give_back();
        signal_hook::low_level::emulate_default_handler(SIGTSTP)?;
        self.take()
    }

    /// Runs the person's editor. The inner error says why that failed.
    pub fn edit(&mut self, path: &Path, line: usize) -> io::Result<Result<(), String>> {
        let chosen = ["VISUAL", "EDITOR"]
            .into_iter()
            .find_map(|name| std::env::var(name).ok().filter(|editor| !editor.trim().is_empty()));
        let editor = chosen.unwrap_or_else(|| "vi".to_owned());
        let program = editor
            .split_whitespace()
            .next()
            .and_then(|program| program.rsplit('/').next())
            .unwrap_or_default();
        let place = EDITORS_WITH_LINES.contains(&program).then(|| format!("+{line}"));
        give_back();
        // The setting may hold arguments, so a shell reads it. The path is an argument, never code.
        let status = Command::new("sh")
            .arg("-c")
            .arg(format!("{editor} \"$@\""))
            .arg("sh")
            .args(place)
            .arg(path)
            .status();
        self.was_lent = true;
        self.take()?;
        Ok(match status {
            Ok(status) if status.success() => Ok(()),
            Ok(status) => Err(format!("the editor `{editor}` failed ({status}); set $EDITOR")),
            Err(error) => Err(format!("cannot start the editor `{editor}`: {error}")),
        })
    }

    /// Has the next frame written in full.
    pub fn forget(&mut self) {
        self.shown = Buffer::default();
    }

    fn take(&mut self) -> io::Result<()> {
        (self.shown, self.cursor) = (Buffer::default(), None);
        enable_raw_mode()?;
        IS_TAKEN.store(true, Ordering::SeqCst);
        write_out(ENTER)
    }
}

impl Drop for Screen {
    fn drop(&mut self) {
        give_back();
    }
}

/// After a hang-up there is no terminal to restore, so errors mean nothing here.
fn give_back() {
    if IS_TAKEN.swap(false, Ordering::SeqCst) {
        let _ = write_out(LEAVE);
        let _ = disable_raw_mode();
    }
}

fn write_out(codes: &str) -> io::Result<()> {
    let mut output = io::stdout().lock();
    output.write_all(codes.as_bytes()).and_then(|()| output.flush())
}

/// Ratatui's own backend writes even the basic colours in the form for 256, and on every frame.
fn look_of(cell: &Cell) -> Look {
    Look {
        colour: if let Color::Indexed(colour) = cell.fg { Some(colour) } else { None },
        bold: cell.modifier.contains(Modifier::BOLD),
        dim: cell.modifier.contains(Modifier::DIM),
        underlined: cell.modifier.contains(Modifier::UNDERLINED),
        reversed: cell.modifier.contains(Modifier::REVERSED),
    }
}
