//! Who wins: the attractors of both players, with leaps over loops, and the plays that follow.

mod attractor;
mod chart;
mod choice;
mod credit;
mod hunch;
mod iteration;
mod leap;
mod loops;
mod plays;
mod pursuit;
mod scope;
mod solver;

pub use chart::Chart;
pub use choice::{confined, iteration};
pub use pursuit::measure_within;
pub use solver::{Conclusion, Solver};
