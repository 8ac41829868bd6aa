//! What a person does as the teacher.

use std::sync::Arc;

use super::drive::Halt;
use super::fact::{Actor, Answer, Fact, Rule, Teller};
use super::state::Pending;
use super::{Refusal, Session};
use crate::arena::table::Purpose;
use crate::arena::{Position, Proof};
use crate::budget::{Budget, Limit};
use crate::game::Condition;
use crate::learning::{Counterexample, Judgement};

type Acted = Result<Option<Halt>, Refusal>;

impl Session {
    pub fn answer(&mut self, member: bool, budget: &Budget) -> Acted {
        self.require_teacher()?;
        let Some(Pending::Membership(position, purpose)) = self.state.pending.clone() else {
            return Err(Refusal::NotAsked);
        };
        self.record(Fact::Answer(Answer {
            position: position.clone(),
            member,
            by: Teller::Person,
            purpose,
        }));
        if !member {
            self.concede(&position, budget)?;
        }
        Ok(self.after_answer(purpose, budget))
    }

    /// Answers for all words of an expression that have no answer yet.
    pub fn add_rule(&mut self, rule: Rule, budget: &Budget) -> Acted {
        self.require_teacher()?;
        let purpose = match &self.state.pending {
            Some(Pending::Membership(_, purpose)) => *purpose,
            _ => None,
        };
        self.record(Fact::Rule(Arc::new(rule)));
        Ok(self.after_answer(purpose, budget))
    }

    /// Takes the person's position for the hypothesis, and checks it all the same.
    pub fn accept(&mut self, budget: &Budget) -> Acted {
        let mut hypothesis = self.state.with_measure(&*self.hypothesis_to_judge()?);
        let mut violations = self.state.file.arena.violations(&hypothesis, budget)?;
        // A person who gives no measure vouches only for the set.
        if let ([only], None) = (&violations[..], &hypothesis.measure)
            && only.condition == Condition::Progress
            && let Ok(Judgement::Winning(proof)) = self.judged(&hypothesis, budget)?
        {
            (hypothesis, violations) = (proof, Vec::new());
        }
        match violations.is_empty() {
            true => self.record(self.state.won_by(hypothesis, budget)?),
            false if !self.state.standing.is_final() => self.record(Fact::Accepted(violations)),
            false => {}
        }
        Ok(None)
    }

    /// Refutes the hypothesis. Unless `forced`, the automatic teacher must agree.
    pub fn counter(&mut self, position: Position, forced: bool, budget: &Budget) -> Acted {
        let hypothesis = self.hypothesis_to_judge()?;
        if self.concede(&position, budget)? {
            return Ok(None);
        }
        let member = !hypothesis.set.contains(&position);
        match self.state.answers.get(&position) {
            Some((given, by)) if given != member => {
                return Err(Refusal::Contradicts(position, given, by));
            }
            None if !forced && self.disagrees(&position, member, budget)? => {
                return Err(Refusal::AlreadyRight(position, !member));
            }
            _ => self.record(Fact::Counterexample(
                Box::new(Counterexample::at(position, member)),
                Actor::Person,
            )),
        }
        Ok(self.go_on(budget))
    }

    /// Takes back one answer and keeps all others.
    pub fn retract(&mut self, position: Position, budget: &Budget) -> Acted {
        if self.state.answers.get(&position).is_none() {
            return Err(Refusal::NeverAnswered(position));
        }
        self.record(Fact::Retract(position));
        Ok(self.go_on(budget))
    }

    pub fn retract_rule(&mut self, number: usize, budget: &Budget) -> Acted {
        if !self.state.answers.has_rule(number) {
            return Err(Refusal::NoSuchRule(number));
        }
        self.record(Fact::RetractRule(number));
        Ok(self.go_on(budget))
    }

    /// Each of the person's answers, and whether the automatic teacher gives the same.
    pub fn mark(&mut self, budget: &Budget) -> Result<Vec<(Answer, bool)>, Limit> {
        let personal = self.state.answers.such_that(|_, by| by.is_personal());
        let marked = personal.map(|(position, member, by)| {
            let is_right = self.teacher.member(&position, budget)? == member
                || self.teacher.is_guess(&position, self.state.target, budget)?;
            Ok((Answer { position, member, by, purpose: None }, is_right))
        });
        marked.collect()
    }

    /// Whether the automatic teacher is sure of the other answer.
    pub(super) fn disagrees(
        &mut self,
        position: &Position,
        member: bool,
        budget: &Budget,
    ) -> Result<bool, Limit> {
        Ok(self.teacher.member(position, budget)? != member
            && !self.teacher.is_guess(position, self.state.target, budget)?)
    }

    /// Ends the game as lost if `position` is an initial position that Player 1 really wins.
    fn concede(&mut self, position: &Position, budget: &Budget) -> Result<bool, Limit> {
        if !self.state.file.arena.is_initial(position) {
            return Ok(false);
        }
        let is_won = match self.teacher.is_guess(position, self.state.target, budget)? {
            true => self.teacher.wins(position, budget)?,
            false => self.teacher.member(position, budget)?,
        };
        if is_won {
            return Ok(false);
        }
        if let Some(defeat) = self.teacher.first_defeat(position, budget)? {
            self.record(Fact::Lost(Arc::new(defeat)));
        }
        Ok(true)
    }

    fn after_answer(&mut self, purpose: Option<Purpose>, budget: &Budget) -> Option<Halt> {
        let halt = self.go_on(budget);
        let was_filling = self.state.roles.learner == Actor::Person
            && matches!(purpose, Some(Purpose::Classify { .. }));
        if was_filling
            && halt.is_none()
            && self.state.pending.is_none()
            && !self.state.standing.is_final()
        {
            return self.fill_gaps(budget);
        }
        halt
    }

    pub(super) fn hypothesis_to_judge(&self) -> Result<Arc<Proof>, Refusal> {
        self.require_teacher()?;
        self.state
            .hypothesis()
            .filter(|_| self.state.awaits_judgement())
            .cloned()
            .ok_or(Refusal::NotAsked)
    }

    fn require_teacher(&self) -> Result<(), Refusal> {
        if self.state.roles.teacher == Actor::Person { Ok(()) } else { Err(Refusal::NotTeacher) }
    }
}
