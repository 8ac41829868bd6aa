//! The ways to find a winning set, and the choice among them.

use crate::game::Target;

/// A way to find a winning set.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Method {
    /// Angluin's L*, with Rivest and Schapire's analysis of counterexamples.
    #[default]
    Lstar,
    /// A discrimination tree with short discriminators.
    Tree,
    /// The smallest automaton that fits a sample, by SAT solving.
    Sat,
    /// State merging over a sample.
    Rpni,
    /// No learning: the game's own iteration, for all lengths at once.
    Fixpoint,
    /// A decision tree over predicates in the game's own words, from a sample.
    Formula,
}

impl Method {
    pub const ALL: [Method; 6] =
        [Method::Lstar, Method::Tree, Method::Sat, Method::Rpni, Method::Fixpoint, Method::Formula];

    pub fn name(self) -> &'static str {
        match self {
            Method::Lstar => "lstar",
            Method::Tree => "tree",
            Method::Sat => "sat",
            Method::Rpni => "rpni",
            Method::Fixpoint => "fixpoint",
            Method::Formula => "formula",
        }
    }
}

impl Method {
    /// Whether it learns from membership queries, rather than from broken conditions alone.
    pub fn asks_queries(self) -> bool {
        matches!(self, Method::Lstar | Method::Tree)
    }
}

/// Which learner and target to use. What is left open, the portfolio chooses.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Strategy {
    pub method: Option<Method>,
    pub target: Option<Target>,
    /// By default, all that the machine has.
    pub cores: Option<usize>,
}

impl Strategy {
    pub fn single(method: Method, target: Target) -> Self {
        Strategy { method: Some(method), target: Some(target), cores: None }
    }
}
