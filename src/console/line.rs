//! A line being typed, with completion and history: the same on the screen and in the REPL.

use crossterm::event::{Event, KeyCode, KeyEvent, KeyModifiers};
use tui_input::backend::crossterm::EventHandler;
use tui_input::{Input, InputRequest};

use super::History;
use crate::view::{Line, Span};

/// From the text before the cursor, where its last piece starts and what that could become.
pub type Completer<'a> = &'a dyn Fn(&str) -> (usize, Vec<String>);

#[derive(Default)]
pub struct LineEditor {
    input: Input,
    /// What the last tab could have completed to.
    candidates: Vec<String>,
    /// How far back in the history the line is, and what was typed before going there.
    recalled: Option<(usize, String)>,
}

impl LineEditor {
    pub fn new(text: String) -> LineEditor {
        LineEditor { input: Input::new(text), ..LineEditor::default() }
    }

    pub fn text(&self) -> &str {
        self.input.value()
    }

    pub fn candidates(&self) -> &[String] {
        &self.candidates
    }

    pub fn press(&mut self, key: KeyEvent, history: &History, complete: Completer) {
        self.candidates.clear();
        match (key.code, key.modifiers == KeyModifiers::CONTROL) {
            (KeyCode::Tab, _) => self.complete(complete),
            (KeyCode::Up, _) | (KeyCode::Char('p'), true) => self.recall(history, false),
            (KeyCode::Char('r'), true) => self.recall(history, true),
            (KeyCode::Down, _) | (KeyCode::Char('n'), true) => self.come_forward(history),
            (KeyCode::Char('d'), true) => drop(self.input.handle(InputRequest::DeleteNextChar)),
            _ => {
                if self.input.handle_event(&Event::Key(key)).is_some_and(|change| change.value) {
                    self.recalled = None;
                }
            }
        }
    }

    /// Does what a key does after Esc, or with Alt. Returns whether that is anything.
    pub fn press_after_esc(&mut self, key: KeyEvent) -> bool {
        let request = match key.code {
            KeyCode::Char('b') => InputRequest::GoToPrevWord,
            KeyCode::Char('f') => InputRequest::GoToNextWord,
            KeyCode::Char('d') => InputRequest::DeleteNextWord,
            KeyCode::Backspace => InputRequest::DeletePrevWord,
            _ => return false,
        };
        self.input.handle(request).is_some()
    }

    /// A paste is only ever text: it never submits, and never presses keys.
    pub fn paste(&mut self, text: &str) {
        let text = text.replace("\r\n", "\n").replace('\r', "\n");
        let text = text.replace(|character: char| character.is_control() && character != '\n', " ");
        self.replace_from(self.before_cursor().len(), &text);
    }

    /// As much as fits around the cursor, and the cursor's column.
    pub fn shown(&self, prompt: Span, width: usize) -> (Line, usize) {
        let line = |text: &str| row![prompt.clone(), text.replace('\n', "↵")];
        let cursor = line(self.before_cursor()).width();
        let first = (cursor + 1).saturating_sub(width);
        (line(self.text()).window(first, width), cursor.saturating_sub(first))
    }

    fn before_cursor(&self) -> &str {
        let end = self.text().char_indices().nth(self.input.cursor());
        &self.text()[..end.map_or(self.text().len(), |(at, _)| at)]
    }

    /// Replaces what lies between a place and the cursor.
    fn replace_from(&mut self, start: usize, new: &str) {
        let (before, after) = self.text().split_at(self.before_cursor().len());
        let before = format!("{}{new}", &before[..start]);
        self.input = Input::new(format!("{before}{after}")).with_cursor(before.chars().count());
    }

    fn complete(&mut self, complete: Completer) {
        let (start, candidates) = complete(self.before_cursor());
        let Some(shared) = candidates.iter().map(String::as_str).reduce(shared_prefix) else {
            return;
        };
        let is_whole = candidates.len() == 1 && !shared.ends_with(['/', '=']);
        self.replace_from(start, &format!("{shared}{}", if is_whole { " " } else { "" }));
        self.candidates = if candidates.len() > 1 { candidates } else { Vec::new() };
    }

    /// Goes to the line before, or with `searches` to the last before that holds what was typed.
    fn recall(&mut self, history: &History, searches: bool) {
        let (passed, typed) = self.recalled.clone().unwrap_or((0, self.text().to_owned()));
        let mut earlier = history.lines().zip(1..).skip(passed);
        if let Some((line, back)) = earlier.find(|(line, _)| !searches || line.contains(&typed)) {
            (self.input, self.recalled) = (Input::new(line.to_owned()), Some((back, typed)));
        }
    }

    fn come_forward(&mut self, history: &History) {
        let Some((back, typed)) = self.recalled.take() else { return };
        let later = back.checked_sub(2).and_then(|at| history.lines().nth(at));
        self.input = Input::new(later.unwrap_or(&typed).to_owned());
        self.recalled = later.map(|_| (back - 1, typed));
    }
}

fn shared_prefix<'a>(a: &'a str, b: &str) -> &'a str {
    let shared = a.chars().zip(b.chars()).take_while(|(a, b)| a == b);
    &a[..shared.map(|(character, _)| character.len_utf8()).sum()]
}
