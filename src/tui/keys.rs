//! Tables of keys, which feed input, the hints, the help and the manual. Those of every pane are
//! here; a pane lists its own.

use crossterm::event::{KeyCode, KeyEvent, KeyModifiers};

use super::action::{Action, Draft, PaneId, Tab};
use crate::session::{Command, Until, find_command};
use crate::view::{Line, Tone};
use crate::workbench::Stride;

/// A key and, in a word or two, what it does.
pub type Hint = (&'static str, &'static str);
/// Keys under a heading.
pub type Group = (&'static str, &'static [Binding]);

pub struct Binding {
    /// As the help shows them, and as [`name_of`] spells them.
    pub keys: &'static [&'static str],
    /// One for each key, or one for all.
    actions: &'static [Action],
    /// The commands that it is a shortcut for.
    commands: &'static [&'static str],
    what: &'static str,
}

pub const fn key(
    keys: &'static [&'static str],
    actions: &'static [Action],
    what: &'static str,
) -> Binding {
    Binding { keys, actions, commands: &[], what }
}

/// Without a text of its own, the help shows the command's.
const fn shortcut(
    keys: &'static [&'static str],
    actions: &'static [Action],
    commands: &'static [&'static str],
    what: &'static str,
) -> Binding {
    Binding { keys, actions, commands, what }
}

const FAR: isize = isize::MAX;

#[rustfmt::skip]
pub const KEYS: &[Group] = &[
    ("Driving", &[
        shortcut(&["space"], &[Action::Step], &["step"], "Answer one query"),
        shortcut(&["."], &[Action::Run(Command::Drive(Until::Round))], &["round"], ""),
        shortcut(&["r"], &[Action::Run(Command::Drive(Until::End))], &["run"], ""),
        shortcut(&["!"], &[Action::Run(Command::Solve)], &["solve"], ""),
        key(&["d"], &[Action::Demo], "Demonstration: step by itself, or pause"),
        key(&["<", ">"], &[Action::Faster(false), Action::Faster(true)], "Demonstrate slower, or faster"),
        shortcut(&["u"], &[Action::Run(Command::Undo)], &["undo"], ""),
        shortcut(&["U", "ctrl-r"], &[Action::Run(Command::Redo)], &["redo"], ""),
    ]),
    ("Roles", &[
        shortcut(&["t"], &[Action::SwapTeacher], &["teacher"], "Be the teacher, or hand that back"),
        shortcut(&["L"], &[Action::SwapLearner], &["learner"], "Be the learner, or hand that back"),
        key(&["M"], &[Action::NextMethod], "Switch to the next automatic learner"),
        shortcut(&["i"], &[Action::Run(Command::Hint)], &["hint"], "Show the next move and its reason; enter then makes it"),
    ]),
    ("As teacher", &[
        shortcut(&["y"], &[Action::Yes], &["yes", "accept"], "The word is in the set; or accept the hypothesis"),
        shortcut(&["n"], &[Action::No], &["no", "counter"], "The word is not in the set; or give a counterexample"),
        shortcut(&["x"], &[Action::Retract], &["retract"], "Take back the answer of the selected cell or counterexample"),
        shortcut(&["T"], &[Action::Draft(Draft::Try)], &["try"], ""),
        shortcut(&["m"], &[Action::Run(Command::Mark)], &["mark"], ""),
    ]),
    ("As learner", &[
        shortcut(&["f"], &[Action::Run(Command::Fill)], &["fill"], ""),
        shortcut(&["a"], &[Action::Draft(Draft::Ask)], &["ask"], ""),
        shortcut(&["R"], &[Action::Draft(Draft::Row)], &["row"], ""),
        shortcut(&["C"], &[Action::Draft(Draft::Column)], &["column"], ""),
        shortcut(&["p"], &[Action::Run(Command::Propose(None))], &["propose"], "Propose the table's DFA"),
    ]),
    ("Looking", &[
        key(&["tab", "shift-tab"], &[Action::NextPane(1), Action::NextPane(-1)], "Go to the next pane, or the one before"),
        key(&["1", "2", "3", "4"], &[Action::Focus(PaneId::Learner), Action::Focus(PaneId::Hypothesis), Action::Focus(PaneId::Counterexamples), Action::Focus(PaneId::Narration)],
            "Go to the table, hypothesis, counterexamples or narration"),
        key(&["5"], &[Action::Show(Tab::Game)], "Go to the game: its source, automata and lint findings"),
        shortcut(&["6"], &[Action::Show(Tab::Play)], &["play"], "Play against the machine"),
        key(&["+", "z"], &[Action::Zoom], "Zoom the pane, or show all again"),
        key(&[")", "("], &[Action::Grow(1, 0), Action::Grow(-1, 0)], "Make the pane wider, or narrower"),
        key(&["=", "-"], &[Action::Grow(0, 1), Action::Grow(0, -1)], "Make the pane taller, or lower"),
        key(&["j", "k", "down", "up"], &[Action::Down(1), Action::Down(-1), Action::Down(1), Action::Down(-1)], "Select the next line or state, or the one before"),
        key(&["l", "h", "right", "left"], &[Action::Right(1), Action::Right(-1), Action::Right(1), Action::Right(-1)], "Go right or left"),
        key(&["g", "G", "home", "end"], &[Action::Down(-FAR), Action::Down(FAR), Action::Down(-FAR), Action::Down(FAR)], "Go to the first or the last"),
        key(&["pgdn", "pgup"], &[Action::Page(1), Action::Page(-1)], "Go a page down or up"),
        key(&["/"], &[Action::Search], "Search the pane; with no text, find the next"),
        key(&["[", "]"], &[Action::Travel(Stride::Round, -1), Action::Travel(Stride::Round, 1)], "Go back or forth in time, by a hypothesis; all panes follow"),
        key(&["{", "}"], &[Action::Travel(Stride::Query, -1), Action::Travel(Stride::Query, 1)], "The same, by a query"),
        key(&["N"], &[Action::NextNotation], "Write numbers by name, or as columns of bits"),
        shortcut(&["w"], &[Action::Why], &["why"], "Explain who wins from the word at hand"),
        key(&["enter"], &[Action::Enter], "Follow the hint, or open what is selected"),
        key(&["esc"], &[Action::Back], "Stop long work, go back, or return to the present"),
    ]),
    ("Keeping", &[
        shortcut(&["s"], &[Action::Draft(Draft::Save)], &["save"], ""),
        shortcut(&["#"], &[Action::Draft(Draft::Note)], &["note"], ""),
        shortcut(&["X"], &[Action::Draft(Draft::Export)], &["export"], ""),
        shortcut(&["o"], &[Action::Picker], &["open"], ""),
        key(&["e"], &[Action::Edit], "Edit the game in $EDITOR, then reload it; a bundled one is copied here"),
        key(&[":"], &[Action::Draft(Draft::Blank)], "Type any command; tab completes, and up recalls"),
        shortcut(&["?"], &[Action::Help], &["help"], "Show the keys and the commands"),
        key(&["ctrl-l"], &[Action::Redraw], "Draw the screen anew"),
        key(&["ctrl-z"], &[Action::Suspend], "Suspend to the shell"),
        key(&["ctrl-c"], &[Action::Cancel], "Stop long work, or else leave"),
        shortcut(&["q"], &[Action::Quit], &["quit"], ""),
    ]),
];

/// Shared by the panes of the game tab.
#[rustfmt::skip]
pub const ON_THE_GAME: Group = ("On the game", &[
    key(&["[", "]"], &[Action::NextPart(-1), Action::NextPart(1)], "Show the part before, such as Initial, or the next"),
]);

impl Binding {
    pub fn description(&self) -> &'static str {
        let command = self.commands.first().filter(|_| self.what.is_empty());
        command.and_then(|name| find_command(name).ok()).map_or(self.what, |spec| spec.summary)
    }
}

pub fn action_of(key: KeyEvent, groups: &[Group]) -> Option<Action> {
    let name = name_of(key)?;
    groups.iter().flat_map(|(_, bindings)| *bindings).find_map(|binding| {
        let at = binding.keys.iter().position(|key| *key == name)?;
        Some(binding.actions[at % binding.actions.len()].clone())
    })
}

/// The key that does what a command does.
pub fn key_for(command: &str) -> Option<&'static str> {
    let mut bindings = KEYS.iter().flat_map(|(_, bindings)| *bindings);
    bindings.find(|binding| binding.commands.contains(&command)).map(|binding| binding.keys[0])
}

/// What a key does wherever no pane has taken it.
pub fn meaning_of(key: &str) -> Option<&'static str> {
    let mut bindings = KEYS.iter().flat_map(|(_, bindings)| *bindings);
    bindings.find(|binding| binding.keys.contains(&key)).map(Binding::description)
}

/// As many whole hints as fit.
pub fn hint_line(hints: &[Hint], width: usize) -> Line {
    hints.iter().fold(Line::default(), |line, (key, what)| {
        let longer = row![line.clone(), " ", Tone::Key.on(*key), " ", *what, " "];
        if longer.width() <= width { longer } else { line }
    })
}

fn name_of(key: KeyEvent) -> Option<String> {
    let name = match key.code {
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
