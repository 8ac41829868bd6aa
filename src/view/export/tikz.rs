//! Automata as TikZ pictures, laid out as in SVG, with named nodes so that they are easy to edit.

use super::arcs::{Picture, Point, RADIUS};
use super::latex::{fitted, verbatim};
use super::plane::{Plane, WORK_OF_A_SHAPE, is_cut};
use crate::budget::{Budget, Limit};
use crate::view::pictures::Graph;

/// For a unit of the layout, which makes its characters as wide as those of 11 pt.
const CENTIMETRES: f64 = 0.024;
/// TeX has no length above 5.75 m, and adds some.
const MOST_CENTIMETRES: f64 = 120.0;

pub fn to_tikz(graphs: &[(&str, Graph)], budget: &Budget) -> Result<String, Limit> {
    let pictures = graphs.iter().map(|(name, graph)| Ok(fitted(&picture(name, graph, budget)?)));
    Ok(format!("% Needs \\usepackage{{tikz}}.\n{}", pictures.collect::<Result<String, Limit>>()?))
}

fn picture(name: &str, graph: &Graph, budget: &Budget) -> Result<String, Limit> {
    let Plane { picture: Picture { centres, arcs }, labels } = Plane::of(graph, budget)?;
    let reach = centres.iter().fold(1.0_f64, |most, at| most.max(at.0.abs()).max(at.1.abs()));
    let unit = CENTIMETRES.min(MOST_CENTIMETRES / reach);
    // Subtracting from zero avoids `-0.00`.
    let at = |Point(x, y): Point| format!("({:.2}, {:.2})", x * unit, 0.0 - y * unit);
    let mut lines = vec![format!(
        "\\begin{{tikzpicture}}[semithick, >=stealth,\n    \
         state/.style={{circle, draw, inner sep=0pt, minimum size={:.2}cm}},\n    \
         accepting/.style={{double, double distance=1.5pt, outer sep=1.5pt}},\n    \
         symbols/.style={{fill=white, inner sep=1pt, align=center}}]",
        2.0 * RADIUS * CENTIMETRES
    )];
    for (&state, &centre) in graph.states.iter().zip(&centres) {
        let style = if graph.accepting[state] { "state, accepting" } else { "state" };
        lines.push(format!("\\node[{style}] (q{state}) at {} {{$q_{{{state}}}$}};", at(centre)));
    }
    lines.push(format!("\\draw[<-] (q0) -- ++(-1.2, 0) node[left] {{{}}};", verbatim(name)));
    for (edge, arc) in graph.edges.iter().zip(&arcs) {
        budget.spend(WORK_OF_A_SHAPE)?;
        let way = match arc.curve {
            Some([start, control, end]) => {
                // The same curve as a cubic one.
                let [first, second] =
                    [start, end].map(|rim| at(rim + (control - rim) * (2.0 / 3.0)));
                format!(".. controls {first} and {second} ..")
            }
            None => "to[out=115, in=65, looseness=5.5]".to_owned(),
        };
        lines.push(format!("\\draw[->] (q{}) {way} (q{});", edge.from, edge.to));
    }
    // Labels come last, so that no edge strikes them out.
    for ((edge, arc), label) in graph.edges.iter().zip(&arcs).zip(&labels) {
        budget.spend(WORK_OF_A_SHAPE + edge.labels.len())?;
        let label: Vec<_> = label.iter().map(|line| verbatim(line)).collect();
        let whole = is_cut(edge).then(|| format!(" % {}", graph.label(edge, ", ", usize::MAX)));
        let (place, label) = (at(arc.label), label.join("\\\\"));
        lines.push(format!("\\node[symbols] at {place} {{{label}}};{}", whole.unwrap_or_default()));
    }
    Ok(lines.join("\n  ") + "\n\\end{tikzpicture}")
}
