//! Reading commands from a person at a terminal.

use std::io::{self, BufRead, IsTerminal};

use crossterm::event::{Event, KeyCode, KeyModifiers};
use signal_hook::consts::{SIGCONT, SIGTSTP};
use signal_hook::iterator::Signals;

use super::Repl;
use crate::console::mode::{self, ENDING_SIGNALS, Mode, Raw};
use crate::console::{self, Completer, History, Keyboard, LineEditor, Printer, Waiter, device};
use crate::view::{Line, Tone};
use crate::workbench::{Kind, complete};

const PROMPT: &str = "winset> ";
const BRACKETED_PASTE: Mode = Mode { enter: "\x1b[?2004h", leave: "\x1b[?2004l" };

struct Reader {
    keyboard: Keyboard,
    history: History,
    printer: Printer,
}

pub fn converse(repl: &mut Repl, waiter: &Waiter) -> io::Result<()> {
    let folder = repl.workbench.options.state_folder.as_ref();
    let history = History::open(folder.and_then(|folder| folder.file("history").ok()));
    let mut reader = Reader { keyboard: Keyboard::default(), history, printer: repl.printer };
    let can_edit = io::stdout().is_terminal() && !device::is_dumb();
    watch_signals()?;
    loop {
        let file = &repl.workbench.state().file;
        let typed = match can_edit {
            true => reader.edit_line(&|line| complete(file, repl.workbench.options.user, line))?,
            false => reader.plain_line()?,
        };
        typed.iter().for_each(|typed| reader.history.add(typed));
        // A paste may hold several lines.
        for line in typed.as_deref().unwrap_or("quit").lines() {
            if repl.respond(Ok(line.to_owned()), waiter)? == Some(Kind::Quit) {
                return Ok(());
            }
            if repl.workbench.options.monitor.is_interrupted() {
                reader.keyboard.clear();
                break;
            }
        }
    }
}

fn watch_signals() -> io::Result<()> {
    let mut signals = Signals::new(ENDING_SIGNALS.iter().chain(&[SIGTSTP, SIGCONT]))?;
    std::thread::spawn(move || {
        for signal in signals.forever() {
            let _ = match signal {
                SIGTSTP => mode::suspend(),
                SIGCONT => mode::resume(),
                _ => mode::end_by(signal),
            };
        }
    });
    Ok(())
}

impl Reader {
    /// Leaves the editing to the terminal's driver. `None` at the end of the input.
    fn plain_line(&self) -> io::Result<Option<String>> {
        self.printer.raw(PROMPT)?;
        let mut bytes = Vec::new();
        let length = io::stdin().lock().read_until(b'\n', &mut bytes)?;
        Ok((length > 0).then(|| console::text(&bytes).replace('\x1b', "")))
    }

    /// `None` at the end of the input.
    fn edit_line(&mut self, complete: Completer) -> io::Result<Option<String>> {
        let (raw, mut line) = (Raw::enter(BRACKETED_PASTE)?, LineEditor::default());
        let mut follows_esc = false;
        let typed = loop {
            if !self.keyboard.has_more() {
                self.draw(&raw, &line)?;
            }
            let key = match self.keyboard.read() {
                Some(Event::Key(key)) => key,
                Some(Event::Paste(text)) => {
                    line.paste(&text);
                    continue;
                }
                Some(_) => continue,
                None => return Ok(None),
            };
            let is_after_esc = std::mem::replace(&mut follows_esc, key.code == KeyCode::Esc);
            match (key.code, key.modifiers == KeyModifiers::CONTROL) {
                _ if is_after_esc && line.press_after_esc(key) => {}
                (KeyCode::Enter, _) => break Some(line.text().to_owned()),
                (KeyCode::Char('c'), true) => break Some(String::new()),
                (KeyCode::Char('d'), true) if line.text().is_empty() => break None,
                (KeyCode::Char('l'), true) => raw.write("\x1b[H\x1b[2J")?,
                (KeyCode::Char('z'), true) => mode::suspend()?,
                _ => line.press(key, &self.history, complete),
            }
            if !line.candidates().is_empty() {
                self.leave(&raw, &line, Some(say![Tone::Word.on(line.candidates().join("  "))]))?;
            }
        };
        self.leave(&raw, &line, None).map(|()| typed)
    }

    /// The line keeps to one row, so that it is drawn right whatever became of the window.
    fn draw(&self, raw: &Raw, line: &LineEditor) -> io::Result<()> {
        let width = Printer::width().saturating_sub(1).max(1);
        let (shown, cursor) = line.shown(Tone::Plain.on(PROMPT), width);
        let [whole, start] = [shown.clone(), shown.window(0, cursor)].map(|part| {
            let text = self.printer.render(std::slice::from_ref(&part), true);
            // Rendering drops the blanks at the end, which here hold the cursor's place.
            text.replace('\n', &" ".repeat(part.width() - part.trimmed().width()))
        });
        let back = if start == whole { String::new() } else { format!("\r{start}") };
        raw.write(&format!("\r{whole}\x1b[K{back}"))
    }

    /// Writes the line out in full, and anything that goes below it.
    fn leave(&self, raw: &Raw, line: &LineEditor, below: Option<Line>) -> io::Result<()> {
        let rows = line.text().split('\n').map(|text| row![PROMPT, text]).chain(below);
        let text = self.printer.render(&rows.collect::<Vec<_>>(), true);
        raw.write(&format!("\r\x1b[K{}", text.replace('\n', "\r\n")))
    }
}
