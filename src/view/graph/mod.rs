//! An automaton made ready to be shown, in any of several forms.

mod arcs;
mod dot;
mod draw;
mod layout;
mod lists;
mod plane;
mod svg;
mod tikz;

use rustc_hash::{FxHashMap, FxHashSet};

pub use dot::to_dot;
pub use svg::{as_xml, to_svg};
pub use tikz::to_tikz;

use crate::automata::{Alphabet, Dfa, Label, Nfa, State, Symbol};
use crate::syntax::Value;

/// Beyond this, a drawing is harder to read than a list.
const MOST_STATES_DRAWN: usize = 24;
const MOST_EDGES_DRAWN: usize = 96;

/// States under their own numbers, and one edge for all labels between two of them.
#[derive(Clone, Debug)]
pub struct Graph {
    /// In order; the first is initial.
    pub states: Vec<usize>,
    accepting: Vec<bool>,
    /// Sorted by source.
    edges: Vec<Edge>,
    names: Vec<String>,
    pub hides_sink: bool,
}

#[derive(Clone, Debug)]
struct Edge {
    from: usize,
    to: usize,
    /// Places in `names`.
    labels: Vec<u32>,
}

/// What to light up.
#[derive(Clone, Debug, Default)]
pub struct Marks {
    pub selected: Option<usize>,
    pub states: FxHashSet<usize>,
    pub edges: FxHashSet<(usize, usize)>,
}

impl Marks {
    /// The run of a word, with its last state selected.
    pub fn of_run(set: &Dfa, word: &[Symbol]) -> Marks {
        let mut marks = Marks { states: FxHashSet::from_iter([0]), ..Marks::default() };
        let end = word.iter().fold(State::START, |state, &symbol| {
            let next = set.step(state, symbol);
            marks.states.insert(next.index());
            marks.edges.insert((state.index(), next.index()));
            next
        });
        Marks { selected: Some(end.index()), ..marks }
    }
}

impl Graph {
    pub fn of_dfa(set: &Dfa, alphabet: &Alphabet, show_sink: bool) -> Graph {
        let hidden: Vec<bool> = set
            .states()
            .map(|state| !show_sink && state != State::START && set.is_sink(state))
            .collect();
        Graph::new(
            &set.to_complete_nfa(),
            |symbol| alphabet.name(symbol).to_owned(),
            |state| hidden[state.index()],
        )
    }

    pub fn of_value(value: &Value, alphabet: &Alphabet) -> Graph {
        match value {
            Value::Language(language) => {
                Graph::new(language, |symbol| alphabet.name(symbol).to_owned(), |_| false)
            }
            Value::Relation(relation) => Graph::new(
                relation,
                |pair| format!("{}/{}", alphabet.name(pair.read), alphabet.name(pair.write)),
                |_| false,
            ),
        }
    }

    fn new<L: Label>(
        automaton: &Nfa<L>,
        name: impl Fn(L) -> String,
        is_hidden: impl Fn(State) -> bool,
    ) -> Graph {
        let states: Vec<State> = automaton.states().filter(|&state| !is_hidden(state)).collect();
        let (mut names, mut numbers, mut edges) = (Vec::new(), FxHashMap::default(), Vec::new());
        for &state in &states {
            let mut outgoing: Vec<_> =
                automaton.edges(state).iter().filter(|(_, target)| !is_hidden(*target)).collect();
            outgoing.sort_by_key(|(_, target)| *target);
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
    fn label(&self, edge: &Edge, separator: &str, most: usize) -> String {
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
