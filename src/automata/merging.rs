//! Comparing the states of two automata by the words through them, and merging states.

use rustc_hash::FxHashSet;

use super::{Label, Nfa, NfaBuilder, State};
use crate::budget::{Budget, Limit};

type Pairs = Vec<(State, State)>;

impl<L: Label> Nfa<L> {
    /// The pairs of states that some word leads to in both automata, sorted.
    pub fn states_sharing_a_prefix(&self, other: &Self, budget: &Budget) -> Result<Pairs, Limit> {
        self.pairs_reached(other, vec![(State::START, State::START)], budget)
    }

    /// The pairs of states from which both automata accept some word, sorted.
    pub fn states_sharing_a_suffix(&self, other: &Self, budget: &Budget) -> Result<Pairs, Limit> {
        let [own_ends, other_ends] = [self, other]
            .map(|nfa| nfa.states().filter(|&state| nfa.is_accepting(state)).collect::<Vec<_>>());
        let mut ends = Vec::new();
        for &own in &own_ends {
            budget.spend(other_ends.len())?;
            ends.extend(other_ends.iter().map(|&end| (own, end)));
        }
        self.with_edges_reversed().pairs_reached(&other.with_edges_reversed(), ends, budget)
    }

    /// With each state's edges and acceptance given to its leader. The start must lead itself.
    pub fn with_states_merged(&self, leaders: &[State], budget: &Budget) -> Result<Self, Limit> {
        let mut builder = NfaBuilder::default();
        self.states().skip(1).for_each(|_| _ = builder.add_state());
        for (state, &leader) in self.states().zip(leaders) {
            for &(label, target) in self.edges(state) {
                builder.add_edge(leader, label, leaders[target.index()]);
            }
            if self.is_accepting(state) {
                builder.accept(leader);
            }
        }
        builder.build(budget)
    }

    fn pairs_reached(
        &self,
        other: &Self,
        mut pairs: Pairs,
        budget: &Budget,
    ) -> Result<Pairs, Limit> {
        let mut seen: FxHashSet<_> = pairs.iter().copied().collect();
        let mut next = 0;
        while let Some(&(own, others)) = pairs.get(next) {
            for &(label, own) in self.edges(own) {
                for (_, others) in other.edges_with(others, label, |label| label) {
                    budget.charge(2);
                    pairs.extend(seen.insert((own, others)).then_some((own, others)));
                }
            }
            budget.spend(4 + 2 * self.edges(own).len())?;
            next += 1;
        }
        pairs.sort_unstable();
        Ok(pairs)
    }

    /// A graph only: its start and its accepting states mean nothing.
    fn with_edges_reversed(&self) -> Self {
        let mut incoming = vec![Vec::new(); self.len()];
        for source in self.states() {
            for &(label, target) in self.edges(source) {
                incoming[target.index()].push((label, source));
            }
        }
        let mut reversed = Nfa::without_states();
        incoming.iter_mut().for_each(|edges| reversed.push_state(false, edges));
        reversed
    }
}
