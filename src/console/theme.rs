//! How each tone looks. Only the terminal's own 16 colours are used, and never as the only sign, so
//! any background works.

use super::device;
use crate::view::Tone;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Theme {
    /// No colours at all, as `NO_COLOR` asks.
    pub monochrome: bool,
    pub ascii: bool,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Look {
    /// One of the eight ANSI colours.
    pub colour: Option<u8>,
    pub bold: bool,
    pub dim: bool,
    pub underlined: bool,
    pub reversed: bool,
}

const RED: u8 = 1;
const GREEN: u8 = 2;
const YELLOW: u8 = 3;
const MAGENTA: u8 = 5;
const CYAN: u8 = 6;

impl Theme {
    pub fn from_environment(ascii: bool) -> Theme {
        Theme {
            monochrome: std::env::var_os("NO_COLOR").is_some_and(|value| !value.is_empty()),
            ascii,
        }
    }

    /// For what goes to the terminal; a pipe gets the same whatever the terminal is.
    pub fn on_terminal(self) -> Theme {
        Theme { ascii: self.ascii || device::knows_only_ascii(), ..self }
    }

    pub fn look(self, tone: Tone) -> Look {
        let coloured = |colour: u8, bold: bool| Look {
            colour: Some(colour).filter(|_| !self.monochrome),
            bold,
            ..Look::default()
        };
        match tone {
            Tone::Plain => Look::default(),
            Tone::Dim => Look { dim: true, ..Look::default() },
            Tone::Strong => Look { bold: true, ..Look::default() },
            Tone::Word => coloured(CYAN, false),
            Tone::Yes => coloured(GREEN, true),
            Tone::No => coloured(RED, true),
            Tone::Warn => coloured(YELLOW, true),
            Tone::Key | Tone::Lit => coloured(MAGENTA, true),
            Tone::Fresh => Look { underlined: true, ..coloured(YELLOW, true) },
            Tone::Selected => Look { reversed: true, bold: true, ..Look::default() },
        }
    }
}

impl Look {
    /// The code that sets a terminal to this look, whatever it had before.
    pub fn escape(self) -> String {
        let attributes = [(self.bold, 1), (self.dim, 2), (self.underlined, 4), (self.reversed, 7)];
        let codes = attributes
            .into_iter()
            .filter_map(|(is_on, code)| is_on.then_some(code))
            .chain(self.colour.map(|colour| 30 + colour));
        format!("\x1b[0{}m", codes.map(|code| format!(";{code}")).collect::<String>())
    }
}
