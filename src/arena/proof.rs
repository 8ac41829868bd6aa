//! Sets of positions, and the proofs that are made of them.

use super::{is_valuation, position_of};
use crate::automata::{Budget, Dfa, Limit, Symbol};
use crate::numeric::Region;

/// What a learner proposes, and a checker confirms or refutes.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Proof {
    pub set: Set,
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
    /// The same proof in its shortest form.
    pub fn tidied(&self, budget: &Budget) -> Result<Proof, Limit> {
        let set = match &self.set {
            Set::Automaton(set) => Set::Automaton(set.minimized(budget)?),
            Set::Formula(_) => self.set.clone(),
        };
        Ok(Proof { set })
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

impl From<Set> for Proof {
    fn from(set: Set) -> Self {
        Proof { set }
    }
}

impl From<Dfa> for Proof {
    fn from(set: Dfa) -> Self {
        Set::Automaton(set).into()
    }
}
