//! The line that commands and searches are typed on.

use crossterm::event::{KeyCode, KeyEvent, KeyModifiers};
use ratatui::layout::{Position, Rect};

use super::line::{Killed, TypedLine};
use super::painter::{Painter, wrapped};
use crate::console::History;
use crate::file::GameFile;
use crate::session::{Argument, find_command};
use crate::view::{Text, Tone};
use crate::workbench::{User, complete};

const MOST_HELP_LINES: usize = 4;

pub struct Prompt {
    open: Option<(Purpose, TypedLine)>,
    history: History,
    killed: Killed,
    user: User,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Purpose {
    Command,
    Search,
    Filter,
}

impl Prompt {
    pub fn new(history: History, user: User) -> Prompt {
        Prompt { open: None, history, killed: Killed::default(), user }
    }

    pub fn open(&mut self, purpose: Purpose, text: String) {
        self.open = Some((purpose, TypedLine::new(text)));
    }

    pub fn is_open(&self) -> bool {
        self.open.is_some()
    }

    pub fn paste(&mut self, text: &str) {
        let text = text.replace(char::is_control, " ");
        self.open.iter_mut().for_each(|(_, line)| line.paste(&text));
    }

    /// Returns the line once it is entered.
    pub fn press(&mut self, key: KeyEvent, file: &GameFile) -> Option<(Purpose, String)> {
        let (purpose, mut line) = self.open.take()?;
        let text = line.text().to_owned();
        match (key.code, key.modifiers, purpose) {
            (KeyCode::Char('c'), KeyModifiers::CONTROL, _) => return None,
            (KeyCode::Esc, ..) if !line.is_searching() => return None,
            (KeyCode::Backspace, KeyModifiers::NONE, _)
                if text.is_empty() && !line.is_searching() =>
            {
                return None;
            }
            (KeyCode::Enter, _, Purpose::Command) => {
                self.history.add(&text);
                return (!text.trim().is_empty()).then_some((purpose, text));
            }
            (KeyCode::Enter, ..) => return Some((purpose, text)),
            (.., Purpose::Command) => line.press(key, &mut self.killed, &self.history, &|line| {
                complete(file, self.user, line)
            }),
            _ => line.press(key, &mut self.killed, &History::default(), &|_| (0, vec![])),
        }
        self.open = Some((purpose, line));
        None
    }

    /// On one row, with any help above it.
    pub fn draw(&self, painter: &mut Painter, area: Rect) {
        let Some((purpose, line)) = &self.open else { return };
        let (sign, help) = match purpose {
            Purpose::Command => (":", help(line)),
            Purpose::Search => ("/", Text::new()),
            Purpose::Filter => ("&", vec![say!["Show only the rows that hold this text."]]),
        };
        let (shown, cursor) = line.shown(Tone::Key.on(sign), area.width.into());
        painter.line(area, 0, &shown);
        painter.place_cursor(Position::new(area.x + cursor as u16, area.y));
        let help: Text = help.into_iter().map(|line| line.after(" ")).collect();
        let help = wrapped(&help, area.width);
        let height = help.len().min(MOST_HELP_LINES) as u16;
        let above = Rect { y: area.y - height, height, ..area };
        painter.clear(above);
        painter.lines(above, &help);
    }
}

/// The completions, or the usage of the command that is being typed.
fn help(line: &TypedLine) -> Text {
    if let Some(candidates) = line.candidates() {
        return vec![candidates];
    }
    let Some(Ok(spec)) = line.text().split_once(' ').map(|(name, _)| find_command(name)) else {
        return Text::new();
    };
    // Where the workbench asks for a word, examples from another game would mislead.
    let has_examples = !spec.examples.is_empty() && !matches!(spec.completes, Argument::Word);
    let examples = say![Tone::Dim.on(format!("such as  {}", spec.examples.join(" · ")))];
    let usage = say![Tone::Key.on(spec.usage()), "  ", spec.summary];
    [usage].into_iter().chain(has_examples.then_some(examples)).collect()
}
