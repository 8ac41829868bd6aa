//! Letting the machine play its roles until a person is needed.

use std::sync::Arc;

use super::Session;
use super::fact::{Actor, Answer, Fact, Hypothesis, Roles, Teller};
use super::state::{Pending, State};
use crate::arena::Position;
use crate::arena::table::{Pause, Purpose, Step};
use crate::budget::{Budget, Limit, Progress};
use crate::learning::{Counterexample, Judgement};
use crate::limits;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Until {
    /// So many queries of either kind are answered.
    Queries(usize),
    /// The next hypothesis is judged.
    Round,
    End,
}

/// Why the machine stopped short, other than for a verdict or a person's turn.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Halt {
    /// The teacher's counterexample contradicts the answer that this teller gave.
    Conflict(Counterexample<Position>, Teller),
    /// No hypothesis fits the counterexamples.
    Stuck,
    Interrupted,
}

impl Session {
    /// Changes roles. If a person then teaches the machine, it goes on to its next question.
    pub fn set_roles(&mut self, mut roles: Roles, budget: &Budget) -> Option<Halt> {
        if roles.learner == Actor::Person {
            roles.method = self.state.file.arena.methods()[0];
        }
        if roles != self.state.roles {
            self.record(Fact::Roles(roles));
        }
        self.go_on(budget)
    }

    /// Runs to the next question, if a person teaches.
    pub fn go_on(&mut self, budget: &Budget) -> Option<Halt> {
        if self.state.roles.teacher == Actor::Person {
            self.drive(Until::End, budget, &mut |_| ())
        } else {
            None
        }
    }

    /// `watch` sees the state after each hypothesis.
    pub fn drive(
        &mut self,
        until: Until,
        budget: &Budget,
        watch: &mut dyn FnMut(&Session),
    ) -> Option<Halt> {
        let result = self.advance(until, budget, watch);
        self.halted(result)
    }

    /// A limit is a verdict, which the session records; an interruption is none.
    pub(super) fn halted(&mut self, result: Result<Option<Halt>, Limit>) -> Option<Halt> {
        match result {
            Ok(halt) => halt,
            Err(Limit::Interrupted) => Some(Halt::Interrupted),
            Err(limit) => {
                self.record(Fact::Stopped(limit));
                None
            }
        }
    }

    fn advance(
        &mut self,
        until: Until,
        budget: &Budget,
        watch: &mut dyn FnMut(&Session),
    ) -> Result<Option<Halt>, Limit> {
        let mut answered = 0;
        while !self.state.standing.is_final() && until != Until::Queries(answered) {
            match self.state.pending.clone() {
                Some(Pending::Membership(position, purpose)) => {
                    if !self.put(position, purpose, budget)? {
                        break;
                    }
                    answered += 1;
                }
                Some(Pending::Equivalence) if self.state.roles.teacher == Actor::Person => break,
                Some(Pending::Equivalence) => {
                    let conflict = self.judge(budget)?;
                    if conflict.is_some() || until == Until::Round {
                        return Ok(conflict);
                    }
                    answered += 1;
                    budget.monitor().report(self.progress());
                    watch(self);
                }
                None if self.state.roles.learner == Actor::Person => break,
                None => {
                    let State { learner, refutations, answers, .. } = &mut self.state;
                    let mut cells = answers.knowledge.of_cells();
                    match learner.advance(refutations.examples(), &mut cells, budget) {
                        Ok(Step::Change(change, cause)) => {
                            self.record(Fact::Change(Box::new((change, Some(cause)))))
                        }
                        Ok(Step::Propose(proof)) => self.record(Fact::Hypothesis(Hypothesis {
                            proof: Arc::new(self.state.as_saved(proof, budget)),
                            by: Actor::Machine,
                        })),
                        Err(Pause::Ask(word, purpose)) => {
                            answered += usize::from(self.put(word.into(), Some(purpose), budget)?)
                        }
                        Err(Pause::Stuck) => {
                            match self
                                .teacher
                                .defeat_behind(self.state.refutations.examples(), budget)?
                            {
                                Some(defeat) => self.record(Fact::Lost(Arc::new(defeat))),
                                None => return Ok(Some(Halt::Stuck)),
                            }
                        }
                        Err(Pause::Limit(limit)) => return Err(limit),
                    }
                }
            }
        }
        Ok(None)
    }

    /// Puts a membership query. Returns whether it was answered; if not, it waits for a person.
    pub(super) fn put(
        &mut self,
        position: Position,
        purpose: Option<Purpose>,
        budget: &Budget,
    ) -> Result<bool, Limit> {
        budget.spend(64)?;
        if self.state.answers.queries >= limits::ANSWERS {
            return Err(Limit::Answers(limits::ANSWERS));
        }
        let roles = self.state.roles;
        let (member, by) = match self.state.answers.get(&position) {
            Some(by_rule) => by_rule,
            None if roles.teacher == Actor::Machine => self.machines_answer(&position, budget)?,
            None if roles.filter
                && !self.state.answers.reopened.contains(&position)
                && !self.teacher.is_position(&position, budget)? =>
            {
                (false, Teller::Filter)
            }
            None if roles.hands_over_routine
                && !self.state.answers.reopened.contains(&position) =>
            {
                self.machines_answer(&position, budget)?
            }
            None => {
                if self.state.pending.is_none() {
                    self.record(Fact::Question(position, purpose));
                }
                return Ok(false);
            }
        };
        self.record(Fact::Answer(Answer { position, member, by, purpose }));
        Ok(true)
    }

    fn machines_answer(
        &mut self,
        position: &Position,
        budget: &Budget,
    ) -> Result<(bool, Teller), Limit> {
        let member = self.teacher.member(position, budget)?;
        let is_guess = self.teacher.is_guess(position, self.state.target, budget)?;
        Ok((member, if is_guess { Teller::Guess } else { Teller::Machine }))
    }

    /// Has the automatic teacher answer the pending equivalence query.
    pub(super) fn judge(&mut self, budget: &Budget) -> Result<Option<Halt>, Limit> {
        let Some(hypothesis) = self.state.hypothesis().cloned() else { return Ok(None) };
        let judged = self.judged(&hypothesis, budget)?;
        if let Ok(Judgement::Refuted(example)) = &judged
            && (self.teacher.horizon() != self.state.answers.horizon
                || self.state.answers.contradicted_by(example) == Some(Teller::Guess))
        {
            self.record(Fact::Horizon(self.teacher.horizon()));
        }
        let fact = match judged {
            Err(stall) => Fact::Stalled(Box::new(stall)),
            Ok(Judgement::Winning(proof)) => self.state.won_by(proof, budget)?,
            Ok(Judgement::Lost(defeat)) => Fact::Lost(Arc::new(defeat)),
            Ok(Judgement::Refuted(example)) => match self.state.answers.contradicted_by(&example) {
                Some(by) => return Ok(Some(Halt::Conflict(example, by))),
                None => Fact::Counterexample(Box::new(example), Actor::Machine),
            },
        };
        self.record(fact);
        Ok(None)
    }

    pub fn progress(&self) -> Progress {
        if let Some(search) = &self.state.search {
            return search.progress;
        }
        Progress {
            membership_queries: self.state.answers.queries,
            equivalence_queries: self.state.rounds.len(),
            states: self.state.hypothesis().map_or(0, |proof| proof.set.size().count),
            safe_up_to: self.teacher.safe_up_to(),
        }
    }
}
