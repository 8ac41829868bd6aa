//! How a search ended.

use super::method::Method;
use crate::budget::Progress;
use crate::game::{Checkable, Target, Verdict};

/// How a search ended, who got there, and at what cost.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Outcome<P: Checkable<Loss = L>, L = <P as Checkable>::Loss> {
    pub verdict: Verdict<P>,
    pub finder: Finder,
    pub target: Target,
    pub progress: Progress,
}

/// Who can reach a verdict.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Finder {
    Learner(Method),
    /// Only the portfolio runs it: it asks no queries, so there is nothing to step through.
    Abstraction,
    /// The finite game of one length after another, which can only show a loss.
    Lengths,
    /// Over numbers, the iteration with leaps that are guessed.
    Widening,
}

impl<P: Checkable> Outcome<P> {
    /// As the outcome for a wider kind of proof.
    pub fn widened<Q: Checkable + From<P>>(
        self,
        loss: impl FnOnce(P::Loss) -> Q::Loss,
    ) -> Outcome<Q> {
        let verdict = self.verdict.widened(loss);
        Outcome { verdict, finder: self.finder, target: self.target, progress: self.progress }
    }
}

impl Finder {
    pub fn name(self) -> &'static str {
        match self {
            Finder::Learner(method) => method.name(),
            Finder::Abstraction => "abstraction",
            Finder::Lengths => "lengths",
            Finder::Widening => "widening",
        }
    }
}
