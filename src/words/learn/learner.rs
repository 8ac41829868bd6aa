//! Any of the learners, a step at a time.

use super::analysis::{self, Analysis};
use super::observations::{Change, Defect, Observations};
use super::queries::{Oracle, Pause};
use super::sample::Sample;
use super::{fixpoint, formula, rpni, sat};
use crate::automata::{Dfa, Word};
use crate::budget::Budget;
use crate::learning::{Counterexample, Method, Phrasing};
use crate::words::game::Game;

#[derive(Clone)]
pub enum Learner {
    Lstar(Observations),
    Tree(Observations),
    Sat(Sample, sat::Search),
    Rpni(Sample),
    Fixpoint(fixpoint::Fixpoint),
    Formula(Sample, formula::Formula),
}

pub enum Step<P = Dfa> {
    /// The driver passes it to [`Learner::apply`].
    Change(Change, Cause),
    Propose(P),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Cause {
    Defect(Defect),
    Counterexample(Analysis),
}

impl Learner {
    pub fn new(method: Method, symbols: usize) -> Self {
        match method {
            Method::Lstar => Learner::Lstar(Observations::table(symbols)),
            Method::Tree => Learner::Tree(Observations::tree(symbols)),
            Method::Sat => Learner::Sat(Sample::default(), sat::Search::default()),
            Method::Rpni => Learner::Rpni(Sample::default()),
            Method::Fixpoint => Learner::Fixpoint(fixpoint::Fixpoint::default()),
            Method::Formula => Learner::Formula(Sample::default(), formula::Formula::default()),
        }
    }

    pub fn method(&self) -> Method {
        match self {
            Learner::Lstar(_) => Method::Lstar,
            Learner::Tree(_) => Method::Tree,
            Learner::Sat(..) => Method::Sat,
            Learner::Rpni(_) => Method::Rpni,
            Learner::Fixpoint(_) => Method::Fixpoint,
            Learner::Formula(..) => Method::Formula,
        }
    }

    /// The next step. It depends only on the changes applied, the answers and the counterexamples,
    /// so asking twice gives the same one. `counterexamples` may only grow between calls.
    pub fn advance(
        &mut self,
        game: &Game,
        counterexamples: &[Counterexample<Word>],
        oracle: &mut dyn Oracle,
        budget: &Budget,
    ) -> Result<Step, Pause> {
        match self {
            Learner::Lstar(observations) | Learner::Tree(observations) => {
                observations.classify(oracle, budget)?;
                if let Some(defect) = observations.defect() {
                    return Ok(Step::Change(observations.repair(&defect), Cause::Defect(defect)));
                }
                let hypothesis = observations.hypothesis(budget)?;
                let Some(example) = counterexamples
                    .iter()
                    .find(|example| example.refutes(|word| hypothesis.accepts(word)))
                else {
                    return Ok(Step::Propose(hypothesis));
                };
                let (change, analysis) =
                    analysis::analyse(observations, &hypothesis, example, oracle)?;
                Ok(Step::Change(change, Cause::Counterexample(analysis)))
            }
            Learner::Sat(sample, search) => {
                sample.catch_up(game, counterexamples, budget)?;
                sample.forbidden().ok_or(Pause::Stuck)?;
                Ok(Step::Propose(search.smallest(sample, game.alphabet.len(), budget)?))
            }
            Learner::Rpni(sample) => {
                sample.catch_up(game, counterexamples, budget)?;
                rpni::generalise(sample, game.alphabet.len(), budget).map(Step::Propose)
            }
            Learner::Formula(sample, formula) => {
                sample.catch_up(game, counterexamples, budget)?;
                formula.propose(game, sample, budget).map(Step::Propose)
            }
            Learner::Fixpoint(fixpoint) => {
                fixpoint.propose(game, counterexamples, budget).map(Step::Propose)
            }
        }
    }

    /// The latest hypothesis as a formula, from the learner that has one.
    pub fn phrasing(&self) -> Option<std::sync::Arc<Phrasing>> {
        if let Learner::Formula(_, formula) = self { formula.latest() } else { None }
    }

    pub fn observations(&self) -> Option<&Observations> {
        match self {
            Learner::Lstar(observations) | Learner::Tree(observations) => Some(observations),
            _ => None,
        }
    }

    pub fn observations_mut(&mut self) -> Option<&mut Observations> {
        match self {
            Learner::Lstar(observations) | Learner::Tree(observations) => Some(observations),
            _ => None,
        }
    }

    pub fn apply(&mut self, change: &Change) {
        if let Some(observations) = self.observations_mut() {
            observations.apply(change);
        }
    }
}
