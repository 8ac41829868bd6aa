//! What Player 0 must bring about, beyond staying safe.

use super::game::Game;
use crate::automata::{Both, Nfa, Symbol};
use crate::budget::{Budget, Limit};
use crate::game::{Aim, DeadEnds, Objective};

impl Game {
    /// The same game with an objective. Play ends at a `Goal`, so its words become nobody's.
    pub fn pursuing(mut self, objective: Objective<Nfa>, budget: &Budget) -> Result<Game, Limit> {
        if objective.aim == Aim::Goal {
            for words in [&mut self.player0, &mut self.player1] {
                *words = words.without(&objective.set, budget)?.reduced(budget)?;
            }
        }
        Ok(Game { objective: Some(objective), ..self })
    }

    pub fn aim(&self) -> Option<Aim> {
        self.objective.as_ref().map(|objective| objective.aim)
    }

    pub fn is_by_chance(&self) -> bool {
        self.objective.as_ref().is_some_and(|objective| objective.by_chance)
    }

    /// Whether a word is in `Goal` or `Recur`.
    pub fn is_goal(&self, word: &[Symbol]) -> bool {
        self.objective.as_ref().is_some_and(|objective| objective.set.accepts(word))
    }

    /// The words at which Player 0 has no say in the move.
    pub(super) fn unsteered(&self, budget: &Budget) -> Result<Nfa, Limit> {
        if self.is_by_chance() { self.owned(budget) } else { Ok(self.player1.clone()) }
    }

    /// The words at which play does not stop short of the goal. Those of Player 0 are all counted
    /// in, since the existential condition speaks of them.
    pub(super) fn continuing(&self, budget: &Budget) -> Result<Nfa, Limit> {
        let (moving, goal) = (self.moving(budget)?, self.objective.as_ref());
        let mut words = vec![&moving, &self.player0];
        words.extend(goal.filter(|goal| goal.aim == Aim::Goal).map(|goal| &goal.set));
        Nfa::union(&words, budget)
    }

    /// The words that are owned and have a move.
    fn moving(&self, budget: &Budget) -> Result<Nfa, Limit> {
        Nfa::collect(Both(&self.owned(budget)?, &self.moves.domain()), budget)?.reduced(budget)
    }

    /// The words at which Player 0 has got what it wants, for now or for good: those of the
    /// objective, and those where play stops, if that is safe.
    pub(super) fn arrivals(&self, budget: &Budget) -> Result<Nfa, Limit> {
        let everything = Nfa::any_of(self.alphabet.symbols());
        let Some(objective) = &self.objective else { return Ok(everything) };
        match self.dead_ends {
            DeadEnds::Lose => Ok(objective.set.clone()),
            DeadEnds::Safe => {
                let stops = everything.without(&self.moving(budget)?, budget)?;
                Nfa::union(&[&objective.set, &stops], budget)
            }
        }
    }
}
