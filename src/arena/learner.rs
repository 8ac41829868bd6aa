//! A learner of either arena.

use super::Arena;
use super::numbers::NumberLearner;
use super::proof::Proof;
use crate::budget::{Budget, Limit};
use crate::learning::{Counterexample, Method};
use crate::words::learn::{Change, Observations, Oracle, Pause, Step};

#[derive(Clone)]
pub enum Learner {
    Words(crate::words::learn::Learner),
    Numbers(NumberLearner),
}

impl Learner {
    pub fn observations(&self) -> Option<&Observations> {
        if let Learner::Words(learner) = self { learner.observations() } else { None }
    }

    pub fn observations_mut(&mut self) -> Option<&mut Observations> {
        if let Learner::Words(learner) = self { learner.observations_mut() } else { None }
    }

    pub fn apply(&mut self, change: &Change) {
        if let Learner::Words(learner) = self {
            learner.apply(change);
        }
    }
}

impl Arena {
    /// `method` is one of [`Self::methods`].
    pub fn learner(&self, method: Method) -> Learner {
        match self {
            Arena::Words(game) => {
                Learner::Words(crate::words::learn::Learner::new(method, game.alphabet.len()))
            }
            Arena::Numbers(_) => Learner::Numbers(NumberLearner::new(method)),
        }
    }

    /// A learner's next step; see [`learning::Learner::advance`].
    pub fn advance(
        &self,
        learner: &mut Learner,
        counterexamples: &[Counterexample],
        oracle: &mut dyn Oracle,
        budget: &Budget,
    ) -> Result<Step<Proof>, Pause> {
        match (self, learner) {
            (Arena::Words(game), Learner::Words(learner)) => {
                Ok(match learner.advance(game, counterexamples, oracle, budget)? {
                    Step::Change(change, cause) => Step::Change(change, cause),
                    Step::Propose(set) => {
                        Step::Propose(Proof { phrasing: learner.phrasing(), ..set.into() })
                    }
                })
            }
            (Arena::Numbers(game), Learner::Numbers(learner)) => {
                learner.propose(game, counterexamples, budget).map(Step::Propose)
            }
            _ => Err(Pause::Stuck),
        }
    }

    /// Lets a learner of samples take in the counterexamples, without a hypothesis.
    pub fn catch_up(
        &self,
        learner: &mut Learner,
        counterexamples: &[Counterexample],
        budget: &Budget,
    ) -> Result<(), Limit> {
        use crate::words::learn::Learner::{Formula, Rpni, Sat};
        match (self, learner) {
            (
                Arena::Words(game),
                Learner::Words(Sat(sample, _) | Rpni(sample) | Formula(sample, _)),
            ) => sample.catch_up(game, counterexamples, budget),
            (Arena::Numbers(game), Learner::Numbers(learner)) => {
                learner.catch_up(game, counterexamples, budget)
            }
            _ => Ok(()),
        }
    }
}
