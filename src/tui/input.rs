//! From the terminal's events to actions, and the line that commands and searches are typed on.

use crossterm::event::{
    Event, KeyCode, KeyEvent, KeyEventKind, KeyModifiers, MouseButton, MouseEvent, MouseEventKind,
};
use ratatui::layout::Position;

use super::app::App;
use super::keys::{Action, action_of};
use crate::console::{History, LineEditor};
use crate::workbench::complete;

const LINES_IN_A_NOTCH: isize = 3;

pub struct Prompt {
    pub is_search: bool,
    pub line: LineEditor,
}

impl Prompt {
    pub fn new(is_search: bool, text: String) -> Prompt {
        Prompt { is_search, line: LineEditor::new(text) }
    }
}

impl App {
    pub fn input(&mut self, event: Event) {
        match event {
            Event::Key(key) if key.kind == KeyEventKind::Release => {}
            Event::Key(key) if self.prompt.is_some() => self.type_key(key),
            Event::Key(KeyEvent { code: KeyCode::Char(digit @ '1'..='9'), .. })
                if self.offers_moves() =>
            {
                self.act(Action::Submit(format!("move {digit}")))
            }
            Event::Key(key) => action_of(key).into_iter().for_each(|action| self.act(action)),
            Event::Paste(text) => {
                let text = text.replace(['\r', '\n'], " ");
                self.prompt.iter_mut().for_each(|prompt| prompt.line.paste(&text));
            }
            Event::Mouse(mouse) => self.point(mouse),
            _ => {}
        }
    }

    fn point(&mut self, mouse: MouseEvent) {
        let mut targets = self
            .frame
            .targets
            .iter()
            .filter(|(area, _)| area.contains(Position::new(mouse.column, mouse.row)));
        let lines = match mouse.kind {
            MouseEventKind::ScrollDown => Some(LINES_IN_A_NOTCH),
            MouseEventKind::ScrollUp => Some(-LINES_IN_A_NOTCH),
            MouseEventKind::Down(MouseButton::Left) => None,
            _ => return,
        };
        // A click takes what is on top, and the wheel the pane beneath it.
        let target =
            targets.rfind(|(_, action)| lines.is_none() || matches!(action, Action::Focus(_)));
        let target = target.map(|(_, action)| action.clone());
        target.into_iter().chain(lines.map(Action::Down)).for_each(|action| self.act(action));
    }

    fn type_key(&mut self, key: KeyEvent) {
        let Some(mut prompt) = self.prompt.take() else { return };
        let text = prompt.line.text().to_owned();
        match (key.code, key.modifiers) {
            (KeyCode::Esc, _) | (KeyCode::Char('c'), KeyModifiers::CONTROL) => return,
            (KeyCode::Backspace, _) if text.is_empty() => return,
            (KeyCode::Enter, _) if prompt.is_search => return self.search(text),
            (KeyCode::Enter, _) => return self.submit(text),
            _ if prompt.is_search => prompt.line.press(key, &History::default(), &|_| (0, vec![])),
            _ => prompt
                .line
                .press(key, &self.history, &|line| complete(&self.snapshot.state.file, line)),
        }
        self.prompt = Some(prompt);
    }

    fn submit(&mut self, line: String) {
        if line.trim().is_empty() {
            return;
        }
        self.history.add(&line);
        self.act(Action::Submit(line));
    }
}
