//! A winning set as a person would write it.

use crate::automata::Dfa;
use crate::words::vocabulary::Bound;

/// A winning set, with a short expression for it if one was found.
#[derive(Clone, Debug)]
pub struct Winning {
    pub set: Dfa,
    pub text: Option<String>,
    /// Those that the text makes. A strategy will likely need them too.
    pub comparisons: Vec<Bound>,
}
