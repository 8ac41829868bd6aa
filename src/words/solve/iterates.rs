//! The game's own iteration on minimal automata, for all lengths at once.

use crate::automata::{Both, Dfa, Nfa, Preimage, Symbol, Word, shortest};
use crate::budget::{Budget, Limit};
use crate::game::Player;
use crate::words::game::Game;

/// Entry `k` holds the words from which Player 0 survives `k` moves. They show the defeats that no
/// window does: those in which Player 0 has endless moves, and all of them lose.
#[derive(Default)]
pub struct Iterates {
    alive: Vec<Dfa>,
    /// A shortest initial word that the last entry lacks.
    pub lost_initial: Option<Word>,
}

impl Game {
    /// The words from which Player 0 survives no moves at all.
    pub fn safe_words(&self, budget: &Budget) -> Result<Dfa, Limit> {
        Ok(Dfa::minimal(&self.bad, self.alphabet.len(), budget)?.complement())
    }

    /// The words of `alive` from which Player 0 stays in it for one more move.
    pub fn survivors(&self, alive: &Dfa, budget: &Budget) -> Result<Dfa, Limit> {
        let [inside, outside] = alive.sides();
        let pushed = Both(Both(Preimage(&self.moves, &outside), &self.player1), &inside);
        let pushed = Nfa::collect(pushed, budget)?.reduced(budget)?;
        let obliged = Nfa::collect(Both(&self.obliged(budget)?, &inside), budget)?;
        let trapped = if obliged.is_empty() {
            obliged
        } else {
            obliged.without(
                &Nfa::collect(Preimage(&self.moves, &inside), budget)?.reduced(budget)?,
                budget,
            )?
        };
        [pushed, trapped].iter().try_fold(alive.clone(), |rest, lost| {
            rest.combined(
                &Dfa::minimal(lost, alive.symbols(), budget)?,
                |kept, lost| kept && !lost,
                budget,
            )
        })
    }
}

impl Iterates {
    /// Goes on to entry `depth`, unless the entries stop changing or the game is lost before.
    pub fn deepen(&mut self, game: &Game, depth: usize, budget: &Budget) -> Result<(), Limit> {
        while self.alive.len() <= depth && self.lost_initial.is_none() {
            let next = match self.alive.last() {
                Some(latest) => game.survivors(latest, budget)?,
                None => game.safe_words(budget)?,
            };
            if self.alive.last() == Some(&next) {
                break;
            }
            self.lost_initial = shortest(Both(&game.initial, &next.sides()[1]), budget)?;
            self.alive.push(next);
        }
        Ok(())
    }

    pub fn show_lost(&self, word: &[Symbol]) -> bool {
        self.alive.last().is_some_and(|alive| !alive.accepts(word))
    }

    /// The best move from a word that they show lost, and whose it is. `None` if play is over.
    pub fn move_towards_defeat(
        &self,
        game: &Game,
        word: &[Symbol],
        budget: &Budget,
    ) -> Result<Option<(Player, Word)>, Limit> {
        let survived = self.alive.partition_point(|alive| alive.accepts(word));
        let Some(too_far) = survived.checked_sub(1) else { return Ok(None) };
        if game.player1.accepts(word)
            && let Some(next) = game.move_into(word, &self.alive[too_far].complement(), budget)?
        {
            return Ok(Some((Player::One, next)));
        }
        let slowest = match too_far.checked_sub(1) {
            Some(far_enough) => game.move_into(word, &self.alive[far_enough], budget)?,
            None => game.successors(word, budget)?.first_word(budget)?,
        };
        Ok(slowest.map(|next| (Player::Zero, next)))
    }
}
