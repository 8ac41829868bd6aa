//! An automaton in box-drawing characters.

use std::collections::VecDeque;

use super::layout::{Layout, Link, Slot, Wire};
use super::{Edge, Graph, Marks};
use crate::sorting::SharedSort;
use crate::view::text::{Line, Span, Text, Tone};

/// A wider label is replaced by a number, and listed under the drawing.
const WIDEST_LABEL: usize = 11;
const LABELS_IN_LEGEND: usize = 64;
const MOST_WIRES_BACK: usize = 2;
const ENTRY: &str = "─▶";

pub struct Drawing {
    pub lines: Text,
    pub legend: Text,
    /// Each state with its box: column, row, width and height.
    pub boxes: Vec<(usize, [usize; 4])>,
}

#[derive(Clone)]
enum Cell {
    Stroke(char, Tone),
    Text(Span),
    /// Under a text that starts further left.
    Covered,
}

#[derive(Default)]
struct Canvas(Vec<Vec<Cell>>);

/// The columns of one layer and of the channel to its right.
#[derive(Clone, Copy)]
struct Columns {
    left: usize,
    /// Just past the boxes.
    right: usize,
    first_track: usize,
    end: usize,
}

struct Painter<'a> {
    graph: &'a Graph,
    marks: &'a Marks,
    edges: Vec<&'a Edge>,
    labels: Vec<String>,
    /// The lines inside each node's box.
    insides: Vec<Vec<Span>>,
    canvas: Canvas,
}

impl Graph {
    pub fn draw(&self, marks: &Marks) -> Drawing {
        let mut legend: Vec<String> = Vec::new();
        let mut short_label = |edge: &Edge| {
            let label = self.label(edge, ",", LABELS_IN_LEGEND);
            if width(&label) <= WIDEST_LABEL {
                return label;
            }
            let label = self.label(edge, ", ", LABELS_IN_LEGEND);
            let known = legend.iter().position(|known| *known == label);
            legend.extend(known.is_none().then_some(label));
            format!("#{}", known.map_or(legend.len(), |at| at + 1))
        };
        let (inner, edges): (Vec<&Edge>, Vec<&Edge>) = {
            let is_jump = self.jumps();
            self.edges.iter().partition(|edge| edge.from == edge.to || is_jump(edge))
        };
        let labels = edges.iter().map(|edge| short_label(edge)).collect();
        let mut inside = |state: usize| {
            let mut own: Vec<_> = inner.iter().filter(|edge| edge.from == state).collect();
            own.shared_sort_by_key(|edge| edge.to != state);
            let written = own.into_iter().map(|edge| {
                let text = if edge.to == state {
                    format!("↻{}", short_label(edge))
                } else {
                    format!("{}→q{}", short_label(edge), edge.to)
                };
                (if marks.edges.contains(&(state, edge.to)) { Tone::Lit } else { Tone::Word })
                    .on(text)
            });
            let name = (if marks.selected == Some(state) { Tone::Selected } else { Tone::Strong })
                .on(format!("q{state}"));
            std::iter::once(name).chain(written).collect()
        };
        let insides: Vec<Vec<Span>> = self.states.iter().map(|&state| inside(state)).collect();
        let node = |state: usize| self.states.partition_point(|&other| other < state);
        let links: Vec<_> =
            edges.iter().map(|edge| Link { from: node(edge.from), to: node(edge.to) }).collect();
        let layout = Layout::new(&insides.iter().map(Vec::len).collect::<Vec<_>>(), &links);
        let mut painter =
            Painter { graph: self, marks, edges, labels, insides, canvas: Canvas::default() };
        let boxes = painter.paint(layout);
        let legend = legend
            .into_iter()
            .zip(1..)
            .map(|(label, number)| say![label].after(Tone::Dim.on(format!("#{number} = "))));
        Drawing { lines: painter.canvas.into_lines(), legend: legend.collect(), boxes }
    }

    /// Tells the edges that lead back to a state that many lead back to. As wires they would bury
    /// the rest, so they are written inside their source instead.
    fn jumps(&self) -> impl Fn(&Edge) -> bool {
        let mut depths = vec![usize::MAX; self.accepting.len()];
        let mut queue = VecDeque::from([(0, 0)]);
        while let Some((state, depth)) = queue.pop_front() {
            if depth < depths[state] {
                depths[state] = depth;
                queue.extend(self.edges_from(state).iter().map(|edge| (edge.to, depth + 1)));
            }
        }
        let leads_back =
            move |edge: &Edge| edge.from != edge.to && depths[edge.to] <= depths[edge.from];
        move |edge| {
            leads_back(edge)
                && self
                    .edges
                    .iter()
                    .filter(|other| other.to == edge.to && leads_back(other))
                    .count()
                    > MOST_WIRES_BACK
        }
    }
}

impl Painter<'_> {
    fn paint(&mut self, Layout { layers, wires }: Layout) -> Vec<(usize, [usize; 4])> {
        let (mut boxes, mut all_columns) = (Vec::new(), Vec::new());
        for (layer, slots) in layers.iter().enumerate() {
            let left = all_columns.last().map_or(width(ENTRY), |columns: &Columns| columns.end);
            let channel = || wires.iter().filter(|wire| wire.layer == layer);
            let widest_text = slots
                .iter()
                .filter_map(|slot| slot.node)
                .flat_map(|node| &self.insides[node])
                .map(|span| width(span.text()))
                .max();
            let labelled = channel().filter(|wire| slots[wire.ends[0].slot].node.is_some());
            let right = left + widest_text.unwrap_or(0) + 2;
            let first_track =
                right + 2 + labelled.map(|wire| width(&self.labels[wire.link])).max().unwrap_or(0);
            let columns = Columns {
                left,
                right,
                first_track,
                end: first_track + channel().filter_map(|wire| wire.track).count() + 1,
            };
            boxes.extend(slots.iter().filter_map(|slot| self.paint_box(slot, columns)));
            all_columns.push(columns);
        }
        self.canvas.write(0, layers[0][0].top + 1, Tone::Plain.on(ENTRY));
        for wire in &wires {
            let far_layer = wire.layer + usize::from(!wire.turns_back);
            let slots =
                [&layers[wire.layer][wire.ends[0].slot], &layers[far_layer][wire.ends[1].slot]];
            self.paint_wire(wire, slots, all_columns[wire.layer]);
        }
        boxes
    }

    fn paint_box(
        &mut self,
        slot: &Slot,
        Columns { left, right, .. }: Columns,
    ) -> Option<(usize, [usize; 4])> {
        let node = slot.node?;
        let state = self.graph.states[node];
        let accepting = self.graph.accepting[state];
        let tone = if self.marks.states.contains(&state) {
            Tone::Lit
        } else if accepting {
            Tone::Yes
        } else {
            Tone::Plain
        };
        let strokes = if accepting {
            [['╔', '═', '╗'], ['║', ' ', '║'], ['╚', '═', '╝']]
        } else {
            [['┌', '─', '┐'], ['│', ' ', '│'], ['└', '─', '┘']]
        };
        let part = |at: usize, first: usize, end: usize| {
            usize::from(at > first) + usize::from(at + 1 == end)
        };
        for y in slot.top..slot.top + slot.height {
            for x in left..right {
                *self.canvas.at(x, y) = Cell::Stroke(
                    strokes[part(y, slot.top, slot.top + slot.height)][part(x, left, right)],
                    tone,
                );
            }
        }
        for (at, span) in self.insides[node].iter().enumerate() {
            self.canvas.write(left + 1, slot.top + 1 + at, span.clone());
        }
        Some((state, [left, slot.top, right - left, slot.height]))
    }

    fn paint_wire(&mut self, wire: &Wire, slots: [&Slot; 2], columns: Columns) {
        let edge = self.edges[wire.link];
        let is_lit = self.marks.edges.contains(&(edge.from, edge.to));
        let tone = if is_lit { Tone::Lit } else { Tone::Dim };
        let [flat, upright] = if is_lit { ['━', '┃'] } else { ['─', '│'] };
        let corners = if is_lit {
            [['┓', '┛'], ['┏', '┗']]
        } else {
            [['╮', '╯'], ['╭', '╰']]
        };
        let rows = wire.ends.map(|end| end.row);
        let turn = columns.first_track + wire.track.unwrap_or(0);
        for y in rows[0].min(rows[1]) + 1..rows[0].max(rows[1]) {
            self.canvas.stroke(turn, y, upright, tone);
        }
        for (end, slot) in slots.into_iter().enumerate() {
            let (y, is_right) = (rows[end], end == 1 && !wire.turns_back);
            let stub = if is_right {
                turn + 1..columns.end
            } else if slot.node.is_some() {
                columns.right..turn
            } else {
                columns.left..turn
            };
            stub.for_each(|x| self.canvas.stroke(x, y, flat, tone));
            if wire.track.is_some() {
                *self.canvas.at(turn, y) = Cell::Stroke(
                    corners[usize::from(is_right)][usize::from(y > rows[1 - end])],
                    tone,
                );
            } else if !is_right {
                self.canvas.stroke(turn, y, flat, tone);
            }
            let Some(state) = slot.node.map(|node| self.graph.states[node]) else { continue };
            if state == edge.to {
                let (x, head) =
                    if is_right { (columns.end - 1, '▶') } else { (columns.right, '◀') };
                *self.canvas.at(x, y) = Cell::Stroke(head, if is_lit { tone } else { Tone::Plain });
            } else if let Cell::Stroke(border, _) =
                self.canvas.at(if is_right { columns.end } else { columns.right - 1 }, y)
            {
                *border =
                    [['├', '┤'], ['╟', '╢']][usize::from(*border == '║')][usize::from(is_right)];
            }
            if end == 0 {
                self.canvas.write(
                    columns.right + 1,
                    y,
                    (if is_lit { tone } else { Tone::Word }).on(self.labels[wire.link].as_str()),
                );
            }
        }
    }
}

impl Canvas {
    fn at(&mut self, x: usize, y: usize) -> &mut Cell {
        self.0.resize(self.0.len().max(y + 1), Vec::new());
        let row = &mut self.0[y];
        row.resize(row.len().max(x + 1), Cell::Stroke(' ', Tone::Plain));
        &mut row[x]
    }

    /// Draws a piece of wire, or a crossing if one is there already.
    fn stroke(&mut self, x: usize, y: usize, stroke: char, tone: Tone) {
        let cell = self.at(x, y);
        *cell = match *cell {
            Cell::Stroke(' ', _) => Cell::Stroke(stroke, tone),
            Cell::Stroke(_, Tone::Lit) => Cell::Stroke('┼', Tone::Lit),
            _ => Cell::Stroke('┼', tone),
        };
    }

    fn write(&mut self, x: usize, y: usize, span: Span) {
        let columns = x..x + width(span.text());
        columns.clone().for_each(|x| *self.at(x, y) = Cell::Covered);
        if !columns.is_empty() {
            *self.at(x, y) = Cell::Text(span);
        }
    }

    fn into_lines(self) -> Text {
        let same_tone = |a: &Cell, b: &Cell| match (a, b) {
            (Cell::Stroke(_, a), Cell::Stroke(_, b)) => a == b,
            _ => false,
        };
        let span = |run: &[Cell]| match &run[0] {
            Cell::Stroke(_, tone) => tone.on(run
                .iter()
                .map(|cell| if let Cell::Stroke(stroke, _) = cell { *stroke } else { ' ' })
                .collect::<String>()),
            Cell::Text(span) => span.clone(),
            Cell::Covered => Tone::Plain.on(""),
        };
        self.0
            .iter()
            .map(|row| row.chunk_by(same_tone).map(span).fold(Line::default(), Line::and))
            .collect()
    }
}

fn width(text: &str) -> usize {
    Line::from(text).width()
}
