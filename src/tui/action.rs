//! All that a key, a click or a pane can ask for.

use crate::session::Command;
use crate::workbench::Stride;

#[derive(Clone, Debug, PartialEq)]
pub enum Action {
    Run(Command),
    /// Runs a line that a person typed, or that a reply suggested.
    Submit(String),
    /// Opens the `:` line with a command's name, and with what fits as its argument.
    Draft(Draft),
    Step,
    Yes,
    No,
    Why,
    Retract,
    SwapTeacher,
    SwapLearner,
    NextMethod,
    /// Makes the move with this number.
    Choose(usize),
    Enter,
    Back,
    Demo,
    Faster(bool),
    Travel(Stride, isize),
    /// Goes to another part of the game.
    NextPart(isize),
    /// A line of the source, counted from 1.
    ShowSource(usize),
    NextView,
    Sink,
    NextFilter,
    AskFilter,
    Filter(String),
    NextNotation,
    Zoom,
    /// Makes the focused pane wider and taller by so many notches.
    Grow(i16, i16),
    Down(isize),
    Right(isize),
    Page(isize),
    NextPane(isize),
    Focus(PaneId),
    /// A line, and for a table a column.
    Select(PaneId, usize, Option<usize>),
    Show(Tab),
    Search,
    Picker,
    ClosePicker,
    Edit,
    Help,
    Redraw,
    Suspend,
    Cancel,
    Quit,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Draft {
    Blank,
    Ask,
    Row,
    Column,
    Counter,
    Retract,
    Try,
    Note,
    Why,
    Play,
    Save,
    Export,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Tab {
    Learn,
    Game,
    Play,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum PaneId {
    Learner,
    Hypothesis,
    Counterexamples,
    Narration,
    Source,
    Parts,
    Findings,
    Play,
    Picker,
    Page,
}

impl Action {
    /// Whether it depends on the session, and so must wait for the work that is under way.
    pub fn needs_engine(&self, tab: Tab) -> bool {
        use Action::*;
        match self {
            Run(_) | Submit(_) | Step | Yes | No | Why | Retract | Choose(_) | Enter => true,
            SwapTeacher | SwapLearner | NextMethod | Show(_) | Quit => true,
            Travel(..) | NextNotation => true,
            Focus(PaneId::Page | PaneId::Picker) => false,
            Focus(pane) => !tab.panes().contains(pane),
            _ => false,
        }
    }

    /// Whether it means the same on a page or in the picker as beneath them.
    pub fn works_on_overlays(&self) -> bool {
        use Action::*;
        matches!(self, Down(_) | Page(_) | Right(_) | Select(..) | Search | Redraw | Suspend)
            || matches!(self, Submit(_) | Draft(self::Draft::Blank))
            || matches!(self, Focus(PaneId::Page | PaneId::Picker))
    }
}

impl Draft {
    /// What the line starts with.
    pub fn text(self) -> &'static str {
        match self {
            Draft::Blank => "",
            Draft::Ask => "ask ",
            Draft::Row => "row ",
            Draft::Column => "column ",
            Draft::Counter => "counter ",
            Draft::Retract => "retract ",
            Draft::Try => "try ",
            Draft::Note => "note ",
            Draft::Why => "why ",
            Draft::Play => "play ",
            Draft::Save => "save ",
            Draft::Export => "export ",
        }
    }
}

impl Tab {
    pub fn panes(self) -> &'static [PaneId] {
        use PaneId::*;
        match self {
            Tab::Learn => &[Learner, Hypothesis, Counterexamples, Narration],
            Tab::Game => &[Source, Parts, Findings],
            Tab::Play => &[Play],
        }
    }

    /// The pane that has the keys at first.
    pub fn home(self) -> PaneId {
        match self {
            Tab::Learn => PaneId::Narration,
            Tab::Game => PaneId::Source,
            Tab::Play => PaneId::Play,
        }
    }
}
