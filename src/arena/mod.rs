//! One face for every kind of game. A session, its commands and its panes know only this: an
//! [`Arena`], its positions as words, a [`Proof`], and an [`Expert`] to ask.

mod expert;
mod numbers;
mod proof;
mod words;

use std::sync::Arc;

pub use expert::{Direction, Expert, Listed};
pub use numbers::{is_valuation, list, neighbours, position_of, route, word_of};
pub use proof::{Measure, Proof, Set, Size};

use crate::automata::{Budget, Limit, Symbol};
use crate::game::{Aim, DeadEnds, Game, Player, Target, Violation};
use crate::learning::{self, Counterexample, Learner, Method, Oracle, Pause, Step, Strategy};
use crate::numeric;

pub type Verdict = learning::Verdict<Proof>;
pub type Outcome = learning::Outcome<Proof>;

/// A game, by what its positions are. Each method expects the proofs of its own arena.
#[derive(Clone, Debug)]
pub enum Arena {
    Words(Arc<Game>),
    Numbers(Arc<numeric::Game>),
}

impl Arena {
    /// Whether both are one game, and not merely alike.
    pub fn is(&self, other: &Arena) -> bool {
        match (self, other) {
            (Arena::Words(a), Arena::Words(b)) => Arc::ptr_eq(a, b),
            (Arena::Numbers(a), Arena::Numbers(b)) => Arc::ptr_eq(a, b),
            _ => false,
        }
    }

    pub fn dead_ends(&self) -> DeadEnds {
        match self {
            Arena::Words(game) => game.dead_ends,
            Arena::Numbers(game) => game.dead_ends,
        }
    }

    /// `None` in a safety game.
    pub fn aim(&self) -> Option<Aim> {
        match self {
            Arena::Words(game) => game.aim(),
            Arena::Numbers(_) => None,
        }
    }

    pub fn is_by_chance(&self) -> bool {
        match self {
            Arena::Words(game) => game.is_by_chance(),
            Arena::Numbers(_) => false,
        }
    }

    /// Whether a position is in `Goal` or `Recur`.
    pub fn is_goal(&self, word: &[Symbol]) -> bool {
        match self {
            Arena::Words(game) => game.is_goal(word),
            Arena::Numbers(_) => false,
        }
    }

    pub fn is_initial(&self, word: &[Symbol]) -> bool {
        match self {
            Arena::Words(game) => game.initial.accepts(word),
            Arena::Numbers(game) => game.initial.contains(&position_of(word)),
        }
    }

    pub fn is_bad(&self, word: &[Symbol]) -> bool {
        match self {
            Arena::Words(game) => game.bad.accepts(word),
            Arena::Numbers(game) => game.bad.contains(&position_of(word)),
        }
    }

    pub fn owners(&self, word: &[Symbol]) -> Vec<Player> {
        match self {
            Arena::Words(game) => game.owners(word),
            Arena::Numbers(game) => game.owners(&position_of(word)),
        }
    }

    pub fn is_move(&self, from: &[Symbol], to: &[Symbol]) -> bool {
        match self {
            Arena::Words(game) => game.moves.relates(from, to),
            Arena::Numbers(game) => game.is_move(&position_of(from), &position_of(to)),
        }
    }

    /// Whether a player owns any position.
    pub fn takes_part(&self, player: Player) -> bool {
        match self {
            Arena::Words(game) => !game.words_of(player).is_empty(),
            Arena::Numbers(game) => !game.positions_of(player).0.iter().all(|case| case.is_false()),
        }
    }

    /// One violation for each condition that a proof breaks. None proves that Player 0 wins.
    pub fn violations(&self, proof: &Proof, budget: &Budget) -> Result<Vec<Violation>, Limit> {
        match self {
            Arena::Words(game) => match proof.measure.as_ref().and_then(Measure::words) {
                Some(measure) => game.violations_by(words::automaton(proof), measure, budget),
                None => game.violations(words::automaton(proof), budget),
            },
            Arena::Numbers(game) => Ok(game
                .violations(numbers::region(proof), budget)?
                .iter()
                .map(numbers::violation)
                .collect()),
        }
    }

    pub fn solve(&self, strategy: Strategy, budget: &Budget) -> Outcome {
        match self {
            Arena::Words(game) => learning::prove(game, strategy, budget).map(Proof::from),
            Arena::Numbers(game) => numbers::solve(game, strategy.method, budget),
        }
    }

    pub fn expert(&self, target: Target) -> Box<dyn Expert> {
        match self {
            Arena::Words(game) => Box::new(words::WordExpert::new(game, target)),
            Arena::Numbers(game) => Box::new(numbers::NumberExpert::new(game)),
        }
    }

    /// The learners that work here. The first is the default, and the one that a person takes over.
    pub fn methods(&self) -> &'static [Method] {
        match self {
            // The fixpoint's iterates know only of safety.
            Arena::Words(game) if game.objective.is_some() => {
                &[Method::Lstar, Method::Tree, Method::Sat, Method::Rpni]
            }
            Arena::Words(_) => &Method::ALL,
            Arena::Numbers(_) => &numbers::METHODS,
        }
    }

    /// `method` is one of [`Self::methods`].
    pub fn learner(&self, method: Method) -> Learner {
        match self {
            Arena::Words(game) => Learner::new(method, game.alphabet.len()),
            Arena::Numbers(_) => Learner::new(method, 0),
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
                    Step::Propose(set) => {
                        Step::Propose(Proof { phrasing: learner.phrasing(), ..set.into() })
                    }
                })
            }
            Arena::Numbers(_) => Err(Pause::Stuck),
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
            (
                Arena::Words(game),
                Learner::Sat(sample, _) | Learner::Rpni(sample) | Learner::Formula(sample, _),
            ) => sample.catch_up(game, counterexamples, budget),
            _ => Ok(()),
        }
    }
}
