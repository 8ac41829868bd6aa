//! Games over words behind the common face.

mod algebra;
mod expert;
mod learner;
mod survey;

use std::sync::Arc;

use super::{Arena, Expert, Face, Learner, Measure, Position, Proof, Relation, Set, Subset};
use crate::arena::Move;
use crate::automata::{Dfa, Nfa, Pair, Symbol, Transducer};
use crate::budget::{Budget, Limit};
use crate::game::{Aim, Checked, DeadEnds, Player, Target, Violation};
use crate::learning::{Method, Outcome, Strategy};
use crate::words::Game;
use expert::WordExpert;
use learner::WordLearner;

impl Face for Arc<Game> {
    fn dead_ends(&self) -> DeadEnds {
        self.dead_ends
    }

    fn aim(&self) -> Option<Aim> {
        Game::aim(self)
    }

    fn is_by_chance(&self) -> bool {
        Game::is_by_chance(self)
    }

    fn is_goal(&self, position: &Position) -> bool {
        Game::is_goal(self, word(position))
    }

    fn is_initial(&self, position: &Position) -> bool {
        self.initial.accepts(word(position))
    }

    fn is_bad(&self, position: &Position) -> bool {
        self.bad.accepts(word(position))
    }

    fn owners(&self, position: &Position) -> Vec<Player> {
        Game::owners(self, word(position))
    }

    fn is_move(&self, from: &Position, to: &Position) -> bool {
        self.moves.relates(word(from), word(to))
    }

    fn has_meaning(&self, position: &Position) -> bool {
        position.as_word().is_some_and(|word| {
            !Game::owners(self, word).is_empty()
                || self.initial.accepts(word)
                || self.bad.accepts(word)
                || self.has_move(word)
        })
    }

    fn has_sizes(&self) -> bool {
        true
    }

    fn takes_part(&self, player: Player) -> bool {
        !self.words_of(player).is_empty()
    }

    fn violations(
        &self,
        proof: &Proof,
        budget: &Budget,
    ) -> Result<Vec<Violation<Position>>, Limit> {
        let found = self.violations_by(automaton(proof), &proof.word_measure(), budget)?;
        Ok(found.into_iter().map(|broken| broken.map(Position::Word)).collect())
    }

    fn solve(&self, strategy: Strategy, budget: &Budget) -> Outcome<Proof> {
        crate::words::learn::solve(self, strategy, budget)
            .widened(|defeat| defeat.map(Position::Word))
    }

    fn shrunk(&self, proof: &Checked<Proof>, budget: &Budget) -> Option<(Checked<Proof>, usize)> {
        let set = automaton(proof);
        let shrunk =
            crate::words::learn::shrink(&proof.safety_game(self, budget).ok()?, set, budget);
        // Another measure may allow a smaller set.
        let lower_bound = if proof.measure.is_some() { 1 } else { shrunk.lower_bound };
        // The search knew only the safety game, and may have used up the time.
        let smaller = Proof { set: Set::Automaton(shrunk.set), ..Proof::clone(proof) };
        let smaller =
            Checked::confirm(smaller, &Arena::Words(Arc::clone(self)), &budget.with_grace());
        Some((smaller.unwrap_or_else(|_| proof.clone()), lower_bound))
    }

    fn expert(&self, target: Target) -> Box<dyn Expert> {
        Box::new(WordExpert::new(self, target))
    }

    fn learner(&self, method: Method) -> Box<dyn Learner> {
        Box::new(WordLearner::new(self, method))
    }

    fn methods(&self) -> &'static [Method] {
        match self.objective {
            // The fixpoint's iterates know only of safety.
            Some(_) => &[Method::Lstar, Method::Tree, Method::Sat, Method::Rpni],
            None => &Method::ALL,
        }
    }
}

impl Proof {
    /// The safety game in which this set wins, and whose winning sets all share its measure.
    pub fn safety_game(&self, game: &Arc<Game>, budget: &Budget) -> Result<Arc<Game>, Limit> {
        match (self.set.automaton(), &game.objective) {
            (Some(set), Some(_)) => {
                game.descending(set, &self.word_measure(), budget).map(Arc::new)
            }
            _ => Ok(Arc::clone(game)),
        }
    }

    fn word_measure(&self) -> crate::words::Measure {
        self.measure.as_ref().and_then(Measure::words).cloned().unwrap_or_default()
    }
}

impl From<crate::words::Proof> for Proof {
    fn from(crate::words::Proof { set, measure }: crate::words::Proof) -> Self {
        Proof { measure: measure.map(Measure::Words), ..set.into() }
    }
}

impl From<Dfa> for Proof {
    fn from(set: Dfa) -> Self {
        Set::Automaton(set).into()
    }
}

pub fn word(position: &Position) -> &[Symbol] {
    position.as_word().expect("a game over words has words for positions")
}

pub fn automaton(proof: &Proof) -> &Dfa {
    proof.set.automaton().expect("a game over words has automata for sets")
}

pub fn language(set: &Subset) -> &Nfa {
    let Subset::Language(words) = set else { unreachable!("a set of words is a language") };
    words
}

pub fn transducer(moves: &Relation) -> &Transducer {
    let Relation::Transducer(moves) = moves else { unreachable!("words move by a transducer") };
    moves
}

/// The two words that a transducer's path relates.
pub fn ends(path: &[Pair]) -> Move {
    let (from, to) = Pair::unzip(path);
    (from.into(), to.into())
}
