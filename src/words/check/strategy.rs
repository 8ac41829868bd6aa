//! A strategy as a person gives it: a relation, of whose legal moves Player 0 may make any.

use crate::automata::{
    Anything, Both, Dfa, Moves, Nfa, Pair, Preimage, Transducer, Word, shortest, shortest_outside,
};
use crate::budget::{Budget, Limit};
use crate::game::{Condition, DeadEnds, Violation};
use crate::words::game::Game;

impl Game {
    /// A shortest word of Player 0 in `winning` at which a strategy allows no legal move, or one
    /// that leaves the set. `None` proves that the strategy wins, if `winning` is a winning set.
    pub fn lapse(
        &self,
        strategy: &Transducer,
        winning: &Dfa,
        budget: &Budget,
    ) -> Result<Option<Violation<Word>>, Limit> {
        let ([inside, outside], condition) = (winning.sides(), Condition::Existential);
        let allowed = self.allowed_by(strategy, budget)?;
        if let Some(path) = shortest(Moves { from: &inside, by: &allowed, to: &outside }, budget)? {
            let (word, successor) = Pair::unzip(&path);
            return Ok(Some(Violation { condition, position: word, successor: Some(successor) }));
        }
        let served = Preimage(&allowed, Anything(self.alphabet.len()));
        let word = shortest_outside(Both(&self.obliged(budget)?, &inside), served, budget)?;
        Ok(word.map(|word| Violation { condition, position: word, successor: None }))
    }

    /// The legal moves of Player 0 that a strategy allows.
    fn allowed_by(&self, strategy: &Transducer, budget: &Budget) -> Result<Transducer, Limit> {
        let legal = Nfa::collect(Both(&self.moves, strategy), budget)?.reduced(budget)?;
        self.made_from(&self.player0, &legal, budget)
    }

    /// The game in which Player 0 has only the moves that a strategy allows, and loses where it
    /// would have had others.
    pub fn restricted_to(&self, strategy: &Transducer, budget: &Budget) -> Result<Game, Limit> {
        let (allowed, opposing) = (
            self.allowed_by(strategy, budget)?,
            self.made_from(&self.player1, &self.moves, budget)?,
        );
        Ok(Game {
            player0: self.obliged(budget)?,
            moves: Nfa::union(&[&allowed, &opposing], budget)?.reduced(budget)?,
            dead_ends: DeadEnds::Lose,
            ..self.clone()
        })
    }

    /// The game in which Player 1 also chooses among the moves that a strategy allows, and wins
    /// where it allows none. The strategy wins just if this game is won.
    pub fn under(&self, strategy: &Transducer, budget: &Budget) -> Result<Game, Limit> {
        let restricted = self.restricted_to(strategy, budget)?;
        let served = self.allowed_by(strategy, budget)?.domain().reduced(budget)?;
        let stuck = restricted.player0.without(&served, budget)?;
        Ok(Game {
            bad: Nfa::union(&[&self.bad, &stuck], budget)?.reduced(budget)?,
            player0: Nfa::nothing(),
            player1: self.owned(budget)?,
            ..restricted
        })
    }

    /// Every move of Player 0 that starts and ends in a set.
    pub fn staying_in(&self, set: &Dfa, budget: &Budget) -> Result<Transducer, Limit> {
        let [inside, _] = set.sides();
        let staying = Moves { from: Both(&inside, &self.player0), by: &self.moves, to: &inside };
        Nfa::collect(staying, budget)?.reduced(budget)
    }

    fn made_from(&self, from: &Nfa, by: &Transducer, budget: &Budget) -> Result<Transducer, Limit> {
        Nfa::collect(Moves { from, by, to: Anything(self.alphabet.len()) }, budget)?.reduced(budget)
    }
}
