//! A proof, drawn or written out.

use super::formulas;
use super::graph::Graph;
use crate::arena::{Proof, Set};
use crate::file::GameFile;
use crate::view::phrases::size;
use crate::view::reports;
use crate::view::text::{Text, Tone};

pub fn hypothesis(file: &GameFile, number: usize, proof: &Proof, width: usize) -> Text {
    let (note, picture) = match &proof.set {
        Set::Formula(set) => ("", formulas::region(file, set)),
        _ if let Some(phrasing) = &proof.phrasing => ("", reports::cases(&phrasing.text)),
        Set::Automaton(set) => {
            let graph = Graph::of_dfa(set, &file.notation.alphabet, false);
            let sink = if graph.hides_sink { "; what is not shown leads to a sink" } else { "" };
            (sink, graph.picture(width))
        }
    };
    let title = Tone::Strong.on(format!("Hypothesis {number}"));
    [vec![say![title, ": ", size(proof.set.size()), note]], picture].concat()
}
