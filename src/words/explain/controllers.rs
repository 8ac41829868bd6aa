//! Whether a person's controller wins, for all sizes.

use std::sync::Arc;

use crate::automata::{Transducer, Word};
use crate::budget::{Budget, Limit};
use crate::game::{Defeat, Ending, Player, Verdict};
use crate::learning::Strategy;
use crate::words::game::{Game, Proof};
use crate::words::learn::solve;

/// The verdict on playing any of the legal moves that a strategy allows. If that wins, the set is
/// an invariant of all such plays; a play that ends in a dead end may have legal moves left.
pub fn check_controller(
    game: &Game,
    strategy: &Transducer,
    budget: &Budget,
) -> Result<Verdict<Proof>, Limit> {
    let controlled = Arc::new(game.under(strategy, budget)?);
    Ok(match solve(&controlled, Strategy::default(), budget).verdict {
        Verdict::Lost(defeat) => Verdict::Lost(with_owners(defeat, game, strategy)),
        other => other,
    })
}

/// The play as one of the game itself, in which Player 1 does not make every move.
fn with_owners(mut defeat: Defeat<Word>, game: &Game, strategy: &Transducer) -> Defeat<Word> {
    let mut latest = &defeat.start;
    for (player, next) in &mut defeat.moves {
        let is_own = game.player0.accepts(latest) && strategy.relates(latest, next);
        *player = if is_own { Player::Zero } else { Player::One };
        latest = next;
    }
    if defeat.ending == Ending::Bad && !game.bad.accepts(latest) {
        defeat.ending = Ending::DeadEnd;
    }
    defeat
}
