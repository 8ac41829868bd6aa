//! Automata given by rule. Products are written as values and explored only as far as a search
//! goes, which for a wrong hypothesis is seldom far.

use rustc_hash::FxHashSet;

use super::{Automaton, Label, Nfa, Pair, State, Symbol, Transducer};

/// The intersection of two languages. Edges are listed from the first and looked up in the second.
#[derive(Clone, Copy)]
pub struct Both<A, B>(pub A, pub B);

/// The pairs of a relation that lead `from` one language `to` another.
#[derive(Clone, Copy)]
pub struct Moves<'a, A, B> {
    pub from: A,
    pub by: &'a Transducer,
    pub to: B,
}

/// The words that a relation takes into a language.
#[derive(Clone, Copy)]
pub struct Preimage<'a, A>(pub &'a Transducer, pub A);

/// Each word of one language, paired with each word of another that has its length.
#[derive(Clone, Copy)]
pub struct Rewrites<'a>(pub &'a Nfa, pub &'a Nfa);

/// Every word over so many symbols.
#[derive(Clone, Copy)]
pub struct Anything(pub usize);

impl<L: Label> Automaton for &Nfa<L> {
    type State = State;
    type Label = L;

    fn start(&self) -> State {
        State::START
    }

    fn is_accepting(&self, state: State) -> bool {
        Nfa::is_accepting(self, state)
    }

    #[inline]
    fn for_each_edge(&self, state: State, mut visit: impl FnMut(L, State)) {
        self.edges(state).iter().for_each(|&(label, target)| visit(label, target));
    }

    #[inline]
    fn for_each_target(&self, state: State, label: L, mut visit: impl FnMut(State)) {
        self.edges_with(state, label, |label| label).for_each(|(_, target)| visit(target));
    }
}

impl<A: Automaton, B: Automaton<Label = A::Label>> Automaton for Both<A, B> {
    type State = (A::State, B::State);
    type Label = A::Label;

    fn start(&self) -> Self::State {
        (self.0.start(), self.1.start())
    }

    fn is_accepting(&self, (a, b): Self::State) -> bool {
        self.0.is_accepting(a) && self.1.is_accepting(b)
    }

    #[inline]
    fn for_each_edge(&self, (a, b): Self::State, mut visit: impl FnMut(A::Label, Self::State)) {
        self.0.for_each_edge(a, |label, a| {
            self.1.for_each_target(b, label, |b| visit(label, (a, b)));
        });
    }

    #[inline]
    fn for_each_target(
        &self,
        (a, b): Self::State,
        label: A::Label,
        mut visit: impl FnMut(Self::State),
    ) {
        self.0.for_each_target(a, label, |a| self.1.for_each_target(b, label, |b| visit((a, b))));
    }
}

impl<A: Automaton<Label = Symbol>, B: Automaton<Label = Symbol>> Automaton for Moves<'_, A, B> {
    type State = (A::State, State, B::State);
    type Label = Pair;

    fn start(&self) -> Self::State {
        (self.from.start(), State::START, self.to.start())
    }

    fn is_accepting(&self, (from, by, to): Self::State) -> bool {
        self.by.is_accepting(by) && self.from.is_accepting(from) && self.to.is_accepting(to)
    }

    #[inline]
    fn for_each_edge(&self, (from, by, to): Self::State, mut visit: impl FnMut(Pair, Self::State)) {
        for same_read in self.by.edges(by).chunk_by(|a, b| a.0.read == b.0.read) {
            for_each_after(&self.from, from, same_read[0].0.read, |from| {
                for &(pair, by) in same_read {
                    for_each_after(&self.to, to, pair.write, |to| visit(pair, (from, by, to)));
                }
            });
        }
    }
}

impl<A: Automaton<Label = Symbol>> Automaton for Preimage<'_, A> {
    type State = (State, A::State);
    type Label = Symbol;

    fn start(&self) -> Self::State {
        (State::START, self.1.start())
    }

    fn is_accepting(&self, (by, to): Self::State) -> bool {
        self.0.is_accepting(by) && self.1.is_accepting(to)
            || !self.0.appending(by).is_empty() && self.accepts_by_appending((by, to))
    }

    #[inline]
    fn for_each_edge(&self, (by, to): Self::State, mut visit: impl FnMut(Symbol, Self::State)) {
        for &(pair, by) in self.0.edges(by).iter().take_while(|edge| !edge.0.read.is_blank()) {
            for_each_after(&self.1, to, pair.write, |to| visit(pair.read, (by, to)));
        }
    }

    #[inline]
    fn for_each_target(
        &self,
        (by, to): Self::State,
        read: Symbol,
        mut visit: impl FnMut(Self::State),
    ) {
        for (pair, by) in self.0.edges_with(by, read, |pair| pair.read) {
            for_each_after(&self.1, to, pair.write, |to| visit((by, to)));
        }
    }
}

impl<A: Automaton<Label = Symbol>> Preimage<'_, A> {
    /// Whether the relation can write on, once its word is read, until both automata accept.
    #[cold]
    fn accepts_by_appending(&self, start: (State, A::State)) -> bool {
        let (mut todo, mut seen) = (vec![start], FxHashSet::default());
        while let Some((by, to)) = todo.pop() {
            if self.0.is_accepting(by) && self.1.is_accepting(to) {
                return true;
            }
            for &(pair, by) in self.0.appending(by) {
                for_each_after(&self.1, to, pair.write, |to| {
                    todo.extend(seen.insert((by, to)).then_some((by, to)));
                });
            }
        }
        false
    }
}

/// A language follows one side of a relation. At a blank its word has ended, so it waits.
#[inline]
fn for_each_after<A: Automaton<Label = Symbol>>(
    language: &A,
    state: A::State,
    symbol: Symbol,
    mut visit: impl FnMut(A::State),
) {
    if symbol.is_blank() { visit(state) } else { language.for_each_target(state, symbol, visit) }
}

impl Automaton for Rewrites<'_> {
    type State = (State, State);
    type Label = Pair;

    fn start(&self) -> Self::State {
        (State::START, State::START)
    }

    fn is_accepting(&self, (a, b): Self::State) -> bool {
        self.0.is_accepting(a) && self.1.is_accepting(b)
    }

    fn for_each_edge(&self, (a, b): Self::State, mut visit: impl FnMut(Pair, Self::State)) {
        for &(read, a) in self.0.edges(a) {
            self.1.edges(b).iter().for_each(|&(write, b)| visit(Pair { read, write }, (a, b)));
        }
    }
}

impl Automaton for Anything {
    type State = ();
    type Label = Symbol;

    fn start(&self) {}

    fn is_accepting(&self, (): ()) -> bool {
        true
    }

    fn for_each_edge(&self, (): (), mut visit: impl FnMut(Symbol, ())) {
        Symbol::all(self.0).for_each(|symbol| visit(symbol, ()));
    }

    fn for_each_target(&self, (): (), _: Symbol, mut visit: impl FnMut(())) {
        visit(());
    }
}
