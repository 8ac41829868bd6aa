//! An automaton made ready to be shown, in any of several forms.

mod draw;
mod layout;
mod lists;
mod trodden;

use std::collections::VecDeque;

use rustc_hash::{FxHashMap, FxHashSet};

pub use layout::layers_by_distance;

use crate::automata::{Alphabet, Dfa, Label, Nfa, State, Symbol, Word};
use crate::language::Value;
use crate::sorting::SharedSort;
use crate::words::Game;

/// Beyond this, a drawing is harder to read than a list.
const MOST_STATES_DRAWN: usize = 24;
const MOST_EDGES_DRAWN: usize = 96;

/// States under their own numbers, and one edge for all labels between two of them.
#[derive(Clone, Debug)]
pub struct Graph {
    /// In order; the first is initial.
    pub states: Vec<usize>,
    pub accepting: Vec<bool>,
    /// Sorted by source.
    pub edges: Vec<Edge>,
    pub names: Vec<String>,
    /// For a DFA: by what edge a shortest way over the shown edges enters each state.
    entries: Vec<Option<(usize, Symbol)>>,
    pub hides_sink: bool,
    pub hides_non_positions: bool,
}

#[derive(Clone, Debug)]
pub struct Edge {
    pub from: usize,
    pub to: usize,
    /// Places in `names`.
    pub labels: Vec<u32>,
}

/// What to light up.
#[derive(Clone, Debug, Default)]
pub struct Marks {
    pub selected: Option<usize>,
    pub states: FxHashSet<usize>,
    pub edges: FxHashSet<(usize, usize)>,
    /// The targets of those edges, in order.
    pub path: Vec<usize>,
}

impl Marks {
    /// The run of a word, with its last state selected.
    pub fn of_run(set: &Dfa, word: &[Symbol]) -> Marks {
        let mut marks = Marks { states: FxHashSet::from_iter([0]), ..Marks::default() };
        let end = word.iter().fold(State::START, |state, &symbol| {
            let next = set.step(state, symbol);
            marks.states.insert(next.index());
            marks.edges.insert((state.index(), next.index()));
            marks.path.push(next.index());
            next
        });
        Marks { selected: Some(end.index()), ..marks }
    }
}

impl Graph {
    pub fn of_dfa(set: &Dfa, alphabet: &Alphabet, show_sink: bool) -> Graph {
        let sinks = sinks(set);
        let is_kept = |state: State| show_sink || !sinks[state.index()];
        Graph::of_edges(set, alphabet, is_kept, |state, symbol| is_kept(set.step(state, symbol)))
    }

    /// Without the sink, and without the edges that neither a position nor the word `also` takes.
    pub fn of_positions(set: &Dfa, game: &Game, also: &[Symbol]) -> Graph {
        let whole = Graph::of_dfa(set, &game.alphabet, false);
        let Ok(trodden) = trodden::trodden(game, set, also) else { return whole };
        let sinks = sinks(set);
        let is_shown = |state: State, symbol: Symbol| {
            trodden.contains(&(state, symbol)) && !sinks[set.step(state, symbol).index()]
        };
        let graph = Graph::of_edges(set, &game.alphabet, |_| false, is_shown);
        let labels =
            |graph: &Graph| graph.edges.iter().map(|edge| edge.labels.len()).sum::<usize>();
        Graph { hides_non_positions: labels(&graph) < labels(&whole), ..graph }
    }

    /// Some edges of a DFA, with the states that they reach and those that are kept anyway.
    fn of_edges(
        set: &Dfa,
        alphabet: &Alphabet,
        is_kept: impl Fn(State) -> bool,
        is_shown: impl Fn(State, Symbol) -> bool,
    ) -> Graph {
        let (mut entries, mut queue) = (vec![None; set.len()], VecDeque::from([State::START]));
        while let Some(state) = queue.pop_front() {
            for (symbol, next) in set.edges(state) {
                if next != State::START
                    && entries[next.index()].is_none()
                    && is_shown(state, symbol)
                {
                    entries[next.index()] = Some((state.index(), symbol));
                    queue.push_back(next);
                }
            }
        }
        let has_state = |state: State| {
            state == State::START || entries[state.index()].is_some() || is_kept(state)
        };
        let name = |symbol| alphabet.name(symbol).to_owned();
        let graph = Graph::new(&set.to_complete_nfa(), name, has_state, is_shown);
        Graph { entries, ..graph }
    }

    /// A shortest word that leads to a state of a DFA.
    pub fn word_to(&self, mut state: usize) -> Option<Word> {
        let mut word = Word::new();
        while let Some((before, symbol)) = *self.entries.get(state)? {
            word.push(symbol);
            state = before;
        }
        word.reverse();
        (state == 0).then_some(word)
    }

    pub fn of_value(value: &Value, alphabet: &Alphabet) -> Graph {
        match value {
            Value::Language(language) => Graph::new(
                language,
                |symbol| alphabet.name(symbol).to_owned(),
                |_| true,
                |_, _| true,
            ),
            Value::Relation(relation) => Graph::new(
                relation,
                |pair| format!("{}/{}", alphabet.name(pair.read), alphabet.name(pair.write)),
                |_| true,
                |_, _| true,
            ),
        }
    }

    fn new<L: Label>(
        automaton: &Nfa<L>,
        name: impl Fn(L) -> String,
        has_state: impl Fn(State) -> bool,
        has_edge: impl Fn(State, L) -> bool,
    ) -> Graph {
        let states: Vec<State> = automaton.states().filter(|&state| has_state(state)).collect();
        let (mut names, mut numbers, mut edges) = (Vec::new(), FxHashMap::default(), Vec::new());
        for &state in &states {
            let mut outgoing: Vec<_> = automaton
                .edges(state)
                .iter()
                .filter(|(label, _)| has_edge(state, *label))
                .collect();
            outgoing.shared_sort_by_key(|(_, target)| *target);
            for parallel in outgoing.chunk_by(|a, b| a.1 == b.1) {
                let labels = parallel.iter().map(|&&(label, _)| {
                    *numbers.entry(label).or_insert_with(|| {
                        names.push(name(label));
                        names.len() as u32 - 1
                    })
                });
                edges.push(Edge {
                    from: state.index(),
                    to: parallel[0].1.index(),
                    labels: labels.collect(),
                });
            }
        }
        Graph {
            hides_sink: states.len() < automaton.len(),
            states: states.iter().map(|state| state.index()).collect(),
            accepting: automaton.states().map(|state| automaton.is_accepting(state)).collect(),
            edges,
            names,
            entries: Vec::new(),
            hides_non_positions: false,
        }
    }

    pub fn is_drawable(&self) -> bool {
        self.states.len() <= MOST_STATES_DRAWN && self.edges.len() <= MOST_EDGES_DRAWN
    }

    fn edges_from(&self, state: usize) -> &[Edge] {
        &self.edges[self.edges.partition_point(|edge| edge.from < state)
            ..self.edges.partition_point(|edge| edge.from <= state)]
    }

    /// The first `most` labels of an edge, and how many more it has.
    pub fn label(&self, edge: &Edge, separator: &str, most: usize) -> String {
        let names: Vec<_> = edge
            .labels
            .iter()
            .take(most)
            .map(|&label| self.names[label as usize].as_str())
            .collect();
        match edge.labels.len() - names.len() {
            0 => names.join(separator),
            more => format!("{} +{more}", names.join(separator)),
        }
    }
}

/// For each state, whether it can be left out as a sink.
fn sinks(set: &Dfa) -> Vec<bool> {
    set.states().map(|state| state != State::START && set.is_sink(state)).collect()
}
