//! The learner of formulas, and the portfolio in which it takes turns with the solvers.

mod learner;
mod portfolio;
mod questions;
#[cfg(test)]
mod tests;

pub use learner::Learner;
pub use portfolio::{measure_within, solve};
pub use questions::Question;
