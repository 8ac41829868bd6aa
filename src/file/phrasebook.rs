//! The words in which sentences speak of an arena.

pub struct Phrasebook {
    /// As in "a game over words has no table".
    pub game: &'static str,
    /// The noun for a position.
    pub position: &'static str,
    /// What a verdict of won covers.
    pub for_all: &'static str,
    /// Follows "no play".
    pub whatever: &'static str,
    /// Heads a list of moves that were not counted, and ends one.
    pub uncounted_moves: &'static str,
    pub uncounted_rest: &'static str,
    /// What the expert's move towards the goal is known to be.
    pub good_move: &'static str,
    /// Stand around a position at which a measure is no order.
    pub disorder: [&'static str; 2],
}
