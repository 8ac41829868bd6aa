//! An automaton in a pane: drawn, as a neighbourhood, or as a table.

use ratatui::layout::Rect;

use super::painter::{Painter, padded, wrapped};
use crate::tui::app::{GraphView, Pane};
use crate::tui::keys::Action;
use crate::view::{Graph, Line, Marks, Tone};

impl Painter<'_> {
    pub fn graph(&mut self, area: Rect, pane: Pane) {
        let Some(graph) = &self.app.graph else { return };
        let marks = self.app.marks();
        let selected =
            marks.selected.and_then(|state| graph.states.binary_search(&state).ok()).unwrap_or(0);
        match self.app.shown_view() {
            GraphView::Drawing => self.drawing(area, pane, graph, &marks),
            GraphView::Transitions => self.list(area, pane, graph.states.len(), selected, |at| {
                vec![graph.transitions(graph.states[at], &marks)]
            }),
            GraphView::Neighbourhood => {
                let pan = self.app.cursor(pane).pan.0.unsigned_abs();
                for (row, line) in graph
                    .neighbourhood(graph.states[selected], &marks, area.height.into())
                    .iter()
                    .enumerate()
                {
                    self.line(padded(area), row, &line.window(pan, area.width.into()));
                }
                self.footer(area, Tone::Dim.on(format!("around q{}", graph.states[selected])));
            }
        }
    }

    /// Keeps the selected state in view, from where the person may pan.
    fn drawing(&mut self, area: Rect, pane: Pane, graph: &Graph, marks: &Marks) {
        let drawing = graph.draw(marks);
        let lines = [drawing.lines, wrapped(&drawing.legend, area.width)].concat();
        let (width, height) = (usize::from(area.width), usize::from(area.height));
        let spare = [
            lines.iter().map(Line::width).max().unwrap_or(0).saturating_sub(width),
            lines.len().saturating_sub(height),
        ];
        let [x, y, box_width, box_height] = drawing
            .boxes
            .iter()
            .find(|(state, _)| Some(*state) == marks.selected)
            .map_or([0; 4], |(_, place)| *place);
        let centred = |start: usize, size: usize, room: usize| {
            if start + size <= room {
                0
            } else {
                (start + size / 2).saturating_sub(room / 2).min(start)
            }
        };
        let home = [
            centred(x, box_width, width).min(spare[0]) as isize,
            centred(y, box_height, height).min(spare[1]) as isize,
        ];
        let pan = self.app.cursor(pane).pan;
        let [left, top] = [
            (home[0] + pan.0).clamp(0, spare[0] as isize) as usize,
            (home[1] + pan.1).clamp(0, spare[1] as isize) as usize,
        ];
        for (row, line) in lines.iter().skip(top).take(height).enumerate() {
            self.line(area, row, &line.window(left, width));
        }
        for (state, [x, y, box_width, box_height]) in drawing.boxes {
            let (Some(x), Some(y)) = (
                x.checked_sub(left).filter(|&x| x < width),
                y.checked_sub(top).filter(|&y| y < height),
            ) else {
                continue;
            };
            let place = Rect::new(
                area.x + x as u16,
                area.y + y as u16,
                box_width as u16,
                box_height as u16,
            )
            .intersection(area);
            self.frame.targets.push((
                place,
                Action::Select(pane, graph.states.partition_point(|&other| other < state), None),
            ));
        }
        if self.app.active() == pane {
            self.frame.pan_limits =
                [(-home[0], -home[1]), (spare[0] as isize - home[0], spare[1] as isize - home[1])];
        }
        let arrows =
            [(left > 0, "←"), (top > 0, "↑"), (top < spare[1], "↓"), (left < spare[0], "→")];
        let arrows: String =
            arrows.iter().filter(|(has_more, _)| *has_more).map(|(_, arrow)| *arrow).collect();
        if !arrows.is_empty() {
            let advice = if self.app.is_zoomed {
                ""
            } else if self.app.focus == pane {
                " · + zooms"
            } else if pane == Pane::Hypothesis {
                " · 2, then + zooms"
            } else {
                ""
            };
            self.footer(area, row![Tone::Warn.on(format!("more {arrows}")), Tone::Dim.on(advice)]);
        }
    }
}
