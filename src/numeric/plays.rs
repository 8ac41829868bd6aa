//! How Player 1 wins a position, and one play that shows it.

use super::{Game, Measure, Position};
use crate::automata::{Budget, Limit};
use crate::game::Player;
use crate::linear::{Formula, Number};

/// A constant in the game can make every play as long as it likes.
const MOST_MOVES: usize = 1000;

/// How far back a play looks for a position to return to.
const LONGEST_LOOP: usize = 32;

/// Player 1's strategy: to lower a measure until play ends, or is caught in a trap.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Strategy {
    pub measure: Measure,
    /// The ranks at which it is enough not to rise, as the goal is out of reach there.
    pub traps: Vec<i64>,
}

/// A play that Player 1 forces, while Player 0 holds out.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Defeat {
    pub start: Position,
    /// Who moved, and to which position.
    pub moves: Vec<(Player, Position)>,
    pub ending: Ending,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ending {
    Bad,
    /// Player 0 is to move, and has no move.
    DeadEnd,
    /// Nobody moves on, and the objective is not met.
    Stop,
    /// The last position is also the one after so many moves, and none since then is in the goal.
    Loop {
        back_to: usize,
    },
    /// The play is too long to list, and Player 1's strategy goes on from here.
    Unfinished,
}

impl Defeat {
    pub fn positions(&self) -> impl Iterator<Item = &Position> {
        std::iter::once(&self.start).chain(self.moves.iter().map(|(_, position)| position))
    }
}

impl Strategy {
    /// The best move from a position that it wins, and whose that is. `None` if play is over.
    pub fn next(
        &self,
        game: &Game,
        position: &Position,
        budget: &Budget,
    ) -> Result<Option<(Player, Position)>, Limit> {
        self.next_after(game, position, &[], budget)
    }

    /// In a trap, a move back to an `earlier` position is best of all, as it ends the story.
    fn next_after(
        &self,
        game: &Game,
        position: &Position,
        earlier: &[Position],
        budget: &Budget,
    ) -> Result<Option<(Player, Position)>, Limit> {
        budget.spend(4 * self.measure.cases.len())?;
        let rank = self.measure.of(position).filter(|_| !game.bad.contains(position));
        let (Some(rank), Some(player)) = (rank, game.owners(position).pop()) else {
            return Ok(None);
        };
        let lead = rank.first().and_then(Number::to_i64).unwrap_or(0);
        let ceiling =
            if self.traps.contains(&lead) { vec![(lead + 1).into()] } else { rank.clone() };
        let is_return = |end: &&Position| {
            game.is_move(position, end) && self.measure.of(end).is_some_and(|it| it < ceiling)
        };
        if let Some(end) = earlier.iter().rev().take(LONGEST_LOOP).find(is_return) {
            return Ok(Some((player, end.clone())));
        }
        let steps = game.edges_from(position.place).iter().map(|edge| {
            let is_lower = |end: &Position| self.measure.of(end).is_some_and(|it| it < ceiling);
            let target = if edge.has_choice() {
                self.measure.below(edge.to, &ceiling)
            } else {
                Formula::truth(true)
            };
            Ok(edge.step(&game.space, position, &target, budget)?.filter(is_lower))
        });
        let mut moves = steps.filter_map(Result::transpose).collect::<Result<Vec<_>, Limit>>()?;
        moves.sort_by_cached_key(|end| self.measure.of(end));
        let holds_out = player == Player::Zero && !game.is_by_chance();
        Ok(if holds_out { moves.pop() } else { moves.into_iter().next() }.map(|end| (player, end)))
    }

    /// The play from a position that it wins.
    pub fn defeat(&self, game: &Game, start: Position, budget: &Budget) -> Result<Defeat, Limit> {
        let (mut movers, mut seen) = (Vec::new(), vec![start]);
        let ending = loop {
            let latest = &seen[movers.len()];
            if let Some(back_to) = seen[..movers.len()].iter().position(|it| it == latest) {
                break Ending::Loop { back_to };
            }
            let earlier = if self.traps.is_empty() { &[] } else { seen.as_slice() };
            match self.next_after(game, latest, earlier, budget)? {
                None if game.bad.contains(latest) => break Ending::Bad,
                None if game.player0.contains(latest) => break Ending::DeadEnd,
                None => break Ending::Stop,
                Some(_) if movers.len() == MOST_MOVES => break Ending::Unfinished,
                Some((player, end)) => {
                    movers.push(player);
                    seen.push(end);
                }
            }
        };
        let start = seen.remove(0);
        Ok(Defeat { start, moves: movers.into_iter().zip(seen).collect(), ending })
    }
}
