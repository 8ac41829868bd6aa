//! Automata with silent edges, and the regular operations that are built from them.

use super::automaton::FEW;
use super::groups::Groups;
use super::{Label, Nfa, State};
use crate::budget::{Budget, Limit};

/// An automaton under construction. It starts in [`State::START`], which exists from the outset.
#[derive(Clone, Debug)]
pub struct NfaBuilder<L> {
    accepting: Vec<bool>,
    /// Each with its source first.
    edges: Vec<(State, (L, State))>,
    silent: Vec<(State, State)>,
}

impl<L: Label> Default for NfaBuilder<L> {
    fn default() -> Self {
        NfaBuilder { accepting: vec![false], edges: Vec::new(), silent: Vec::new() }
    }
}

impl<L: Label> NfaBuilder<L> {
    pub fn add_state(&mut self) -> State {
        self.accepting.push(false);
        State::new(self.accepting.len() - 1)
    }

    pub fn add_edge(&mut self, from: State, label: L, to: State) {
        self.edges.push((from, (label, to)));
    }

    pub fn add_silent_edge(&mut self, from: State, to: State) {
        self.silent.push((from, to));
    }

    pub fn accept(&mut self, state: State) {
        self.accepting[state.index()] = true;
    }

    /// Adds a copy of `part` that is entered from `from`, and returns the state at its end.
    fn append(&mut self, from: State, part: &Nfa<L>, budget: &Budget) -> Result<State, Limit> {
        let offset = self.accepting.len();
        budget.admit_states(offset + part.len())?;
        budget.spend(part.len() + part.edge_count())?;
        let copy = |state: State| State::new(offset + state.index());
        let end = State::new(offset + part.len());
        self.accepting.resize(end.index(), false);
        self.edges.reserve(part.edge_count());
        for state in part.states() {
            let edges = part.edges(state).iter();
            self.edges.extend(edges.map(|&(label, to)| (copy(state), (label, copy(to)))));
            if part.is_accepting(state) {
                self.add_silent_edge(copy(state), end);
            }
        }
        self.add_silent_edge(from, copy(State::START));
        Ok(self.add_state())
    }

    /// Removes the silent edges and the useless states.
    pub fn build(&self, budget: &Budget) -> Result<Nfa<L>, Limit> {
        let states = self.accepting.len();
        budget.admit_states(states)?;
        // Only the start and the targets of labelled edges remain reachable.
        let mut entered = vec![false; states];
        entered[0] = true;
        for &(_, (_, target)) in &self.edges {
            entered[target.index()] = true;
        }
        let (labelled, silent) =
            (Groups::new(states, &self.edges), Groups::new(states, &self.silent));
        let mut nfa = Nfa::with_room(states, self.edges.len());
        let mut last_seen_from = vec![None; states];
        let (mut edges, mut todo) = (Vec::with_capacity(FEW), Vec::new());
        for state in State::all(states) {
            let mut accepting = false;
            todo.extend(entered[state.index()].then_some(state));
            while let Some(next) = todo.pop() {
                if last_seen_from[next.index()].replace(state) != Some(state) {
                    budget.spend(1 + 4 * labelled.of(next).len() + silent.of(next).len())?;
                    accepting |= self.accepting[next.index()];
                    edges.extend_from_slice(labelled.of(next));
                    todo.extend_from_slice(silent.of(next));
                }
            }
            nfa.push_state(accepting, &mut edges);
        }
        drop((labelled, silent));
        Ok(nfa.trimmed())
    }
}

impl<L: Label> Nfa<L> {
    pub fn union(parts: &[&Self], budget: &Budget) -> Result<Self, Limit> {
        let mut builder = NfaBuilder::default();
        for part in parts {
            let end = builder.append(State::START, part, budget)?;
            builder.accept(end);
        }
        builder.build(budget)
    }

    pub fn concatenation(parts: &[&Self], budget: &Budget) -> Result<Self, Limit> {
        let mut builder = NfaBuilder::default();
        let mut end = State::START;
        for part in parts {
            end = builder.append(end, part, budget)?;
        }
        builder.accept(end);
        builder.build(budget)
    }

    /// The mirror images of the words.
    pub fn reversed(&self, budget: &Budget) -> Result<Self, Limit> {
        budget.spend(self.len() + self.edge_count())?;
        let mut builder = NfaBuilder::default();
        let copies: Vec<_> = self.states().map(|_| builder.add_state()).collect();
        for (state, &copy) in self.states().zip(&copies) {
            for &(label, target) in self.edges(state) {
                builder.add_edge(copies[target.index()], label, copy);
            }
            if self.is_accepting(state) {
                builder.add_silent_edge(State::START, copy);
            }
        }
        builder.accept(copies[0]);
        builder.build(budget)
    }

    /// From `least` to `most` words in a row; `None` for no upper bound.
    pub fn repeated(
        &self,
        least: usize,
        most: Option<usize>,
        budget: &Budget,
    ) -> Result<Self, Limit> {
        let mut builder = NfaBuilder::default();
        let mut end = State::START;
        for count in 0..most.unwrap_or(least) {
            if count >= least {
                builder.accept(end);
            }
            end = builder.append(end, self, budget)?;
        }
        builder.accept(end);
        if most.is_none() {
            let again = builder.append(end, self, budget)?;
            builder.add_silent_edge(again, end);
        }
        builder.build(budget)
    }
}
