//! Who wins from single words: the finite game of each length, and windows where words grow.

mod distances;
mod finite;
mod iterates;
mod plays;
mod solver;
mod windows;

pub use finite::{Arena, Finite};
pub use solver::Solver;
