//! The answer to a game.

use super::defeat::Defeat;
use crate::automata::Dfa;
use crate::budget::Limit;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Verdict<P = Dfa> {
    /// A proof in its shortest form, which passed all conditions.
    Won(P),
    Lost(Defeat),
    Unknown(Limit),
}
