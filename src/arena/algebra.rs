//! Sets and relations of one game, and what can be worked out from them.

use std::ops::Range;

use super::expert::Listed;
use super::position::Position;
use super::reach::{Allowances, Need, Surveyed};
use super::subset::{Relation, Subset};
use crate::automata::Symbol;
use crate::budget::{Budget, Limit};

/// From one position to another.
pub type Move = (Position, Position);
pub(super) type Found = Result<Subset, Limit>;
pub(super) type Witness = Result<Option<Position>, Limit>;
/// Gives the positions that play goes on from, which are worked out once, and only if needed.
pub type InPlay<'a> = &'a dyn Fn(&Budget) -> Result<&'a Subset, Limit>;

/// The sets that a game is made of.
pub struct Parts {
    pub initial: Subset,
    pub bad: Subset,
    pub players: [Subset; 2],
    /// `Goal` or `Recur`.
    pub goal: Option<Subset>,
}

/// Where positions have a length, a witness is a shortest one.
pub trait Algebra {
    fn parts(&self) -> Parts;

    fn owned(&self, budget: &Budget) -> Found;

    /// The positions that have a move, whoever owns them.
    fn movable(&self, budget: &Budget) -> Found;

    /// The positions that hold one of these symbols.
    fn holding(&self, symbols: &[Symbol], budget: &Budget) -> Found;

    fn both(&self, one: &Subset, other: &Subset, budget: &Budget) -> Found;

    /// Of one or more.
    fn union(&self, sets: &[&Subset], budget: &Budget) -> Found;

    /// What is in none of the `others`.
    fn without(&self, set: &Subset, others: &[&Subset], budget: &Budget) -> Found;

    fn is_empty(&self, set: &Subset, budget: &Budget) -> Result<bool, Limit>;

    fn witness(&self, set: &Subset, budget: &Budget) -> Witness;

    fn witness_of_both(&self, one: &Subset, other: &Subset, budget: &Budget) -> Witness {
        self.witness(&self.both(one, other, budget)?, budget)
    }

    fn witness_outside(&self, set: &Subset, other: &Subset, budget: &Budget) -> Witness {
        self.witness(&self.without(set, &[other], budget)?, budget)
    }

    /// A stretch of its positions, roughly the simplest first.
    fn list(&self, set: &Subset, wanted: Range<usize>, budget: &Budget) -> Result<Listed, Limit>;

    fn domain(&self, moves: &Relation, budget: &Budget) -> Found;

    /// The end of one of these moves from a position.
    fn step(&self, moves: &Relation, from: &Position, budget: &Budget) -> Witness;

    /// The move that differs least from a wanted one, and by how much.
    fn nearest(
        &self,
        moves: &Relation,
        from: &Position,
        to: &Position,
        budget: &Budget,
    ) -> Result<Option<(usize, Move)>, Limit>;

    /// A move from one set that ends outside another, and the positions that show play to make such.
    fn exit(
        &self,
        from: &Subset,
        inside: &Subset,
        budget: &Budget,
    ) -> Result<Option<(Move, Subset)>, Limit>;

    /// Whether play reaches each target.
    fn survey(
        &self,
        targets: Vec<(Subset, Need)>,
        in_play: InPlay,
        work: Allowances,
        budget: &Budget,
    ) -> Result<Vec<Surveyed>, Limit>;

    /// Without the positions of fewer than two processes, where there are processes.
    fn without_loners(&self, set: Subset, _: &Budget) -> Found {
        Ok(set)
    }

    /// If the game is meant for every size, but has only a few.
    fn longest_initial(&self) -> Option<Position> {
        None
    }

    /// Whether positions have a length, which no move changes.
    fn keeps_length(&self) -> bool {
        false
    }
}
