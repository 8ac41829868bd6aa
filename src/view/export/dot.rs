//! Automata as DOT. Several named automata share one graph.

use std::fmt::Write;

use crate::view::pictures::Graph;
use crate::view::text::escaped;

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
        // Without this, the empty set would look like a graph whose marks were not understood.
        let remark = if graph.accepting.contains(&true) { "" } else { ", accepting=false" };
        for &state in &graph.states {
            let shape = if graph.accepting[state] { "doublecircle" } else { "circle" };
            let _ = writeln!(
                dot,
                "{indent}{prefix}q{state} [label=\"q{state}\", shape={shape}{remark}];"
            );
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
