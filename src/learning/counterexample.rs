//! What a teacher holds against a hypothesis.

use crate::automata::{Dfa, Word};
use crate::game::{Condition, Defeat, Violation};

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

impl Counterexample {
    pub fn word(word: Word, member: bool) -> Self {
        Counterexample { word, member, violation: None, is_implication: false }
    }

    /// From a broken condition alone.
    pub fn broken(violation: Violation) -> Self {
        Counterexample {
            word: violation.position.clone(),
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

/// The answer to an equivalence query.
pub enum Judgement<W> {
    /// All conditions hold, by this.
    Winning(W),
    Refuted(Counterexample),
    /// No set can pass: Player 1 wins from this initial word, a shortest such.
    Lost(Defeat),
}

impl<W> Judgement<W> {
    pub fn map<V>(self, convert: impl FnOnce(W) -> V) -> Judgement<V> {
        match self {
            Judgement::Winning(reason) => Judgement::Winning(convert(reason)),
            Judgement::Refuted(example) => Judgement::Refuted(example),
            Judgement::Lost(defeat) => Judgement::Lost(defeat),
        }
    }
}
