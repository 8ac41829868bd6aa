//! The game's own iteration on minimal automata, for all lengths at once. It ends when the game is
//! decided within a bounded number of rounds.

use super::{Counterexample, Pause};
use crate::automata::{Both, Budget, Dfa, Limit, Nfa, Preimage};
use crate::game::Game;

/// Iterate `k` holds the words from which Player 0 survives `k` moves.
#[derive(Clone, Debug, Default)]
pub struct Fixpoint {
    iterate: Option<Dfa>,
}

impl Fixpoint {
    /// The first iterate that holds no negative counterexample, or else the last.
    pub fn propose(
        &mut self,
        game: &Game,
        counterexamples: &[Counterexample],
        budget: &Budget,
    ) -> Result<Dfa, Pause> {
        let latest = match &mut self.iterate {
            Some(latest) => latest,
            none => none.insert(Dfa::minimal(&game.bad, game.alphabet.len(), budget)?.complement()),
        };
        loop {
            let wrong: Vec<_> = counterexamples
                .iter()
                .filter(|example| latest.accepts(&example.word) != example.member)
                .collect();
            if wrong.iter().any(|example| !example.member) {
                let next = survivors(game, latest, budget)?;
                if next != *latest {
                    *latest = next;
                    continue;
                }
            }
            // The fixed point may hold words outside the teacher's target and still be winning;
            // only a person can have refused it.
            let refused = wrong.iter().any(|example| example.violation.is_none());
            return if refused { Err(Pause::Stuck) } else { Ok(latest.clone()) };
        }
    }
}

/// The words of `alive` from which Player 0 stays in it for one more move.
fn survivors(game: &Game, alive: &Dfa, budget: &Budget) -> Result<Dfa, Limit> {
    let [inside, outside] = alive.sides();
    let pushed = Both(Both(Preimage(&game.moves, &outside), &game.player1), &inside);
    let pushed = Nfa::collect(pushed, budget)?.reduced(budget)?;
    let obliged = Nfa::collect(Both(&game.obliged(budget)?, &inside), budget)?;
    let trapped = if obliged.is_empty() {
        obliged
    } else {
        obliged.without(
            &Nfa::collect(Preimage(&game.moves, &inside), budget)?.reduced(budget)?,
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
