//! Going through a session that somebody else made.

use std::ops::Range;

use super::Session;
use super::fact::{Actor, Fact};

impl Session {
    /// The numbers of facts at which a replay pauses: after each command, and within one wherever
    /// `step` would have stopped. A note stays with what it follows.
    pub fn moments(&self) -> Vec<usize> {
        let ends_query = |fact: &Fact| match fact {
            Fact::Answer(answer) => answer.by.is_machine(),
            Fact::Counterexample(_, by) => *by == Actor::Machine,
            _ => false,
        };
        let is_moment = |&at: &usize| match self.facts.get(at) {
            None => true,
            Some(Fact::Note(_)) => false,
            _ if self.steps.binary_search(&at).is_ok() => true,
            Some(Fact::Question(..)) => false,
            _ => ends_query(&self.facts[at - 1]),
        };
        (1..=self.facts.len()).filter(is_moment).collect()
    }

    /// Becomes `whole` as it was at the end of `news`, with those facts as its last step. The first
    /// `shared` facts of the two are the same.
    pub fn show(&mut self, whole: &Session, shared: usize, news: Range<usize>) {
        let kept = shared.min(news.end);
        if kept < self.facts.len() {
            self.facts.truncate(kept);
            self.epoch += 1;
            self.replay();
        }
        for fact in &whole.facts[self.facts.len()..news.end] {
            self.record(fact.clone());
        }
        let earlier = whole.steps.iter().copied().take_while(|&start| start < news.start);
        self.steps = earlier.chain(news.clone().next()).collect();
        self.settle();
    }
}
