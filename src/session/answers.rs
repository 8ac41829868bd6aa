//! The answers that a session has, and who gave each.

use std::sync::Arc;

use super::fact::{Rule, Teller};
use crate::arena::{Knowledge, Position};
use crate::learning::Counterexample;

#[derive(Clone, Default)]
pub struct Answers {
    pub knowledge: Knowledge,
    /// Who gave each answer of `knowledge`.
    tellers: Vec<Teller>,
    /// How many were asked for, and did not come with a counterexample.
    pub queries: usize,
    /// The automatic teacher's, when it made its guesses.
    pub horizon: u32,
    /// Retracted rules keep their place, so that numbers stay.
    pub rules: Vec<Option<Arc<Rule>>>,
    /// Retracted positions, which neither a rule nor the filter answers again.
    pub reopened: Vec<Position>,
}

impl Answers {
    /// The answer that stands for a position, given or else by the first rule that covers it.
    pub fn get(&self, position: &Position) -> Option<(bool, Teller)> {
        if let Some(number) = self.knowledge.number(position) {
            return Some((self.knowledge.member(number), self.tellers[number]));
        }
        let mut matching = self.rules.iter().zip(1..).filter_map(|(rule, number)| {
            let rule = rule.as_ref().filter(|rule| rule.words.contains(position))?;
            Some((rule.member, Teller::Rule(number)))
        });
        matching.next().filter(|_| !self.reopened.contains(position))
    }

    /// The answers for which `is_wanted` holds of the answer and its teller, in order.
    pub fn such_that(
        &self,
        is_wanted: impl Fn(bool, Teller) -> bool,
    ) -> impl Iterator<Item = (Position, bool, Teller)> {
        let all =
            self.tellers.iter().enumerate().map(|(at, &by)| (at, self.knowledge.member(at), by));
        all.filter(move |&(_, member, by)| is_wanted(member, by))
            .map(|(at, member, by)| (self.knowledge.position(at), member, by))
    }

    /// Who gave an answer that a counterexample goes against.
    pub(super) fn contradicted_by(&self, example: &Counterexample<Position>) -> Option<Teller> {
        let (member, by) = self.get(&example.position)?;
        (member != example.member && !example.is_implication).then_some(by)
    }

    pub(super) fn has_rule(&self, number: usize) -> bool {
        number.checked_sub(1).and_then(|at| self.rules.get(at)).is_some_and(Option::is_some)
    }

    /// The first answer for a position stands.
    pub(super) fn add(&mut self, position: &Position, member: bool, by: Teller) {
        if self.knowledge.insert(position, member) {
            self.tellers.push(by);
            self.queries += usize::from(was_asked(by));
        }
    }

    /// Drops some, by their numbers and tellers.
    pub(super) fn forget(&mut self, is_dropped: impl Fn(usize, Teller) -> bool) {
        let is_kept = |number: usize| !is_dropped(number, self.tellers[number]);
        self.knowledge.retain(is_kept);
        self.tellers =
            (0..self.tellers.len()).filter(|&at| is_kept(at)).map(|at| self.tellers[at]).collect();
        self.queries = self.tellers.iter().filter(|&&by| was_asked(by)).count();
    }
}

fn was_asked(by: Teller) -> bool {
    !matches!(by, Teller::Counterexample(_))
}
