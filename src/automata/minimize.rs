//! Merging states that behave alike.

use super::{Label, Nfa, SliceSet, State};
use crate::budget::{Budget, Limit};

impl<L: Label> Nfa<L> {
    /// The quotient by bisimilarity. For a deterministic automaton that is trimmed or complete,
    /// this is the minimal one.
    pub fn reduced(&self, budget: &Budget) -> Result<Self, Limit> {
        let blocks = self.bisimilar_blocks(budget)?;
        let mut first_of_block = vec![None; self.len() + 2];
        for state in self.states() {
            first_of_block[blocks[state.index()] as usize].get_or_insert(state);
        }
        Ok(self.renumbered(|state| first_of_block[blocks[state.index()] as usize]))
    }

    /// Moore's refinement by signatures, but a round looks only at the predecessors of states that
    /// just changed block. That keeps a long chain linear, where plain Moore is quadratic.
    fn bisimilar_blocks(&self, budget: &Budget) -> Result<Vec<u32>, Limit> {
        let predecessors = self.predecessors();
        let mut blocks: Vec<u32> = self.states().map(|s| u32::from(self.is_accepting(s))).collect();
        let accepting = blocks.iter().filter(|&&block| block == 1).count();
        let mut sizes = vec![self.len() - accepting, accepting];
        let mut stale: Vec<State> = self.states().collect();
        let mut signature = Vec::new();
        while !stale.is_empty() {
            let mut signatures = SliceSet::default();
            let mut signed = Vec::with_capacity(stale.len());
            for state in stale.drain(..) {
                signature.clear();
                signature.extend(
                    self.edges(state).iter().map(|&(label, to)| (label, blocks[to.index()])),
                );
                budget.spend(8 + signature.len())?;
                signature.sort_unstable();
                signature.dedup();
                signed.push((blocks[state.index()], signatures.insert(&signature).0, state));
            }
            signed.sort_unstable();
            for members in signed.chunk_by(|a, b| a.0 == b.0) {
                let block = members[0].0 as usize;
                let is_whole = members.len() == sizes[block];
                if is_whole && members[0].1 == members[members.len() - 1].1 {
                    continue;
                }
                let mut groups: Vec<_> = members.chunk_by(|a, b| a.1 == b.1).collect();
                // The states that were not looked at keep the block, or else its largest group.
                if is_whole {
                    drop_largest(&mut groups);
                }
                for group in groups {
                    for &(_, _, state) in group {
                        blocks[state.index()] = sizes.len() as u32;
                        stale.extend_from_slice(predecessors.of(state));
                    }
                    sizes[block] -= group.len();
                    sizes.push(group.len());
                }
            }
            stale.sort_unstable();
            stale.dedup();
        }
        Ok(blocks)
    }
}

/// Outside the generic code, so that its sort is compiled once.
fn drop_largest(groups: &mut Vec<&[(u32, u32, State)]>) {
    groups.sort_by_key(|group| group.len());
    groups.pop();
}
