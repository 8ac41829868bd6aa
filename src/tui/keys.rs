//! The one table of keys. It feeds input, the hint bar, the help and the manual.

use crossterm::event::{KeyCode, KeyEvent, KeyModifiers};

use super::app::{Pane, Tab};
use crate::session::find_command;

#[derive(Clone, Debug, PartialEq)]
pub enum Action {
    /// Runs a line of the command language.
    Run(&'static str),
    /// Opens the `:` line with a command's name, and with what fits as its argument.
    Ask(&'static str),
    Submit(String),
    Yes,
    No,
    Why,
    Retract,
    SwapTeacher,
    SwapLearner,
    NextMethod,
    Enter,
    Back,
    Demo,
    Faster(bool),
    Timeline(isize),
    NextView,
    Sink,
    Zoom,
    Down(isize),
    Right(isize),
    Page(isize),
    NextPane(isize),
    Focus(Pane),
    /// A line, and for a table a column.
    Select(Pane, usize, Option<usize>),
    Show(Tab),
    Search,
    Picker,
    Edit,
    Help,
    Redraw,
    Suspend,
    Cancel,
    Quit,
}

pub struct Binding {
    /// As the help shows them, and as [`name_of`] spells them.
    pub keys: &'static [&'static str],
    /// One for each key, or one for all.
    actions: &'static [Action],
    /// The command that it is a shortcut for.
    pub command: Option<&'static str>,
    what: &'static str,
}

const fn key(
    keys: &'static [&'static str],
    actions: &'static [Action],
    what: &'static str,
) -> Binding {
    Binding { keys, actions, command: None, what }
}

/// Without a text of its own, the help shows the command's.
const fn shortcut(
    keys: &'static [&'static str],
    actions: &'static [Action],
    command: &'static str,
    what: &'static str,
) -> Binding {
    Binding { keys, actions, command: Some(command), what }
}

const FAR: isize = isize::MAX;

#[rustfmt::skip]
pub const KEYS: &[(&str, &[Binding])] = &[
    ("Driving", &[
        shortcut(&["space"], &[Action::Run("step")], "step", "Answer one query"),
        shortcut(&["."], &[Action::Run("round")], "round", ""),
        shortcut(&["r"], &[Action::Run("run")], "run", ""),
        key(&["d"], &[Action::Demo], "Demonstration: step by itself, or pause"),
        key(&["<", ">"], &[Action::Faster(false), Action::Faster(true)], "Demonstrate slower, or faster"),
        shortcut(&["u"], &[Action::Run("undo")], "undo", ""),
        shortcut(&["U", "ctrl-r"], &[Action::Run("redo")], "redo", ""),
    ]),
    ("Roles", &[
        shortcut(&["t"], &[Action::SwapTeacher], "teacher", "Be the teacher, or hand that back"),
        shortcut(&["L"], &[Action::SwapLearner], "learner", "Be the learner, or hand that back"),
        key(&["M"], &[Action::NextMethod], "Switch to the next automatic learner"),
        shortcut(&["i"], &[Action::Run("hint")], "hint", "Show the next move and its reason; enter then makes it"),
    ]),
    ("As teacher", &[
        shortcut(&["y"], &[Action::Yes], "yes", "The word is in the set; or accept the hypothesis"),
        shortcut(&["n"], &[Action::No], "no", "The word is not in the set; or give a counterexample"),
        shortcut(&["x"], &[Action::Retract], "retract", "Take back the answer of the selected cell or counterexample"),
        shortcut(&["m"], &[Action::Run("mark")], "mark", ""),
    ]),
    ("As learner", &[
        shortcut(&["f"], &[Action::Run("fill")], "fill", ""),
        shortcut(&["a"], &[Action::Ask("ask")], "ask", ""),
        shortcut(&["R"], &[Action::Ask("row")], "row", ""),
        shortcut(&["C"], &[Action::Ask("column")], "column", ""),
        shortcut(&["p"], &[Action::Run("propose")], "propose", "Propose the table's DFA"),
    ]),
    ("Looking", &[
        key(&["tab", "shift-tab"], &[Action::NextPane(1), Action::NextPane(-1)], "Go to the next pane, or the one before"),
        key(&["1", "2", "3", "4"], &[Action::Focus(Pane::Table), Action::Focus(Pane::Hypothesis), Action::Focus(Pane::Counterexamples), Action::Focus(Pane::Now)],
            "Go to the table, hypothesis, counterexamples or narration"),
        key(&["5"], &[Action::Show(Tab::Game)], "Go to the game: its source, automata and lint findings"),
        shortcut(&["6"], &[Action::Show(Tab::Play)], "play", "Play against the machine; there, a digit makes that move"),
        key(&["+", "z"], &[Action::Zoom], "Zoom the pane, or show all again"),
        key(&["j", "k", "down", "up"], &[Action::Down(1), Action::Down(-1), Action::Down(1), Action::Down(-1)], "Select the next line or state, or the one before"),
        key(&["l", "h", "right", "left"], &[Action::Right(1), Action::Right(-1), Action::Right(1), Action::Right(-1)], "Go right or left"),
        key(&["g", "G", "home", "end"], &[Action::Down(-FAR), Action::Down(FAR), Action::Down(-FAR), Action::Down(FAR)], "Go to the first or the last"),
        key(&["pgdn", "pgup"], &[Action::Page(1), Action::Page(-1)], "Go a page down or up"),
        key(&["/"], &[Action::Search], "Search the pane; with no text, find the next"),
        key(&["[", "]"], &[Action::Timeline(-1), Action::Timeline(1)], "Go back or forth through the hypotheses, or the game's automata"),
        key(&["v"], &[Action::NextView], "Switch between drawing, neighbourhood and transition table"),
        key(&["S"], &[Action::Sink], "Show or hide the sink"),
        shortcut(&["w"], &[Action::Why], "why", "Explain who wins from the word at hand"),
        key(&["enter"], &[Action::Enter], "Follow the hint, or open what is selected"),
        key(&["esc"], &[Action::Back], "Stop long work, or go back"),
    ]),
    ("Keeping", &[
        shortcut(&["s"], &[Action::Ask("save")], "save", ""),
        shortcut(&["X"], &[Action::Ask("export")], "export", ""),
        shortcut(&["o"], &[Action::Picker], "open", ""),
        key(&["e"], &[Action::Edit], "Edit the game in $EDITOR, then reload it; a bundled one is copied here"),
        key(&[":"], &[Action::Ask("")], "Type any command; tab completes, and up recalls"),
        shortcut(&["?"], &[Action::Help], "help", "Show the keys and the commands"),
        key(&["ctrl-l"], &[Action::Redraw], "Draw the screen anew"),
        key(&["ctrl-z"], &[Action::Suspend], "Suspend to the shell"),
        key(&["ctrl-c"], &[Action::Cancel], "Stop long work, or else leave"),
        shortcut(&["q"], &[Action::Quit], "quit", ""),
    ]),
];

impl Binding {
    pub fn description(&self) -> &'static str {
        self.command
            .filter(|_| self.what.is_empty())
            .and_then(|name| find_command(name).ok())
            .map_or(self.what, |spec| spec.summary)
    }
}

fn bindings() -> impl Iterator<Item = &'static Binding> {
    KEYS.iter().flat_map(|(_, bindings)| *bindings)
}

pub fn action_of(key: KeyEvent) -> Option<Action> {
    let name = name_of(key)?;
    bindings().find_map(|binding| {
        let at = binding.keys.iter().position(|key| *key == name)?;
        Some(binding.actions[at % binding.actions.len()].clone())
    })
}

/// The key that does what a command does.
pub fn key_for(command: &str) -> Option<&'static str> {
    let command = match command {
        "accept" => "yes",
        "counter" => "no",
        other => other,
    };
    bindings().find(|binding| binding.command == Some(command)).map(|binding| binding.keys[0])
}

fn name_of(key: KeyEvent) -> Option<String> {
    let name = match key.code {
        _ if key.modifiers.contains(KeyModifiers::ALT) => return None,
        KeyCode::Char(letter) if key.modifiers.contains(KeyModifiers::CONTROL) => {
            return Some(format!("ctrl-{letter}"));
        }
        KeyCode::Char(' ') => "space",
        KeyCode::Char(letter) => return Some(letter.to_string()),
        KeyCode::Tab => "tab",
        KeyCode::BackTab => "shift-tab",
        KeyCode::Up => "up",
        KeyCode::Down => "down",
        KeyCode::Left => "left",
        KeyCode::Right => "right",
        KeyCode::Home => "home",
        KeyCode::End => "end",
        KeyCode::PageUp => "pgup",
        KeyCode::PageDown => "pgdn",
        KeyCode::Enter => "enter",
        KeyCode::Esc => "esc",
        _ => return None,
    };
    Some(name.to_owned())
}
