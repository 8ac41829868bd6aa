//! The queries, the teacher, the learners and the loop between them. Nothing here does I/O.
//!
//! A learner is a deterministic state machine. [`Learner::advance`] works towards its next step and
//! pauses at the first answer that the [`Oracle`] does not have; called again, it goes on from
//! there. Batch solving, single-stepping and a person as teacher are therefore one loop.

mod abstraction;
mod analysis;
mod clauses;
mod decision;
mod fixpoint;
mod formula;
mod horn;
mod knowledge;
mod measures;
pub mod numeric;
mod observations;
mod portfolio;
mod rpni;
mod run;
mod sample;
mod sat;
mod shrink;
mod teacher;
#[cfg(test)]
mod tests;

pub use analysis::{Analysis, Probe};
pub use decision::Tree;
pub use formula::{Node, Phrasing};
pub use horn::Constraint;
pub use knowledge::{Counterexample, Knowledge};
pub use observations::{Defect, Entry, Observations};
pub use portfolio::{Strategy, prove, solve};
pub use run::{Certificate, Finder, Outcome, Verdict};
pub use sample::Sample;
pub use shrink::{Shrunk, shrink};
pub use teacher::{Judgement, Teacher};

use crate::automata::{Budget, Dfa, Limit, Symbol, Word};
use crate::game::Game;

/// A way to find a winning set.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Method {
    /// Angluin's L*, with Rivest and Schapire's analysis of counterexamples.
    #[default]
    Lstar,
    /// A discrimination tree with short discriminators.
    Tree,
    /// The smallest automaton that fits a sample, by SAT solving.
    Sat,
    /// State merging over a sample.
    Rpni,
    /// No learning: the game's own iteration, for all lengths at once.
    Fixpoint,
    /// A decision tree over predicates in the game's own words, from a sample.
    Formula,
}

#[derive(Clone)]
pub enum Learner {
    Lstar(Observations),
    Tree(Observations),
    Sat(Sample, sat::Search),
    Rpni(Sample),
    Fixpoint(fixpoint::Fixpoint),
    Formula(Sample, formula::Formula),
}

/// Where a learner gets its answers.
pub trait Oracle {
    fn member(&mut self, word: &[Symbol], purpose: Purpose) -> Result<bool, Pause>;
}

/// Why a word is asked.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Purpose {
    /// To tell which state the word's first `prefix` symbols lead to.
    Classify { prefix: usize },
    /// To find where the hypothesis goes wrong on a counterexample.
    Search,
}

/// Why a learner cannot take its next step yet.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Pause {
    Ask(Word, Purpose),
    Limit(Limit),
    /// No hypothesis of this learner fits the counterexamples.
    Stuck,
}

pub enum Step<P = Dfa> {
    /// The driver passes it to [`Learner::apply`].
    Change(Change, Cause),
    Propose(P),
}

/// A change to a table or a tree.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Change {
    Row(Word),
    Column(Word),
    /// The leaf that holds `row` becomes a test by `suffix`.
    Split {
        row: Word,
        suffix: Word,
    },
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Cause {
    Defect(Defect),
    Counterexample(Analysis),
}

impl From<Limit> for Pause {
    fn from(limit: Limit) -> Self {
        Pause::Limit(limit)
    }
}

impl Change {
    /// The row or the suffix that is new.
    pub fn word(&self) -> &Word {
        let (Change::Row(word) | Change::Column(word) | Change::Split { suffix: word, .. }) = self;
        word
    }

    /// What the new word is to a table.
    pub fn noun(&self) -> &'static str {
        if matches!(self, Change::Row(_)) { "row" } else { "column" }
    }
}

impl Purpose {
    pub fn row_length(self) -> Option<usize> {
        if let Purpose::Classify { prefix } = self { Some(prefix) } else { None }
    }
}

impl Method {
    pub const ALL: [Method; 6] =
        [Method::Lstar, Method::Tree, Method::Sat, Method::Rpni, Method::Fixpoint, Method::Formula];

    pub fn name(self) -> &'static str {
        match self {
            Method::Lstar => "lstar",
            Method::Tree => "tree",
            Method::Sat => "sat",
            Method::Rpni => "rpni",
            Method::Fixpoint => "fixpoint",
            Method::Formula => "formula",
        }
    }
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
        counterexamples: &[Counterexample],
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
                let Some(example) =
                    counterexamples.iter().find(|example| example.refutes(&hypothesis))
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
