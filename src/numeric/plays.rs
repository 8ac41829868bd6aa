//! How Player 1 wins a position, and one play that shows it.

use super::{Game, Measure, Position, Region};
use crate::automata::{Budget, Limit};
use crate::game::Player;
use crate::linear::{Formula, Number};

/// A constant in the game can make every play as long as it likes.
const MOST_MOVES: usize = 1000;

/// Player 1's strategy: to lower a measure, until play ends.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Strategy {
    pub measure: Measure,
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
    /// The play is too long to list, and Player 1's strategy goes on from here.
    Unfinished,
}

impl Defeat {
    pub fn positions(&self) -> impl Iterator<Item = &Position> {
        std::iter::once(&self.start).chain(self.moves.iter().map(|(_, position)| position))
    }
}

impl Strategy {
    /// The positions from which it wins.
    pub fn region(&self, game: &Game) -> Region {
        let at = |place| Formula::any(self.measure.at(place).map(|case| case.when.clone()));
        game.places().map(at).collect()
    }

    /// The best move from a position that it wins, and whose that is. `None` if play is over.
    pub fn next(
        &self,
        game: &Game,
        position: &Position,
        budget: &Budget,
    ) -> Result<Option<(Player, Position)>, Limit> {
        budget.spend(self.measure.cases.len())?;
        let Some(rank) = self.measure.of(position).filter(|_| !game.bad.contains(position)) else {
            return Ok(None);
        };
        for player in game.owners(position).into_iter().rev() {
            let mut moves = self.moves_below(game, position, &rank, budget)?;
            moves.sort_by_cached_key(|end| self.measure.of(end));
            let best = if player == Player::One { moves.into_iter().next() } else { moves.pop() };
            if let Some(end) = best {
                return Ok(Some((player, end)));
            }
        }
        Ok(None)
    }

    /// For each edge that has one, a move to a lower rank.
    fn moves_below(
        &self,
        game: &Game,
        position: &Position,
        rank: &[Number],
        budget: &Budget,
    ) -> Result<Vec<Position>, Limit> {
        let steps = game.edges_from(position.place).iter().map(|edge| {
            edge.step(&game.space, position, &self.measure.below(edge.to, rank), budget)
        });
        steps.filter_map(Result::transpose).collect()
    }

    /// The play from a position that it wins.
    pub fn defeat(&self, game: &Game, start: Position, budget: &Budget) -> Result<Defeat, Limit> {
        let (mut moves, mut latest) = (Vec::new(), start.clone());
        let ending = loop {
            match self.next(game, &latest, budget)? {
                None if game.bad.contains(&latest) => break Ending::Bad,
                None => break Ending::DeadEnd,
                Some(_) if moves.len() == MOST_MOVES => break Ending::Unfinished,
                Some((player, end)) => {
                    latest.clone_from(&end);
                    moves.push((player, end));
                }
            }
        };
        Ok(Defeat { start, moves, ending })
    }
}
