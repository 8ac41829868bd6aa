//! Nondeterministic automata without silent edges, over any kind of label.

use super::automaton::{FEW, numbering};
use super::groups::Groups;
use super::{Automaton, Label, Pair, State, Symbol};
use crate::budget::{Budget, Limit};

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

impl<L: Label> Nfa<L> {
    /// An automaton to be filled by [`Self::push_state`]; it is not valid until it has a state.
    pub(super) fn without_states() -> Self {
        Self::with_room(0, 0)
    }

    /// The same, with room for so many states and edges.
    pub(super) fn with_room(states: usize, edges: usize) -> Self {
        let mut bounds = Vec::with_capacity(states + 1);
        bounds.push(0);
        Nfa { bounds, edges: Vec::with_capacity(edges), accepting: Vec::with_capacity(states) }
    }

    /// For one that is built on the fly and then trimmed; most of those stay small.
    pub(super) fn growing() -> Self {
        Self::with_room(FEW, 4 * FEW)
    }

    /// Appends a state, and empties `edges` for the next one.
    pub(super) fn push_state(&mut self, accepting: bool, edges: &mut Vec<(L, State)>) {
        if !edges.is_sorted_by(|a, b| a < b) {
            edges.sort_unstable();
            edges.dedup();
        }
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
        nfa.push_state(
            false,
            &mut labels.into_iter().map(|label| (label, State::new(1))).collect(),
        );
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
        let (mut found, mut numbers) = numbering(source.start());
        let (mut nfa, mut edges) = (Self::growing(), Vec::with_capacity(FEW));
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
        let mut seen = vec![false; self.len()];
        let mut todo = vec![State::START];
        while let Some(state) = todo.pop() {
            if self.is_accepting(state) {
                return false;
            }
            let targets = self.edges(state).iter().map(|&(_, target)| target);
            todo.extend(targets.filter(|it| !std::mem::replace(&mut seen[it.index()], true)));
        }
        true
    }

    /// The same graph with other labels.
    pub fn map<M: Label>(&self, relabel: impl Fn(L) -> M) -> Nfa<M> {
        self.flat_map(|label| [relabel(label)])
    }

    /// The same graph with each edge replaced by any number of parallel ones.
    pub fn flat_map<M: Label, I: IntoIterator<Item = M>>(&self, labels: impl Fn(L) -> I) -> Nfa<M> {
        let (mut nfa, mut edges) = (Nfa::with_room(self.len(), 0), Vec::with_capacity(FEW));
        for state in self.states() {
            for &(label, target) in self.edges(state) {
                edges.extend(labels(label).into_iter().map(|label| (label, target)));
            }
            nfa.push_state(self.is_accepting(state), &mut edges);
        }
        nfa
    }

    /// For each state, the distinct states that have an edge to it.
    pub(super) fn predecessors(&self) -> Groups<State> {
        let from = |state| self.edges(state).iter().map(move |&(_, target)| (state, target));
        Groups::predecessors(self.len(), self.states().flat_map(from))
    }

    /// For each state, whether it can reach an accepting one.
    pub fn live_states(&self) -> Vec<bool> {
        self.predecessors().closure(self.accepting.clone())
    }

    /// Without the states that lie on no accepting run.
    pub fn trimmed(&self) -> Self {
        let live = self.live_states();
        self.renumbered(|state| live[state.index()].then_some(state))
    }

    /// Redirects each edge to its target's stand-in, or drops it if there is none, and numbers the
    /// states breadth first. Minimal automata of one language therefore come out equal.
    pub(super) fn renumbered(&self, stand_in: impl Fn(State) -> Option<State>) -> Self {
        let mut order = Vec::with_capacity(self.len());
        order.push(State::START);
        let mut numbers = vec![None; self.len()];
        numbers[0] = Some(State::START);
        let mut nfa = Self::with_room(self.len(), self.edge_count());
        let mut edges = Vec::with_capacity(FEW);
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
        if nfa.edge_count() < self.edge_count() / 2 {
            nfa.bounds.shrink_to_fit();
            nfa.edges.shrink_to_fit();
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
