//! What Player 0 must bring about beyond staying safe, and what a dead end counts as.

/// What it means that Player 0 is to move and has no move.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum DeadEnds {
    /// Player 0 loses, as in the paper.
    #[default]
    Lose,
    /// Play stops, and Player 0 is safe.
    Safe,
}

impl DeadEnds {
    pub const ALL: [DeadEnds; 2] = [DeadEnds::Lose, DeadEnds::Safe];

    pub fn name(self) -> &'static str {
        match self {
            DeadEnds::Lose => "lose",
            DeadEnds::Safe => "safe",
        }
    }
}

/// A set of positions that Player 0 must get to.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Objective<S> {
    pub aim: Aim,
    pub set: S,
    /// Player 0 does not choose: each of its moves has some probability, and it must get there
    /// almost surely.
    pub by_chance: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Aim {
    /// Get there once. Play ends there.
    Goal,
    /// Get there again and again.
    Recur,
}

impl Aim {
    pub fn name(self) -> &'static str {
        match self {
            Aim::Goal => "Goal",
            Aim::Recur => "Recur",
        }
    }
}
