//! The answers that a session has heard.

use rustc_hash::FxHashMap;

use super::position::Position;
use crate::words::learn;

/// The answer for each position of one game, numbered in order of arrival.
#[derive(Clone, Debug, Default)]
pub struct Knowledge {
    /// Words are packed, since a table asks for up to a million.
    words: learn::Knowledge,
    others: Vec<(Position, bool)>,
    places: FxHashMap<Position, usize>,
}

impl Knowledge {
    /// What the cells of a table are filled from.
    pub fn of_cells(&self) -> &learn::Knowledge {
        &self.words
    }

    pub fn len(&self) -> usize {
        self.words.len() + self.others.len()
    }

    pub fn get(&self, position: &Position) -> Option<bool> {
        self.number(position).map(|number| self.member(number))
    }

    pub fn number(&self, position: &Position) -> Option<usize> {
        match position.as_word() {
            Some(word) => self.words.number(word),
            None => self.places.get(position).map(|place| self.words.len() + place),
        }
    }

    pub fn position(&self, number: usize) -> Position {
        match number.checked_sub(self.words.len()) {
            Some(place) => self.others[place].0.clone(),
            None => self.words.at(number).0.into(),
        }
    }

    pub fn member(&self, number: usize) -> bool {
        match number.checked_sub(self.words.len()) {
            Some(place) => self.others[place].1,
            None => self.words.at(number).1,
        }
    }

    /// Whether the position is new. The first answer for a position stands.
    pub fn insert(&mut self, position: &Position, member: bool) -> bool {
        if let Some(word) = position.as_word() {
            return self.words.insert(word, member);
        }
        let is_new = !self.places.contains_key(position);
        if is_new {
            self.places.insert(position.clone(), self.others.len());
            self.others.push((position.clone(), member));
        }
        is_new
    }

    /// Keeps the answers of some numbers, which are then numbered anew.
    pub fn retain(&mut self, is_kept: impl Fn(usize) -> bool) {
        let Knowledge { words, others, .. } = std::mem::take(self);
        for ((word, member), _) in words.iter().zip(0..).filter(|&(_, number)| is_kept(number)) {
            self.words.insert(word, member);
        }
        for ((other, member), _) in others.iter().zip(words.len()..).filter(|&(_, it)| is_kept(it))
        {
            self.insert(other, *member);
        }
    }
}
