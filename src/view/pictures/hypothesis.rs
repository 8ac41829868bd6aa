//! A proof, drawn or written out.

use super::figure::Figure;
use crate::arena::Proof;
use crate::file::GameFile;
use crate::view::phrases::size;
use crate::view::text::{Text, Tone};

pub fn hypothesis(file: &GameFile, number: usize, proof: &Proof, width: usize) -> Text {
    let (note, picture) = match Figure::of_hypothesis(file, proof) {
        Figure::Text(lines) => ("", lines),
        Figure::Graph(graph) => {
            let sink = if graph.hides_sink { "; what is not shown leads to a sink" } else { "" };
            (sink, graph.picture(width))
        }
    };
    let title = Tone::Strong.on(format!("Hypothesis {number}"));
    [vec![say![title, ": ", size(proof.set.size()), note]], picture].concat()
}
