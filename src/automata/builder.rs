//! Automata with silent edges, and the regular operations that are built from them.

use super::{Label, Nfa, State};
use crate::budget::{Budget, Limit};

/// An automaton under construction. It starts in [`State::START`], which exists from the outset.
#[derive(Clone, Debug)]
pub struct NfaBuilder<L> {
    states: Vec<Draft<L>>,
}

#[derive(Clone, Debug)]
struct Draft<L> {
    edges: Vec<(L, State)>,
    silent: Vec<State>,
    accepting: bool,
}

impl<L: Label> Default for NfaBuilder<L> {
    fn default() -> Self {
        let mut builder = NfaBuilder { states: Vec::new() };
        builder.add_state();
        builder
    }
}

impl<L: Label> NfaBuilder<L> {
    pub fn add_state(&mut self) -> State {
        self.states.push(Draft { edges: Vec::new(), silent: Vec::new(), accepting: false });
        State::new(self.states.len() - 1)
    }

    pub fn add_edge(&mut self, from: State, label: L, to: State) {
        self.states[from.index()].edges.push((label, to));
    }

    pub fn add_silent_edge(&mut self, from: State, to: State) {
        self.states[from.index()].silent.push(to);
    }

    pub fn accept(&mut self, state: State) {
        self.states[state.index()].accepting = true;
    }

    /// Adds a copy of `part` that is entered from `from`, and returns the state at its end.
    fn append(&mut self, from: State, part: &Nfa<L>, budget: &Budget) -> Result<State, Limit> {
        let offset = self.states.len();
        budget.admit_states(offset + part.len())?;
        budget.spend(part.len() + part.edge_count())?;
        let copy = |state: State| State::new(offset + state.index());
        let end = State::new(offset + part.len());
        self.states.extend(part.states().map(|state| Draft {
            edges: part.edges(state).iter().map(|&(label, to)| (label, copy(to))).collect(),
            silent: if part.is_accepting(state) { vec![end] } else { Vec::new() },
            accepting: false,
        }));
        self.add_silent_edge(from, copy(State::START));
        Ok(self.add_state())
    }

    /// Removes the silent edges and the useless states.
    pub fn build(&self, budget: &Budget) -> Result<Nfa<L>, Limit> {
        budget.admit_states(self.states.len())?;
        // Only the start and the targets of labelled edges remain reachable.
        let mut entered = vec![false; self.states.len()];
        entered[0] = true;
        for &(_, target) in self.states.iter().flat_map(|draft| &draft.edges) {
            entered[target.index()] = true;
        }
        let mut nfa = Nfa::without_states();
        let mut last_seen_from = vec![None; self.states.len()];
        let (mut edges, mut todo) = (Vec::new(), Vec::new());
        for state in State::all(self.states.len()) {
            let mut accepting = false;
            todo.extend(entered[state.index()].then_some(state));
            while let Some(next) = todo.pop() {
                if last_seen_from[next.index()].replace(state) != Some(state) {
                    let draft = &self.states[next.index()];
                    budget.spend(1 + 4 * draft.edges.len() + draft.silent.len())?;
                    accepting |= draft.accepting;
                    edges.extend_from_slice(&draft.edges);
                    todo.extend_from_slice(&draft.silent);
                }
            }
            nfa.push_state(accepting, &mut edges);
        }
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
