//! Answers about single words: exact where moves keep a word's length, and else bounded.

use std::sync::Arc;

use super::finite::Finite;
use super::windows::Windows;
use crate::automata::{Diagrams, Symbol, Word, WordSet};
use crate::budget::{Budget, Limit};
use crate::game::{Defeat, Player, Target};
use crate::words::game::Game;

/// It remembers each game that it has solved.
pub enum Solver {
    Exact(Box<Finite>),
    /// Its answers hold as far as its horizon. "Lost" is always sure; "won" may be a guess.
    Bounded(Box<Windows>),
}

impl Solver {
    pub fn new(game: Arc<Game>) -> Self {
        match game.is_growing() {
            true => Solver::Bounded(Box::new(Windows::new(game))),
            false => Solver::Exact(Box::new(Finite::new(game))),
        }
    }

    pub fn game(&self) -> &Arc<Game> {
        match self {
            Solver::Exact(finite) => finite.game(),
            Solver::Bounded(windows) => windows.game(),
        }
    }

    /// How often it has been told to look further. At one horizon, each word has one answer.
    pub fn horizon(&self) -> u32 {
        match self {
            Solver::Exact(_) => 0,
            Solver::Bounded(windows) => windows.horizon,
        }
    }

    pub fn set_horizon(&mut self, horizon: u32) {
        if let Solver::Bounded(windows) = self {
            windows.horizon = horizon.min(Windows::FURTHEST);
        }
    }

    /// Whether it is owned, initial, or one move from an owned word.
    pub fn is_position(&mut self, word: &[Symbol], budget: &Budget) -> Result<bool, Limit> {
        match self {
            Solver::Exact(finite) => finite.is_position(word, budget),
            Solver::Bounded(windows) => windows.is_position(word, budget),
        }
    }

    /// The membership query.
    pub fn wins(
        &mut self,
        word: &[Symbol],
        target: Target,
        budget: &Budget,
    ) -> Result<bool, Limit> {
        match self {
            Solver::Exact(finite) => finite.wins(word, target, budget),
            Solver::Bounded(windows) => windows.wins(word, target, budget),
        }
    }

    /// Whether [`Self::wins`] might say otherwise at a further horizon.
    pub fn is_guess(
        &mut self,
        word: &[Symbol],
        target: Target,
        budget: &Budget,
    ) -> Result<bool, Limit> {
        match self {
            Solver::Exact(_) => Ok(false),
            Solver::Bounded(windows) => windows.is_guess(word, target, budget),
        }
    }

    /// A move from `word` into the target.
    pub fn winning_move(
        &mut self,
        word: &[Symbol],
        target: Target,
        budget: &Budget,
    ) -> Result<Option<Word>, Limit> {
        match self {
            Solver::Exact(finite) => finite.winning_move(word, target, budget),
            Solver::Bounded(windows) => windows.winning_move(word, target, budget),
        }
    }

    /// A lost initial word, if it finds one among those of this length.
    pub fn lost_initial_word(
        &mut self,
        length: usize,
        target: Target,
        budget: &Budget,
    ) -> Result<Option<Word>, Limit> {
        match self {
            Solver::Exact(finite) => finite.lost_initial_word(length, target, budget),
            Solver::Bounded(windows) => windows.lost_initial_word(length, target, budget),
        }
    }

    /// How Player 1 wins from `word`, if it is known to.
    pub fn defeat(
        &mut self,
        word: &[Symbol],
        target: Target,
        budget: &Budget,
    ) -> Result<Option<Defeat<Word>>, Limit> {
        match self {
            Solver::Exact(finite) => finite.defeat(word, target, budget),
            Solver::Bounded(windows) => windows.defeat(word, target, budget),
        }
    }

    /// The best move from a lost position and whose it is. `None` if play is over or not lost.
    pub fn move_towards_defeat(
        &mut self,
        word: &[Symbol],
        target: Target,
        budget: &Budget,
    ) -> Result<Option<(Player, Word)>, Limit> {
        match self {
            Solver::Exact(finite) => finite.move_towards_defeat(word, target, budget),
            Solver::Bounded(windows) => windows.move_towards_defeat(word, target, budget),
        }
    }

    /// The words of one length that play is known to reach, in [`Self::sets`].
    pub fn reachable(&mut self, length: usize, budget: &Budget) -> Result<WordSet, Limit> {
        match self {
            Solver::Exact(finite) => finite.reachable(length, budget),
            Solver::Bounded(windows) => windows.reachable(length, budget),
        }
    }

    /// One of the words that [`Self::reachable`] gave: where moves keep the length, the one that
    /// play reaches soonest.
    pub fn nearest_reached(
        &mut self,
        reached: WordSet,
        length: usize,
        budget: &Budget,
    ) -> Result<Option<Word>, Limit> {
        match self {
            Solver::Exact(finite) => finite.nearest_reached(reached, length, budget),
            Solver::Bounded(_) => Ok(self.sets().first(reached)),
        }
    }

    pub fn sets(&mut self) -> &mut Diagrams {
        match self {
            Solver::Exact(finite) => finite.sets(),
            Solver::Bounded(windows) => windows.hopeful.sets(),
        }
    }

    /// A play from an initial word to `word`. `None` says that there is none.
    pub fn route_to(
        &mut self,
        word: &[Symbol],
        budget: &Budget,
    ) -> Result<Option<Vec<Word>>, Limit> {
        match self {
            Solver::Exact(finite) => finite.route_to(word, budget),
            Solver::Bounded(windows) => windows.route_to(word, budget),
        }
    }
}
