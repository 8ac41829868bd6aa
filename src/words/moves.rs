//! The moves of single words as languages, since there may be no end to them.

use super::game::Game;
use crate::automata::{Anything, Dfa, Moves, Nfa, Symbol, Word};
use crate::budget::{Budget, Limit};

impl Game {
    /// Whether a move can change a word's length.
    pub fn is_growing(&self) -> bool {
        self.alphabet.blank().is_some() && self.moves.is_padded()
    }

    /// No play has a longer word. `None` if that is not plain to see.
    pub fn greatest_length_in_play(&self) -> Option<usize> {
        self.initial.greatest_length().filter(|_| !self.is_growing())
    }

    pub fn has_move(&self, word: &[Symbol]) -> bool {
        let layers = self.moves.trace(word, |pair| pair.read);
        let can_end =
            |&state| self.moves.is_accepting(state) || !self.moves.appending(state).is_empty();
        layers.get(word.len()).is_some_and(|states| states.iter().any(can_end))
    }

    /// The words that the transducer takes `word` to, whoever owns it.
    pub fn successors(&self, word: &[Symbol], budget: &Budget) -> Result<Nfa, Limit> {
        let (from, to) = (&Nfa::only(word), Anything(self.alphabet.len()));
        Ok(Nfa::collect(Moves { from, by: &self.moves, to }, budget)?.range())
    }

    /// The words that the transducer takes to `word`, whoever owns them.
    pub fn predecessors(&self, word: &[Symbol], budget: &Budget) -> Result<Nfa, Limit> {
        let (from, to) = (Anything(self.alphabet.len()), &Nfa::only(word));
        Ok(Nfa::collect(Moves { from, by: &self.moves, to }, budget)?.domain())
    }

    /// The first move from `word` into a set: a shortest, and of those the alphabetically first.
    pub fn move_into(
        &self,
        word: &[Symbol],
        set: &Dfa,
        budget: &Budget,
    ) -> Result<Option<Word>, Limit> {
        let moves = Moves { from: &Nfa::only(word), by: &self.moves, to: &set.sides()[0] };
        Nfa::collect(moves, budget)?.range().first_word(budget)
    }

    /// Whether Player 0 may have infinitely many moves from one word.
    pub(super) fn has_endless_choice(&self, budget: &Budget) -> Result<bool, Limit> {
        let to = Anything(self.alphabet.len());
        let own = Nfa::collect(Moves { from: &self.player0, by: &self.moves, to }, budget)?;
        Ok(own.appends_without_end())
    }
}
