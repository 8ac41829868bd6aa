//! Searches for a shortest, a longest and a cheapest accepted word.

use std::collections::BTreeMap;

use rustc_hash::FxHashSet;

use super::automaton::FEW;
use super::{Automaton, Label, Nfa, State};
use crate::budget::{Budget, Limit};

/// A shortest word that `automaton` accepts, if it accepts any.
pub fn shortest<A: Automaton>(
    automaton: A,
    budget: &Budget,
) -> Result<Option<Vec<A::Label>>, Limit> {
    let mut trail = Trail::new(automaton.start());
    if automaton.is_accepting(automaton.start()) {
        return Ok(Some(Vec::new()));
    }
    let mut seen = FxHashSet::with_capacity_and_hasher(FEW, Default::default());
    seen.insert(automaton.start());
    while let Some((index, state)) = trail.next_open() {
        let mut goal = None;
        let mut work = 4;
        automaton.for_each_edge(state, |label, target| {
            work += 1;
            if goal.is_none() && seen.insert(target) {
                let reached = trail.push(index, label, target);
                goal = automaton.is_accepting(target).then_some(reached);
            }
        });
        if let Some(goal) = goal {
            return Ok(Some(trail.word_to(goal)));
        }
        budget.spend(work)?;
    }
    Ok(None)
}

impl<L: Label> Nfa<L> {
    /// `None` if there are no words, or infinitely many.
    pub fn longest_word(&self) -> Option<Vec<L>> {
        let useful = self.trimmed();
        let targets = |state: State| useful.edges(state).iter().map(|(_, target)| target.index());
        let mut entries = vec![0_usize; useful.len()];
        useful.states().flat_map(targets).for_each(|target| entries[target] += 1);
        // Breadth first, a state comes up when its last entry does, which is by a longest path.
        let mut trail = Trail::new(State::START);
        let mut deepest = None;
        while let Some((index, state)) = trail.next_open().filter(|_| entries[0] == 0) {
            deepest = Some(index);
            for &(label, target) in useful.edges(state) {
                entries[target.index()] -= 1;
                if entries[target.index()] == 0 {
                    trail.push(index, label, target);
                }
            }
        }
        let is_finite = entries.iter().all(|&left| left == 0) && !useful.is_empty();
        deepest.filter(|_| is_finite).map(|index| trail.word_to(index))
    }

    /// The word of one length whose labels cost least at their places, and that cost.
    pub fn cheapest_word(
        &self,
        length: usize,
        cost: impl Fn(usize, L) -> usize,
        budget: &Budget,
    ) -> Result<Option<(usize, Vec<L>)>, Limit> {
        let mut trail = Trail::new(State::START);
        let mut layer = BTreeMap::from([(State::START, (0, 0))]);
        for at in 0..length {
            let mut best = BTreeMap::new();
            for (&state, &(spent, index)) in &layer {
                budget.spend(1 + 4 * self.edges(state).len())?;
                for &(label, target) in self.edges(state) {
                    let way = (spent + cost(at, label), index, label);
                    best.entry(target).and_modify(|known| *known = way.min(*known)).or_insert(way);
                }
            }
            let enter = |(state, (spent, parent, label))| {
                (state, (spent, trail.push(parent, label, state)))
            };
            layer = best.into_iter().map(enter).collect();
        }
        let ends = layer.into_iter().filter(|(state, _)| self.is_accepting(*state));
        Ok(ends.map(|(_, end)| end).min().map(|(spent, index)| (spent, trail.word_to(index))))
    }
}

/// The queue of a breadth-first search, which remembers how each entry was reached.
pub(super) struct Trail<S, L> {
    entries: Vec<(S, Option<(u32, L)>)>,
    opened: usize,
}

impl<S: Copy, L: Copy> Trail<S, L> {
    pub fn new(start: S) -> Self {
        let mut entries = Vec::with_capacity(FEW);
        entries.push((start, None));
        Trail { entries, opened: 0 }
    }

    pub fn next_open(&mut self) -> Option<(usize, S)> {
        let &(state, _) = self.entries.get(self.opened)?;
        self.opened += 1;
        Some((self.opened - 1, state))
    }

    pub fn push(&mut self, parent: usize, label: L, state: S) -> usize {
        self.entries.push((state, Some((parent as u32, label))));
        self.entries.len() - 1
    }

    pub fn word_to(&self, mut index: usize) -> Vec<L> {
        let mut word = Vec::new();
        while let Some((parent, label)) = self.entries[index].1 {
            word.push(label);
            index = parent as usize;
        }
        word.reverse();
        word
    }
}
