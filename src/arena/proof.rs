//! Sets of positions, and the proofs that are made of them.

use std::sync::Arc;

use super::position::Position;
use crate::automata::Dfa;
use crate::learning::Phrasing;
use crate::numbers::Region;

/// What a learner proposes, and a checker confirms or refutes.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Proof {
    pub set: Set,
    /// The set as a formula, if it was learned as one and is kept as an automaton.
    pub phrasing: Option<Arc<Phrasing>>,
    /// Under an objective, a proof without one holds only if none is needed.
    pub measure: Option<Measure>,
}

/// What falls with each move on the way to the goal.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Measure {
    Words(crate::words::Measure),
    Numbers(crate::numbers::Measure),
}

/// Positions of one arena.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Set {
    Automaton(Dfa),
    Formula(Region),
}

/// How large a set is as written, and in what unit.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Size {
    pub count: usize,
    pub unit: &'static str,
}

impl Set {
    pub fn contains(&self, position: &Position) -> bool {
        match self {
            Set::Automaton(set) => position.as_word().is_some_and(|word| set.accepts(word)),
            Set::Formula(set) => position.as_valuation().is_some_and(|it| set.contains(it)),
        }
    }

    pub fn size(&self) -> Size {
        match self {
            Set::Automaton(set) => Size { count: set.len(), unit: "state" },
            Set::Formula(set) => Size {
                count: set.0.iter().map(|formula| formula.disjuncts().len()).sum(),
                unit: "case",
            },
        }
    }

    pub fn automaton(&self) -> Option<&Dfa> {
        if let Set::Automaton(set) = self { Some(set) } else { None }
    }

    pub fn region(&self) -> Option<&Region> {
        if let Set::Formula(set) = self { Some(set) } else { None }
    }
}

impl Measure {
    pub fn falls(&self, from: &Position, to: &Position) -> bool {
        match self {
            Measure::Words(measure) => {
                from.as_word().zip(to.as_word()).is_some_and(|(from, to)| measure.falls(from, to))
            }
            Measure::Numbers(measure) => {
                let [from, to] = [from, to].map(|it| measure.of(it.as_valuation()?));
                to.is_some() && to < from
            }
        }
    }

    pub fn words(&self) -> Option<&crate::words::Measure> {
        if let Measure::Words(measure) = self { Some(measure) } else { None }
    }

    pub fn numbers(&self) -> Option<&crate::numbers::Measure> {
        if let Measure::Numbers(measure) = self { Some(measure) } else { None }
    }
}

impl From<Set> for Proof {
    fn from(set: Set) -> Self {
        Proof { set, measure: None, phrasing: None }
    }
}
