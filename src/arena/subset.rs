//! Sets and relations as operations leave them. Unlike a [`Set`], they have no shortest form.

use super::proof::Set;
use crate::automata::{Nfa, Transducer};
use crate::numbers::{Edge, Region};

#[derive(Clone, Debug)]
pub enum Subset {
    Language(Nfa),
    Region(Region),
}

/// Some of a game's moves.
#[derive(Clone, Debug)]
pub enum Relation {
    Transducer(Transducer),
    Edges(Vec<Edge>),
}

impl From<&Set> for Subset {
    fn from(set: &Set) -> Self {
        match set {
            Set::Automaton(set) => Subset::Language(set.to_nfa()),
            Set::Formula(set) => Subset::Region(set.clone()),
        }
    }
}
