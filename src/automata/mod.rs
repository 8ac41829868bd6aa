//! Alphabets, automata, transducers and sets of words of one length. Nothing here knows of games.

mod alphabet;
mod automaton;
mod builder;
mod determinize;
mod dfa;
mod diagram;
mod groups;
mod image;
mod inclusion;
mod lazy;
mod listing;
mod merging;
mod minimize;
mod nfa;
mod padding;
mod runs;
mod search;
mod slices;
#[cfg(test)]
mod tests;

pub use alphabet::{Alphabet, Pair, Symbol, Word};
pub use automaton::{Automaton, Label, State};
pub use builder::NfaBuilder;
pub use dfa::Dfa;
pub use diagram::{Diagrams, WordSet};
pub use groups::reaching;
pub use image::{Image, Slicer};
pub use inclusion::shortest_outside;
pub use lazy::{Anything, Both, Moves, Preimage, Rewrites};
pub use nfa::{Nfa, Transducer};
pub use search::shortest;
pub use slices::SliceSet;
