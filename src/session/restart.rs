//! Starting again, on the same game or on an edited one.

use std::sync::Arc;

use super::Session;
use super::fact::{Answer, Fact, Teller};
use crate::arena::Position;
use crate::budget::{Budget, Limit};
use crate::file::GameFile;
use crate::game::Target;

/// What became of the person's answers.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Carried {
    pub kept: usize,
    /// In the old game's alphabet.
    pub dropped: Vec<Position>,
}

impl Session {
    pub fn restart(&mut self) {
        self.record(Fact::Start(Arc::clone(&self.state.file), self.state.target));
    }

    /// Starts on another game or target, and keeps the person's answers that hold there.
    pub fn carry_over(
        &mut self,
        file: Arc<GameFile>,
        target: Target,
        budget: &Budget,
    ) -> Result<Carried, Limit> {
        let old = Arc::clone(&self.state.file);
        let personal = self.state.answers.such_that(|_, by| by.is_personal());
        let answers: Vec<_> = personal.map(|(position, member, _)| (position, member)).collect();
        self.record(Fact::Start(Arc::clone(&file), target));
        let mut carried = Carried::default();
        for (old_position, member) in answers {
            match old.notation.translate(&old_position, &file.notation) {
                Some(position) if !self.disagrees(&position, member, budget)? => {
                    self.record(Fact::Answer(Answer {
                        position,
                        member,
                        by: Teller::Person,
                        purpose: None,
                    }));
                    carried.kept += 1;
                }
                _ => carried.dropped.push(old_position),
            }
        }
        Ok(carried)
    }
}
