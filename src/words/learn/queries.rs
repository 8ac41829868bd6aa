//! How a learner asks, and why it waits.

use crate::automata::{Symbol, Word};
use crate::budget::Limit;

/// Where a learner gets its answers.
pub trait Oracle {
    fn member(&mut self, word: &[Symbol], purpose: Purpose) -> Result<bool, Pause>;
}

/// Why a word is asked.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Purpose {
    /// To tell which state the word's first `prefix` symbols lead to.
    Classify { prefix: usize },
    /// To find where the hypothesis goes wrong on a counterexample.
    Search,
}

/// Why a learner cannot take its next step yet.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Pause {
    Ask(Word, Purpose),
    Limit(Limit),
    /// No hypothesis of this learner fits the counterexamples.
    Stuck,
}

impl From<Limit> for Pause {
    fn from(limit: Limit) -> Self {
        Pause::Limit(limit)
    }
}

impl Purpose {
    pub fn row_length(self) -> Option<usize> {
        if let Purpose::Classify { prefix } = self { Some(prefix) } else { None }
    }
}
