//! Whether play reaches some valuations. The solvers decide it, each time within an allowance.

use super::region;
use crate::arena::{Allowances, InPlay, Need, Position, Reach, Subset, Surveyed, within_allowance};
use crate::budget::{Budget, Limit};
use crate::game::{DeadEnds, Ending, Verdict};
use crate::numbers::learn::solve;
use crate::numbers::{Game, Region};

/// Each target gets an equal share of the work, and one that the game's own tests ask for more.
pub(super) fn survey(
    game: &Game,
    targets: Vec<(Subset, Need)>,
    in_play: InPlay,
    work: Allowances,
    budget: &Budget,
) -> Result<Vec<Surveyed>, Limit> {
    let share = (work.search + work.proof) / targets.len().max(1) as u64;
    let surveyed = |(set, need): &(Subset, Need)| {
        if *need == Need::Nothing {
            return Ok(Surveyed { is_missed: false, reach: Reach::Unknown });
        }
        let extra = if *need == Need::Expectation { work.expectation } else { 0 };
        let in_play = region(in_play(budget)?).clone();
        let found =
            within_allowance(route(game, in_play, region(set), &budget.allow(share + extra)))?;
        let reach = found.map_or(Reach::Unknown, |play| play.map_or(Reach::Never, Reach::Reached));
        Ok(Surveyed { is_missed: reach == Reach::Never, reach })
    };
    targets.iter().map(surveyed).collect()
}

/// A play from an initial position into `target`, whoever chooses the moves; `None` proves that
/// there is none. It is the defeat in a game where Player 1 moves alone.
pub(super) fn route(
    game: &Game,
    in_play: Region,
    target: &Region,
    budget: &Budget,
) -> Result<Option<Vec<Position>>, Limit> {
    let sets = [game.initial.clone(), target.clone(), game.space.nowhere(), in_play];
    let alone = Game::new(game.space.clone(), sets, game.edges().to_vec(), DeadEnds::Lose);
    match solve(&alone, None, budget).verdict {
        Verdict::Won(_) => Ok(None),
        Verdict::Lost(loss) if loss.defeat.ending == Ending::Unfinished => Err(Limit::Work),
        Verdict::Lost(loss) => {
            Ok(Some(loss.defeat.positions().cloned().map(Position::from).collect()))
        }
        Verdict::Unknown(limit) => Err(limit),
    }
}
