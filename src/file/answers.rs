//! What can be said of a verdict in the game's own language.

pub use crate::words::explain::Effort;

use crate::arena::{Proof, Set};
use crate::budget::{Budget, Limit};
use crate::game::Verdict;

/// Each is a whole definition.
#[derive(Clone, Debug, Default)]
pub struct Answers {
    pub winning: Option<String>,
    pub strategy: Option<String>,
    pub lost: Option<String>,
}

/// A winning set that is as short to write as could be found.
pub struct ShortSet {
    pub set: Set,
    /// Its definition, and under an objective that of its measure.
    pub text: String,
    /// Whether no expression was found, so that the text lists an automaton.
    pub is_block: bool,
    pub(super) strategy: Box<WriteStrategy>,
}

type WriteStrategy = dyn Fn(&Budget) -> Result<String, Limit> + Send + Sync;

/// The initial positions that Player 1 wins.
pub struct LostSet {
    pub set: Set,
    /// Its definition, after a comment on how far that is proved.
    pub text: String,
}

pub trait Answering {
    /// A glance gives nothing that is not short.
    fn answers(
        &self,
        verdict: &Verdict<Proof>,
        effort: Effort,
        budget: &Budget,
    ) -> Result<Answers, Limit>;

    /// `None` where a set is a formula already.
    fn short_set(&self, _: &Proof, _: Effort, _: &Budget) -> Result<Option<ShortSet>, Limit> {
        Ok(None)
    }

    /// Whether [`Self::losses`] applies to this game.
    fn tells_losses(&self) -> bool {
        false
    }

    /// Of a lost game. A glance gives only an expression.
    fn losses(&self, _: Effort, _: &Budget) -> Result<Option<LostSet>, Limit> {
        Ok(None)
    }
}

impl ShortSet {
    /// The definition of a strategy that stays in the set.
    pub fn strategy(&self, budget: &Budget) -> Result<String, Limit> {
        (self.strategy)(budget)
    }
}
