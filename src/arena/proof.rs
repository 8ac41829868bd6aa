//! Sets of positions, and the proofs that are made of them.

use std::sync::Arc;

use super::numbers::{is_valuation, position_of};
use crate::automata::{Dfa, Symbol};
use crate::budget::{Budget, Limit};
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

impl Proof {
    /// The safety game in which this set wins, and whose winning sets all share its measure.
    pub fn safety_game(
        &self,
        game: &Arc<crate::words::Game>,
        budget: &Budget,
    ) -> Result<Arc<crate::words::Game>, Limit> {
        match (self.set.automaton(), &game.objective) {
            (Some(set), Some(_)) => {
                game.descending(set, &self.word_measure(), budget).map(Arc::new)
            }
            _ => Ok(Arc::clone(game)),
        }
    }

    pub(super) fn word_measure(&self) -> crate::words::Measure {
        self.measure.as_ref().and_then(Measure::words).cloned().unwrap_or_default()
    }

    /// `None` unless it is over numbers.
    pub fn numbers(&self) -> Option<crate::numbers::Proof> {
        let measure = self.measure.as_ref().and_then(Measure::numbers).cloned().unwrap_or_default();
        Some(crate::numbers::Proof { set: self.set.region()?.clone(), measure })
    }
}

impl Set {
    pub fn contains(&self, word: &[Symbol]) -> bool {
        match self {
            Set::Automaton(set) => set.accepts(word),
            Set::Formula(set) => is_valuation(word) && set.contains(&position_of(word)),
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
    pub fn words(&self) -> Option<&crate::words::Measure> {
        if let Measure::Words(measure) = self { Some(measure) } else { None }
    }

    pub fn numbers(&self) -> Option<&crate::numbers::Measure> {
        if let Measure::Numbers(measure) = self { Some(measure) } else { None }
    }

    pub fn falls(&self, from: &[Symbol], to: &[Symbol]) -> bool {
        match self {
            Measure::Words(measure) => measure.falls(from, to),
            Measure::Numbers(measure) => {
                let [from, to] = [from, to].map(|word| measure.of(&position_of(word)));
                to.is_some() && to < from
            }
        }
    }
}

impl From<crate::words::Proof> for Proof {
    fn from(crate::words::Proof { set, measure }: crate::words::Proof) -> Self {
        Proof { measure: measure.map(Measure::Words), ..set.into() }
    }
}

impl From<crate::numbers::Proof> for Proof {
    fn from(crate::numbers::Proof { set, measure }: crate::numbers::Proof) -> Self {
        let measure = (!measure.cases.is_empty()).then_some(Measure::Numbers(measure));
        Proof { measure, ..Set::Formula(set).into() }
    }
}

impl From<Set> for Proof {
    fn from(set: Set) -> Self {
        Proof { set, measure: None, phrasing: None }
    }
}

impl From<Dfa> for Proof {
    fn from(set: Dfa) -> Self {
        Set::Automaton(set).into()
    }
}
