//! Running an automaton on one word.

use super::{Label, Nfa, State};

impl<L: Label> Nfa<L> {
    pub fn accepts(&self, word: &[L]) -> bool {
        let mut states = vec![State::START];
        for label in word {
            states = self.after(&states, label, &|label| label);
        }
        states.iter().any(|&state| self.is_accepting(state))
    }

    /// The states that the automaton can be in before and after each place of `word`, reading of
    /// each label only its key. The list ends early, before the first place that no run gets past.
    pub fn trace<K: Label>(&self, word: &[K], key_of: impl Fn(L) -> K) -> Vec<Vec<State>> {
        let mut layers = vec![vec![State::START]];
        for key in word {
            let next = self.after(&layers[layers.len() - 1], key, &key_of);
            if next.is_empty() {
                break;
            }
            layers.push(next);
        }
        layers
    }

    /// The labels of one accepting run whose keys spell `word`.
    pub fn accepting_run<K: Label>(&self, word: &[K], key_of: impl Fn(L) -> K) -> Option<Vec<L>> {
        let layers = self.trace(word, &key_of);
        let mut state = *layers.get(word.len())?.iter().find(|&&state| self.is_accepting(state))?;
        let mut labels = Vec::with_capacity(word.len());
        for (&key, sources) in word.iter().zip(&layers).rev() {
            let (source, label) = sources.iter().find_map(|&source| {
                let mut edges = self.edges_with(source, key, &key_of);
                edges.find(|&(_, target)| target == state).map(|(label, _)| (source, label))
            })?;
            labels.push(label);
            state = source;
        }
        labels.reverse();
        Some(labels)
    }

    fn after<K: Label>(&self, states: &[State], key: &K, key_of: &impl Fn(L) -> K) -> Vec<State> {
        let edges = states.iter().flat_map(|&state| self.edges_with(state, *key, key_of));
        let mut targets: Vec<State> = edges.map(|(_, target)| target).collect();
        targets.sort_unstable();
        targets.dedup();
        targets
    }
}
