//! What a person does as the teacher.

use std::sync::Arc;

use super::drive::Halt;
use super::fact::{Actor, Answer, Fact, Rule, Teller};
use super::state::Pending;
use super::{Refusal, Session};
use crate::arena::Proof;
use crate::automata::{Symbol, Word};
use crate::budget::{Budget, Limit};
use crate::game::Condition;
use crate::learning::{Counterexample, Judgement};
use crate::words::learn::Purpose;

type Acted = Result<Option<Halt>, Refusal>;

impl Session {
    pub fn answer(&mut self, member: bool, budget: &Budget) -> Acted {
        self.require_teacher()?;
        let Some(Pending::Membership(word, purpose)) = self.state.pending.clone() else {
            return Err(Refusal::NotAsked);
        };
        self.record(Fact::Answer(Answer {
            word: word.clone(),
            member,
            by: Teller::Person,
            purpose,
        }));
        if !member {
            self.concede(&word, budget)?;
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

    /// Takes the person's word for the hypothesis, and checks it all the same.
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
    pub fn counter(&mut self, word: Word, forced: bool, budget: &Budget) -> Acted {
        let hypothesis = self.hypothesis_to_judge()?;
        if self.concede(&word, budget)? {
            return Ok(None);
        }
        let member = !hypothesis.set.contains(&word);
        match self.state.answer(&word) {
            Some((given, by)) if given != member => {
                return Err(Refusal::Contradicts(word, given, by));
            }
            None if !forced && self.disagrees(&word, member, budget)? => {
                return Err(Refusal::AlreadyRight(word, !member));
            }
            _ => self.record(Fact::Counterexample(
                Box::new(Counterexample::word(word, member)),
                Actor::Person,
            )),
        }
        Ok(self.go_on(budget))
    }

    /// Takes back one answer and keeps all others.
    pub fn retract(&mut self, word: Word, budget: &Budget) -> Acted {
        if self.state.answer(&word).is_none() {
            return Err(Refusal::NeverAnswered(word));
        }
        self.record(Fact::Retract(word));
        Ok(self.go_on(budget))
    }

    pub fn retract_rule(&mut self, number: usize, budget: &Budget) -> Acted {
        if !self.state.has_rule(number) {
            return Err(Refusal::NoSuchRule(number));
        }
        self.record(Fact::RetractRule(number));
        Ok(self.go_on(budget))
    }

    /// Each of the person's answers, and whether the automatic teacher gives the same.
    pub fn mark(&mut self, budget: &Budget) -> Result<Vec<(Answer, bool)>, Limit> {
        let personal = self.state.answers().filter(|(_, _, by)| by.is_personal());
        let marked = personal.map(|(word, member, by)| {
            let is_right = self.teacher.member(word, budget)? == member
                || self.teacher.is_guess(word, self.state.target, budget)?;
            Ok((Answer { word: word.to_vec(), member, by, purpose: None }, is_right))
        });
        marked.collect()
    }

    /// Whether the automatic teacher is sure of the other answer.
    pub(super) fn disagrees(
        &mut self,
        word: &[Symbol],
        member: bool,
        budget: &Budget,
    ) -> Result<bool, Limit> {
        Ok(self.teacher.member(word, budget)? != member
            && !self.teacher.is_guess(word, self.state.target, budget)?)
    }

    /// Ends the game as lost if `word` is an initial word that Player 1 really wins.
    fn concede(&mut self, word: &[Symbol], budget: &Budget) -> Result<bool, Limit> {
        if !self.state.file.arena.is_initial(word) {
            return Ok(false);
        }
        let is_won = match self.teacher.is_guess(word, self.state.target, budget)? {
            true => self.teacher.wins(word, budget)?,
            false => self.teacher.member(word, budget)?,
        };
        if is_won {
            return Ok(false);
        }
        if let Some(defeat) = self.teacher.first_defeat(word, budget)? {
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
