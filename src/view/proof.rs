//! A proof, drawn or written out.

use super::phrases::size;
use super::{Graph, Text, Tone};
use crate::arena::{Proof, Set};
use crate::syntax::GameFile;

pub fn hypothesis(file: &GameFile, number: usize, proof: &Proof, width: usize) -> Text {
    let (note, picture) = match &proof.set {
        Set::Formula(set) => ("", super::formulas::region(file, set)),
        _ if let Some(phrasing) = &proof.phrasing => ("", super::answers::cases(&phrasing.text)),
        Set::Automaton(set) => {
            let graph = Graph::of_dfa(set, &file.notation.alphabet, false);
            let sink = if graph.hides_sink { "; what is not shown leads to a sink" } else { "" };
            (sink, graph.picture(width))
        }
    };
    let title = Tone::Strong.on(format!("Hypothesis {number}"));
    [vec![say![title, ": ", size(proof.set.size()), note]], picture].concat()
}
