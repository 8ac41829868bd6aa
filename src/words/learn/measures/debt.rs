//! What a measure owes at one word, and a trap that no measure can pay for.

/// The measure must fall on each of a word's moves, or on one.
#[derive(Clone, Debug)]
pub struct Debt {
    pub word: u32,
    pub on_each: bool,
    pub moves: Vec<u32>,
}

/// Why a term cannot come next. One that can falls on a move of `falls`, or does not rise on a move
/// of `holds`.
#[derive(Default)]
pub struct Fault {
    pub falls: Vec<Move>,
    pub holds: Vec<Move>,
}

/// From one word to another, by their numbers.
pub type Move = (u32, u32);

impl Debt {
    pub fn all_moves(&self) -> impl Iterator<Item = Move> {
        self.moves.iter().map(|&next| (self.word, next))
    }
}
