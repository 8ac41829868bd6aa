//! From automata to diagrams: the words of one length, and images under a transducer.

use rustc_hash::FxHashMap;

use super::{Diagrams, Nfa, State, Symbol, Transducer, WordSet};
use crate::budget::{Budget, Limit, recurse};

/// Cuts a language into its words of each length. It belongs with one [`Diagrams`].
#[derive(Debug)]
pub struct Slicer {
    language: Nfa,
    memo: FxHashMap<(State, u32), WordSet>,
}

/// Takes sets through a transducer. It belongs with one [`Diagrams`].
#[derive(Debug)]
pub struct Image {
    /// For each state, its edges as (read, target, write), sorted: edges that differ only in what
    /// they write then share one recursive call.
    edges: Vec<Vec<(Symbol, State, Symbol)>>,
    accepting: Vec<bool>,
    memo: FxHashMap<(State, WordSet), WordSet>,
}

impl Slicer {
    pub fn new(language: Nfa) -> Self {
        Slicer { language, memo: FxHashMap::default() }
    }

    pub fn of_length(
        &mut self,
        length: usize,
        sets: &mut Diagrams,
        budget: &Budget,
    ) -> Result<WordSet, Limit> {
        budget.admit_length(length)?;
        let length = u32::try_from(length).map_err(|_| Limit::WordLength(u32::MAX as usize))?;
        self.suffixes(State::START, length, sets, budget)
    }

    #[inline]
    fn suffixes(
        &mut self,
        state: State,
        length: u32,
        sets: &mut Diagrams,
        budget: &Budget,
    ) -> Result<WordSet, Limit> {
        if length == 0 {
            return Ok(WordSet::terminal(self.language.is_accepting(state)));
        }
        if let Some(&known) = self.memo.get(&(state, length)) {
            return Ok(known);
        }
        let result = recurse(|| self.expand(state, length, sets, budget))?;
        self.memo.insert((state, length), result);
        Ok(result)
    }

    fn expand(
        &mut self,
        state: State,
        length: u32,
        sets: &mut Diagrams,
        budget: &Budget,
    ) -> Result<WordSet, Limit> {
        let degree = self.language.edges(state).len();
        budget.spend(12 + degree)?;
        let base = sets.scratch.len();
        for edge in 0..degree {
            let (symbol, target) = self.language.edges(state)[edge];
            let rest = self.suffixes(target, length - 1, sets, budget)?;
            if !rest.is_empty() {
                sets.scratch.push((symbol, rest));
            }
        }
        sets.gather(base, budget)
    }
}

impl Image {
    /// Gives the words that a set's words are related to.
    pub fn forward(relation: &Transducer) -> Self {
        Image::new(relation, |read, write| (read, write))
    }

    /// Gives the words that are related to a word of a set.
    pub fn backward(relation: &Transducer) -> Self {
        Image::new(relation, |read, write| (write, read))
    }

    fn new(relation: &Transducer, orient: impl Fn(Symbol, Symbol) -> (Symbol, Symbol)) -> Self {
        let edges_of = |state: State| {
            let oriented = relation.edges(state).iter().map(|&(pair, target)| {
                let (read, write) = orient(pair.read, pair.write);
                (read, target, write)
            });
            let mut edges: Vec<_> = oriented.collect();
            edges.sort_unstable();
            edges
        };
        Image {
            edges: relation.states().map(edges_of).collect(),
            accepting: relation.states().map(|state| relation.is_accepting(state)).collect(),
            memo: FxHashMap::default(),
        }
    }

    pub fn of(
        &mut self,
        set: WordSet,
        sets: &mut Diagrams,
        budget: &Budget,
    ) -> Result<WordSet, Limit> {
        if set.is_empty() { Ok(set) } else { self.through(State::START, set, sets, budget) }
    }

    #[inline]
    fn through(
        &mut self,
        state: State,
        set: WordSet,
        sets: &mut Diagrams,
        budget: &Budget,
    ) -> Result<WordSet, Limit> {
        if set == WordSet::EPSILON {
            return Ok(WordSet::terminal(self.accepting[state.index()]));
        }
        if let Some(&known) = self.memo.get(&(state, set)) {
            return Ok(known);
        }
        let result = recurse(|| self.expand(state, set, sets, budget))?;
        self.memo.insert((state, set), result);
        Ok(result)
    }

    fn expand(
        &mut self,
        state: State,
        set: WordSet,
        sets: &mut Diagrams,
        budget: &Budget,
    ) -> Result<WordSet, Limit> {
        let base = sets.scratch.len();
        let mut next_edge = 0;
        let mut work = 12;
        for branch in 0..sets.branches(set).len() {
            let (symbol, rest) = sets.branches(set)[branch];
            let edges = &self.edges[state.index()][next_edge..];
            if edges.first().is_some_and(|edge| edge.0 < symbol) {
                next_edge += edges.partition_point(|edge| edge.0 < symbol);
            }
            let mut latest = None;
            while let Some(&(read, target, write)) = self.edges[state.index()].get(next_edge)
                && read == symbol
            {
                let image = match latest {
                    Some((same_target, image)) if same_target == target => image,
                    _ => self.through(target, rest, sets, budget)?,
                };
                latest = Some((target, image));
                if !image.is_empty() {
                    sets.scratch.push((write, image));
                }
                next_edge += 1;
                work += 3;
            }
        }
        budget.spend(work)?;
        sets.gather(base, budget)
    }
}
