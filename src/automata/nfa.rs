//! Nondeterministic automata without silent edges, over any kind of label.

use std::hash::Hash;

use rustc_hash::FxHashMap;

use super::{Automaton, Pair, Symbol};
use crate::budget::{Budget, Limit};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct State(u32);

/// What an edge carries: a [`Symbol`] in a language, a [`Pair`] in a relation.
pub trait Label: Copy + Ord + Hash {}
impl<T: Copy + Ord + Hash> Label for T {}

/// An automaton that starts in [`State::START`]. The edges of a state are sorted and distinct.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Nfa<L = Symbol> {
    /// The edges of state `i` are `edges[bounds[i]..bounds[i + 1]]`.
    bounds: Vec<usize>,
    edges: Vec<(L, State)>,
    accepting: Vec<bool>,
}

/// A relation is a language of pairs. If their words differ in length, blanks fill up the shorter.
pub type Transducer = Nfa<Pair>;

impl State {
    pub const START: State = State(0);

    pub fn new(index: usize) -> Self {
        State(u32::try_from(index).expect("the state limit is below 2^32"))
    }

    pub fn index(self) -> usize {
        self.0 as usize
    }

    pub fn all(count: usize) -> impl DoubleEndedIterator<Item = State> + Clone {
        (0..count).map(State::new)
    }
}

impl<L: Label> Nfa<L> {
    /// An automaton to be filled by [`Self::push_state`]; it is not valid until it has a state.
    pub(super) fn without_states() -> Self {
        Nfa { bounds: vec![0], edges: Vec::new(), accepting: Vec::new() }
    }

    /// Appends a state, and empties `edges` for the next one.
    pub(super) fn push_state(&mut self, accepting: bool, edges: &mut Vec<(L, State)>) {
        edges.sort_unstable();
        edges.dedup();
        self.edges.append(edges);
        self.bounds.push(self.edges.len());
        self.accepting.push(accepting);
    }

    /// The language without words.
    pub fn nothing() -> Self {
        let mut nfa = Self::without_states();
        nfa.push_state(false, &mut Vec::new());
        nfa
    }

    /// The words of one label.
    pub fn one_of(labels: impl IntoIterator<Item = L>) -> Self {
        let mut nfa = Self::without_states();
        nfa.push_state(false, &mut labels.into_iter().map(|label| (label, State(1))).collect());
        nfa.push_state(true, &mut Vec::new());
        nfa
    }

    /// The words of any number of `labels`.
    pub fn any_of(labels: impl IntoIterator<Item = L>) -> Self {
        let mut nfa = Self::without_states();
        nfa.push_state(true, &mut labels.into_iter().map(|label| (label, State::START)).collect());
        nfa
    }

    /// Writes out the useful part of an automaton that is given by rule.
    pub fn collect<A: Automaton<Label = L>>(source: A, budget: &Budget) -> Result<Self, Limit> {
        let mut found = vec![source.start()];
        let mut numbers = FxHashMap::from_iter([(source.start(), State::START)]);
        let mut nfa = Self::without_states();
        let mut edges = Vec::new();
        while let Some(&state) = found.get(nfa.len()) {
            source.for_each_edge(state, |label, target| {
                let number = *numbers.entry(target).or_insert_with(|| {
                    found.push(target);
                    State::new(found.len() - 1)
                });
                edges.push((label, number));
            });
            budget.spend(1 + 2 * edges.len())?;
            budget.admit_states(found.len())?;
            nfa.push_state(source.is_accepting(state), &mut edges);
        }
        Ok(nfa.trimmed())
    }

    pub fn len(&self) -> usize {
        self.accepting.len()
    }

    pub fn edge_count(&self) -> usize {
        self.edges.len()
    }

    /// The label of each edge.
    pub fn labels(&self) -> impl Iterator<Item = L> {
        self.edges.iter().map(|&(label, _)| label)
    }

    pub fn states(&self) -> impl DoubleEndedIterator<Item = State> + use<L> {
        State::all(self.len())
    }

    #[inline]
    pub fn edges(&self, state: State) -> &[(L, State)] {
        &self.edges[self.bounds[state.index()]..self.bounds[state.index() + 1]]
    }

    /// The edges of `state` whose label has this `key`. Keys must be ordered as their labels are.
    #[inline]
    pub fn edges_with<K: Ord>(
        &self,
        state: State,
        key: K,
        key_of: impl Fn(L) -> K,
    ) -> impl Iterator<Item = (L, State)> {
        let edges = self.edges(state);
        let first = edges.partition_point(|&(label, _)| key_of(label) < key);
        edges[first..].iter().copied().take_while(move |&(label, _)| key_of(label) == key)
    }

    #[inline]
    pub fn is_accepting(&self, state: State) -> bool {
        self.accepting[state.index()]
    }

    pub fn is_empty(&self) -> bool {
        !self.live_states()[0]
    }

    /// The same graph with other labels.
    pub fn map<M: Label>(&self, relabel: impl Fn(L) -> M) -> Nfa<M> {
        self.flat_map(|label| [relabel(label)])
    }

    /// The same graph with each edge replaced by any number of parallel ones.
    pub fn flat_map<M: Label, I: IntoIterator<Item = M>>(&self, labels: impl Fn(L) -> I) -> Nfa<M> {
        let mut nfa = Nfa::without_states();
        let mut edges = Vec::new();
        for state in self.states() {
            for &(label, target) in self.edges(state) {
                edges.extend(labels(label).into_iter().map(|label| (label, target)));
            }
            nfa.push_state(self.is_accepting(state), &mut edges);
        }
        nfa
    }

    /// For each state, the distinct states that have an edge to it.
    pub(super) fn predecessors(&self) -> Vec<Vec<State>> {
        let mut predecessors = vec![Vec::new(); self.len()];
        for state in self.states() {
            for &(_, target) in self.edges(state) {
                let sources = &mut predecessors[target.index()];
                if sources.last() != Some(&state) {
                    sources.push(state);
                }
            }
        }
        predecessors
    }

    /// For each state, whether it can reach an accepting one.
    pub fn live_states(&self) -> Vec<bool> {
        reaching(self.accepting.clone(), &self.predecessors())
    }

    /// Without the states that lie on no accepting run.
    pub fn trimmed(&self) -> Self {
        let live = self.live_states();
        self.renumbered(|state| live[state.index()].then_some(state))
    }

    /// Redirects each edge to its target's stand-in, or drops it if there is none, and numbers the
    /// states breadth first. Minimal automata of one language therefore come out equal.
    pub(super) fn renumbered(&self, stand_in: impl Fn(State) -> Option<State>) -> Self {
        let mut order = vec![State::START];
        let mut numbers = vec![None; self.len()];
        numbers[0] = Some(State::START);
        let mut nfa = Self::without_states();
        let mut edges = Vec::new();
        while let Some(&state) = order.get(nfa.len()) {
            for &(label, target) in self.edges(state) {
                let Some(target) = stand_in(target) else { continue };
                let number = *numbers[target.index()].get_or_insert_with(|| {
                    order.push(target);
                    State::new(order.len() - 1)
                });
                edges.push((label, number));
            }
            nfa.push_state(self.is_accepting(state), &mut edges);
        }
        nfa
    }
}

impl Transducer {
    pub fn inverse(&self) -> Transducer {
        self.map(|Pair { read, write }| Pair { read: write, write: read })
    }

    /// The words that are related to some word.
    pub fn domain(&self) -> Nfa {
        self.map_until_end(|pair| Some(pair.read).filter(|symbol| !symbol.is_blank()))
    }

    /// The words that some word is related to.
    pub fn range(&self) -> Nfa {
        self.map_until_end(|pair| Some(pair.write).filter(|symbol| !symbol.is_blank()))
    }

    pub fn relates(&self, from: &[Symbol], to: &[Symbol]) -> bool {
        self.accepts(&Pair::zip(from, to))
    }
}

/// Extends a set of states by all that can reach it.
pub fn reaching(mut marked: Vec<bool>, predecessors: &[Vec<State>]) -> Vec<bool> {
    let mut todo: Vec<State> = State::all(marked.len()).filter(|s| marked[s.index()]).collect();
    while let Some(state) = todo.pop() {
        for &source in &predecessors[state.index()] {
            if !std::mem::replace(&mut marked[source.index()], true) {
                todo.push(source);
            }
        }
    }
    marked
}
