//! Sets of positions, and the proofs that are made of them.

use crate::automata::{Budget, Dfa, Limit, Symbol};

/// What a learner proposes, and a checker confirms or refutes.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Proof {
    pub set: Set,
}

/// Positions of one arena.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Set {
    Automaton(Dfa),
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
        };
        Ok(Proof { set })
    }
}

impl Set {
    pub fn contains(&self, word: &[Symbol]) -> bool {
        match self {
            Set::Automaton(set) => set.accepts(word),
        }
    }

    pub fn size(&self) -> Size {
        match self {
            Set::Automaton(set) => Size { count: set.len(), unit: "state" },
        }
    }

    pub fn automaton(&self) -> Option<&Dfa> {
        match self {
            Set::Automaton(set) => Some(set),
        }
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
