//! Measures: orders on the words of one length in which no descent goes on for ever.

use std::cmp::Ordering;
use std::hash::Hash;

use crate::automata::{Dfa, Nfa, NfaBuilder, State, Symbol, Transducer};
use crate::budget::{Budget, Limit};

/// Two words are compared by each term in turn, and the first that tells them apart decides. If
/// none does, the relation decides.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Measure {
    pub terms: Vec<Term>,
    /// Relates a word to those below it. It must be irreflexive and transitive.
    pub order: Option<Transducer>,
}

/// A deterministic automaton that gives each symbol of a word a digit, and one more at the end.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Term {
    pub reading: Reading,
    symbols: usize,
    /// Row by row, as in a [`Dfa`].
    edges: Vec<(State, u32)>,
    ends: Vec<u32>,
}

/// How a term's digits make its value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reading {
    /// Their sum.
    Count,
    /// A numeral, with the leftmost digit the most significant.
    Left,
    /// The mirror image: the automaton reads from the right.
    Right,
}

impl Reading {
    pub const ALL: [Reading; 3] = [Reading::Count, Reading::Left, Reading::Right];

    pub fn name(self) -> &'static str {
        match self {
            Reading::Count => "count",
            Reading::Left => "left",
            Reading::Right => "right",
        }
    }

    /// A word's symbols, in the order in which they are read.
    pub fn scan(self, word: &[Symbol]) -> impl Iterator<Item = Symbol> {
        let is_mirrored = self == Reading::Right;
        (0..word.len()).map(move |at| word[if is_mirrored { word.len() - 1 - at } else { at }])
    }
}

impl Measure {
    /// The first term that tells two words of one length apart, and how the first word compares.
    pub fn deciding(&self, a: &[Symbol], b: &[Symbol]) -> Option<(usize, Ordering)> {
        self.terms.iter().map(|term| term.compare(a, b)).enumerate().find(|(_, way)| way.is_ne())
    }

    pub fn falls(&self, from: &[Symbol], to: &[Symbol]) -> bool {
        match self.deciding(from, to) {
            Some((_, way)) => way.is_gt(),
            None => self.order.as_ref().is_some_and(|order| order.relates(from, to)),
        }
    }
}

impl Term {
    pub fn new(reading: Reading, symbols: usize, edges: Vec<(State, u32)>, ends: Vec<u32>) -> Self {
        assert!(!ends.is_empty() && edges.len() == symbols * ends.len());
        Term { reading, symbols, edges, ends }
    }

    /// The term of one state, with a digit for each symbol.
    pub fn plain(reading: Reading, digits: &[u32]) -> Self {
        let edges = digits.iter().map(|&digit| (State::START, digit)).collect();
        Term::new(reading, digits.len(), edges, vec![0])
    }

    /// The term that is 1 on the words of a set, and 0 on the others.
    pub fn membership(set: &Dfa) -> Self {
        let edges = set.states().flat_map(|state| set.row(state)).map(|&target| (target, 0));
        let ends = set.states().map(|state| u32::from(set.is_accepting(state)));
        Term::new(Reading::Left, set.symbols(), edges.collect(), ends.collect())
    }

    /// Writes out the states that `step` reaches from `start`.
    pub fn explore<S: Clone + Eq + Hash>(
        reading: Reading,
        symbols: usize,
        start: S,
        mut step: impl FnMut(&S, Symbol) -> (S, u32),
        end: impl Fn(&S) -> u32,
        budget: &Budget,
    ) -> Result<Self, Limit> {
        let (mut digits, mut ends) = (Vec::new(), vec![end(&start)]);
        let noting = |state: &S, symbol: Symbol| {
            if symbol.index() == 0 && !digits.is_empty() {
                ends.push(end(state));
            }
            let (next, digit) = step(state, symbol);
            digits.push(digit);
            next
        };
        let table = Dfa::explore(symbols, start, noting, |_| false, budget)?;
        let edges = table.states().flat_map(|state| table.row(state)).copied().zip(digits);
        Ok(Term::new(reading, symbols, edges.collect(), ends))
    }

    pub fn len(&self) -> usize {
        self.ends.len()
    }

    /// The target and the digit of each symbol.
    pub fn row(&self, state: State) -> &[(State, u32)] {
        &self.edges[state.index() * self.symbols..][..self.symbols]
    }

    #[inline]
    pub fn step(&self, state: State, symbol: Symbol) -> (State, u32) {
        self.edges[state.index() * self.symbols + symbol.index()]
    }

    pub fn end(&self, state: State) -> u32 {
        self.ends[state.index()]
    }

    /// The digits that it has, each once, from the smallest up.
    pub fn distinct_digits(&self) -> Vec<u32> {
        let mut digits: Vec<_> =
            self.edges.iter().map(|edge| edge.1).chain(self.ends.clone()).collect();
        digits.sort_unstable();
        digits.dedup();
        digits
    }

    pub fn largest_digit(&self) -> u32 {
        self.distinct_digits().pop().unwrap_or(0)
    }

    /// In the order in which they are read.
    pub fn digits(&self, word: &[Symbol]) -> impl Iterator<Item = u32> {
        let places = self.reading.scan(word).map(Some).chain([None]);
        places.scan(State::START, |state, place| {
            let (next, digit) = place.map_or((*state, self.end(*state)), |a| self.step(*state, a));
            *state = next;
            Some(digit)
        })
    }

    pub fn sum(&self, word: &[Symbol]) -> u64 {
        self.digits(word).map(u64::from).sum()
    }

    pub fn compare(&self, a: &[Symbol], b: &[Symbol]) -> Ordering {
        match self.reading {
            Reading::Count => self.sum(a).cmp(&self.sum(b)),
            Reading::Left | Reading::Right => self.digits(a).cmp(self.digits(b)),
        }
    }

    /// The same automaton with another digit for each state and symbol, or state and end.
    pub fn with_digits(&self, new: impl Fn(State, Option<Symbol>, u32) -> u32) -> Term {
        let edges = State::all(self.len()).flat_map(|state| {
            let row = Symbol::all(self.symbols).zip(self.row(state));
            row.map(move |(symbol, &(target, digit))| (state, symbol, target, digit))
        });
        let edges =
            edges.map(|(state, symbol, target, digit)| (target, new(state, Some(symbol), digit)));
        let ends = State::all(self.len()).map(|state| new(state, None, self.end(state)));
        Term::new(self.reading, self.symbols, edges.collect(), ends.collect())
    }

    /// The term with the same digits and the fewest states.
    pub fn minimized(&self, budget: &Budget) -> Result<Term, Limit> {
        // Each digit becomes part of a label, and the end an edge without a symbol.
        let mut builder = NfaBuilder::default();
        (1..self.len()).for_each(|_| _ = builder.add_state());
        for state in State::all(self.len()) {
            builder.accept(state);
            builder.add_edge(state, (None, self.end(state)), state);
            for (symbol, &(target, digit)) in Symbol::all(self.symbols).zip(self.row(state)) {
                builder.add_edge(state, (Some(symbol), digit), target);
            }
        }
        let least: Nfa<(Option<Symbol>, u32)> = builder.build(budget)?.reduced(budget)?;
        let ends = least.states().map(|state| least.edges(state)[0].0.1).collect();
        let edges = least.states().flat_map(|state| &least.edges(state)[1..]);
        let edges = edges.map(|&((_, digit), target)| (target, digit)).collect();
        Ok(Term::new(self.reading, self.symbols, edges, ends))
    }
}
