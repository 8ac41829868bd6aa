//! A learner of any arena, a step at a time.

use super::position::Position;
use super::proof::Proof;
use super::table::{Change, Observations, Oracle, Pause, Step};
use crate::budget::{Budget, Limit};
use crate::learning::{Constraint, Counterexample};

/// The counterexamples that it is given may only grow between calls.
pub trait Learner: Send {
    /// The next step. Asking twice gives the same one.
    fn advance(
        &mut self,
        examples: &[Counterexample<Position>],
        oracle: &mut dyn Oracle,
        budget: &Budget,
    ) -> Result<Step<Proof>, Pause>;

    /// Lets a learner of samples take in the counterexamples, without a hypothesis.
    fn catch_up(
        &mut self,
        examples: &[Counterexample<Position>],
        budget: &Budget,
    ) -> Result<(), Limit>;

    fn sample(&self) -> Option<&dyn Sample>;

    /// Its table or its tree, if it asks queries.
    fn observations(&self) -> Option<&Observations> {
        None
    }

    fn observations_mut(&mut self) -> Option<&mut Observations> {
        None
    }

    fn apply(&mut self, change: &Change) {
        if let Some(observations) = self.observations_mut() {
            observations.apply(change);
        }
    }

    fn boxed(&self) -> Box<dyn Learner>;
}

/// What a learner of samples has made of the counterexamples.
pub trait Sample {
    fn constraints(&self) -> &[Constraint];

    /// The position that the constraints name by a number.
    fn position(&self, number: u32) -> Position;
}

impl Clone for Box<dyn Learner> {
    fn clone(&self) -> Self {
        self.boxed()
    }
}
