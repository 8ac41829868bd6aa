//! What shows that a game over numbers is lost.

use super::measure::Measure;
use super::space::Valuation;
use crate::game::Defeat;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Loss {
    pub defeat: Defeat<Valuation>,
    pub strategy: Strategy,
}

/// Player 1's strategy: to lower a measure until play ends, or is caught in a trap.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Strategy {
    pub measure: Measure,
    /// The ranks at which it is enough not to rise, as the goal is out of reach there.
    pub traps: Vec<i64>,
}
