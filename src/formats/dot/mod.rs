//! Automata in DOT. The language only draws, so the meaning comes from the habits of those who
//! write it: AALpy, AutomataLib, dk.brics, automata-lib, pyformlang, PySimpleAutomata, MONA and
//! winset. A drawing that fits none of them, or has two readings, is refused.

mod graph;
mod label;
mod lexer;
mod states;
#[cfg(test)]
mod tests;

use crate::automata::{Nfa, NfaBuilder, State, Symbol};
use crate::budget::Budget;
use crate::language::{Notation, Parsed, SyntaxError};
use crate::limits;
use graph::{Edge, Graph};
use label::{Labels, columns, shown};
use lexer::{Token, token_at};

/// Whether a text starts as a graph does. `graph` may also be the name of a block.
pub fn is_dot(text: &str) -> bool {
    let Ok(first) = token_at(text, 0) else { return false };
    let opens =
        first.is("digraph") || first.is("strict") || first.is("graph") && text.contains("--");
    opens && !token_at(text, first.span.end).is_ok_and(|second| second.is("="))
}

/// The language of the automaton that a graph draws.
pub fn read(text: &str, notation: &Notation, budget: &Budget) -> Parsed<Nfa<Symbol>> {
    let graph = Graph::parse(text, budget)?;
    let too_large = |limit| SyntaxError::too_large(graph.head.clone(), limit);
    let attributes = graph.nodes.iter().map(|node| &node.attributes);
    // One long default may be read once for each node and edge.
    for given in attributes.chain(graph.edges.iter().map(|edge| &edge.attributes)) {
        budget.spend(given.size()).map_err(too_large)?;
    }
    let labels = Labels::of(&graph, notation);
    let mut steps = arrows(&graph)?;
    let (markers, initial) = start(&graph, &labels, &mut steps)?;
    let states: Vec<_> = (0..graph.nodes.len()).filter(|&node| !markers[node]).collect();
    let accepting = states::accepting(&graph, &states)?;

    let mut builder = NfaBuilder::default();
    let state: Vec<_> = graph.nodes.iter().map(|_| builder.add_state()).collect();
    let first = match initial[..] {
        [only] if labels.is_mona => after_booleans(&graph, &steps, only)?,
        _ => None,
    };
    for &node in first.as_ref().map_or(&initial[..], std::slice::from_ref) {
        builder.add_silent_edge(State::START, state[node]);
    }
    accepting.into_iter().for_each(|node| builder.accept(state[node]));
    let mut edges = 0;
    for step in &steps {
        let Some((text, label)) = step.label(&graph) else {
            return Err(step
                .refuse("this edge has no symbol as its label")
                .help("label a silent edge `ε`, and draw the start's tail with `shape=point`"));
        };
        budget.spend(labels.cost(&text)).map_err(too_large)?;
        let symbols = labels.symbols(&text, label)?;
        edges += symbols.len();
        if edges > limits::EDGES {
            return Err(graph::too_many_edges(&step.edge.span));
        }
        for symbol in symbols {
            match symbol {
                Some(symbol) => builder.add_edge(state[step.from], symbol, state[step.to]),
                None => builder.add_silent_edge(state[step.from], state[step.to]),
            }
        }
    }
    builder.build(budget).map_err(too_large)
}

/// An edge, in the direction in which it is drawn.
struct Arrow<'g> {
    from: usize,
    to: usize,
    edge: &'g Edge,
}

impl Arrow<'_> {
    /// What is written beside it, if anything, and where that is said.
    fn label(&self, graph: &Graph) -> Option<(String, &Token)> {
        let Edge { from, to, attributes, .. } = self.edge;
        let label = attributes.get("label").or_else(|| attributes.get("xlabel"))?;
        let [tail, head] = [from, to].map(|&node| graph.nodes[node].name.text.as_str());
        Some((shown(label, &[('T', tail), ('H', head)]), label))
            .filter(|(text, _)| !text.is_empty())
    }

    fn refuse(&self, message: &str) -> SyntaxError {
        SyntaxError::new(self.edge.span.clone(), message)
    }
}

/// The edges, without those that only steer the layout.
fn arrows(graph: &Graph) -> Parsed<Vec<Arrow<'_>>> {
    let mut arrows = Vec::new();
    for edge in &graph.edges {
        let arrow = Arrow { from: edge.from, to: edge.to, edge };
        let is_labelled = || arrow.label(graph).is_some();
        match (states::is_invisible(&edge.attributes), edge.attributes.text("dir")) {
            (true, _) if is_labelled() => {
                return Err(arrow
                    .refuse("it is not clear whether this edge counts: it is invisible")
                    .help("an edge that only steers the layout has no label"));
            }
            (true, _) => {}
            (_, "both" | "none") if is_labelled() => {
                return Err(arrow
                    .refuse("it is not clear which way this edge leads")
                    .help("remove its `dir`, and draw an edge for each direction"));
            }
            (_, "back") => arrows.push(Arrow { from: edge.to, to: edge.from, edge }),
            _ => arrows.push(arrow),
        }
    }
    Ok(arrows)
}

/// Takes the arrows that mark the start out of `arrows`. Returns for each node whether it is only
/// the tail of one, and the initial states.
fn start(
    graph: &Graph,
    labels: &Labels,
    arrows: &mut Vec<Arrow>,
) -> Parsed<(Vec<bool>, Vec<usize>)> {
    let flagged = |names: &[&str]| -> Vec<usize> {
        (0..graph.nodes.len()).filter(|&node| graph.nodes[node].flag(names) == Some(true)).collect()
    };
    let mut initial = flagged(&["initial", "is_start"]);
    let (mut is_state, mut reads) =
        (vec![false; graph.nodes.len()], vec![false; graph.nodes.len()]);
    initial.iter().for_each(|&node| is_state[node] = true);
    for arrow in arrows.iter() {
        is_state[arrow.to] = true;
        reads[arrow.from] |= arrow.label(graph).is_some();
    }
    let mut markers: Vec<_> =
        graph.nodes.iter().zip(&is_state).map(|(node, &is)| !is && node.is_marker()).collect();
    // A node that is only called `start` is drawn like a state, so it is the last resort.
    if initial.is_empty() && !arrows.iter().any(|arrow| markers[arrow.from]) {
        for (number, node) in graph.nodes.iter().enumerate() {
            markers[number] |= !is_state[number] && !reads[number] && node.is_called_start();
        }
    }
    let mut cluster = None;
    for arrow in arrows.extract_if(.., |arrow| markers[arrow.from]) {
        // A label from an earlier `edge [...]` was not meant for this arrow.
        if let Some((text, label)) = arrow.label(graph)
            && label.span.start > arrow.edge.span.start
            && labels.is_symbol(&text)
        {
            return Err(arrow
                .refuse("it is not clear whether this edge marks the start or reads a symbol")
                .help("the start is marked by an edge without a label"));
        }
        if let Some(here) = graph.nodes[arrow.from].cluster
            && cluster.replace(here).is_some_and(|other| other != here)
        {
            return Err(arrow
                .refuse("a second automaton starts here")
                .help("a set is a single automaton; is this a whole game?"));
        }
        initial.push(arrow.to);
    }
    if initial.is_empty() {
        initial = flagged(&["root"]);
    }
    if initial.is_empty() {
        return Err(SyntaxError::new(graph.head.clone(), "the graph has no initial state")
            .help("mark it with an edge, as in `start [shape=point]; start -> s0;`"));
    }
    Ok((markers, initial))
}

/// MONA's state 0 reads the Boolean variables, before the word. This is where the word starts.
fn after_booleans(graph: &Graph, steps: &[Arrow], initial: usize) -> Parsed<Option<usize>> {
    let node = &graph.nodes[initial];
    let leaving: Vec<_> = steps.iter().filter(|step| step.from == initial).collect();
    let bits = |step: &Arrow| columns(&step.label(graph)?.0).map(|columns| columns.concat());
    match leaving[..] {
        _ if node.name.text != "0" => Ok(None),
        [only] if bits(only).is_some_and(|bits| bits.iter().all(|&bit| bit == b'X')) => {
            Ok(Some(only.to))
        }
        [first, ..] if bits(first).is_some() && !steps.iter().any(|step| step.to == initial) => {
            Err(first
                .refuse("MONA's first step reads Boolean variables, which a word does not have")
                .help("bind each `var0` with a quantifier"))
        }
        _ => Ok(None),
    }
}
