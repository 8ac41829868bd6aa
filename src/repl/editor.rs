//! Reading commands from a person at a terminal.

use std::io::{self, BufRead, IsTerminal};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use rustyline::config::BellStyle;
use rustyline::error::ReadlineError;
use rustyline::{
    At, Cmd, ColorMode, ConditionalEventHandler, Config, EditMode, Editor, Event, EventContext,
    EventHandler, KeyCode, KeyEvent, Modifiers, Movement, RepeatCount, Word,
};
use signal_hook::consts::{SIGCONT, SIGTSTP};
use signal_hook::iterator::Signals;

use super::helper::Helper;
use super::recall::Recall;
use super::{Repl, inputrc};
use crate::console::mode::{self, ENDING_SIGNALS};
use crate::console::{self, History, Printer, Relay, Waiter, device};
use crate::workbench::Kind;

const PROMPT: &str = "winset> ";

struct Reader {
    editor: Editor<Helper, Recall>,
    relay: Relay,
    is_cancelled: Arc<AtomicBool>,
}

/// The keys that do something else than in rustyline.
struct OwnKeys {
    is_cancelled: Arc<AtomicBool>,
}

pub fn converse(repl: &mut Repl, waiter: &Waiter) -> io::Result<()> {
    let folder = repl.workbench.options.state_folder.as_ref();
    let mut history = History::open(folder.and_then(|folder| folder.file("history").ok()));
    let can_edit = io::stdout().is_terminal() && !device::is_dumb();
    let new_reader = || can_edit.then(Reader::new).and_then(Result::ok);
    let mut reader = new_reader();
    watch_signals()?;
    loop {
        let typed = match &mut reader {
            Some(reader) => reader.edit_line(repl, &history)?,
            None => plain_line(repl.printer)?,
        };
        typed.iter().for_each(|typed| history.add(typed));
        // A paste may hold several lines.
        for line in typed.as_deref().unwrap_or("quit").lines() {
            if repl.respond(Ok(line.to_owned()), waiter)? == Some(Kind::Quit) {
                return Ok(());
            }
            if repl.workbench.options.monitor.is_interrupted() {
                // What was typed ahead goes with the old one.
                reader = new_reader();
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

/// Leaves the editing to the terminal's driver. `None` at the end of the input.
fn plain_line(printer: Printer) -> io::Result<Option<String>> {
    printer.raw(PROMPT)?;
    let mut bytes = Vec::new();
    let length = io::stdin().lock().read_until(b'\n', &mut bytes)?;
    Ok((length > 0).then(|| console::text(&bytes).replace('\x1b', "")))
}

impl Reader {
    fn new() -> rustyline::Result<Reader> {
        let edit_mode = inputrc::edit_mode();
        let config = Config::builder()
            .edit_mode(edit_mode)
            .bell_style(BellStyle::None)
            // The relay sets the terminal up, so that a signal can undo it.
            .bracketed_paste(false)
            // The hint is dim, which is no colour.
            .color_mode(ColorMode::Forced)
            .build();
        let mut editor = Editor::with_history(config, Recall::default())?;
        let is_cancelled = Arc::default();
        let keys = OwnKeys { is_cancelled: Arc::clone(&is_cancelled) };
        editor.bind_sequence(Event::Any, EventHandler::Conditional(Box::new(keys)));
        Ok(Reader { editor, relay: Relay::open(edit_mode)?, is_cancelled })
    }

    /// `None` at the end of the input.
    fn edit_line(&mut self, repl: &Repl, history: &History) -> io::Result<Option<String>> {
        let recall = Recall::of(history).map_err(io::Error::other)?;
        self.editor.set_helper(Some(Helper {
            file: Arc::clone(&repl.workbench.state().file),
            user: repl.workbench.options.user,
            theme: repl.printer.theme.on_terminal(),
            typed: recall.typed(),
        }));
        *self.editor.history_mut() = recall;
        let typed = self.relay.during(|| self.editor.readline(PROMPT))?;
        let is_cancelled = self.is_cancelled.swap(false, Ordering::Relaxed);
        match typed {
            Some(Ok(line)) if !is_cancelled => Ok(Some(line)),
            Some(Ok(_) | Err(ReadlineError::Interrupted)) => Ok(Some(String::new())),
            Some(Err(ReadlineError::Eof)) | None => Ok(None),
            Some(Err(error)) => Err(io::Error::other(error)),
        }
    }
}

impl ConditionalEventHandler for OwnKeys {
    fn handle(&self, event: &Event, _: RepeatCount, _: bool, at: &EventContext) -> Option<Cmd> {
        let KeyEvent(code, modifiers) = *event.get(0)?;
        Some(match (code, modifiers) {
            // Rustyline's own interrupt would drop the keys that came with it.
            (KeyCode::Char('C'), Modifiers::CTRL) => {
                self.is_cancelled.store(true, Ordering::Relaxed);
                Cmd::AcceptLine
            }
            (KeyCode::Char('Z'), Modifiers::CTRL) => {
                mode::suspend().map_or(Cmd::Noop, |()| Cmd::Repaint)
            }
            // A control character in the line would be sent to the terminal.
            (KeyCode::Char('Q' | 'V'), Modifiers::CTRL) => Cmd::Noop,
            (KeyCode::Left, Modifiers::CTRL) => Cmd::Move(Movement::BackwardWord(1, Word::Emacs)),
            (KeyCode::Right, Modifiers::CTRL) => {
                Cmd::Move(Movement::ForwardWord(1, At::AfterEnd, Word::Emacs))
            }
            (KeyCode::Delete, Modifiers::CTRL) => {
                Cmd::Kill(Movement::ForwardWord(1, At::AfterEnd, Word::Emacs))
            }
            // With no word to work on, this is a stray Esc and the start of a command.
            (KeyCode::Char(letter @ 'a'..='z'), Modifiers::ALT)
                if at.line().is_empty()
                    && at.mode() == EditMode::Emacs
                    && !"bdf".contains(letter) =>
            {
                Cmd::SelfInsert(1, letter)
            }
            _ => return None,
        })
    }
}
