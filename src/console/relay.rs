//! A pseudo-terminal through which rustyline gets its keys.
//!
//! Rustyline reads standard input itself. It gives up the line at a byte that is not UTF-8, takes
//! CR LF for two lines, and types out the rest of a code that it does not know. So the `Keyboard`
//! reads the terminal, as it does for the screen, and each key is passed on as xterm would send it.

use std::io;
use std::os::fd::{AsFd, BorrowedFd, OwnedFd};

use crossterm::event::{Event, KeyCode, KeyEvent, KeyModifiers};
use rustix::event::{PollFd, PollFlags, poll};
use rustix::fs::{self, OFlags};
use rustix::io::{Errno, ioctl_fionbio, retry_on_intr, write};
use rustix::pty::{OpenptFlags, grantpt, openpt, ptsname, unlockpt};
use rustix::stdio::dup2_stdin;
use rustix::termios::{OptionalActions, tcgetattr, tcsetattr};
use rustyline::EditMode;

use super::decoding::{PASTE_END, PASTE_START};
use super::mode::{Mode, Raw};
use super::{Keyboard, device};

const BRACKETED_PASTE: Mode = Mode { enter: "\x1b[?2004h", leave: "\x1b[?2004l" };

pub struct Relay {
    keyboard: Keyboard,
    edit_mode: EditMode,
    /// Closed once the terminal is gone, which ends the reading at the other end.
    writing_end: Option<OwnedFd>,
    reading_end: OwnedFd,
    /// What the pseudo-terminal had no room for yet.
    unsent: Vec<u8>,
}

impl Relay {
    pub fn open(edit_mode: EditMode) -> io::Result<Relay> {
        let writing_end = openpt(OpenptFlags::RDWR | OpenptFlags::NOCTTY)?;
        grantpt(&writing_end).and_then(|()| unlockpt(&writing_end))?;
        let name = ptsname(&writing_end, Vec::new())?;
        let reading_end = fs::open(name, OFlags::RDWR | OFlags::NOCTTY, fs::Mode::empty())?;
        ioctl_fionbio(&writing_end, true)?;
        let mut raw = tcgetattr(&reading_end)?;
        raw.make_raw();
        tcsetattr(&reading_end, OptionalActions::Now, &raw)?;
        let (keyboard, writing_end) = (Keyboard::default(), Some(writing_end));
        Ok(Relay { keyboard, edit_mode, writing_end, reading_end, unsent: Vec::new() })
    }

    /// Takes the place of standard input while `read` runs. `None` if the terminal went meanwhile.
    pub fn during<T>(&mut self, read: impl FnOnce() -> T) -> io::Result<Option<T>> {
        let (_raw, (stop, running)) = (Raw::enter(BRACKETED_PASTE)?, io::pipe()?);
        dup2_stdin(&self.reading_end)?;
        let result = std::thread::scope(|scope| {
            let _running = running;
            let relaying =
                std::thread::Builder::new().spawn_scoped(scope, || self.run(stop.as_fd()));
            relaying.map(|_| read())
        });
        dup2_stdin(device::input()?)?;
        Ok(Some(result?).filter(|_| self.writing_end.is_some()))
    }

    fn run(&mut self, stop: BorrowedFd) {
        let mut follows_esc = false;
        while self.send(stop).is_some()
            && let Some(mut event) = self.keyboard.read(Some(stop))
        {
            // For keyboards without Alt.
            if let Event::Key(key) = &mut event
                && follows_esc
                && matches!(key.code, KeyCode::Char('b' | 'd' | 'f') | KeyCode::Backspace)
            {
                key.modifiers |= KeyModifiers::ALT;
            }
            follows_esc =
                self.edit_mode == EditMode::Emacs && event == Event::Key(KeyCode::Esc.into());
            self.unsent = encode(event, self.edit_mode);
        }
        let now = Default::default();
        if retry_on_intr(|| poll(&mut [PollFd::new(&stop, PollFlags::IN)], Some(&now))) != Ok(1) {
            self.writing_end = None;
        }
    }

    /// `None` if it was stopped first.
    fn send(&mut self, stop: BorrowedFd) -> Option<()> {
        let end = self.writing_end.as_ref()?;
        while !self.unsent.is_empty() {
            let mut watched = [PollFd::new(end, PollFlags::OUT), PollFd::new(&stop, PollFlags::IN)];
            retry_on_intr(|| poll(&mut watched, None)).ok()?;
            match watched[1].revents().is_empty().then(|| write(end, &self.unsent))? {
                Ok(length) => drop(self.unsent.drain(..length)),
                Err(Errno::AGAIN | Errno::INTR) => {}
                Err(_) => return None,
            }
        }
        Some(())
    }
}

fn encode(event: Event, edit_mode: EditMode) -> Vec<u8> {
    match event {
        Event::Key(key) => encode_key(key, edit_mode).into_bytes(),
        Event::Paste(text) => {
            let text = text.replace(|it: char| it.is_control() && !"\r\n".contains(it), " ");
            [PASTE_START, text.as_bytes(), PASTE_END].concat()
        }
        _ => Vec::new(),
    }
}

fn encode_key(KeyEvent { code, modifiers, .. }: KeyEvent, edit_mode: EditMode) -> String {
    // Esc would run together with the next key. Alt-H does the same for vi, and Ctrl-G for Emacs.
    let (esc, alt) = if edit_mode == EditMode::Vi { ("\x1bh", "\x1bh") } else { ("\x07", "\x1b") };
    let alt = if modifiers.contains(KeyModifiers::ALT) { alt } else { "" };
    let by_word = |plain: &str, held: &str| if modifiers.is_empty() { plain } else { held }.into();
    match code {
        KeyCode::Char(letter) if modifiers.contains(KeyModifiers::CONTROL) => {
            char::from(letter as u8 & 0x1f).into()
        }
        // After Esc, these would begin a code.
        KeyCode::Char('[' | 'O') if alt == "\x1b" => String::new(),
        KeyCode::Char(character) => format!("{alt}{character}"),
        KeyCode::Backspace => format!("{alt}\x7f"),
        KeyCode::Esc => esc.into(),
        KeyCode::Enter => "\r".into(),
        KeyCode::Tab => "\t".into(),
        KeyCode::BackTab => "\x1b[Z".into(),
        KeyCode::Up => "\x1b[A".into(),
        KeyCode::Down => "\x1b[B".into(),
        KeyCode::Home => "\x1b[H".into(),
        KeyCode::End => "\x1b[F".into(),
        KeyCode::Right => by_word("\x1b[C", "\x1b[1;5C"),
        KeyCode::Left => by_word("\x1b[D", "\x1b[1;5D"),
        KeyCode::Delete => by_word("\x1b[3~", "\x1b[3;5~"),
        _ => String::new(),
    }
}
