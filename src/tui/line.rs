//! The REPL's editing keys for one row of the screen. Rustyline's editor would draw by itself, so
//! only its buffer is used, with its words and its motions.

use crossterm::event::{KeyCode, KeyEvent, KeyModifiers};
use rustyline::line_buffer::{ChangeListener, DeleteListener, Direction, LineBuffer, WordAction};
use rustyline::{At, Movement, Word};

use crate::console::History;
use crate::view::{Line, Span, Tone};
use crate::workbench::completed;

/// From the text before the cursor, where its last piece starts and what that could become.
pub type Completer<'a> = &'a dyn Fn(&str) -> (usize, Vec<String>);

/// What was cut, the latest last. It outlives a line.
pub type Killed = Vec<String>;

/// A text, and the cursor's place in it.
type Version = (String, usize);

pub struct TypedLine {
    buffer: LineBuffer,
    doing: Doing,
    /// For undoing, the latest last.
    earlier: Vec<Version>,
}

/// What the last key began, and the next may go on with.
enum Doing {
    Nothing,
    Typing,
    Killing,
    Yanking {
        start: usize,
    },
    /// One past the last candidate is what was typed.
    Completing {
        start: usize,
        typed: String,
        candidates: Vec<String>,
        at: usize,
    },
    /// Among the lines that begin as the typed one, which is the 0th.
    Recalling {
        typed: String,
        back: usize,
    },
    Searching(Search),
}

struct Search {
    before: Version,
    wanted: String,
    /// How many later lines come before the one that is shown.
    passed: usize,
    has_failed: bool,
}

/// Hears what the buffer deletes.
#[derive(Default)]
struct Cut(String);

impl TypedLine {
    pub fn new(text: String) -> TypedLine {
        let buffer = LineBuffer::with_capacity(0);
        let mut line = TypedLine { buffer, doing: Doing::Nothing, earlier: Vec::new() };
        line.set(&text, text.len());
        line
    }

    pub fn text(&self) -> &str {
        self.buffer.as_str()
    }

    pub fn is_searching(&self) -> bool {
        matches!(self.doing, Doing::Searching(_))
    }

    /// What Tab goes through, with the present one marked.
    pub fn candidates(&self) -> Option<Line> {
        let Doing::Completing { candidates, at, .. } = &self.doing else { return None };
        let tone = |index: usize| if index == *at { Tone::Selected } else { Tone::Word };
        let listed = candidates.iter().enumerate();
        Some(listed.fold(say![""], |line, (index, name)| line.and(tone(index).on(name)).and("  ")))
    }

    pub fn press(
        &mut self,
        key: KeyEvent,
        killed: &mut Killed,
        history: &History,
        complete: Completer,
    ) {
        use KeyCode::{BackTab, Backspace, Char, Delete, Down, Left, Right, Tab, Up};
        const NONE: KeyModifiers = KeyModifiers::NONE;
        const CTRL: KeyModifiers = KeyModifiers::CONTROL;
        const ALT: KeyModifiers = KeyModifiers::ALT;
        let before = self.version();
        let done = std::mem::replace(&mut self.doing, Doing::Nothing);
        let (was_typing, was_killing) =
            (matches!(done, Doing::Typing), matches!(done, Doing::Killing));
        let mut kill = |line: &mut TypedLine, movement| line.kill(movement, killed, was_killing);
        match (key.code, key.modifiers, done) {
            (Char('r'), CTRL, Doing::Searching(search)) => self.search(search, 1, history),
            (Char(character), NONE, Doing::Searching(mut search)) => {
                search.wanted.push(character);
                self.search(search, 0, history)
            }
            (Backspace, NONE, Doing::Searching(mut search)) => {
                search.wanted.pop();
                self.search(Search { passed: 0, ..search }, 0, history)
            }
            (KeyCode::Esc, _, Doing::Searching(search))
            | (Char('g'), CTRL, Doing::Searching(search)) => {
                self.set(&search.before.0, search.before.1)
            }
            (Char('r'), CTRL, _) => {
                let (before, wanted) = (before.clone(), String::new());
                self.doing =
                    Doing::Searching(Search { before, wanted, passed: 0, has_failed: false })
            }
            (Tab | BackTab, _, done) => self.complete(done, key.code == Tab, complete),
            (Up, _, done) | (Char('p'), CTRL, done) => self.recall(done, 1, history),
            (Down, _, done) | (Char('n'), CTRL, done) => self.recall(done, -1, history),
            (Char('k'), CTRL, _) => kill(self, Movement::EndOfLine),
            (Char('u'), CTRL, _) => kill(self, Movement::BeginningOfLine),
            (Char('w'), CTRL, _) => kill(self, Movement::BackwardWord(1, Word::Big)),
            (Backspace, ALT, _) => kill(self, Movement::BackwardWord(1, Word::Emacs)),
            (Char('d' | 'D'), ALT, _) | (Delete, CTRL | ALT, _) => {
                kill(self, Movement::ForwardWord(1, At::AfterEnd, Word::Emacs))
            }
            (Char('y'), CTRL, _) => self.yank(before.1, killed),
            (Char('y' | 'Y'), ALT, Doing::Yanking { start }) if !killed.is_empty() => {
                killed.rotate_right(1);
                self.yank(start, killed)
            }
            (Char('_'), CTRL, _) => {
                let (text, cursor) = self.earlier.pop().unwrap_or(before);
                return self.set(&text, cursor);
            }
            (Char(character), NONE | KeyModifiers::SHIFT, _) => {
                self.replace_from(before.1, character.encode_utf8(&mut [0; 4]));
                self.doing = Doing::Typing;
            }
            (code, modifiers, _) => {
                let (buffer, cut) = (&mut self.buffer, &mut Cut::default());
                match (code, modifiers) {
                    (KeyCode::Home, _) | (Char('a'), CTRL) => buffer.move_home(),
                    (KeyCode::End, _) | (Char('e'), CTRL) => buffer.move_end(),
                    (Left, NONE) | (Char('b'), CTRL) => buffer.move_backward(1),
                    (Right, NONE) | (Char('f'), CTRL) => buffer.move_forward(1),
                    (Left, _) | (Char('b' | 'B'), ALT) => buffer.move_to_prev_word(Word::Emacs, 1),
                    (Right, _) | (Char('f' | 'F'), ALT) => {
                        buffer.move_to_next_word(At::AfterEnd, Word::Emacs, 1)
                    }
                    (Backspace, _) => buffer.backspace(1, cut),
                    (Delete, _) | (Char('d'), CTRL) => buffer.delete(1, cut).is_some(),
                    (Char('t'), CTRL) => buffer.transpose_chars(cut),
                    (Char('t' | 'T'), ALT) => buffer.transpose_words(1, cut),
                    (Char('c' | 'C'), ALT) => buffer.edit_word(WordAction::Capitalize, cut),
                    (Char('l' | 'L'), ALT) => buffer.edit_word(WordAction::Lowercase, cut),
                    (Char('u' | 'U'), ALT) => buffer.edit_word(WordAction::Uppercase, cut),
                    _ => false,
                };
            }
        }
        if before.0 != self.text() && !(was_typing && matches!(self.doing, Doing::Typing)) {
            self.earlier.push(before);
        }
    }

    /// A paste is only ever text: it never submits, and never presses keys.
    pub fn paste(&mut self, text: &str) {
        self.earlier.push(self.version());
        self.doing = Doing::Nothing;
        self.replace_from(self.buffer.pos(), text);
    }

    /// As much as fits around the cursor, and the cursor's column.
    pub fn shown(&self, sign: Span, width: usize) -> (Line, usize) {
        let prompt = match &self.doing {
            Doing::Searching(Search { wanted, has_failed, .. }) => {
                let failed = if *has_failed { "failed " } else { "" };
                Tone::Key.on(format!("({failed}reverse-i-search)`{wanted}': "))
            }
            _ => sign,
        };
        let cursor = row![prompt.clone(), &self.text()[..self.buffer.pos()]].width();
        let first = (cursor + 1).saturating_sub(width);
        (row![prompt, self.text()].window(first, width), cursor.saturating_sub(first))
    }

    fn version(&self) -> Version {
        (self.text().to_owned(), self.buffer.pos())
    }

    fn set(&mut self, text: &str, cursor: usize) {
        self.buffer.replace(0..self.buffer.len(), text, &mut Cut::default());
        self.buffer.set_pos(cursor);
    }

    /// Replaces what lies between a place and the cursor.
    fn replace_from(&mut self, start: usize, text: &str) {
        self.buffer.replace(start..self.buffer.pos(), text, &mut Cut::default());
    }

    /// What is cut by one key after another is put back as one.
    fn kill(&mut self, movement: Movement, killed: &mut Killed, goes_on: bool) {
        let (cursor, mut cut) = (self.buffer.pos(), Cut::default());
        self.buffer.kill(&movement, &mut cut);
        match killed.last_mut().filter(|_| goes_on) {
            Some(last) if self.buffer.pos() < cursor => last.insert_str(0, &cut.0),
            Some(last) => last.push_str(&cut.0),
            None if cut.0.is_empty() => return,
            None => killed.push(cut.0),
        }
        self.doing = Doing::Killing;
    }

    fn yank(&mut self, start: usize, killed: &Killed) {
        self.replace_from(start, killed.last().map_or("", String::as_str));
        self.doing = Doing::Yanking { start };
    }

    fn complete(&mut self, done: Doing, forward: bool, complete: Completer) {
        let (start, typed, candidates, at) = match done {
            Doing::Completing { start, typed, candidates, at } => (start, typed, candidates, at),
            _ => {
                let before = &self.text()[..self.buffer.pos()];
                let (start, candidates) = complete(before);
                let at = candidates.len();
                (start, before[start..].to_owned(), candidates, at)
            }
        };
        let count = candidates.len();
        let at = (at + if forward { 1 } else { count }) % (count + 1);
        self.replace_from(
            start,
            &if at < count { completed(&candidates, at) } else { typed.clone() },
        );
        if count > 1 {
            self.doing = Doing::Completing { start, typed, candidates, at };
        }
    }

    fn recall(&mut self, done: Doing, step: isize, history: &History) {
        let (typed, back) = match done {
            Doing::Recalling { typed, back } => (typed, back),
            _ => (self.text().to_owned(), 0),
        };
        let matching = history.lines().filter(|line| line.starts_with(&typed));
        let lines: Vec<&str> = [typed.as_str()].into_iter().chain(matching).collect();
        let back = back.saturating_add_signed(step).min(lines.len() - 1);
        self.set(lines[back], lines[back].len());
        self.doing = Doing::Recalling { typed, back };
    }

    fn search(&mut self, mut search: Search, step: usize, history: &History) {
        let mut earlier = history.lines().enumerate().skip(search.passed + step);
        let found = earlier.find_map(|(at, line)| Some((at, line, line.find(&search.wanted)?)));
        search.has_failed = found.is_none();
        if let Some((passed, line, cursor)) = found {
            search.passed = passed;
            self.set(line, cursor);
        }
        self.doing = Doing::Searching(search);
    }
}

impl DeleteListener for Cut {
    fn delete(&mut self, _: usize, text: &str, _: Direction) {
        self.0.push_str(text);
    }
}

impl ChangeListener for Cut {
    fn insert_char(&mut self, _: usize, _: char) {}

    fn insert_str(&mut self, _: usize, _: &str) {}

    fn replace(&mut self, _: usize, _: &str, _: &str) {}
}
