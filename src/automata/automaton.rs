//! What all automata have, whether they are stored or given by rule: states, labels and edges.

use std::hash::Hash;

use rustc_hash::FxHashMap;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct State(u32);

/// The entries that a short-lived table starts with, which spares it its first doublings.
pub(super) const FEW: usize = 28;

/// What an edge carries: a [`Symbol`] in a language, a [`Pair`] in a relation.
pub trait Label: Copy + Ord + Hash {}
impl<T: Copy + Ord + Hash> Label for T {}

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

/// What a search needs to know of an automaton.
pub trait Automaton {
    type State: Copy + Ord + Hash;
    type Label: Label;

    fn start(&self) -> Self::State;

    fn is_accepting(&self, state: Self::State) -> bool;

    fn for_each_edge(&self, state: Self::State, visit: impl FnMut(Self::Label, Self::State));

    fn for_each_target(
        &self,
        state: Self::State,
        label: Self::Label,
        mut visit: impl FnMut(Self::State),
    ) {
        self.for_each_edge(state, |other, target| {
            if other == label {
                visit(target);
            }
        });
    }
}

/// The states that a construction has found, and the number of each.
pub(super) fn numbering<S: Copy + Eq + Hash>(start: S) -> (Vec<S>, FxHashMap<S, State>) {
    let mut found = Vec::with_capacity(FEW);
    let mut numbers = FxHashMap::with_capacity_and_hasher(FEW, Default::default());
    found.push(start);
    numbers.insert(start, State::START);
    (found, numbers)
}
