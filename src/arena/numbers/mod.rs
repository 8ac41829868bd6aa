//! Games over numbers behind the common face.
//!
//! Above the arena a position is a word, so that answers, counterexamples and plays need no second
//! type. Here that word is the text of the place and the values.

mod expert;
mod learner;
mod points;

pub use expert::{NumberExpert, neighbours, route};
pub use learner::NumberLearner;
pub use points::list;

use super::Outcome;
use super::proof::Proof;
use crate::automata::{Alphabet, Symbol, Word};
use crate::budget::Budget;
use crate::learning::{Finder, Method};
use crate::linear::Number;
use crate::numbers::{Game, Position, Region};

pub const METHODS: [Method; 2] = [Method::Formula, Method::Fixpoint];

/// Equal positions have equal words.
pub fn word_of(position: &Position) -> Word {
    let values: String = position.values.iter().map(|value| format!(" {value}")).collect();
    let text = format!("{}{values}", position.place);
    text.bytes().map(|byte| Symbol::new(Alphabet::MAX_SIZE + usize::from(byte))).collect()
}

/// Whether a word comes from [`word_of`], whose symbols are in no alphabet.
pub fn is_valuation(word: &[Symbol]) -> bool {
    word.first().is_some_and(|first| {
        (Alphabet::MAX_SIZE..Alphabet::MAX_SIZE + 128).contains(&first.index())
    })
}

/// The inverse of [`word_of`].
pub fn position_of(word: &[Symbol]) -> Position {
    let text: String =
        word.iter().map(|symbol| char::from((symbol.index() % Alphabet::MAX_SIZE) as u8)).collect();
    let mut parts = text.split(' ');
    let place = parts.next().and_then(|place| place.parse().ok());
    let values = parts.map(Number::parse).collect::<Option<_>>();
    let (place, values) = place.zip(values).expect("a word over numbers comes from a position");
    Position { place, values }
}

pub fn solve(game: &Game, method: Option<Method>, budget: &Budget) -> Outcome<Proof> {
    let finder = method.map(Finder::Learner);
    crate::numbers::learn::solve(game, finder, budget)
        .widened(|loss| loss.defeat.map(|it| word_of(&it)))
}

pub fn region(proof: &Proof) -> &Region {
    proof.set.region().expect("a game over numbers has formulas for sets")
}

pub fn whole(proof: &Proof) -> crate::numbers::Proof {
    proof.numbers().expect("a game over numbers has formulas for sets")
}
