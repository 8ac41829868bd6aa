//! The game's own iteration on minimal automata, for all lengths at once. It ends when the game is
//! decided within a bounded number of rounds.

use super::{Counterexample, Pause};
use crate::automata::{Both, Budget, Dfa, Limit, Nfa, Preimage};
use crate::game::Game;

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
        counterexamples: &[Counterexample],
        budget: &Budget,
    ) -> Result<Dfa, Pause> {
        let latest = match &mut self.iterate {
            Some(latest) => latest,
            none => none.insert(Dfa::minimal(&game.bad, game.alphabet.len(), budget)?.complement()),
        };
        for example in &counterexamples[self.heard..] {
            let is_wrong = example.refutes(latest);
            let next = if is_wrong && !example.member {
                survivors(game, latest, budget)?
            } else {
                latest.clone()
            };
            // Another learner's counterexample may lie outside the target, yet in a winning set.
            self.is_stuck = is_wrong && next == *latest && example.violation.is_none();
            (*latest, self.heard) = (next, self.heard + 1);
        }
        if self.is_stuck { Err(Pause::Stuck) } else { Ok(latest.clone()) }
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
