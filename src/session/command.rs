//! Commands as values. Words and expressions stay text, since only the open game can read them.

use std::path::PathBuf;
use std::time::Duration;

use super::drive::Until;
use super::fact::Actor;
use crate::game::{Aim, DeadEnds, Player, Target};
use crate::language::Part;
use crate::learning::Method;

#[derive(Clone, Debug, PartialEq)]
pub enum Command {
    Teacher(Actor),
    /// Without a method, the machine goes on with the present one.
    Learner(Actor, Option<Method>),
    Set(Setting),
    Restart,
    Drive(Until),
    Solve,
    /// For the open question, or for all words of an expression.
    Answer(bool, Option<String>),
    Accept,
    Counter {
        word: String,
        forced: bool,
    },
    Retract(String),
    RetractRule(usize),
    Mark,
    Hint,
    Try(String),
    Ask(String),
    Row(String),
    Column(String),
    Fill,
    Propose(Option<String>),
    ProposeFile(PathBuf),
    /// Gives a measure, or else shows it.
    Measure(Option<String>),
    MeasureAuto,
    Status,
    Table {
        page: usize,
    },
    Hypothesis(Option<usize>),
    Counterexamples,
    /// So many of the latest facts.
    Log(usize),
    Diff(Vec<usize>),
    Why(Option<String>),
    WhyMove(String, String),
    Moves {
        word: String,
        backwards: bool,
        page: usize,
    },
    Words {
        expression: String,
        page: usize,
    },
    More,
    Lint,
    Coverage,
    Explain,
    Compare,
    /// The axes and the fixed values, unless they are the last plot's, and a file for SVG.
    Plot(Option<String>, Option<PathBuf>),
    Export(Export),
    Play {
        word: Option<String>,
        side: Option<Player>,
        length: Option<usize>,
        /// A file with a controller, which limits Player 0's moves.
        strategy: Option<PathBuf>,
    },
    Move(Option<String>),
    Options {
        page: usize,
    },
    Stop,
    Undo,
    Redo,
    Note(String),
    Save(Option<PathBuf>),
    Open(PathBuf),
    Games,
    Reload,
    Recover,
    /// By default, the work on the open game.
    Discard(Option<String>),
    Source(PathBuf),
    Help(Option<String>),
    Quit,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Setting {
    Target(Target),
    DeadEnds(DeadEnds),
    Filter(bool),
    /// Who answers the membership queries while a person teaches.
    Routine(Actor),
    Timeout(Duration),
    /// The bad set of a dodo model.
    Property(String),
}

#[derive(Clone, Debug, PartialEq)]
pub struct Export {
    /// By default, the result so far.
    pub subject: Option<Subject>,
    /// By default, what the file's extension or the subject suggests.
    pub format: Option<Format>,
    pub path: Option<PathBuf>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Subject {
    Game,
    Part(Part),
    Hypothesis(Option<usize>),
    Winning,
    Strategy,
    /// The initial words that Player 1 wins.
    Lost,
    Table,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    Blocks,
    Expression,
    Smt2,
    Dot,
    Svg,
    Csv,
    Markdown,
    Tikz,
    Latex,
}

impl Command {
    /// Of its entry in the table of commands.
    pub fn name(&self) -> &'static str {
        match self {
            Command::Teacher(_) => "teacher",
            Command::Learner(..) => "learner",
            Command::Set(_) => "set",
            Command::Restart => "restart",
            Command::Drive(Until::Queries(_)) => "step",
            Command::Drive(Until::Round) => "round",
            Command::Drive(Until::End) => "run",
            Command::Solve => "solve",
            Command::Answer(true, _) => "yes",
            Command::Answer(false, _) => "no",
            Command::Accept => "accept",
            Command::Counter { .. } => "counter",
            Command::Retract(_) | Command::RetractRule(_) => "retract",
            Command::Mark => "mark",
            Command::Hint => "hint",
            Command::Try(_) => "try",
            Command::Ask(_) => "ask",
            Command::Row(_) => "row",
            Command::Column(_) => "column",
            Command::Fill => "fill",
            Command::Propose(_) | Command::ProposeFile(_) => "propose",
            Command::Measure(_) | Command::MeasureAuto => "measure",
            Command::Status => "status",
            Command::Table { .. } => "table",
            Command::Hypothesis(_) => "hypothesis",
            Command::Counterexamples => "counterexamples",
            Command::Log(_) => "log",
            Command::Diff(_) => "diff",
            Command::Why(_) | Command::WhyMove(..) => "why",
            Command::Moves { .. } => "moves",
            Command::Words { .. } => "words",
            Command::More | Command::Options { .. } => "more",
            Command::Lint => "lint",
            Command::Coverage => "coverage",
            Command::Explain => "explain",
            Command::Plot(..) => "plot",
            Command::Compare => "compare",
            Command::Export(_) => "export",
            Command::Play { .. } => "play",
            Command::Move(_) => "move",
            Command::Stop => "stop",
            Command::Undo => "undo",
            Command::Redo => "redo",
            Command::Note(_) => "note",
            Command::Save(_) => "save",
            Command::Open(_) => "open",
            Command::Games => "games",
            Command::Reload => "reload",
            Command::Recover => "recover",
            Command::Discard(_) => "discard",
            Command::Source(_) => "source",
            Command::Help(_) => "help",
            Command::Quit => "quit",
        }
    }
}

impl Subject {
    pub const NAMED: [(&str, Subject); 13] = [
        ("game", Subject::Game),
        ("initial", Subject::Part(Part::Initial)),
        ("transition", Subject::Part(Part::Transition)),
        ("bad", Subject::Part(Part::Bad)),
        ("p0", Subject::Part(Part::Player0)),
        ("p1", Subject::Part(Part::Player1)),
        ("goal", Subject::Part(Part::Objective(Aim::Goal))),
        ("recur", Subject::Part(Part::Objective(Aim::Recur))),
        ("hypothesis", Subject::Hypothesis(None)),
        ("winning", Subject::Winning),
        ("strategy", Subject::Strategy),
        ("lost", Subject::Lost),
        ("table", Subject::Table),
    ];
}

impl Format {
    pub const NAMED: [(&str, Format); 9] = [
        ("blocks", Format::Blocks),
        ("expression", Format::Expression),
        ("smt2", Format::Smt2),
        ("dot", Format::Dot),
        ("svg", Format::Svg),
        ("csv", Format::Csv),
        ("markdown", Format::Markdown),
        ("tikz", Format::Tikz),
        ("latex", Format::Latex),
    ];

    pub fn is_for_tables(self) -> bool {
        matches!(self, Format::Csv | Format::Markdown | Format::Latex)
    }
}
