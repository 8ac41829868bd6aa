//! The answer to a game. It is "won" only by a proof that the checker has passed.

use std::ops::Deref;

use super::condition::Violation;
use crate::budget::{Budget, Limit};

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Verdict<P: Checkable> {
    Won(Checked<P>),
    Lost(P::Loss),
    Unknown(Limit),
}

/// A kind of proof. An arena implements this with its checker, which knows no learner.
pub trait Checkable: Sized {
    type Game;
    type Position;
    /// What shows that there is no proof.
    type Loss;

    /// `None` proves that Player 0 wins.
    fn first_violation(
        &self,
        game: &Self::Game,
        budget: &Budget,
    ) -> Result<Option<Violation<Self::Position>>, Limit>;

    /// The same set and measure, in their shortest form.
    fn tidied(self, _: &Budget) -> Result<Self, Limit> {
        Ok(self)
    }
}

/// A proof that meets every condition. Nothing outside this file can make one or change one.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Checked<P>(P);

impl<P: Checkable> Checked<P> {
    /// For a hypothesis, which may well be wrong.
    pub fn check(
        proof: P,
        game: &P::Game,
        budget: &Budget,
    ) -> Result<Result<Self, Violation<P::Position>>, Limit> {
        Ok(proof.first_violation(game, budget)?.map_or(Ok(Checked(proof)), Err))
    }

    /// For a proof that a solver is sure of. If it fails, winset has a bug, and says so.
    pub fn confirm(proof: P, game: &P::Game, budget: &Budget) -> Result<Self, Limit> {
        Checked::check(proof, game, budget)?.map_err(|broken| broken.as_bug(budget))
    }

    pub fn tidied(self, budget: &Budget) -> Result<Self, Limit> {
        self.0.tidied(budget).map(Checked)
    }

    /// As a proof of a wider kind, of which this is one case.
    pub fn widened<Q: From<P>>(self) -> Checked<Q> {
        Checked(self.0.into())
    }

    pub fn into_inner(self) -> P {
        self.0
    }
}

impl<P> Deref for Checked<P> {
    type Target = P;

    fn deref(&self) -> &P {
        &self.0
    }
}

impl<P> Violation<P> {
    /// Where a solver was sure that there is none. Tests fail here, and a user is told.
    pub fn as_bug(&self, budget: &Budget) -> Limit {
        debug_assert!(false, "a solver's proof breaks `{}`", self.condition.name());
        budget.monitor().report_bug();
        Limit::Bug
    }
}

impl<P: Checkable> Verdict<P> {
    /// As the verdict for a wider kind of proof.
    pub fn widened<Q: Checkable + From<P>>(
        self,
        loss: impl FnOnce(P::Loss) -> Q::Loss,
    ) -> Verdict<Q> {
        match self {
            Verdict::Won(proof) => Verdict::Won(proof.widened()),
            Verdict::Lost(defeat) => Verdict::Lost(loss(defeat)),
            Verdict::Unknown(limit) => Verdict::Unknown(limit),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::{Checked, Violation};
    use crate::automata::Dfa;
    use crate::game::Condition;
    use crate::testing::{budget, parse};
    use crate::words::Proof;

    #[test]
    #[cfg_attr(debug_assertions, should_panic(expected = "a solver's proof breaks `initial`"))]
    fn a_wrong_proof_is_refused_and_from_a_solver_it_is_a_bug() {
        let (file, budget) = (parse("Initial = a; Transition = a; Bad = b;"), budget());
        let (game, empty) = (&**file.words().unwrap().game, Proof::from(Dfa::constant(2, false)));
        let checked = Checked::check(empty.clone(), game, &budget).unwrap();
        assert!(matches!(checked, Err(Violation { condition: Condition::Initial, .. })));
        assert!(Checked::confirm(empty, game, &budget).is_err() && budget.monitor().take_bug());
    }
}
