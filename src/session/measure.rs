//! The measure that a person gives, in either role. Without one, the teacher looks for its own.

use std::sync::Arc;

use super::drive::{Halt, Until};
use super::fact::Fact;
use super::state::{self, State};
use super::{Refusal, Session};
use crate::arena::{Direction, Measure, Position, Proof};
use crate::budget::{Budget, Limit};
use crate::game::{Condition, Violation};
use crate::learning::{Counterexample, Judgement};

/// How many moves from a position are looked at for one that the set should have.
const MOVES_TRIED: usize = 4096;

impl Session {
    /// Gives a measure, or leaves it to the teacher again. The latest hypothesis is judged anew,
    /// unless it has been refuted.
    pub fn give_measure(
        &mut self,
        measure: Option<Measure>,
        budget: &Budget,
    ) -> Result<Option<Halt>, Refusal> {
        self.record(Fact::Measure(measure.map(Arc::new)));
        Ok(self
            .state
            .awaits_judgement()
            .then(|| self.drive(Until::Round, budget, &mut |_| ()))
            .flatten())
    }

    /// The teacher's answer to a hypothesis, and the proof that it is about. `Err` within is a fault
    /// of the person's measure alone.
    pub(super) fn judged(
        &mut self,
        hypothesis: &Proof,
        budget: &Budget,
    ) -> Result<Result<Judgement<Proof, Position>, Violation<Position>>, Limit> {
        let proof = self.state.with_measure(hypothesis);
        if proof.measure.is_some() {
            match self.state.file.arena.violations(&proof, budget)?.into_iter().next() {
                None => return Ok(Ok(Judgement::Winning(proof))),
                Some(broken) if broken.condition == Condition::Order => return Ok(Err(broken)),
                Some(stall) if stall.condition == Condition::Progress => {
                    let Some((position, member)) = self.wrong_position(&proof, &stall, budget)?
                    else {
                        return Ok(Err(stall));
                    };
                    let example = Counterexample {
                        violation: Some(stall),
                        ..Counterexample::at(position, member)
                    };
                    return Ok(Ok(Judgement::Refuted(example)));
                }
                Some(_) => {}
            }
        }
        let judgement = self.teacher.judge_for(self.state.roles.method, hypothesis, budget)?;
        Ok(Ok(judgement.map(|measure| Proof { measure, ..proof }, |it| it)))
    }

    /// The position that the set has wrong, if that is why the measure stalls.
    fn wrong_position(
        &mut self,
        proof: &Proof,
        stall: &Violation<Position>,
        budget: &Budget,
    ) -> Result<Option<(Position, bool)>, Limit> {
        if !self.teacher.member(&stall.position, budget)? {
            return Ok(Some((stall.position.clone(), false)));
        }
        let tried = if stall.successor.is_none() { MOVES_TRIED } else { 0 };
        for next in
            self.teacher.moves(&stall.position, Direction::Forwards, 0..tried, budget)?.positions
        {
            let falls =
                proof.measure.as_ref().is_some_and(|measure| measure.falls(&stall.position, &next));
            if (falls || self.state.file.arena.is_goal(&next))
                && !proof.set.contains(&next)
                && self.teacher.member(&next, budget)?
            {
                return Ok(Some((next, true)));
            }
        }
        Ok(None)
    }
}

impl State {
    /// A hypothesis together with the person's measure, if there is one.
    pub fn with_measure(&self, hypothesis: &Proof) -> Proof {
        Proof { measure: self.measure.as_deref().cloned(), ..Proof::clone(hypothesis) }
    }

    /// The measure of the verdict, or else the person's.
    pub fn measure_at_hand(&self) -> Option<&Measure> {
        match &self.standing {
            state::Standing::Won(proof) => proof.measure.as_ref(),
            _ => self.measure.as_deref(),
        }
    }
}
