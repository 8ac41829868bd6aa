//! What the machine would do in a person's place. A hint asks no query and changes nothing.

use super::fact::{Actor, Teller};
use super::state::{Pending, State};
use super::{Refusal, Session};
use crate::arena::table::{Cause, Change, Oracle, Pause, Purpose, Step};
use crate::arena::{Expert, Position, Proof};
use crate::automata::Symbol;
use crate::budget::{Budget, Limit};
use crate::diagnose::{self, standing};
use crate::game::{Defeat, Player, Violation};
use crate::learning::{Counterexample, Judgement};

#[derive(Clone, Debug)]
pub enum Hint {
    Answer(bool, Reason),
    Accept,
    Counter(Counterexample<Position>),
    Concede(Defeat<Position>),
    /// The person's measure fails, through no fault of the set.
    DropMeasure(Violation<Position>),
    /// The right counterexample contradicts what this teller said.
    Retract(Counterexample<Position>, Teller),
    /// From this cell on.
    Fill(Position),
    Extend(Change, Cause),
    Propose,
    /// What the machine would propose, for a person who has no table.
    Guess(Proof),
    /// The machine has the next move.
    Drive,
    Finished,
}

#[derive(Clone, Debug)]
pub enum Reason {
    Standing(Box<diagnose::Standing>),
    /// Player 0 wins, but the target holds only what play reaches.
    Unreachable {
        is_guess: bool,
    },
}

/// What the hypothesis and the game say of one position.
#[derive(Clone, Debug)]
pub struct Trial {
    pub position: Position,
    /// `None` before the first hypothesis.
    pub is_inside: Option<bool>,
    pub member: bool,
    pub reason: Reason,
    /// The answer that stands for it in the session.
    pub given: Option<(bool, Teller)>,
}

/// Answers as the session would, but leaves no trace.
struct Peek<'a> {
    state: &'a State,
    teacher: &'a mut dyn Expert,
    budget: &'a Budget,
}

impl Oracle for Peek<'_> {
    fn member(&mut self, word: &[Symbol], _: Purpose) -> Result<bool, Pause> {
        let position = &word.into();
        match self.state.answers.get(position) {
            Some((member, _)) => Ok(member),
            None => Ok(self.teacher.member(position, self.budget)?),
        }
    }
}

impl Session {
    pub fn hint(&mut self, budget: &Budget) -> Result<Hint, Limit> {
        match self.state.question().cloned() {
            Some(Pending::Membership(position, _)) => {
                let (member, reason) = self.right_answer(&position, budget)?;
                Ok(Hint::Answer(member, reason))
            }
            _ if self.state.awaits_judgement() && self.state.roles.teacher == Actor::Person => {
                self.judging_hint(budget)
            }
            _ if self.state.standing.is_final() => Ok(Hint::Finished),
            _ if self.state.roles.learner == Actor::Person && self.state.pending.is_none() => {
                self.learning_hint(budget)
            }
            _ => Ok(Hint::Drive),
        }
    }

    pub fn try_position(&mut self, position: Position, budget: &Budget) -> Result<Trial, Limit> {
        let (member, reason) = self.right_answer(&position, budget)?;
        let is_inside = self.state.hypothesis().map(|proof| proof.set.contains(&position));
        Ok(Trial { is_inside, member, reason, given: self.state.answers.get(&position), position })
    }

    fn right_answer(
        &mut self,
        position: &Position,
        budget: &Budget,
    ) -> Result<(bool, Reason), Limit> {
        let standing = standing(&self.state.file.arena, &mut *self.teacher, position, budget)?;
        let member = self.teacher.member(position, budget)?;
        Ok(match (member, standing.winner) {
            (false, Some(Player::Zero)) => {
                let is_guess = self.teacher.is_guess(position, self.state.target, budget)?;
                (member, Reason::Unreachable { is_guess })
            }
            _ => (member, Reason::Standing(Box::new(standing))),
        })
    }

    fn judging_hint(&mut self, budget: &Budget) -> Result<Hint, Limit> {
        let Some(hypothesis) = self.state.hypothesis().cloned() else { return Ok(Hint::Drive) };
        let judgement = match self.judged(&hypothesis, budget)? {
            Ok(judgement) => judgement,
            Err(stall) => return Ok(Hint::DropMeasure(stall)),
        };
        Ok(match judgement {
            Judgement::Winning(_) => Hint::Accept,
            Judgement::Lost(defeat) => Hint::Concede(defeat),
            Judgement::Refuted(example) => match self.state.answers.contradicted_by(&example) {
                Some(by) => Hint::Retract(example, by),
                None => Hint::Counter(example),
            },
        })
    }

    fn learning_hint(&mut self, budget: &Budget) -> Result<Hint, Limit> {
        match self.state.table_hypothesis(budget) {
            Err(Refusal::Unfilled(position)) => return Ok(Hint::Fill(position)),
            Err(Refusal::Limit(limit)) => return Err(limit),
            _ => {}
        }
        let state = &self.state;
        let mut peek = Peek { state, teacher: &mut *self.teacher, budget };
        match state.learner.clone().advance(state.refutations.examples(), &mut peek, budget) {
            Ok(Step::Change(change, cause)) => Ok(Hint::Extend(change, cause)),
            Ok(Step::Propose(proof)) if state.learner.observations().is_none() => {
                Ok(Hint::Guess(proof))
            }
            Err(Pause::Limit(limit)) => Err(limit),
            _ => Ok(Hint::Propose),
        }
    }
}
