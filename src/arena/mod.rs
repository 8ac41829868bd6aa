//! One face for every kind of game. A session, its commands and its panes know only this: an
//! [`Arena`], its positions as words, a [`Proof`], and an [`Expert`] to ask.

mod expert;
mod proof;
mod words;

use std::sync::Arc;

pub use expert::{Direction, Expert, Listed};
pub use proof::{Proof, Set, Size};

use crate::automata::{Budget, Limit, Symbol};
use crate::game::{DeadEnds, Game, Player, Target, Violation};
use crate::learning::{self, Counterexample, Learner, Method, Oracle, Pause, Step, Strategy};

pub type Verdict = learning::Verdict<Proof>;
pub type Outcome = learning::Outcome<Proof>;

/// A game, by what its positions are. Each method expects the proofs of its own arena.
#[derive(Clone, Debug)]
pub enum Arena {
    Words(Arc<Game>),
}

impl Arena {
    /// Whether both are one game, and not merely alike.
    pub fn is(&self, other: &Arena) -> bool {
        match (self, other) {
            (Arena::Words(a), Arena::Words(b)) => Arc::ptr_eq(a, b),
        }
    }

    pub fn dead_ends(&self) -> DeadEnds {
        match self {
            Arena::Words(game) => game.dead_ends,
        }
    }

    pub fn is_initial(&self, word: &[Symbol]) -> bool {
        match self {
            Arena::Words(game) => game.initial.accepts(word),
        }
    }

    pub fn is_bad(&self, word: &[Symbol]) -> bool {
        match self {
            Arena::Words(game) => game.bad.accepts(word),
        }
    }

    pub fn owners(&self, word: &[Symbol]) -> Vec<Player> {
        match self {
            Arena::Words(game) => game.owners(word),
        }
    }

    pub fn is_move(&self, from: &[Symbol], to: &[Symbol]) -> bool {
        match self {
            Arena::Words(game) => game.moves.relates(from, to),
        }
    }

    /// Whether a player owns any position.
    pub fn takes_part(&self, player: Player) -> bool {
        match self {
            Arena::Words(game) => !game.words_of(player).is_empty(),
        }
    }

    /// One violation for each condition that a proof breaks. None proves that Player 0 wins.
    pub fn violations(&self, proof: &Proof, budget: &Budget) -> Result<Vec<Violation>, Limit> {
        match (self, &proof.set) {
            (Arena::Words(game), Set::Automaton(set)) => game.violations(set, budget),
        }
    }

    pub fn solve(&self, strategy: Strategy, budget: &Budget) -> Outcome {
        match self {
            Arena::Words(game) => learning::solve(game, strategy, budget).map(Proof::from),
        }
    }

    pub fn expert(&self, target: Target) -> Box<dyn Expert> {
        match self {
            Arena::Words(game) => Box::new(words::WordExpert::new(game, target)),
        }
    }

    /// The learners that work here. The first is the default, and the one that a person takes over.
    pub fn methods(&self) -> &'static [Method] {
        match self {
            Arena::Words(_) => &Method::ALL,
        }
    }

    /// `method` is one of [`Self::methods`].
    pub fn learner(&self, method: Method) -> Learner {
        match self {
            Arena::Words(game) => Learner::new(method, game.alphabet.len()),
        }
    }

    /// A learner's next step; see [`Learner::advance`].
    pub fn advance(
        &self,
        learner: &mut Learner,
        counterexamples: &[Counterexample],
        oracle: &mut dyn Oracle,
        budget: &Budget,
    ) -> Result<Step<Proof>, Pause> {
        match self {
            Arena::Words(game) => {
                Ok(match learner.advance(game, counterexamples, oracle, budget)? {
                    Step::Change(change, cause) => Step::Change(change, cause),
                    Step::Propose(set) => Step::Propose(set.into()),
                })
            }
        }
    }

    /// Lets a learner of samples take in the counterexamples, without a hypothesis.
    pub fn catch_up(
        &self,
        learner: &mut Learner,
        counterexamples: &[Counterexample],
        budget: &Budget,
    ) -> Result<(), Limit> {
        match (self, learner) {
            (Arena::Words(game), Learner::Sat(sample, _) | Learner::Rpni(sample)) => {
                sample.catch_up(game, counterexamples, budget)
            }
            _ => Ok(()),
        }
    }
}
