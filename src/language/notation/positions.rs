//! A position of any arena as text.

use super::Notation;
use super::typing::pieces;
use crate::arena::Position;
use crate::automata::Word;
use crate::language::error::{Parsed, quoted};

impl Notation {
    /// Reads a position as a person types it.
    pub fn position(&self, text: &str) -> Parsed<Position> {
        match &self.space {
            Some(space) => self.valuation(space, text).map(Position::from),
            None => self.word(text).map(Position::Word),
        }
    }

    /// In full, and as [`Self::position`] reads it back.
    pub fn spell_position(&self, position: &Position) -> String {
        match position {
            Position::Word(word) => self.spell(word),
            Position::Valuation(it) => {
                self.space.as_ref().map(|space| space.show_position(it)).unwrap_or_default()
            }
        }
    }

    /// A position as programs get it: its symbols, and any `variable=value`.
    pub fn names(&self, position: &Position) -> Vec<String> {
        match position.as_word() {
            Some(word) => self.alphabet.spell(word),
            None => {
                pieces(&self.spell_position(position)).map(|(_, piece)| piece.to_owned()).collect()
            }
        }
    }

    /// The inverse of [`Self::names`].
    pub fn of_names(&self, names: &[&str]) -> Option<Position> {
        match self.space {
            Some(_) => self.position(&names.join(" ")).ok(),
            None => names
                .iter()
                .map(|name| self.alphabet.get(name))
                .collect::<Option<_>>()
                .map(Position::Word),
        }
    }

    /// As a session file holds it.
    pub fn saved(&self, position: &Position) -> String {
        if position.length() == Some(0) { String::new() } else { self.spell_position(position) }
    }

    /// The inverse of [`Self::saved`], which takes none of the short forms that a person may type.
    pub fn of_saved(&self, text: &str) -> Result<Position, String> {
        match self.space {
            Some(_) => self.position(text).map_err(|error| error.to_string()),
            None => self.of_saved_word(text).map(Position::Word),
        }
    }

    pub fn of_saved_word(&self, text: &str) -> Result<Word, String> {
        let unknown = |name| format!("{} is no symbol of the game", quoted(name));
        text.split_whitespace()
            .map(|name| self.alphabet.get(name).ok_or_else(|| unknown(name)))
            .collect()
    }

    /// The same position in another game, if that has one like it.
    pub fn translate(&self, position: &Position, other: &Notation) -> Option<Position> {
        match (position.as_word(), &other.space) {
            (Some(word), None) => {
                self.alphabet.translate(word, &other.alphabet).map(Position::Word)
            }
            (Some(word), _) => other.position(&self.show(word)).ok(),
            (None, _) => other.position(&self.spell_position(position)).ok(),
        }
    }
}
