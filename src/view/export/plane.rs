//! An automaton and its labels in the plane, for the formats that draw curves.

use unicode_width::UnicodeWidthStr;

use super::arcs::{Link, Picture, Point};
use crate::budget::{Budget, Limit};
use crate::view::pictures::{Edge, Graph};

/// What it counts for to place or to write a state, an edge or a label.
pub const WORK_OF_A_SHAPE: usize = 256;

const LABELS_SHOWN: usize = 8;
const LINE_CHARACTERS: usize = 20;
/// The width and the height of a character.
pub const CHARACTER: Point = Point(8.4, 16.0);

pub struct Plane {
    pub picture: Picture,
    /// The lines of each edge's label.
    pub labels: Vec<Vec<String>>,
}

impl Plane {
    pub fn of(graph: &Graph, budget: &Budget) -> Result<Plane, Limit> {
        let label = |edge| budget.spend(WORK_OF_A_SHAPE).map(|()| lines(graph, edge));
        let labels: Vec<Vec<String>> = graph.edges.iter().map(label).collect::<Result<_, _>>()?;
        let link = |(edge, label): (&Edge, &Vec<String>)| Link {
            from: node(graph, edge.from),
            to: node(graph, edge.to),
            label: extent(label),
        };
        let links: Vec<Link> = graph.edges.iter().zip(&labels).map(link).collect();
        Ok(Plane { picture: Picture::new(graph.states.len(), &links, budget)?, labels })
    }
}

/// A state's place among those that are shown.
pub fn node(graph: &Graph, state: usize) -> usize {
    graph.states.partition_point(|&other| other < state)
}

/// Whether its label only counts some of its symbols.
pub(super) fn is_cut(edge: &Edge) -> bool {
    edge.labels.len() > LABELS_SHOWN
}

pub fn extent(lines: &[String]) -> Point {
    let widest = lines.iter().map(|line| line.width()).max().unwrap_or(0);
    Point(widest as f64 * CHARACTER.0, lines.len() as f64 * CHARACTER.1)
}

/// An edge's label, broken after commas.
fn lines(graph: &Graph, edge: &Edge) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    for piece in graph.label(edge, ", ", LABELS_SHOWN).split(' ') {
        match lines.last_mut().filter(|line| line.width() + piece.width() < LINE_CHARACTERS) {
            Some(line) => *line = format!("{line} {piece}"),
            None => lines.push(piece.to_owned()),
        }
    }
    lines
}
