//! What the portfolio asks of each way to solve a game.

use crate::budget::{Budget, Limit};
use crate::numbers::game::Proof;
use crate::numbers::loss::Strategy;
use crate::numbers::space::Valuation;

/// What a solver claims.
pub enum Conclusion {
    Won(Proof),
    Lost(Valuation, Strategy),
    /// It has come to its end without either.
    Open,
}

pub trait Solver {
    /// A step that a limit cuts short may be tried again.
    fn step(&mut self, budget: &Budget) -> Result<Option<Conclusion>, Limit>;

    fn rounds(&self) -> usize;
}
