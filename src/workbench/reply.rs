//! What a command answers, and how it is refused.

use crate::arena::Position;
use crate::budget::Limit;
use crate::file::{InputError, ReadError};
use crate::language::SyntaxError;
use crate::learning::Counterexample;
use crate::view::{self, Line, Text, Tone};

#[derive(Clone, Debug, Default)]
pub struct Reply {
    pub kind: Kind,
    pub lines: Text,
    /// The reply to `ask`.
    pub answer: Option<bool>,
    pub is_guess: bool,
    /// The reply to `propose`.
    pub counterexample: Option<Counterexample<Position>>,
    /// A command that would follow the reply's advice.
    pub suggestion: Option<String>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Kind {
    /// A line or two that leave the situation as it was.
    #[default]
    Notice,
    /// What happened; the situation has changed.
    News,
    /// Another session is open now.
    Opened,
    /// Something to look at.
    Page,
    Quit,
}

/// A refused command.
#[derive(Clone, Debug)]
pub struct Failure {
    pub lines: Text,
    pub cause: Cause,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Cause {
    Input,
    Limit,
    /// The command needs a game that is won.
    Lost,
}

impl Reply {
    pub(super) fn new(kind: Kind, lines: Text) -> Reply {
        Reply { kind, lines, ..Reply::default() }
    }

    pub(super) fn notice(line: impl Into<Line>) -> Reply {
        Reply::new(Kind::Notice, vec![line.into().prose()])
    }

    pub(super) fn page(lines: Text) -> Reply {
        Reply::new(Kind::Page, lines)
    }
}

impl Failure {
    pub fn new(message: impl Into<Line>) -> Failure {
        Failure { lines: vec![message.into().prose()], cause: Cause::Input }
    }

    pub(super) fn of_chance() -> Failure {
        Failure::new("Player 0 is chance, and has no strategy")
    }

    /// A mistake in a word or an expression, with a mark under its place.
    pub fn in_text(text: &str, error: &SyntaxError) -> Failure {
        const CONTEXT: usize = 40;
        if let Some(limit) = error.stopped {
            return limit.into();
        }
        let mut failure = Failure::new(error.to_string());
        let before = row![&text[..error.span.start]].width();
        let first = before.saturating_sub(CONTEXT);
        let marks = "^".repeat(row![&text[error.span.clone()]].width().clamp(1, CONTEXT - 4));
        failure.lines.extend([
            row!["  ", row![text].window(first, 2 * CONTEXT - 4)],
            row![" ".repeat(2 + before - first), Tone::No.on(marks)],
        ]);
        failure
    }

    /// With `error:` in front.
    pub fn report(&self) -> Text {
        let label = |(at, line): (usize, &Line)| {
            if at == 0 {
                row![Tone::No.on("error"), ": ", line.clone()].prose()
            } else {
                line.clone()
            }
        };
        self.lines.iter().enumerate().map(label).collect()
    }
}

impl From<InputError> for Failure {
    fn from(error: InputError) -> Self {
        Failure { lines: view::lines_of(&error.0), cause: Cause::Input }
    }
}

impl From<ReadError> for Failure {
    fn from(error: ReadError) -> Self {
        match error {
            ReadError::Refused(error) => error.into(),
            ReadError::Stopped(..) => {
                Failure { cause: Cause::Limit, ..Failure::new(error.to_string()) }
            }
        }
    }
}

impl From<Limit> for Failure {
    fn from(limit: Limit) -> Self {
        Failure { cause: Cause::Limit, ..Failure::new(limit.to_string()) }
    }
}
