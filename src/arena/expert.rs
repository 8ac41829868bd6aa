//! What can be asked about the positions of a game.

use std::ops::Range;
use std::sync::Arc;

use super::position::Position;
use super::proof::{Measure, Proof};
use crate::budget::{Budget, Limit};
use crate::game::{Defeat, Player, Target};
use crate::learning::{Counterexample, Judgement, Method};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Direction {
    Forwards,
    Backwards,
}

/// A stretch of a list of positions.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Listed {
    pub positions: Vec<Position>,
    /// `None` if the whole list has no end, or is too long to count.
    pub total: Option<u64>,
}

/// A winning set comes with the measure that the expert found for it, if the game takes one.
pub type Judged = Result<Judgement<Option<Measure>, Position>, Limit>;

/// The automatic teacher of one target, which also explains and plays. It is only a cache: its
/// answers follow from the game.
pub trait Expert: Send {
    /// The membership query.
    fn member(&mut self, position: &Position, budget: &Budget) -> Result<bool, Limit>;

    /// The equivalence query.
    fn judge(&mut self, proof: &Proof, budget: &Budget) -> Judged;

    /// Within how many moves Player 0 gets to the goal, if it wins and that is known.
    fn distance(&mut self, _position: &Position, _budget: &Budget) -> Result<Option<usize>, Limit> {
        Ok(None)
    }

    /// The same for one kind of learner, which may be content with a broken condition.
    fn judge_for(&mut self, _: Method, proof: &Proof, budget: &Budget) -> Judged {
        self.judge(proof, budget)
    }

    /// Why no hypothesis fits some counterexamples, if that is because the game is lost.
    fn defeat_behind(
        &mut self,
        _: &[Counterexample<Position>],
        _: &Budget,
    ) -> Result<Option<Defeat<Position>>, Limit> {
        Ok(None)
    }

    /// Whether its answer for a position and a target may change at a further horizon.
    fn is_guess(&mut self, _: &Position, _: Target, _: &Budget) -> Result<bool, Limit> {
        Ok(false)
    }

    /// How often it has had to look further ahead. An expert that never guesses stays at 0.
    fn horizon(&self) -> u32 {
        0
    }

    fn set_horizon(&mut self, _: u32) {}

    /// As [`Self::defeat`], but it looks as far ahead as it takes to be sure.
    fn sure_defeat(
        &mut self,
        position: &Position,
        target: Target,
        budget: &Budget,
    ) -> Result<Option<Defeat<Position>>, Limit> {
        while self.is_guess(position, target, budget)? {
            self.set_horizon(self.horizon() + 1);
        }
        self.defeat(position, target, budget)
    }

    /// No initial word of this length or less is lost.
    fn safe_up_to(&self) -> Option<usize>;

    /// The defeat that ends a session, given an initial position that is lost.
    fn first_defeat(
        &mut self,
        lost: &Position,
        budget: &Budget,
    ) -> Result<Option<Defeat<Position>>, Limit>;

    /// Whether it is owned, initial, or one move from an owned position.
    fn is_position(&mut self, position: &Position, budget: &Budget) -> Result<bool, Limit>;

    /// Whether Player 0 wins from a position, whether or not play reaches it.
    fn wins(&mut self, position: &Position, budget: &Budget) -> Result<bool, Limit>;

    /// A move to a position that Player 0 wins; under an objective, a nearest to the goal.
    fn winning_move(
        &mut self,
        position: &Position,
        budget: &Budget,
    ) -> Result<Option<Position>, Limit>;

    /// A move that a proof recommends to Player 0.
    fn move_by(
        &mut self,
        proof: &Arc<Proof>,
        position: &Position,
        budget: &Budget,
    ) -> Result<Option<Position>, Limit>;

    /// How Player 1 wins from a position, if it does.
    fn defeat(
        &mut self,
        position: &Position,
        target: Target,
        budget: &Budget,
    ) -> Result<Option<Defeat<Position>>, Limit>;

    /// The first move of that defeat, and whose it is.
    fn move_towards_defeat(
        &mut self,
        position: &Position,
        budget: &Budget,
    ) -> Result<Option<(Player, Position)>, Limit>;

    /// The other ends of a position's moves, whoever owns it, in a fixed order.
    fn moves(
        &mut self,
        position: &Position,
        direction: Direction,
        wanted: Range<usize>,
        budget: &Budget,
    ) -> Result<Listed, Limit>;

    /// A shortest play from an initial position to this one, if there is any.
    fn route_to(
        &mut self,
        position: &Position,
        budget: &Budget,
    ) -> Result<Option<Vec<Position>>, Limit>;

    /// An initial position with much to choose from; if it is a word, of about this length.
    fn opening(&mut self, length: usize, budget: &Budget) -> Result<Option<Position>, Limit>;
}
