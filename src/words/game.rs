//! A regular game.

use std::sync::Arc;

use super::measure::Measure;
use super::wording::Wording;
use crate::automata::{Alphabet, Both, Dfa, Nfa, Symbol, Transducer};
use crate::budget::{Budget, Limit};
use crate::game::{DeadEnds, Objective, Player};

/// Four regular languages and a regular relation. The players' words may overlap, and need
/// not cover the words that play reaches.
#[derive(Clone, Debug)]
pub struct Game {
    pub alphabet: Alphabet,
    pub initial: Nfa,
    pub bad: Nfa,
    pub player0: Nfa,
    pub player1: Nfa,
    pub moves: Transducer,
    pub dead_ends: DeadEnds,
    /// `None` in a safety game. It is set by [`Game::pursuing`].
    pub objective: Option<Objective<Nfa>>,
    /// The text that it came from, if its names still mean what they meant there.
    pub wording: Option<Arc<dyn Wording>>,
}

impl Game {
    pub fn words_of(&self, player: Player) -> &Nfa {
        match player {
            Player::Zero => &self.player0,
            Player::One => &self.player1,
        }
    }

    pub fn owners(&self, word: &[Symbol]) -> Vec<Player> {
        Player::BOTH.into_iter().filter(|&player| self.words_of(player).accepts(word)).collect()
    }

    pub fn owned(&self, budget: &Budget) -> Result<Nfa, Limit> {
        Nfa::union(&[&self.player0, &self.player1], budget)?.reduced(budget)
    }

    /// The words at which Player 0 loses unless it has a good move.
    pub fn obliged(&self, budget: &Budget) -> Result<Nfa, Limit> {
        match self.dead_ends {
            DeadEnds::Lose => Ok(self.player0.clone()),
            DeadEnds::Safe => {
                Nfa::collect(Both(&self.player0, &self.moves.domain()), budget)?.reduced(budget)
            }
        }
    }
}

/// A winning set, with its measure if the game has an objective.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Proof {
    pub set: Dfa,
    pub measure: Option<Measure>,
}

impl From<Dfa> for Proof {
    fn from(set: Dfa) -> Self {
        Proof { set, measure: None }
    }
}
