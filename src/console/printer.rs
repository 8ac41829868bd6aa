//! Styled lines on standard output and standard error.

use std::io::{self, IsTerminal, Write};

use super::{Look, Theme, device};
use crate::view::{Line, ascii};

/// Longer lines of prose are hard to read.
const WIDEST: usize = 100;
const USUAL_WIDTH: usize = 80;

#[derive(Clone, Copy, Default)]
pub struct Printer {
    pub theme: Theme,
    /// Whether prose is wrapped even when it does not go to a terminal.
    pub always_wraps: bool,
}

impl Printer {
    pub fn out(&self, lines: &[Line]) -> io::Result<()> {
        self.raw(&self.render(lines, io::stdout().is_terminal()))
    }

    /// With nobody listening, there is nowhere to report a failure either.
    pub fn err(&self, lines: &[Line]) {
        if !lines.is_empty() {
            let _ =
                io::stderr().write_all(self.render(lines, io::stderr().is_terminal()).as_bytes());
        }
    }

    pub fn json(&self, value: &serde_json::Value) -> io::Result<()> {
        self.raw(&format!("{value}\n"))
    }

    pub fn raw(&self, text: &str) -> io::Result<()> {
        let mut output = io::stdout().lock();
        output.write_all(text.as_bytes()).and_then(|()| output.flush())
    }

    /// The width to lay tables and drawings out for.
    pub fn width() -> usize {
        if io::stdout().is_terminal() { device::size().0.into() } else { USUAL_WIDTH }
    }

    pub fn render(&self, lines: &[Line], is_terminal: bool) -> String {
        let width = if is_terminal {
            Printer::width().min(WIDEST)
        } else if self.always_wraps {
            USUAL_WIDTH
        } else {
            usize::MAX
        };
        let is_styled = is_terminal && !self.theme.monochrome && !device::is_dumb();
        let mut text = String::new();
        for line in lines.iter().flat_map(|line| line.wrapped(width)) {
            for span in &line.trimmed().spans {
                match self.theme.look(span.tone) {
                    look if is_styled && look != Look::default() => {
                        text.extend([&look.escape(), span.text(), "\x1b[0m"])
                    }
                    _ => text.push_str(span.text()),
                }
            }
            text.push('\n');
        }
        let theme = if is_terminal { self.theme.on_terminal() } else { self.theme };
        if theme.ascii { text.chars().map(ascii).collect() } else { text }
    }
}
