//! What `lint` can find, as data.

use std::ops::Range;

use super::values::Value;
use crate::arena::{Position, Reach};
use crate::automata::{Symbol, Word};
use crate::file::GameFile;
use crate::game::Player;
use crate::language::Part;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Finding {
    pub problem: Problem,
    pub severity: Severity,
    /// A position, or a shortest word, that shows the problem.
    pub witness: Option<Position>,
    pub line: Option<usize>,
    pub reach: Reach,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Severity {
    Error,
    Warning,
    Note,
}

/// Texts are as the game writes them.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Problem {
    InitialBad,
    /// Whether every initial word is in the goal.
    InitialGoal(bool),
    GoalUnreachable,
    Empty(Part),
    EmptyAlternative(String),
    UnownedInitial,
    /// The witness is the word that moves there.
    UnownedTarget(Position),
    OwnersOverlap,
    DeadEnd,
    IdlePlayer(Player),
    BadUnreachable,
    StrayAccepting(Part, Vec<String>),
    UselessStates(Part, Vec<String>),
    Typo {
        written: Symbol,
        meant: Symbol,
    },
    /// A symbol's name spells these other symbols.
    RunTogether(Symbol, Word),
    Unused(String),
    /// A drawing in DOT among the items.
    Skipped,
    StrayBlank,
    /// The witness is a word that it would move from, to the one here.
    DeadRule {
        title: String,
        is_named: bool,
        would_reach: Option<Position>,
        /// Whether it moves from any word of the form that the initial ones have.
        fits: bool,
    },
    /// The rule of this title lacks a move from the witness, as a value would leave its range.
    OutOfRange(String),
    OneValue {
        field: String,
        value: String,
    },
    UnreachedValue(Value),
    /// The witness is a longest initial word.
    FewSizes,
    /// With the condition that primes it.
    FrozenVariable(String, String),
    ConstantCondition(String, bool),
    StuckEnvironment,
    /// In a one-player game.
    Deadlock,
    /// Whether by `&` rather than `-`, and the move from the witness that a guard would treat
    /// otherwise.
    CopyingGuard(bool, Option<Position>),
    Precedence {
        reads: String,
        meant: String,
    },
    Expectation(String, Breach),
}

/// How an `expect` fails. A play that shows it is the finding's `reach`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Breach {
    Won,
    Lost,
    Reached,
    Unreachable,
    Undecided,
}

impl Finding {
    pub(super) fn new(problem: Problem, severity: Severity, line: Option<usize>) -> Self {
        Finding { problem, severity, witness: None, line, reach: Reach::Unknown }
    }

    pub(super) fn shown_by(self, witness: Option<Position>) -> Self {
        Finding { witness, ..self }
    }
}

impl Severity {
    pub fn name(self) -> &'static str {
        match self {
            Severity::Error => "error",
            Severity::Warning => "warning",
            Severity::Note => "note",
        }
    }
}

impl Problem {
    /// Programs rely on these, so they never change.
    pub fn code(&self) -> &'static str {
        match self {
            Problem::InitialBad => "initial-bad",
            Problem::InitialGoal(_) => "initial-goal",
            Problem::GoalUnreachable => "goal-unreachable",
            Problem::Empty(_) | Problem::EmptyAlternative(_) => "empty",
            Problem::UnownedInitial | Problem::UnownedTarget(_) => "unowned",
            Problem::OwnersOverlap => "owners-overlap",
            Problem::DeadEnd => "dead-end",
            Problem::IdlePlayer(_) => "idle-player",
            Problem::BadUnreachable => "bad-unreachable",
            Problem::StrayAccepting(..) => "stray-accepting",
            Problem::UselessStates(..) => "useless-state",
            Problem::Typo { .. } | Problem::RunTogether(..) => "typo",
            Problem::Unused(_) => "unused",
            Problem::Skipped => "skipped",
            Problem::StrayBlank => "stray-blank",
            Problem::DeadRule { .. } => "dead-rule",
            Problem::OutOfRange(_) => "out-of-range",
            Problem::OneValue { .. } => "one-value",
            Problem::UnreachedValue(_) => "unreached",
            Problem::FewSizes => "few-sizes",
            Problem::FrozenVariable(..) => "frozen-variable",
            Problem::ConstantCondition(..) => "constant-condition",
            Problem::StuckEnvironment => "stuck-environment",
            Problem::Deadlock => "deadlock",
            Problem::CopyingGuard(..) => "copying-guard",
            Problem::Precedence { .. } => "precedence",
            Problem::Expectation(..) => "expectation",
        }
    }
}

impl Finding {
    pub(super) fn breached(mut self, breach: Breach) -> Finding {
        self.severity = if breach == Breach::Undecided { Severity::Note } else { Severity::Error };
        if let Problem::Expectation(_, how) = &mut self.problem {
            *how = breach;
        }
        self
    }

    pub(super) fn of_empty(file: &GameFile, part: Part) -> Option<Finding> {
        // One player alone is a way to write a game; `unowned` speaks up if it is a slip.
        let is_player = matches!(part, Part::Player0 | Part::Player1);
        let line = file.line_of(part).filter(|_| !(is_player && file.is_written_empty(part)))?;
        let severity = if is_player { Severity::Note } else { Severity::Warning };
        Some(Finding::new(Problem::Empty(part), severity, Some(line)))
    }

    pub(super) fn expecting(file: &GameFile, span: &Range<usize>) -> Finding {
        let problem = Problem::Expectation(file.excerpt(span), Breach::Undecided);
        Finding::new(problem, Severity::Note, Some(file.line_at(span.start)))
    }
}
