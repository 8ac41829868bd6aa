//! What a teacher holds against a hypothesis.

use crate::game::{Condition, Defeat, Violation};

/// A position that a hypothesis gets wrong.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Counterexample<P> {
    pub position: P,
    /// Whether the position belongs in the set.
    pub member: bool,
    /// The broken condition behind it. A person need not name one.
    pub violation: Option<Violation<P>>,
    /// Whether only that condition is sure: the position is out, or else a move from it is missing.
    pub is_implication: bool,
}

impl<P: Clone> Counterexample<P> {
    pub fn at(position: P, member: bool) -> Self {
        Counterexample { position, member, violation: None, is_implication: false }
    }

    /// From a broken condition alone.
    pub fn broken(violation: Violation<P>) -> Self {
        Counterexample {
            position: violation.position.clone(),
            member: violation.condition == Condition::Initial,
            is_implication: !matches!(violation.condition, Condition::Initial | Condition::Bad),
            violation: Some(violation),
        }
    }

    /// Whether it says for sure that a hypothesis has its position wrong.
    pub fn refutes(&self, is_inside: impl FnOnce(&P) -> bool) -> bool {
        !self.is_implication && is_inside(&self.position) != self.member
    }

    pub fn map<Q>(self, convert: impl Fn(P) -> Q) -> Counterexample<Q> {
        let Counterexample { position, member, violation, is_implication } = self;
        let violation = violation.map(|broken| broken.map(&convert));
        Counterexample { position: convert(position), member, violation, is_implication }
    }
}

/// The answer to an equivalence query.
pub enum Judgement<W, P> {
    /// All conditions hold, by this.
    Winning(W),
    Refuted(Counterexample<P>),
    /// No set can pass: Player 1 wins from this initial position.
    Lost(Defeat<P>),
}

impl<W, P: Clone> Judgement<W, P> {
    pub fn map<V, Q>(
        self,
        reason: impl FnOnce(W) -> V,
        position: impl Fn(P) -> Q,
    ) -> Judgement<V, Q> {
        match self {
            Judgement::Winning(winning) => Judgement::Winning(reason(winning)),
            Judgement::Refuted(example) => Judgement::Refuted(example.map(position)),
            Judgement::Lost(defeat) => Judgement::Lost(defeat.map(position)),
        }
    }
}
