//! Automata as DOT and SVG. Several named automata share one picture.

use std::fmt::Write;

use layout::backends::svg::SVGWriter;
use layout::core::base::Orientation;
use layout::core::color::Color;
use layout::core::geometry::Point;
use layout::core::style::StyleAttr;
use layout::std_shapes::render::get_shape_size;
use layout::std_shapes::shapes::{Arrow, Element, ShapeKind};
use layout::topo::layout::VisualGraph;

use super::Graph;
use crate::syntax::limits;
use crate::view::escaped;

const LABELS_IN_SVG: usize = 6;
const FONT_SIZE: usize = 15;

/// One automaton in this form can be read back as a set.
pub fn to_dot(title: &str, graphs: &[(&str, Graph)]) -> String {
    let mut dot = format!("digraph {} {{\n    rankdir=LR;\n", dot_string(title));
    for (number, (name, graph)) in graphs.iter().enumerate() {
        let (prefix, indent) = if graphs.len() > 1 {
            (format!("{name}_"), "        ")
        } else {
            (String::new(), "    ")
        };
        if graphs.len() > 1 {
            let _ = writeln!(
                dot,
                "    subgraph cluster_{number} {{\n{indent}label={};",
                dot_string(name)
            );
        }
        let _ = writeln!(dot, "{indent}__start{number} [label=\"\", shape=none];");
        let _ = writeln!(dot, "{indent}__start{number} -> {prefix}q0;");
        for &state in &graph.states {
            let shape = if graph.accepting[state] { "doublecircle" } else { "circle" };
            let _ = writeln!(dot, "{indent}{prefix}q{state} [label=\"q{state}\", shape={shape}];");
        }
        for edge in &graph.edges {
            let _ = writeln!(
                dot,
                "{indent}{prefix}q{} -> {prefix}q{} [label=\"{}\"];",
                edge.from,
                edge.to,
                dot_label(graph, &edge.labels)
            );
        }
        dot.push_str(if graphs.len() > 1 { "    }\n" } else { "" });
    }
    dot + "}\n"
}

/// Long labels are broken into lines, also since Graphviz refuses very long ones.
fn dot_label(graph: &Graph, labels: &[u32]) -> String {
    let name = |&label: &u32| graph.names[label as usize].as_str();
    let lines: Vec<_> =
        labels.chunks(8).map(|line| line.iter().map(name).collect::<Vec<_>>().join(", ")).collect();
    lines.join(",\\n")
}

fn dot_string(text: &str) -> String {
    format!("\"{}\"", escaped(text).replace('\\', "\\\\").replace('"', "\\\""))
}

/// `None` past the limit on edges.
pub fn to_svg(title: &str, graphs: &[(&str, Graph)]) -> Option<String> {
    if graphs.iter().map(|(_, graph)| graph.edges.len()).sum::<usize>() > limits::SVG_EDGES {
        return None;
    }
    let mut picture = VisualGraph::new(Orientation::LeftToRight);
    let mut node = |shape: ShapeKind, line: &str, fill: Option<&str>| {
        let size = get_shape_size(
            Orientation::LeftToRight,
            &shape,
            FONT_SIZE,
            !matches!(shape, ShapeKind::Box(_)),
        );
        let look = StyleAttr::new(Color::fast(line), 2, fill.map(Color::fast), 0, FONT_SIZE);
        picture.add_node(Element::create(
            shape,
            look,
            Orientation::LeftToRight,
            Point::new(size.x, size.y),
        ))
    };
    let mut arrows = Vec::new();
    for (name, graph) in graphs {
        let entry = node(ShapeKind::new_box(name), "white", Some("white"));
        let states: Vec<_> = graph
            .states
            .iter()
            .map(|&state| match graph.accepting[state] {
                true => node(
                    ShapeKind::new_double_circle(&format!("q{state}")),
                    "black",
                    Some("honeydew"),
                ),
                false => node(ShapeKind::new_circle(&format!("q{state}")), "black", Some("white")),
            })
            .collect();
        let handle = |state: usize| states[graph.states.partition_point(|&other| other < state)];
        arrows.push((String::new(), entry, states[0]));
        arrows.extend(graph.edges.iter().map(|edge| {
            (graph.label(edge, ", ", LABELS_IN_SVG), handle(edge.from), handle(edge.to))
        }));
    }
    arrows
        .into_iter()
        .for_each(|(label, from, to)| picture.add_edge(Arrow::simple(&label), from, to));
    let mut writer = SVGWriter::new();
    picture.do_it(false, false, false, &mut writer);
    let title = escaped(title).replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;");
    let head = format!(
        "<title>{title}</title>\n<rect width=\"100%\" height=\"100%\" fill=\"white\"/>\n<defs>"
    );
    Some(writer.finalize().replacen("<defs>", &head, 1) + "\n")
}
