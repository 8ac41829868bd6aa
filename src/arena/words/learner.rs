//! The learners over words, which keep to plain words.

use std::sync::Arc;

use super::word;
use crate::arena::{Learner, Position, Proof, Sample};
use crate::automata::Word;
use crate::budget::{Budget, Limit};
use crate::learning::{Constraint, Counterexample, Method};
use crate::words::Game;
use crate::words::learn::{self, Observations, Oracle, Pause, Step};

#[derive(Clone)]
pub struct WordLearner {
    game: Arc<Game>,
    learner: learn::Learner,
    /// Kept as words, since a table looks at them again after each answer.
    heard: Vec<Counterexample<Word>>,
}

impl WordLearner {
    pub fn new(game: &Arc<Game>, method: Method) -> Self {
        let learner = learn::Learner::new(method, game.alphabet.len());
        WordLearner { game: Arc::clone(game), learner, heard: Vec::new() }
    }

    fn hear(&mut self, examples: &[Counterexample<Position>]) {
        let news = examples[self.heard.len()..].iter().cloned();
        self.heard.extend(news.map(|example| example.map(|it| word(&it).to_vec())));
    }
}

impl Learner for WordLearner {
    fn advance(
        &mut self,
        examples: &[Counterexample<Position>],
        oracle: &mut dyn Oracle,
        budget: &Budget,
    ) -> Result<Step<Proof>, Pause> {
        self.hear(examples);
        Ok(match self.learner.advance(&self.game, &self.heard, oracle, budget)? {
            Step::Change(change, cause) => Step::Change(change, cause),
            Step::Propose(set) => {
                Step::Propose(Proof { phrasing: self.learner.phrasing(), ..set.into() })
            }
        })
    }

    fn catch_up(
        &mut self,
        examples: &[Counterexample<Position>],
        budget: &Budget,
    ) -> Result<(), Limit> {
        use learn::Learner::{Formula, Rpni, Sat};
        self.hear(examples);
        match &mut self.learner {
            Sat(sample, _) | Rpni(sample) | Formula(sample, _) => {
                sample.catch_up(&self.game, &self.heard, budget)
            }
            _ => Ok(()),
        }
    }

    fn sample(&self) -> Option<&dyn Sample> {
        use learn::Learner::{Formula, Rpni, Sat};
        match &self.learner {
            Sat(sample, _) | Rpni(sample) | Formula(sample, _) => Some(sample),
            _ => None,
        }
    }

    fn observations(&self) -> Option<&Observations> {
        self.learner.observations()
    }

    fn observations_mut(&mut self) -> Option<&mut Observations> {
        self.learner.observations_mut()
    }

    fn boxed(&self) -> Box<dyn Learner> {
        Box::new(self.clone())
    }
}

impl Sample for learn::Sample {
    fn constraints(&self) -> &[Constraint] {
        learn::Sample::constraints(self)
    }

    fn position(&self, number: u32) -> Position {
        self.word(number).to_vec().into()
    }
}
