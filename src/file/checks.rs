//! What lint, coverage and a comparison ask of a file.

use super::GameFile;
use super::rulebook::Way;
use crate::arena::{Move, Position, Subset};
use crate::budget::{Budget, Limit};
use crate::language::{Expectation, Part};

/// A kind of finding that depends on where play goes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Check {
    Expectations,
    UnownedInitial,
    UnownedTarget,
    OwnersOverlap,
    DeadEnd,
    UnreachableGoal,
    IdlePlayers,
    UnreachableBad,
    OutOfRange,
    /// Player 1 has no move.
    Standstill {
        warns: bool,
    },
    /// With an example from a position in play, if that is preferred and there is one.
    DeadRules {
        prefers_play: bool,
    },
    UnreachedValues,
}

impl Check {
    /// Whether it warns of positions that should not exist, and not of those that play misses.
    pub fn finds_faults(self) -> bool {
        use Check::*;
        match self {
            Expectations | UnownedInitial | UnownedTarget | OwnersOverlap | DeadEnd
            | OutOfRange => true,
            Standstill { warns } => warns,
            UnreachableGoal | IdlePlayers | UnreachableBad | DeadRules { .. } | UnreachedValues => {
                false
            }
        }
    }
}

pub trait Checks {
    /// Those that apply, in the order of their findings. Each group shares an allowance of work.
    fn checks(&self) -> Vec<Vec<Check>>;

    fn expectations(&self, budget: &Budget) -> Result<Vec<Expectation<Subset>>, Limit>;

    fn is_empty_part(&self, part: Part, budget: &Budget) -> Result<bool, Limit>;

    /// The ways that lack moves because a value would leave the range of its field, with those moves.
    fn cut_off(&self, _: &Budget) -> Result<Vec<Way>, Limit> {
        Ok(Vec::new())
    }

    /// Whether it moves from any position of the form that the initial ones have.
    fn fits(&self, _: &Way, _: &Budget) -> Result<bool, Limit> {
        Ok(true)
    }

    /// How many symbols and values of fields coverage searches for.
    fn most_values(&self) -> usize {
        usize::MAX
    }

    /// One to show what a formula always does, if a sentence is better for it.
    fn any_position(&self) -> Option<Position> {
        None
    }

    /// Whether the positions of another game can be held against these.
    fn is_comparable(&self, other: &GameFile) -> bool;

    /// A move that a part has only here. A set counts as the moves that stay in place.
    fn beyond(&self, part: Part, other: &GameFile, budget: &Budget) -> Result<Option<Move>, Limit>;
}
