//! From the terminal's events to actions, and the line that commands and searches are typed on.

use crossterm::event::{
    Event, KeyCode, KeyEvent, KeyEventKind, KeyModifiers, MouseButton, MouseEvent, MouseEventKind,
};
use ratatui::layout::Position;
use tui_input::backend::crossterm::EventHandler;
use tui_input::{Input, InputRequest};

use super::app::App;
use super::keys::{Action, action_of};
use crate::workbench::complete;

const LINES_IN_A_NOTCH: isize = 3;
const LONGEST_PASTE: usize = 10_000;

pub struct Prompt {
    pub is_search: bool,
    pub input: Input,
    /// What the last tab could have completed to.
    pub candidates: Vec<String>,
    /// How far back in the history the line is.
    recalled: usize,
}

impl Prompt {
    pub fn new(is_search: bool, text: String) -> Prompt {
        Prompt { is_search, input: Input::new(text), candidates: Vec::new(), recalled: 0 }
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
            // A paste is only ever text: it never submits, and never presses keys.
            Event::Paste(text) => {
                let Some(prompt) = &mut self.prompt else { return };
                for character in text.chars().take(LONGEST_PASTE) {
                    prompt.input.handle(InputRequest::InsertChar(if character.is_control() {
                        ' '
                    } else {
                        character
                    }));
                }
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
        let text = prompt.input.value().to_owned();
        prompt.candidates.clear();
        match (key.code, key.modifiers) {
            (KeyCode::Esc, _) | (KeyCode::Char('c'), KeyModifiers::CONTROL) => return,
            (KeyCode::Backspace, _) if text.is_empty() => return,
            (KeyCode::Enter, _) if prompt.is_search => return self.search(text),
            (KeyCode::Enter, _) => return self.submit(text),
            (KeyCode::Tab, _) if !prompt.is_search => {
                let (start, candidates) = complete(&self.snapshot.state.file, &text);
                let shared = candidates
                    .iter()
                    .map(String::as_str)
                    .reduce(shared_prefix)
                    .unwrap_or(&text[start..]);
                let space =
                    if candidates.len() == 1 && !shared.ends_with(['/', '=']) { " " } else { "" };
                prompt.input = Input::new(format!("{}{shared}{space}", &text[..start]));
                prompt.candidates = if candidates.len() > 1 { candidates } else { Vec::new() };
            }
            (KeyCode::Up | KeyCode::Down, _) if !prompt.is_search => {
                prompt.recalled = prompt
                    .recalled
                    .saturating_add_signed(if key.code == KeyCode::Up { 1 } else { -1 })
                    .min(self.history.len());
                prompt.input = Input::new(
                    self.history
                        .get(self.history.len() - prompt.recalled)
                        .cloned()
                        .unwrap_or_default(),
                );
            }
            _ => drop(prompt.input.handle_event(&Event::Key(key))),
        }
        self.prompt = Some(prompt);
    }

    fn submit(&mut self, line: String) {
        if line.trim().is_empty() {
            return;
        }
        self.history.retain(|earlier| *earlier != line);
        self.history.push(line.clone());
        self.state_folder.iter().for_each(|folder| folder.keep_screen_history(&self.history));
        self.act(Action::Submit(line));
    }
}

fn shared_prefix<'a>(a: &'a str, b: &str) -> &'a str {
    let shared = a.chars().zip(b.chars()).take_while(|(a, b)| a == b);
    &a[..shared.map(|(character, _)| character.len_utf8()).sum()]
}
