//! Letting the whole portfolio decide the game, beside the session's own learner.

use std::sync::Arc;

use super::drive::Halt;
use super::fact::{Actor, Fact, Hypothesis, Search};
use super::state::Standing;
use super::{Refusal, Session};
use crate::arena::Proof;
use crate::budget::{Budget, Limit};
use crate::game::{Checked, Verdict};
use crate::learning::Strategy;

impl Session {
    /// A winning set becomes the last hypothesis, so that it is drawn, saved and checked again like
    /// any other.
    pub fn solve(&mut self, budget: &Budget) -> Result<Option<Halt>, Refusal> {
        if matches!(self.state.standing, Standing::Won(_) | Standing::Lost(_)) {
            return Ok(None);
        }
        let outcome = self.state.file.arena.solve(Strategy::default(), budget);
        let is_persons_turn = self.state.question().is_some() || self.state.standing.is_final();
        let verdict = match outcome.verdict {
            Verdict::Won(proof) => {
                let saved = self.state.as_saved(Proof::clone(&proof), budget);
                // If a limit stops this check, the proof stands in the form that has passed.
                let arena = &self.state.file.arena;
                let again = (saved != *proof).then(|| Checked::confirm(saved, arena, budget));
                let proof = again.and_then(Result::ok).unwrap_or(proof);
                let set = Arc::new(Proof { measure: None, ..Proof::clone(&proof) });
                let hypothesis = Hypothesis { proof: set, by: Actor::Machine };
                vec![Fact::Hypothesis(hypothesis), Fact::Won(Arc::new(proof))]
            }
            Verdict::Lost(defeat) => vec![Fact::Lost(Arc::new(defeat))],
            Verdict::Unknown(Limit::Interrupted) => return Ok(Some(Halt::Interrupted)),
            Verdict::Unknown(limit) if is_persons_turn => return Err(limit.into()),
            Verdict::Unknown(limit) => vec![Fact::Stopped(limit)],
        };
        let search = Search { finder: outcome.finder.name().into(), progress: outcome.progress };
        self.record(Fact::Solved(Arc::new(search)));
        verdict.into_iter().for_each(|fact| self.record(fact));
        Ok(None)
    }
}
