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
use crate::automata::Word;
use crate::budget::{Budget, Limit};
use crate::game::Verdict;
use crate::game::{Aim, Checkable, Checked, DeadEnds, Defeat, Player, Target, Violation};
use crate::learning::Outcome;
use crate::learning::{Method, Strategy};
use crate::words::Game;

/// A game, by what its positions are. Each method expects the proofs of its own arena.
#[derive(Clone, Debug)]
pub enum Arena {
    Words(Arc<Game>),
    Numbers(Arc<crate::numbers::Game>),
}

impl Checkable for Proof {
    type Game = Arena;
    type Position = Word;
    type Loss = Defeat;

    fn first_violation(&self, arena: &Arena, budget: &Budget) -> Result<Option<Violation>, Limit> {
        Ok(arena.violations(self, budget)?.into_iter().next())
    }

    fn tidied(self, budget: &Budget) -> Result<Proof, Limit> {
        let Set::Automaton(set) = &self.set else { return Ok(self) };
        Ok(Proof { set: Set::Automaton(set.minimized(budget)?), ..self })
    }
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
                .into_iter()
                .map(|broken| broken.map(|it| word_of(&it)))
                .collect()),
        }
    }

    pub fn solve(&self, strategy: Strategy, budget: &Budget) -> Outcome<Proof> {
        match self {
            Arena::Words(game) => {
                crate::words::learn::solve(game, strategy, budget).widened(|defeat| defeat)
            }
            Arena::Numbers(game) => {
                let mut outcome = numbers::solve(game, strategy.method, budget);
                // Under an objective, a measure without cases is a measure still.
                if let (Verdict::Won(proof), Some(_)) = (&mut outcome.verdict, game.aim())
                    && proof.measure.is_none()
                {
                    let measure = Some(Measure::Numbers(Default::default()));
                    let stated = Proof { measure, ..Proof::clone(proof) };
                    *proof = Checked::confirm(stated, self, &budget.with_grace())
                        .unwrap_or(proof.clone());
                }
                outcome
            }
        }
    }

    /// A proof with as small a set as is found, and a size that no winning set is below. `None` if
    /// sets have no size to search by.
    pub fn shrunk(
        &self,
        proof: &Checked<Proof>,
        budget: &Budget,
    ) -> Option<(Checked<Proof>, usize)> {
        let (Arena::Words(game), Set::Automaton(set)) = (self, &proof.set) else { return None };
        let shrunk =
            crate::words::learn::shrink(&proof.safety_game(game, budget).ok()?, set, budget);
        // Another measure may allow a smaller set.
        let lower_bound = if proof.measure.is_some() { 1 } else { shrunk.lower_bound };
        // The search knew only the safety game, and may have used up the time.
        let smaller = Proof { set: Set::Automaton(shrunk.set), ..Proof::clone(proof) };
        let smaller = Checked::confirm(smaller, self, &budget.with_grace());
        Some((smaller.unwrap_or_else(|_| proof.clone()), lower_bound))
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
