//! What the teacher has said so far. It outlives any one learner.

use super::{Oracle, Pause, Purpose};
use crate::automata::{Dfa, SliceSet, Symbol, Word};
use crate::game::{Condition, Violation};

/// A word that a hypothesis gets wrong.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Counterexample {
    pub word: Word,
    /// Whether the word belongs in the set.
    pub member: bool,
    /// The broken condition behind it. A person need not name one.
    pub violation: Option<Violation>,
    /// Whether only that condition is sure: the word is out, or else a move from it is missing.
    pub is_implication: bool,
}

/// The answer for each word, numbered in order of arrival.
#[derive(Clone, Debug, Default)]
pub struct Knowledge {
    words: SliceSet<Symbol>,
    members: Vec<bool>,
}

impl Counterexample {
    pub fn word(word: Word, member: bool) -> Self {
        Counterexample { word, member, violation: None, is_implication: false }
    }

    /// From a broken condition alone.
    pub fn broken(violation: Violation) -> Self {
        Counterexample {
            word: violation.word.clone(),
            member: violation.condition == Condition::Initial,
            is_implication: !matches!(violation.condition, Condition::Initial | Condition::Bad),
            violation: Some(violation),
        }
    }

    /// Whether it says for sure that a hypothesis has its word wrong.
    pub fn refutes(&self, hypothesis: &Dfa) -> bool {
        !self.is_implication && hypothesis.accepts(&self.word) != self.member
    }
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

    pub fn iter(&self) -> impl DoubleEndedIterator<Item = (&[Symbol], bool)> + ExactSizeIterator {
        self.members
            .iter()
            .enumerate()
            .map(|(number, &member)| (self.words.get(number as u32), member))
    }
}
