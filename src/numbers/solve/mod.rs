//! Who wins: the attractors of both players, with leaps over loops, and the plays that follow.

mod attractor;
mod chart;
mod hunch;
mod iteration;
mod leap;
mod loops;
mod plays;
mod pursuit;
mod scope;
mod solver;

pub use chart::Chart;
pub use iteration::Iteration;
pub use plays::{Defeat, Ending, Strategy};
pub use pursuit::{Pursuit, measure_within};
pub use solver::{Conclusion, Solver};
