//! What an expression over words comes to.

use std::borrow::Cow;

use crate::automata::{Nfa, Pair, Transducer};

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Value {
    Language(Nfa),
    Relation(Transducer),
}

impl Value {
    /// In a relation, a language copies its words.
    pub fn as_relation(&self) -> Cow<'_, Transducer> {
        match self {
            Value::Language(language) => Cow::Owned(language.map(Pair::copy)),
            Value::Relation(relation) => Cow::Borrowed(relation),
        }
    }

    pub fn is_empty(&self) -> bool {
        match self {
            Value::Language(language) => language.is_empty(),
            Value::Relation(relation) => relation.is_empty(),
        }
    }

    pub fn as_language(&self) -> Option<&Nfa> {
        match self {
            Value::Language(language) => Some(language),
            Value::Relation(_) => None,
        }
    }
}
