//! Complete deterministic automata, as flat tables.

use std::hash::Hash;

use rustc_hash::FxHashMap;

use super::groups::Groups;
use super::{Automaton, Nfa, State, Symbol};
use crate::budget::{Budget, Limit};

/// A complete automaton that starts in [`State::START`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Dfa {
    symbols: usize,
    /// Row by row: the target of `state` on `symbol` is at `state * symbols + symbol`.
    targets: Vec<State>,
    accepting: Vec<bool>,
}

/// The language of a [`Dfa`], or its complement, without the states that cannot accept.
pub struct Side<'a> {
    dfa: &'a Dfa,
    inside: bool,
    live: Vec<bool>,
}

impl Dfa {
    pub fn new(symbols: usize, targets: Vec<State>, accepting: Vec<bool>) -> Self {
        assert!(!accepting.is_empty() && targets.len() == symbols * accepting.len());
        Dfa { symbols, targets, accepting }
    }

    /// The automaton of all words, or of none.
    pub fn constant(symbols: usize, accepting: bool) -> Self {
        Dfa::new(symbols, vec![State::START; symbols], vec![accepting])
    }

    /// Writes out the states that `step` reaches from `start`.
    pub fn explore<S: Clone + Eq + Hash>(
        symbols: usize,
        start: S,
        mut step: impl FnMut(&S, Symbol) -> S,
        accepts: impl Fn(&S) -> bool,
        budget: &Budget,
    ) -> Result<Self, Limit> {
        let mut found = vec![start.clone()];
        let mut numbers = FxHashMap::from_iter([(start, State::START)]);
        let (mut targets, mut accepting) = (Vec::new(), Vec::new());
        while let Some(state) = found.get(accepting.len()).cloned() {
            accepting.push(accepts(&state));
            for symbol in Symbol::all(symbols) {
                targets.push(*numbers.entry(step(&state, symbol)).or_insert_with_key(|next| {
                    found.push(next.clone());
                    State::new(found.len() - 1)
                }));
            }
            budget.spend(1 + 2 * symbols)?;
            budget.admit_states(found.len())?;
        }
        Ok(Dfa::new(symbols, targets, accepting))
    }

    /// The minimal automaton of a language. Equal languages give equal values.
    pub fn minimal(language: &Nfa, symbols: usize, budget: &Budget) -> Result<Self, Limit> {
        let partial = language.determinized(budget)?.trimmed().reduced(budget)?;
        let step = |state: &Option<State>, symbol: Symbol| {
            partial.edges_with((*state)?, symbol, |label| label).next().map(|(_, target)| target)
        };
        let accepts =
            |state: &Option<State>| state.is_some_and(|state| partial.is_accepting(state));
        let start = (!partial.is_empty()).then_some(State::START);
        Dfa::explore(symbols, start, step, accepts, budget)
    }

    pub fn minimized(&self, budget: &Budget) -> Result<Self, Limit> {
        let reduced = self.to_complete_nfa().reduced(budget)?;
        let edges = reduced.states().flat_map(|state| reduced.edges(state));
        let accepting = reduced.states().map(|state| reduced.is_accepting(state)).collect();
        Ok(Dfa::new(self.symbols, edges.map(|&(_, target)| target).collect(), accepting))
    }

    /// The minimal automaton of the words whose two verdicts satisfy `keep`.
    pub fn combined(
        &self,
        other: &Dfa,
        keep: impl Fn(bool, bool) -> bool,
        budget: &Budget,
    ) -> Result<Self, Limit> {
        let step = |&(a, b): &(State, State), symbol: Symbol| {
            (self.step(a, symbol), other.step(b, symbol))
        };
        let accepts = |&(a, b): &(State, State)| keep(self.is_accepting(a), other.is_accepting(b));
        Dfa::explore(self.symbols, (State::START, State::START), step, accepts, budget)?
            .minimized(budget)
    }

    /// The automaton over a larger alphabet, each of whose symbols acts as one of this automaton's.
    pub fn relabelled(&self, acts_as: &[Symbol]) -> Dfa {
        let targets = self
            .states()
            .flat_map(|state| acts_as.iter().map(move |&symbol| self.step(state, symbol)));
        Dfa::new(acts_as.len(), targets.collect(), self.accepting.clone())
    }

    pub fn complement(&self) -> Dfa {
        let accepting = self.accepting.iter().map(|accepting| !accepting).collect();
        Dfa::new(self.symbols, self.targets.clone(), accepting)
    }

    pub fn len(&self) -> usize {
        self.accepting.len()
    }

    pub fn symbols(&self) -> usize {
        self.symbols
    }

    pub fn states(&self) -> impl DoubleEndedIterator<Item = State> + Clone + use<> {
        State::all(self.len())
    }

    #[inline]
    pub fn step(&self, state: State, symbol: Symbol) -> State {
        self.targets[state.index() * self.symbols + symbol.index()]
    }

    /// The targets of a state, by symbol.
    pub fn row(&self, state: State) -> &[State] {
        &self.targets[state.index() * self.symbols..][..self.symbols]
    }

    pub fn edges(&self, state: State) -> impl Iterator<Item = (Symbol, State)> {
        Symbol::all(self.symbols).zip(self.row(state).iter().copied())
    }

    pub fn run(&self, word: &[Symbol]) -> State {
        word.iter().fold(State::START, |state, &symbol| self.step(state, symbol))
    }

    pub fn is_accepting(&self, state: State) -> bool {
        self.accepting[state.index()]
    }

    pub fn accepts(&self, word: &[Symbol]) -> bool {
        self.is_accepting(self.run(word))
    }

    /// Whether the state rejects and is never left.
    pub fn is_sink(&self, state: State) -> bool {
        !self.is_accepting(state) && self.row(state).iter().all(|&target| target == state)
    }

    pub fn to_nfa(&self) -> Nfa {
        self.to_complete_nfa().trimmed()
    }

    /// With every state, under its own number.
    pub fn to_complete_nfa(&self) -> Nfa {
        let mut nfa = Nfa::without_states();
        let mut edges = Vec::new();
        for state in self.states() {
            edges.extend(self.edges(state));
            nfa.push_state(self.is_accepting(state), &mut edges);
        }
        nfa
    }

    /// The words that are accepted, and those that are not.
    pub fn sides(&self) -> [Side<'_>; 2] {
        let from = |state| self.row(state).iter().map(move |&target| (state, target));
        let predecessors = Groups::predecessors(self.len(), self.states().flat_map(from));
        [true, false].map(|inside| {
            let goals = self.accepting.iter().map(|&accepting| accepting == inside).collect();
            Side { dfa: self, inside, live: predecessors.closure(goals) }
        })
    }
}

impl Automaton for &Side<'_> {
    type State = State;
    type Label = Symbol;

    fn start(&self) -> State {
        State::START
    }

    fn is_accepting(&self, state: State) -> bool {
        self.dfa.is_accepting(state) == self.inside
    }

    #[inline]
    fn for_each_edge(&self, state: State, mut visit: impl FnMut(Symbol, State)) {
        for (symbol, target) in self.dfa.edges(state) {
            if self.live[target.index()] {
                visit(symbol, target);
            }
        }
    }

    #[inline]
    fn for_each_target(&self, state: State, symbol: Symbol, mut visit: impl FnMut(State)) {
        let target = self.dfa.step(state, symbol);
        if self.live[target.index()] {
            visit(target);
        }
    }
}
