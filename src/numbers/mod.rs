//! A game over numbers, and the conditions that its proofs meet. Nothing here knows of syntax or
//! solvers.
//!
//! A position is a *place*, which is a symbol or a location, and a value for each variable.

pub mod check;
mod edge;
mod explain;
mod game;
pub mod learn;
mod loss;
mod measure;
mod objective;
mod region;
pub mod solve;
mod space;
#[cfg(test)]
pub mod tests;

pub use edge::Edge;
pub use game::{Game, Proof};
pub use loss::Strategy;
pub use measure::{Case, Measure};
pub use region::Region;
pub use space::{Space, Valuation, Variable};
