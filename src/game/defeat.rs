//! A play that Player 1 wins.

use super::player::Player;

/// A play that Player 1 forces.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Defeat<P> {
    pub start: P,
    /// Who moved, and to which position.
    pub moves: Vec<(Player, P)>,
    pub ending: Ending,
    pub length: Length,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ending {
    Bad,
    /// Player 0 is to move, and has no move.
    DeadEnd,
    /// The play is too long to list, and Player 1 goes on to win from its last position.
    Unfinished,
    /// Nobody moves on, and the objective is not met.
    Stop,
    /// The last position is also the one after so many moves, and none since then is in the goal.
    Loop {
        back_to: usize,
    },
}

/// What the length of a play that ends says of the others.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Length {
    /// Player 1 is as quick as it can be, and Player 0 holds out as long as it can.
    Exact,
    /// Player 0 cannot hold out longer, but Player 1 may have a quicker way.
    AtMost,
    /// Nothing.
    Example,
}

impl<P> Defeat<P> {
    pub fn map<Q>(self, convert: impl Fn(P) -> Q) -> Defeat<Q> {
        let Defeat { start, moves, ending, length } = self;
        let moves = moves.into_iter().map(|(player, next)| (player, convert(next))).collect();
        Defeat { start: convert(start), moves, ending, length }
    }
    /// After how many moves the play is at the position that it ends by returning to.
    pub fn loop_start(&self) -> Option<usize> {
        if let Ending::Loop { back_to } = self.ending { Some(back_to) } else { None }
    }

    pub fn positions(&self) -> impl Iterator<Item = &P> {
        std::iter::once(&self.start).chain(self.moves.iter().map(|(_, position)| position))
    }
}
