//! A position of any arena.

use crate::automata::{Symbol, Word};
use crate::numbers::Valuation;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Position {
    Word(Word),
    /// Boxed, so that a session's million words take no more room for it.
    Valuation(Box<Valuation>),
}

impl Position {
    pub fn as_word(&self) -> Option<&[Symbol]> {
        if let Position::Word(word) = self { Some(word) } else { None }
    }

    pub fn as_valuation(&self) -> Option<&Valuation> {
        if let Position::Valuation(valuation) = self { Some(valuation) } else { None }
    }

    /// `None` in an arena whose positions have no length.
    pub fn length(&self) -> Option<usize> {
        self.as_word().map(<[Symbol]>::len)
    }
}

impl From<Word> for Position {
    fn from(word: Word) -> Self {
        Position::Word(word)
    }
}

impl From<&[Symbol]> for Position {
    fn from(word: &[Symbol]) -> Self {
        Position::Word(word.to_vec())
    }
}

impl From<Valuation> for Position {
    fn from(valuation: Valuation) -> Self {
        Position::Valuation(Box::new(valuation))
    }
}
