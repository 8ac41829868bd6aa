//! Whether play reaches a set, whoever chooses the moves.

use super::position::Position;
use crate::budget::Limit;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Reach {
    /// A play that ends in one: over words, on the shortest that allow it, and with the fewest moves.
    Reached(Vec<Position>),
    /// No play of any size does, as a checked invariant shows.
    Never,
    /// No play on words of this length or less does.
    NotUpTo(usize),
    /// The search did not get that far, or does not apply.
    Unknown,
}

/// How hard to look for an answer about one set.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Need {
    /// The answer is not used. The set still takes its share of the work, so that those of the
    /// others are the same either way.
    Nothing,
    Search,
    /// It is also worth a proof that no play of any size gets there.
    Proof,
    /// One of the game's own tests asks.
    Expectation,
}

/// Counted work for each [`Need`], so that the answers are the same on every machine.
#[derive(Clone, Copy, Debug)]
pub struct Allowances {
    pub search: u64,
    pub proof: u64,
    pub expectation: u64,
}

#[derive(Clone, Debug)]
pub struct Surveyed {
    pub reach: Reach,
    /// Whether play misses the set, at all sizes or at enough of them to be worth a report.
    pub is_missed: bool,
}

impl Reach {
    /// The position that play reaches.
    pub fn end(&self) -> Option<&Position> {
        if let Reach::Reached(play) = self { play.last() } else { None }
    }

    pub(super) fn is_open(&self) -> bool {
        matches!(self, Reach::NotUpTo(_) | Reach::Unknown)
    }
}

/// `None` where only an allowance of work, or of states, ran out.
pub fn within_allowance<T>(result: Result<T, Limit>) -> Result<Option<T>, Limit> {
    match result {
        Err(Limit::Work | Limit::States(_) | Limit::WordLength(_) | Limit::Digits(_)) => Ok(None),
        result => result.map(Some),
    }
}
