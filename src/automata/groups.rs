//! A list for each state, all in one vector.

use super::State;

/// Most automata are small and short-lived, so an allocation for each state would dominate.
pub(super) struct Groups<T> {
    /// Those of state `i` are `items[bounds[i]..bounds[i + 1]]`.
    bounds: Vec<usize>,
    items: Vec<T>,
}

impl<T: Copy> Groups<T> {
    /// A counting sort, which keeps the order within each group.
    pub fn new(states: usize, members: &[(State, T)]) -> Self {
        let mut bounds = vec![0; states + 2];
        for (state, _) in members {
            bounds[state.index() + 2] += 1;
        }
        for at in 2..bounds.len() {
            bounds[at] += bounds[at - 1];
        }
        // While a group is filled, its upper bound moves from the group's start to its end.
        let mut items = members.first().map_or(Vec::new(), |first| vec![first.1; members.len()]);
        for &(state, item) in members {
            let next = &mut bounds[state.index() + 1];
            items[*next] = item;
            *next += 1;
        }
        Groups { bounds, items }
    }

    #[inline]
    pub fn of(&self, state: State) -> &[T] {
        &self.items[self.bounds[state.index()]..self.bounds[state.index() + 1]]
    }
}

impl Groups<State> {
    /// For each state, the distinct sources of the `edges` to it. Those of one source come in a row.
    pub fn predecessors(states: usize, edges: impl Iterator<Item = (State, State)>) -> Self {
        let mut latest = vec![None; states];
        let mut distinct = Vec::with_capacity(2 * states);
        edges.for_each(|(source, target)| {
            if latest[target.index()].replace(source) != Some(source) {
                distinct.push((target, source));
            }
        });
        Groups::new(states, &distinct)
    }

    /// Extends a set of states by their groups, and by those of the new ones.
    pub fn closure(&self, marked: Vec<bool>) -> Vec<bool> {
        closure(marked, |state| self.of(state))
    }
}

/// Extends a set of states by all that can reach it.
pub fn reaching(marked: Vec<bool>, predecessors: &[Vec<State>]) -> Vec<bool> {
    closure(marked, |state| &predecessors[state.index()])
}

fn closure<'a>(mut marked: Vec<bool>, group: impl Fn(State) -> &'a [State]) -> Vec<bool> {
    let mut todo = Vec::with_capacity(marked.len());
    todo.extend(State::all(marked.len()).filter(|state| marked[state.index()]));
    while let Some(state) = todo.pop() {
        for &source in group(state) {
            if !std::mem::replace(&mut marked[source.index()], true) {
                todo.push(source);
            }
        }
    }
    marked
}
