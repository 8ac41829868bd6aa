//! Breadth-first search for a shortest accepted word.

use rustc_hash::FxHashSet;

use super::{Automaton, Budget, Limit};

/// A shortest word that `automaton` accepts, if it accepts any.
pub fn shortest<A: Automaton>(
    automaton: A,
    budget: &Budget,
) -> Result<Option<Vec<A::Label>>, Limit> {
    let mut trail = Trail::new(automaton.start());
    if automaton.is_accepting(automaton.start()) {
        return Ok(Some(Vec::new()));
    }
    let mut seen = FxHashSet::from_iter([automaton.start()]);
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

/// The queue of a breadth-first search, which remembers how each entry was reached.
pub(super) struct Trail<S, L> {
    entries: Vec<(S, Option<(u32, L)>)>,
    opened: usize,
}

impl<S: Copy, L: Copy> Trail<S, L> {
    pub fn new(start: S) -> Self {
        Trail { entries: vec![(start, None)], opened: 0 }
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
