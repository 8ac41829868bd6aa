//! A figure in a pane: an automaton drawn, as a neighbourhood or as a table, or lines of text.

use ratatui::layout::Rect;

use super::cursor::{Cursor, page};
use crate::tui::action::{Action, PaneId};
use crate::tui::keys::{Group, key};
use crate::tui::painter::{Painter, padded, wrapped};
use crate::tui::scene::Scene;
use crate::view::{Figure, Graph, Line, Marks, Text, Tone};

#[rustfmt::skip]
pub const KEYS: Group = ("On an automaton", &[
    key(&["v"], &[Action::NextView], "Switch between drawing, neighbourhood and transition table"),
    key(&["S"], &[Action::Sink], "Show the sink and the edges that no position takes, or hide them"),
]);

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
enum View {
    #[default]
    Drawing,
    Neighbourhood,
    Transitions,
}

#[derive(Default)]
pub struct Viewer {
    figure: Figure,
    view: View,
    cursor: Cursor,
}

impl Viewer {
    pub fn show(&mut self, figure: Figure) {
        (self.figure, self.cursor) = (figure, Cursor::default());
    }

    pub fn go_to(&mut self, node: usize) {
        let place = self.figure.graph().and_then(|graph| graph.states.binary_search(&node).ok());
        self.cursor = Cursor::at(place.unwrap_or(0));
    }

    pub fn figure(&self) -> &Figure {
        &self.figure
    }

    /// The one under the cursor.
    pub fn node(&self) -> Option<usize> {
        self.figure.graph()?.states.get(self.cursor.line).copied()
    }

    pub fn texts(&self) -> (Vec<String>, usize) {
        (self.figure.labels(), self.cursor.line)
    }

    /// A drawing that would be a tangle is shown as a neighbourhood.
    fn shown_view(&self) -> View {
        match (self.view, self.figure.graph()) {
            (_, None) => View::Transitions,
            (View::Drawing, Some(graph)) if !graph.is_drawable() => View::Neighbourhood,
            (view, _) => view,
        }
    }

    pub fn act(&mut self, action: Action, scene: &Scene) -> Option<Action> {
        match (&action, self.shown_view()) {
            (Action::NextView, View::Drawing) => self.view = View::Neighbourhood,
            (Action::NextView, View::Neighbourhood) => self.view = View::Transitions,
            (Action::NextView, View::Transitions) => self.view = View::Drawing,
            (Action::Page(pages), View::Drawing) => {
                self.cursor.shift((0, pages * page(scene)), scene)
            }
            (Action::Down(_) | Action::Page(_) | Action::Select(..), _) => {
                self.cursor.pan = (0, 0);
                return self.cursor.act(action, self.figure.len(), scene);
            }
            _ => return self.cursor.act(action, self.figure.len(), scene),
        }
        None
    }

    pub fn draw(
        &self,
        painter: &mut Painter,
        area: Rect,
        pane: PaneId,
        marks: &Marks,
        scene: &Scene,
    ) {
        let file = &scene.state().file;
        let graph = match &self.figure {
            Figure::Graph(graph) => graph,
            Figure::Text(lines) => {
                let entry = |at: usize| vec![lines[at].clone()];
                return self.cursor.draw(painter, area, pane, lines.len(), entry);
            }
        };
        let selected = marks.selected.and_then(|state| graph.states.binary_search(&state).ok());
        let cursor = Cursor { line: selected.unwrap_or(0), ..self.cursor };
        match self.shown_view() {
            View::Drawing => {
                let arrows = self.drawing(painter, area, pane, graph, marks);
                if !arrows.is_empty() {
                    let more = Tone::Warn.on(format!("more {arrows}"));
                    painter.footer(area, row![more, Tone::Dim.on(advice(scene, pane))]);
                }
            }
            View::Transitions => cursor.draw(painter, area, pane, graph.states.len(), |at| {
                let (state, indent) = (graph.states[at], " ".repeat(3));
                let way = graph.description(file, state).map(|way| way.after(indent));
                [graph.transitions(state, marks)].into_iter().chain(way).collect::<Text>()
            }),
            View::Neighbourhood => {
                let state = graph.states[cursor.line];
                let head =
                    [graph.path(marks, padded(area).width.into()), graph.description(file, state)];
                let head =
                    wrapped(&head.into_iter().flatten().collect::<Text>(), padded(area).width);
                let height = usize::from(area.height).saturating_sub(head.len());
                let lines = [head, graph.neighbourhood(state, marks, height)].concat();
                for (row, line) in lines.iter().enumerate() {
                    painter.line(padded(area), row, &cursor.window(line, area.width));
                }
                painter.footer(area, Tone::Dim.on(format!("around q{state}")));
            }
        }
    }

    /// Keeps the selected state in view, from where the person may pan. Returns arrows to the sides
    /// where there is more.
    fn drawing(
        &self,
        painter: &mut Painter,
        area: Rect,
        pane: PaneId,
        graph: &Graph,
        marks: &Marks,
    ) -> String {
        let drawing = graph.draw(marks);
        let lines = [drawing.lines, wrapped(&drawing.legend, area.width)].concat();
        let room = [area.width, area.height].map(usize::from);
        let extent = [lines.iter().map(Line::width).max().unwrap_or(0), lines.len()];
        let spare = [0, 1].map(|axis| extent[axis].saturating_sub(room[axis]) as isize);
        let selected = drawing.boxes.iter().find(|(state, _)| Some(*state) == marks.selected);
        let place = selected.map_or([0; 4], |(_, place)| *place);
        let home = [0, 1].map(|axis| {
            (centred(place[axis], place[axis + 2], room[axis]) as isize).min(spare[axis])
        });
        let pan = [self.cursor.pan.0, self.cursor.pan.1];
        let [left, top] =
            [0, 1].map(|axis| (home[axis] + pan[axis]).clamp(0, spare[axis]) as usize);
        for (row, line) in lines.iter().skip(top).take(room[1]).enumerate() {
            painter.line(area, row, &line.window(left, room[0]));
        }
        for (state, [x, y, width, height]) in drawing.boxes {
            if (left..left + room[0]).contains(&x) && (top..top + room[1]).contains(&y) {
                let [x, y, width, height] = [x - left, y - top, width, height].map(|n| n as u16);
                let place = Rect::new(area.x + x, area.y + y, width, height).intersection(area);
                let line = graph.states.partition_point(|&other| other < state);
                painter.on_click(place, Action::Select(pane, line, None));
            }
        }
        let limits = [(-home[0], -home[1]), (spare[0] - home[0], spare[1] - home[1])];
        painter.measure(pane, |room| room.pan_limits = limits);
        let [more_right, more_below] = [left < spare[0] as usize, top < spare[1] as usize];
        let sides = [(left > 0, '←'), (top > 0, '↑'), (more_below, '↓'), (more_right, '→')];
        sides.into_iter().filter_map(|(has_more, arrow)| has_more.then_some(arrow)).collect()
    }
}

/// How to see more of a drawing that does not fit.
fn advice(scene: &Scene, pane: PaneId) -> &'static str {
    match pane {
        _ if scene.arrangement.is_zoomed => "",
        _ if scene.has_focus(pane) => " · + zooms",
        PaneId::Hypothesis => " · 2, then + zooms",
        _ => "",
    }
}

/// Where a window starts that shows a stretch: at 0 if it can, and else around the stretch.
fn centred(start: usize, size: usize, room: usize) -> usize {
    if start + size <= room { 0 } else { (start + size / 2).saturating_sub(room / 2).min(start) }
}
