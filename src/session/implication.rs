//! A person's counterexample that names a broken move, and leaves open which end is wrong.

use std::sync::Arc;

use super::drive::Halt;
use super::fact::{Actor, Fact};
use super::{Refusal, Session};
use crate::arena::{Direction, Position, Proof};
use crate::budget::{Budget, Limit};
use crate::game::{Condition, DeadEnds, Player, Violation};
use crate::learning::Counterexample;

/// Why a move from a position shows nothing wrong with a hypothesis.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Flaw {
    /// The learner needs to hear which position is wrong.
    LearnerAsksQueries,
    LeftOut,
    Unowned,
    /// Only Player 1 moves there, and none of its moves is named.
    NoTarget,
    NoMoveTo(Position),
    /// Play can go on to this position, which is inside.
    StaysInside(Position),
    SafeDeadEnd,
}

impl Session {
    /// If the set holds `from`, it must hold `to`; or, where Player 0 moves, one of its successors.
    pub fn counter_by_move(
        &mut self,
        from: Position,
        to: Option<Position>,
        budget: &Budget,
    ) -> Result<Option<Halt>, Refusal> {
        let hypothesis = self.hypothesis_to_judge()?;
        let condition = self.broken_by(&hypothesis, &from, to.as_ref(), budget)?;
        let condition = condition.map_err(|flaw| Refusal::NoImplication(from.clone(), flaw))?;
        let successor = to.filter(|_| condition == Condition::Universal);
        let example = Counterexample::broken(Violation { condition, position: from, successor });
        self.record(Fact::Counterexample(Box::new(example), Actor::Person));
        Ok(self.go_on(budget))
    }

    fn broken_by(
        &mut self,
        hypothesis: &Arc<Proof>,
        from: &Position,
        to: Option<&Position>,
        budget: &Budget,
    ) -> Result<Result<Condition, Flaw>, Limit> {
        let (arena, set) = (&self.state.file.arena, &hypothesis.set);
        let owners = arena.owners(from);
        let flaw = match to {
            _ if self.state.roles.method.asks_queries() => Flaw::LearnerAsksQueries,
            _ if !set.contains(from) => Flaw::LeftOut,
            _ if owners.is_empty() => Flaw::Unowned,
            Some(to) if !arena.is_move(from, to) => Flaw::NoMoveTo(to.clone()),
            Some(to) if set.contains(to) => Flaw::StaysInside(to.clone()),
            Some(_) if owners.contains(&Player::One) => return Ok(Ok(Condition::Universal)),
            _ if !owners.contains(&Player::Zero) => Flaw::NoTarget,
            _ if let Some(next) = self.teacher.move_by(hypothesis, from, budget)? => {
                Flaw::StaysInside(next)
            }
            _ if arena.dead_ends() == DeadEnds::Safe
                && self.teacher.moves(from, Direction::Forwards, 0..0, budget)?.total
                    == Some(0) =>
            {
                Flaw::SafeDeadEnd
            }
            _ => return Ok(Ok(Condition::Existential)),
        };
        Ok(Err(flaw))
    }
}
