//! Relations between words of different lengths. The shorter word of a pair is filled up with
//! the blank, so on either side only blanks may follow a blank.

use super::{Label, Nfa, Pair, State, Transducer};

impl Transducer {
    /// Whether it relates some word to a longer or a shorter one.
    pub fn is_padded(&self) -> bool {
        self.labels().any(|pair| pair.read.is_blank() || pair.write.is_blank())
    }

    /// The edges of a state that read a blank. They sort last.
    #[inline]
    pub fn appending(&self, state: State) -> &[(Pair, State)] {
        let edges = self.edges(state);
        &edges[edges.len() - edges.iter().rev().take_while(|edge| edge.0.read.is_blank()).count()..]
    }

    pub fn is_well_padded(&self) -> bool {
        !self.goes_on_after(|pair| pair.read.is_blank())
            && !self.goes_on_after(|pair| pair.write.is_blank())
    }

    /// Only its paths that spell two words: those on which nothing follows a blank but blanks.
    pub fn well_padded(&self) -> Transducer {
        // A state has a copy for each choice of the sides that have ended, which are two bits.
        let ended =
            |pair: Pair| usize::from(pair.read.is_blank()) + 2 * usize::from(pair.write.is_blank());
        let row = |state: State, before: usize| {
            let edges =
                self.edges(state).iter().filter(|&&(pair, _)| ended(pair) & before == before);
            let edges = edges.map(|&(pair, to)| (pair, State::new(4 * to.index() + ended(pair))));
            (self.is_accepting(state), edges.collect())
        };
        Nfa::of_rows(self.states().flat_map(|state| (0..4).map(move |before| row(state, before))))
            .trimmed()
    }

    /// Whether some word is related to infinitely many. It must be trimmed.
    pub fn appends_without_end(&self) -> bool {
        // The start's edges lead to every state, so that each loop lies on a run.
        let everywhere = self.states().map(|state| ((), State::new(state.index() + 1))).collect();
        let rows = self.states().map(|state| {
            let edges = self.appending(state).iter();
            (true, edges.map(|(_, to)| ((), State::new(to.index() + 1))).collect())
        });
        Nfa::of_rows([(true, everywhere)].into_iter().chain(rows)).is_infinite()
    }
}

impl<L: Label> Nfa<L> {
    /// Whether a label without a blank comes after one with a blank, on some accepting run.
    pub fn goes_on_after(&self, is_blank: impl Fn(L) -> bool) -> bool {
        let mut has_ended = vec![false; self.len()];
        for &(label, target) in self.states().flat_map(|state| self.edges(state)) {
            has_ended[target.index()] |= is_blank(label);
        }
        let live = if has_ended.contains(&true) { self.live_states() } else { return false };
        let ended = self.states().filter(|state| has_ended[state.index()]);
        ended
            .flat_map(|state| self.edges(state))
            .any(|edge| !is_blank(edge.0) && live[edge.1.index()])
    }

    /// As [`Self::map`], where the labels that become `None` stand at the end of a word, and go.
    pub fn map_until_end<M: Label>(&self, relabel: impl Fn(L) -> Option<M>) -> Nfa<M> {
        if self.labels().all(|label| relabel(label).is_some()) {
            return self.flat_map(relabel);
        }
        let trailing = self.flat_map(|label| relabel(label).is_none().then_some(()));
        let accepting = self.states().map(|state| self.is_accepting(state)).collect();
        let (ends, kept) = (trailing.predecessors().closure(accepting), self.flat_map(relabel));
        let rows = kept.states().map(|state| (ends[state.index()], kept.edges(state).to_vec()));
        Nfa::of_rows(rows).trimmed()
    }

    /// Its words, each followed by any number of `filler`.
    pub fn filled_with(&self, filler: L) -> Self {
        let tail = (filler, State::new(self.len()));
        let rows = self.states().map(|state| {
            let is_end = self.is_accepting(state);
            (is_end, self.edges(state).iter().copied().chain(is_end.then_some(tail)).collect())
        });
        Nfa::of_rows(rows.chain([(true, vec![tail])])).trimmed()
    }

    /// The union of two, which is no larger than both together and so needs no budget.
    pub fn beside(&self, other: &Self) -> Self {
        let row = |part: &Self, offset: usize, state: State| {
            let moved = |&(label, to): &(L, State)| (label, State::new(offset + to.index()));
            (part.is_accepting(state), part.edges(state).iter().map(moved).collect::<Vec<_>>())
        };
        let parts = [(self, 1), (other, 1 + self.len())];
        let [left, right] = parts.map(|(part, offset)| row(part, offset, State::START));
        let copies = parts
            .into_iter()
            .flat_map(|(part, offset)| part.states().map(move |state| row(part, offset, state)));
        Nfa::of_rows([(left.0 || right.0, [left.1, right.1].concat())].into_iter().chain(copies))
            .trimmed()
    }

    /// From whether each state accepts, and its edges.
    pub fn of_rows(rows: impl IntoIterator<Item = (bool, Vec<(L, State)>)>) -> Self {
        let mut nfa = Nfa::without_states();
        rows.into_iter().for_each(|(accepting, mut edges)| nfa.push_state(accepting, &mut edges));
        nfa
    }
}
