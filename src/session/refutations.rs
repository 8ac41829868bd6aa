//! The counterexamples of a session, each with its story.

use super::fact::Actor;
use crate::arena::Position;
use crate::arena::table::{Analysis, Change};
use crate::learning::Counterexample;

/// Two lists of one length, since a learner takes the counterexamples alone.
#[derive(Clone, Default)]
pub struct Refutations {
    examples: Vec<Counterexample<Position>>,
    stories: Vec<Story>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Story {
    pub by: Actor,
    /// The number of the hypothesis that it refuted, counted from 1.
    pub round: usize,
    /// What the learner made of it.
    pub analyses: Vec<(Analysis, Change)>,
}

impl Refutations {
    pub fn examples(&self) -> &[Counterexample<Position>] {
        &self.examples
    }

    pub fn stories(&self) -> &[Story] {
        &self.stories
    }

    pub(super) fn add(&mut self, example: Counterexample<Position>, by: Actor, round: usize) {
        self.examples.push(example);
        self.stories.push(Story { by, round, analyses: Vec::new() });
    }

    pub(super) fn note(&mut self, analysis: &Analysis, change: &Change) {
        let mut words = self.examples.iter().map(|example| example.position.as_word());
        if let Some(at) = words.position(|word| word == Some(&analysis.counterexample)) {
            self.stories[at].analyses.push((analysis.clone(), change.clone()));
        }
    }

    pub(super) fn forget_analyses(&mut self) {
        self.stories.iter_mut().for_each(|story| story.analyses.clear());
    }

    pub(super) fn retain(&mut self, is_kept: impl Fn(&Counterexample<Position>) -> bool) {
        let Refutations { examples, stories } = std::mem::take(self);
        (self.examples, self.stories) =
            examples.into_iter().zip(stories).filter(|(example, _)| is_kept(example)).unzip();
    }
}
