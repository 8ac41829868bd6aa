//! The picture of a set or of a part of a game. This is the one place that picks it.

use super::formulas::expression;
use super::graph::{Graph, Marks};
use crate::arena::Proof;
use crate::automata::{Dfa, Symbol};
use crate::file::GameFile;
use crate::language::Part;
use crate::session::State;
use crate::view::reports;
use crate::view::text::Text;

pub enum Figure {
    Graph(Graph),
    /// For all that is written out, such as a formula. Each line can be selected.
    Text(Text),
}

impl Default for Figure {
    fn default() -> Self {
        Figure::Text(Text::new())
    }
}

impl Figure {
    /// With a word, what is not about the game is left out, but never that word's way.
    /// Without one, the whole automaton is shown, even of a set that has a formula.
    pub fn of_proof(file: &GameFile, proof: &Proof, word: Option<&[Symbol]>) -> Figure {
        Figure::of_set(file, proof, word.is_some(), |set| match word.zip(file.words()) {
            Some((word, file)) => Graph::of_positions(set, file.game, word),
            None => Graph::of_dfa(set, &file.notation.alphabet, true),
        })
    }

    /// For a terminal that scrolls: all of it but the sink.
    pub fn of_hypothesis(file: &GameFile, proof: &Proof) -> Figure {
        Figure::of_set(file, proof, true, |set| Graph::of_dfa(set, &file.notation.alphabet, false))
    }

    fn of_set(
        file: &GameFile,
        proof: &Proof,
        prefers_text: bool,
        draw: impl FnOnce(&Dfa) -> Graph,
    ) -> Figure {
        match (file.dialect().formulas(), &proof.phrasing) {
            (Some(formulas), _) => Figure::Text(expression(&formulas.set_lines(&proof.set))),
            (_, Some(phrasing)) if prefers_text => Figure::Text(reports::cases(&phrasing.text)),
            _ => proof.set.automaton().map(draw).map(Figure::Graph).unwrap_or_default(),
        }
    }

    pub fn of_part(file: &GameFile, part: Part) -> Figure {
        match file.dialect().formulas() {
            Some(formulas) => Figure::Text(expression(&formulas.part_lines(part))),
            None => Figure::Graph(Graph::of_value(file.part(part), &file.notation.alphabet)),
        }
    }

    pub fn graph(&self) -> Option<&Graph> {
        match self {
            Figure::Graph(graph) => Some(graph),
            Figure::Text(_) => None,
        }
    }

    /// How many things in it can be selected.
    pub fn len(&self) -> usize {
        match self {
            Figure::Graph(graph) => graph.states.len(),
            Figure::Text(lines) => lines.len(),
        }
    }

    /// The text of each, for a search.
    pub fn labels(&self) -> Vec<String> {
        match self {
            Figure::Graph(graph) => graph.states.iter().map(|state| format!("q{state}")).collect(),
            Figure::Text(lines) => lines.iter().map(ToString::to_string).collect(),
        }
    }

    /// The way that a word takes through the figure of a proof, to the last node that is shown.
    pub fn marks(&self, proof: &Proof, word: &[Symbol]) -> Marks {
        let Some((graph, set)) = self.graph().zip(proof.set.automaton()) else {
            return Marks::default();
        };
        let marks = Marks::of_run(set, word);
        let is_shown = |state: &usize| graph.states.binary_search(state).is_ok();
        Marks { selected: marks.path.iter().copied().rfind(is_shown).or(Some(0)), ..marks }
    }
}

/// The learner's first row that leads to a node of a hypothesis, which is counted from 0.
pub fn row_of_node(state: &State, round: usize, node: usize) -> Option<usize> {
    state.rounds[round].method?;
    let set = state.rounds[round].hypothesis.proof.set.automaton()?;
    let rows = state.learner.observations()?;
    (0..rows.row_count()).find(|&row| set.run(rows.row(row)).index() == node)
}
