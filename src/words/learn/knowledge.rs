//! What the teacher has said so far. It outlives any one learner.

use super::queries::{Oracle, Pause, Purpose};
use crate::automata::{SliceSet, Symbol};

/// The answer for each word, numbered in order of arrival.
#[derive(Clone, Debug, Default)]
pub struct Knowledge {
    words: SliceSet<Symbol>,
    members: Vec<bool>,
}

/// What is not known pauses the learner.
impl Oracle for &Knowledge {
    fn member(&mut self, word: &[Symbol], purpose: Purpose) -> Result<bool, Pause> {
        self.get(word).ok_or_else(|| Pause::Ask(word.to_vec(), purpose))
    }
}

impl Knowledge {
    pub fn get(&self, word: &[Symbol]) -> Option<bool> {
        self.number(word).map(|number| self.members[number])
    }

    pub fn number(&self, word: &[Symbol]) -> Option<usize> {
        self.words.find(word).map(|number| number as usize)
    }

    /// Whether the word is new. The first answer for a word stands.
    pub fn insert(&mut self, word: &[Symbol], member: bool) -> bool {
        let (_, is_new) = self.words.insert(word);
        self.members.extend(is_new.then_some(member));
        is_new
    }

    pub fn len(&self) -> usize {
        self.members.len()
    }

    /// The word and the answer of a number.
    pub fn at(&self, number: usize) -> (&[Symbol], bool) {
        (self.words.get(number as u32), self.members[number])
    }

    pub fn iter(&self) -> impl DoubleEndedIterator<Item = (&[Symbol], bool)> + ExactSizeIterator {
        (0..self.len()).map(|number| self.at(number))
    }
}
