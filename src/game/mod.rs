//! A regular game, the conditions of a winning set and of its measure, and the finite game of each length.
//! Nothing here knows of syntax or learners.

mod classes;
mod comparing;
mod conditions;
mod controller;
mod descent;
mod distances;
mod finite;
#[cfg(test)]
mod growing_tests;
mod iterates;
mod measure;
mod moves;
mod objective;
#[cfg(test)]
mod objective_tests;
mod plays;
mod solver;
mod strategy;
#[cfg(test)]
mod tests;
mod windows;
mod wording;

pub use conditions::{Condition, Violation};
pub use finite::{Arena, Finite, Target};
pub use measure::{Measure, Reading, Term};
pub use objective::{Aim, Objective};
pub use plays::{Defeat, Ending, Length};
pub use solver::Solver;
pub use wording::{Factor, Field, FieldKind, Glossary, Sum, Wording};

use std::sync::Arc;

use crate::automata::{Alphabet, Both, Budget, Limit, Nfa, Symbol, Transducer};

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
    pub objective: Option<Objective>,
    /// The text that it came from, if its names still mean what they meant there.
    pub wording: Option<Arc<dyn Wording>>,
}

/// What it means that Player 0 is to move and has no move.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum DeadEnds {
    /// Player 0 loses, as in the paper.
    #[default]
    Lose,
    /// Play stops, and Player 0 is safe.
    Safe,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Player {
    /// The system, which avoids the bad words.
    Zero,
    /// The environment.
    One,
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

impl Player {
    pub const BOTH: [Player; 2] = [Player::Zero, Player::One];

    pub fn opponent(self) -> Player {
        match self {
            Player::Zero => Player::One,
            Player::One => Player::Zero,
        }
    }
}

impl std::fmt::Display for Player {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "Player {}", *self as u8)
    }
}

impl DeadEnds {
    pub const ALL: [DeadEnds; 2] = [DeadEnds::Lose, DeadEnds::Safe];

    pub fn name(self) -> &'static str {
        match self {
            DeadEnds::Lose => "lose",
            DeadEnds::Safe => "safe",
        }
    }
}
