//! How a drawing marks the start and the accepting states.

use super::graph::{Attributes, Graph, Node};
use super::label::shown;
use crate::language::{Parsed, SyntaxError, quoted};

const DOUBLE_SHAPES: [&str; 3] = ["doublecircle", "doubleoctagon", "tripleoctagon"];

pub fn is_invisible(attributes: &Attributes) -> bool {
    let styles = attributes.text("style").split(',').take(16);
    styles.map(str::trim).any(|style| matches!(style, "invis" | "invisible"))
}

fn truth(text: &str) -> Option<bool> {
    let is = |words: [&str; 4]| words.iter().any(|word| word.eq_ignore_ascii_case(text.trim()));
    let yes = is(["true", "1", "yes", "accept"]);
    (yes || is(["false", "0", "no", "reject"])).then_some(yes)
}

impl Node {
    /// Whether it looks like the tail of an arrow that comes from nowhere.
    pub fn is_marker(&self) -> bool {
        let text = |name| self.attributes.text(name);
        let is_zero = |name| text(name).parse() == Ok(0.0);
        is_invisible(&self.attributes)
            || matches!(text("shape"), "none" | "None" | "point" | "plaintext" | "plain")
            || is_zero("peripheries")
            || (is_zero("width") && self.label().is_empty())
            || self.name.text.contains("__start")
    }

    pub fn is_called_start(&self) -> bool {
        ["", "start", "init", "initial"].contains(&self.label().to_lowercase().as_str())
    }

    /// What the first of these attributes that it has says.
    pub fn flag(&self, names: &[&str]) -> Option<bool> {
        names.iter().find_map(|name| truth(self.attributes.text(name)))
    }

    fn label(&self) -> String {
        let label = self.attributes.given("label").unwrap_or(&self.name);
        shown(label, &[('N', &self.name.text)])
    }

    fn is_drawn_double(&self) -> Parsed<bool> {
        if let Some(borders) = self.attributes.get("peripheries") {
            let unclear = || SyntaxError::new(borders.span.clone(), "expected a number of borders");
            return Ok(borders.text.trim().parse::<f64>().map_err(|_| unclear())? >= 2.0);
        }
        let Some(shape) = self.attributes.get("shape") else { return Ok(false) };
        if DOUBLE_SHAPES.contains(&shape.text.as_str()) {
            return Ok(true);
        }
        // Graphviz draws a box for a misspelt shape, which is hardly what was meant.
        let slip = SyntaxError::unknown(shape.span.clone(), "shape", &shape.text, DOUBLE_SHAPES);
        if slip.help.is_some() { Err(slip) } else { Ok(false) }
    }

    fn is_record(&self) -> bool {
        matches!(self.attributes.text("shape"), "record" | "Mrecord")
    }

    /// A Moore machine's output: AALpy writes a record `s0|True`, and AutomataLib `s0 / true`.
    fn output(&self) -> Option<bool> {
        let label = self.label();
        let (_, output) = label.rsplit_once(if self.is_record() { "|" } else { " / " })?;
        truth(output.trim_end_matches('}'))
    }

    fn unclear(&self, why: &str) -> SyntaxError {
        let message = format!("it is not clear whether {} accepts: {why}", quoted(&self.name.text));
        SyntaxError::new(self.name.span.clone(), message)
    }
}

/// Which of the nodes in `states` accept.
pub fn accepting(graph: &Graph, states: &[usize]) -> Parsed<Vec<usize>> {
    let nodes = || states.iter().map(|&state| &graph.nodes[state]);
    let doubles = nodes().map(Node::is_drawn_double).collect::<Parsed<Vec<_>>>()?;
    let has_doubles = doubles.contains(&true);
    // Beside double borders, `0 / 1` is just a name.
    let output = |node: &Node| node.output().filter(|_| node.is_record() || !has_doubles);
    let is_moore = nodes().any(|node| output(node).is_some());
    let mut accepting = Vec::new();
    for ((&state, node), is_double) in states.iter().zip(nodes()).zip(doubles) {
        let marks =
            [is_double.then_some(true), node.flag(&["accepting", "is_final"]), output(node)];
        match (marks.contains(&Some(true)), marks.contains(&Some(false))) {
            (true, true) => return Err(node.unclear("it is marked both ways")),
            (false, false) if is_moore => {
                return Err(node.unclear("its output is neither true nor false"));
            }
            (true, false) => accepting.push(state),
            (false, _) => {}
        }
    }
    Ok(accepting)
}
