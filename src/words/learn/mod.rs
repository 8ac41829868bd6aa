//! The queries, the teacher, the learners and the loop between them. Nothing here does I/O.
//!
//! A learner is a deterministic state machine. [`Learner::advance`] works towards its next step and
//! pauses at the first answer that the [`Oracle`] does not have; called again, it goes on from
//! there. Batch solving, single-stepping and a person as teacher are therefore one loop.

mod abstraction;
mod analysis;
mod clauses;
mod fixpoint;
mod formula;
mod knowledge;
mod learner;
mod measures;
mod observations;
mod portfolio;
mod queries;
mod rpni;
mod run;
mod sample;
mod sat;
mod shrink;
mod teacher;
#[cfg(test)]
mod tests;

pub use analysis::{Analysis, Probe};
pub use knowledge::Knowledge;
pub use learner::{Cause, Learner, Step};
pub use observations::{Change, Defect, Entry, Observations};
pub use portfolio::solve;
pub use queries::{Oracle, Pause, Purpose};
pub use sample::Sample;
pub use shrink::shrink;
pub use teacher::Teacher;
