//! The commands that help a person in a role, and change nothing.

use crate::budget::Budget;
use crate::session::Actor;
use crate::view::{self, Line};
use crate::workbench::reply::{Kind, Reply};
use crate::workbench::{Done, Workbench};

/// How many hints were given at one revision of the session.
#[derive(Default)]
pub struct Hints {
    revision: (u64, usize),
    given: usize,
}

impl Workbench {
    pub fn hint(&mut self, budget: &Budget) -> Done {
        let (hint, revision) = (self.session.hint(budget)?, self.session.revision());
        let degree =
            if self.recent.hints.revision == revision { self.recent.hints.given } else { 0 };
        self.recent.hints = Hints { revision, given: degree + 1 };
        let (lines, suggestion) = match view::partial_hint(&hint, degree) {
            Some(lines) => (lines, Some("hint".to_owned())),
            None => view::hint(&self.file(), &hint),
        };
        Ok(Reply { suggestion, ..Reply::new(Kind::Notice, lines) })
    }

    pub fn try_word(&mut self, text: &str, budget: &Budget) -> Done {
        let trial = self.session.try_position(self.word(text)?, budget)?;
        Ok(Reply::new(Kind::Notice, view::trial(self.state(), &trial)))
    }

    /// For a person who has a question of the machine to answer.
    pub fn work_ahead(&self, budget: &Budget) -> Option<Line> {
        let state = self.state();
        (state.question().is_some() && state.roles.learner == Actor::Machine)
            .then(|| view::work_ahead(self.session.questions_ahead(budget)))
    }
}
