//! The game's own iteration on minimal automata, for all lengths at once. It ends when the game is
//! decided within a bounded number of rounds.

use super::queries::Pause;
use crate::automata::{Dfa, Word};
use crate::budget::Budget;
use crate::game::Condition;
use crate::learning::Counterexample;
use crate::words::game::Game;

/// Iterate `k` holds the words from which Player 0 survives `k` moves.
#[derive(Clone, Debug, Default)]
pub struct Fixpoint {
    iterate: Option<Dfa>,
    /// How many counterexamples were taken in.
    heard: usize,
    /// Whether the last of them asked for what no iterate can give.
    is_stuck: bool,
}

impl Fixpoint {
    /// Goes one iterate on for each counterexample that the latest holds. It never waits for that
    /// word to leave, since a wrong one never would.
    pub fn propose(
        &mut self,
        game: &Game,
        counterexamples: &[Counterexample<Word>],
        budget: &Budget,
    ) -> Result<Dfa, Pause> {
        let latest = match &mut self.iterate {
            Some(latest) => latest,
            none => none.insert(game.safe_words(budget)?),
        };
        for example in &counterexamples[self.heard..] {
            let is_wrong = latest.accepts(&example.position) != example.member;
            let next = if is_wrong && !example.member {
                game.survivors(latest, budget)?
            } else {
                latest.clone()
            };
            // Another learner's counterexample may lie outside the target, yet in a winning set.
            let broken = example.violation.as_ref().map(|violation| violation.condition);
            self.is_stuck =
                is_wrong && next == *latest && matches!(broken, None | Some(Condition::Initial));
            (*latest, self.heard) = (next, self.heard + 1);
        }
        if self.is_stuck { Err(Pause::Stuck) } else { Ok(latest.clone()) }
    }
}
