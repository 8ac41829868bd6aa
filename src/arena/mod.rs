//! One face for every kind of game. A session, its commands and its panes know only this: an
//! [`Arena`], its positions as words, a [`Proof`], and an [`Expert`] to ask.

mod expert;
mod learner;
mod numbers;
mod proof;
mod words;

use std::sync::Arc;

pub use expert::{Direction, Expert, Listed};
pub use learner::Learner;
pub use numbers::{is_valuation, list, neighbours, position_of, route, word_of};
pub use proof::{Measure, Proof, Set, Size};

use crate::automata::Symbol;
use crate::budget::{Budget, Limit};
use crate::game::{self, Aim, DeadEnds, Player, Target, Violation};
use crate::learning::{self, Method, Strategy};
use crate::words::Game;

pub type Verdict = game::Verdict<Proof>;

pub type Outcome = learning::Outcome<Proof>;

/// A game, by what its positions are. Each method expects the proofs of its own arena.
#[derive(Clone, Debug)]
pub enum Arena {
    Words(Arc<Game>),
    Numbers(Arc<crate::numbers::Game>),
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
            Arena::Numbers(game) => game.aim(),
        }
    }

    pub fn is_by_chance(&self) -> bool {
        match self {
            Arena::Words(game) => game.is_by_chance(),
            Arena::Numbers(game) => game.is_by_chance(),
        }
    }

    /// Whether a position is in `Goal` or `Recur`.
    pub fn is_goal(&self, word: &[Symbol]) -> bool {
        match self {
            Arena::Words(game) => game.is_goal(word),
            Arena::Numbers(game) => {
                game.objective.as_ref().is_some_and(|it| it.set.contains(&position_of(word)))
            }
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
                .flaws(&numbers::whole(proof), budget)?
                .iter()
                .map(numbers::violation)
                .collect()),
        }
    }

    pub fn solve(&self, strategy: Strategy, budget: &Budget) -> Outcome {
        match self {
            Arena::Words(game) => {
                crate::words::learn::prove(game, strategy, budget).map(Proof::from)
            }
            Arena::Numbers(game) => numbers::solve(game, strategy.method, budget),
        }
    }

    pub fn expert(&self, target: Target) -> Box<dyn Expert> {
        match self {
            Arena::Words(game) => Box::new(words::WordExpert::new(game, target)),
            Arena::Numbers(game) => Box::new(numbers::NumberExpert::new(game)),
        }
    }

    /// What a person's set stands for: the positions inside a step of an `.rpg` game are filled in.
    pub fn proof_of(&self, mut set: Set, budget: &Budget) -> Result<Proof, Limit> {
        if let (Arena::Numbers(game), Set::Formula(set)) = (self, &mut set) {
            game.complete(set, budget)?;
        }
        Ok(set.into())
    }

    /// Why a learner or a target that was asked for does not work here.
    pub fn objection(&self, method: Option<Method>, target: Option<Target>) -> Option<String> {
        if let Some(method) = method.filter(|method| !self.methods().contains(method)) {
            let names: Vec<_> = self.methods().iter().map(|method| method.name()).collect();
            return Some(format!(
                "`{}` does not work on this game; its learners are {}",
                method.name(),
                names.join(", ")
            ));
        }
        (matches!(self, Arena::Numbers(_)) && target == Some(Target::Reachable))
            .then(|| "a game over numbers has only the maximal target".to_owned())
    }

    /// The learner that a session starts with. Over numbers, the iteration ends far more often.
    pub fn default_method(&self) -> Method {
        match self {
            Arena::Numbers(_) if self.aim().is_none() => Method::Fixpoint,
            _ => self.methods()[0],
        }
    }

    /// The learners that work here. A person takes over the first.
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
}
