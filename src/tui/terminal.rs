//! The terminal as a screen: only what changed is written to it.

use std::fmt::Write as _;
use std::io;

use ratatui::buffer::{Buffer, Cell};
use ratatui::layout::{Position, Rect};
use ratatui::style::{Color, Modifier};

use crate::console::mode::{Mode, Raw};
use crate::console::{Look, device};

/// The other screen, no cursor, bracketed paste, and mouse clicks but not mouse motion.
const FULL_SCREEN: Mode = Mode {
    enter: "\x1b[?1049h\x1b[?25l\x1b[?2004h\x1b[?1000h\x1b[?1006h",
    leave: "\x1b[0m\x1b[?1006l\x1b[?1000l\x1b[?2004l\x1b[?25h\x1b[?1049l",
};

pub struct Screen {
    raw: Raw,
    shown: Buffer,
    cursor: Option<Position>,
}

impl Screen {
    pub fn enter() -> io::Result<Screen> {
        Ok(Screen { raw: Raw::enter(FULL_SCREEN)?, shown: Buffer::default(), cursor: None })
    }

    pub fn area() -> Rect {
        let (columns, rows) = device::size();
        Rect::new(0, 0, columns, rows)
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
        self.raw.write(&codes)
    }

    /// Has the next frame written in full.
    pub fn forget(&mut self) {
        self.shown = Buffer::default();
    }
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
