//! The subset construction.

use super::automaton::{FEW, numbering};
use super::{Automaton, Label, Nfa, SliceSet, State};
use crate::budget::{Budget, Limit};

impl<L: Label> Nfa<L> {
    /// An automaton for the same language with at most one edge for each state and label.
    pub fn determinized(&self, budget: &Budget) -> Result<Self, Limit> {
        let mut sets = SliceSet::default();
        sets.insert(&[State::START]);
        let mut result = Nfa::without_states();
        let (mut outgoing, mut targets, mut edges) = (Vec::new(), Vec::new(), Vec::new());
        while result.len() < sets.len() {
            let set = sets.get(result.len() as u32);
            let accepting = set.iter().any(|&member| self.is_accepting(member));
            outgoing.clear();
            for &member in set {
                outgoing.extend_from_slice(self.edges(member));
            }
            budget.spend(4 + 3 * outgoing.len())?;
            // The stable sort merges the runs that are already in order.
            outgoing.sort();
            outgoing.dedup();
            for same_label in outgoing.chunk_by(|a, b| a.0 == b.0) {
                targets.clear();
                targets.extend(same_label.iter().map(|&(_, target)| target));
                edges.push((same_label[0].0, State::new(sets.insert(&targets).0 as usize)));
            }
            budget.admit_states(sets.len())?;
            result.push_state(accepting, &mut edges);
        }
        Ok(result)
    }

    /// The words of `self` that `other` does not accept. Only the subsets of `other` that words of
    /// `self` lead to are built.
    pub fn without(&self, other: &Self, budget: &Budget) -> Result<Self, Limit> {
        let mut sets = SliceSet::default();
        let start = (State::START, sets.insert(&[State::START]).0);
        let (mut found, mut numbers) = numbering(start);
        let mut result = Nfa::growing();
        let (mut targets, mut edges) = (Vec::new(), Vec::with_capacity(FEW));
        while let Some(&(state, set)) = found.get(result.len()) {
            for &(label, target) in self.edges(state) {
                targets.clear();
                for &member in sets.get(set) {
                    other.for_each_target(member, label, |target| targets.push(target));
                }
                budget.spend(4 + sets.get(set).len() + 2 * targets.len())?;
                targets.sort_unstable();
                targets.dedup();
                let next = (target, sets.insert(&targets).0);
                let number = *numbers.entry(next).or_insert_with(|| {
                    found.push(next);
                    State::new(found.len() - 1)
                });
                edges.push((label, number));
            }
            budget.admit_states(found.len())?;
            let excluded = sets.get(set).iter().any(|&member| other.is_accepting(member));
            result.push_state(self.is_accepting(state) && !excluded, &mut edges);
        }
        Ok(result.trimmed())
    }
}
