//! Language inclusion by antichains (De Wulf, Doyen, Henzinger and Raskin, CAV 2006).

use std::hash::{BuildHasher, Hash};

use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

use super::search::Trail;
use super::{Automaton, SliceSet};
use crate::budget::{Budget, Limit};

/// Pruning is optional, so an antichain is cut off here rather than let its scans grow quadratic.
const MAX_ANTICHAIN: usize = 64;

/// A shortest word that `left` accepts and `right` does not.
///
/// The search pairs a state of `left` with the set of states that `right` can be in. A pair is
/// skipped if an earlier one has the same state and a subset, as that fails at least as soon.
pub fn shortest_outside<A: Automaton, B: Automaton<Label = A::Label>>(
    left: A,
    right: B,
    budget: &Budget,
) -> Result<Option<Vec<A::Label>>, Limit> {
    let is_goal = |state: A::State, set: &[B::State]| {
        left.is_accepting(state) && !set.iter().any(|&member| right.is_accepting(member))
    };
    if is_goal(left.start(), &[right.start()]) {
        return Ok(Some(Vec::new()));
    }
    let mut sets = SliceSet::default();
    let start = (left.start(), sets.insert(&[right.start()]).0);
    let mut seen = FxHashSet::from_iter([start]);
    let mut antichains: FxHashMap<A::State, Antichain> = FxHashMap::default();
    let mut trail = Trail::new(start);
    let (mut edges, mut next) = (Vec::new(), Vec::new());
    while let Some((index, (state, set))) = trail.next_open() {
        edges.clear();
        left.for_each_edge(state, |label, target| edges.push((label, target)));
        for same_label in edges.chunk_by(|a, b| a.0 == b.0) {
            let label = same_label[0].0;
            next.clear();
            for &member in sets.get(set) {
                right.for_each_target(member, label, |target| next.push(target));
            }
            budget.spend(4 + sets.get(set).len() + 2 * next.len())?;
            next.sort_unstable();
            next.dedup();
            let (id, _) = sets.insert(&next);
            for &(_, target) in same_label {
                if seen.insert((target, id))
                    && antichains.entry(target).or_default().admit(id, &sets)
                {
                    let reached = trail.push(index, label, (target, id));
                    if is_goal(target, &next) {
                        return Ok(Some(trail.word_to(reached)));
                    }
                }
            }
        }
    }
    Ok(None)
}

/// Minimal sets, each with a one-word Bloom filter that settles most subset tests.
#[derive(Default)]
struct Antichain(Vec<(u64, u32)>);

impl Antichain {
    /// Whether no known set lies within this one, which is then remembered.
    fn admit<T: Copy + Ord + Hash>(&mut self, id: u32, sets: &SliceSet<T>) -> bool {
        let set = sets.get(id);
        let filter =
            set.iter().fold(0, |bits, member| bits | 1 << (FxBuildHasher.hash_one(member) % 64));
        if self
            .0
            .iter()
            .any(|&(bits, known)| bits & !filter == 0 && is_subset(sets.get(known), set))
        {
            return false;
        }
        self.0.retain(|&(bits, known)| filter & !bits != 0 || !is_subset(set, sets.get(known)));
        if self.0.len() < MAX_ANTICHAIN {
            self.0.push((filter, id));
        }
        true
    }
}

fn is_subset<T: Ord>(small: &[T], large: &[T]) -> bool {
    let mut rest = large.iter();
    small.iter().all(|member| rest.find(|other| *other >= member) == Some(member))
}
