//! Moving about in the panes.

use super::app::{App, Cursor, GraphView, Pane, Tab};
use super::keys::Action;
use crate::view;

const PAN_COLUMNS: isize = 8;

impl App {
    pub fn panes(&self) -> &'static [Pane] {
        match self.tab {
            Tab::Learn => &[Pane::Table, Pane::Hypothesis, Pane::Counterexamples, Pane::Now],
            Tab::Game => &[Pane::Source, Pane::Automaton, Pane::Findings],
            Tab::Play => &[Pane::Moves],
        }
    }

    pub fn next_pane(&mut self, step: isize) {
        let panes = self.panes();
        let at = panes.iter().position(|&pane| pane == self.focus).unwrap_or(0);
        self.focus_on(panes[(at + panes.len()).saturating_add_signed(step) % panes.len()]);
    }

    pub fn focus_on(&mut self, pane: Pane) {
        self.select(pane, self.cursor(pane).line, None);
    }

    /// The text of the source pane: the edited file while that does not parse.
    pub fn source_text(&self) -> &str {
        self.broken.as_ref().map_or(&self.snapshot.state.file.source.text, |broken| &broken.text)
    }

    /// How many things a pane has to select, or lines to scroll by.
    fn length(&self, pane: Pane) -> usize {
        let snapshot = &self.snapshot;
        match pane {
            Pane::Table => snapshot.table.as_ref().map_or(snapshot.items.len(), view::Table::len),
            Pane::Hypothesis | Pane::Automaton => {
                self.graph.as_ref().map_or(0, |graph| graph.states.len())
            }
            Pane::Counterexamples => snapshot.counterexamples.len(),
            Pane::Source => self.source_text().lines().count(),
            Pane::Findings => self.findings.as_ref().map_or(0, Vec::len),
            Pane::Moves => snapshot.play.as_ref().map_or(0, |play| play.options),
            Pane::Picker => self.picker.as_ref().map_or(0, |picker| picker.choices.len()),
            Pane::Now | Pane::Page => self.frame.overflow[usize::from(pane == Pane::Page)] + 1,
        }
    }

    pub fn line(&self, pane: Pane) -> usize {
        self.picker
            .as_ref()
            .filter(|_| pane == Pane::Picker)
            .map_or(self.cursor(pane).line, |picker| picker.selected)
    }

    pub fn select(&mut self, pane: Pane, line: usize, column: Option<usize>) {
        let line = line.min(self.length(pane).saturating_sub(1));
        let cursor = &mut self.cursors[pane as usize];
        let pan =
            if matches!(pane, Pane::Hypothesis | Pane::Automaton) { (0, 0) } else { cursor.pan };
        *cursor = Cursor { line, column: column.unwrap_or(cursor.column), pan };
        match pane {
            Pane::Picker => {
                return self.picker.iter_mut().for_each(|picker| picker.selected = line);
            }
            Pane::Page => return,
            Pane::Findings => {
                let place =
                    self.findings.iter().flatten().nth(line).and_then(|finding| finding.line);
                self.cursors[Pane::Source as usize].line =
                    place.map_or(self.cursor(Pane::Source).line, |place| place - 1);
            }
            // A counterexample is shown on the hypothesis that it refuted.
            Pane::Counterexamples => {
                let state = &self.snapshot.state;
                self.timeline = state
                    .examples
                    .get(line)
                    .map(|example| example.round - 1)
                    .filter(|&round| round + 1 < state.rounds.len());
                self.refresh_graph();
            }
            _ => {}
        }
        self.focus = pane;
    }

    pub fn go_down(&mut self, lines: isize) {
        let pane = self.active();
        // The narration ends at the bottom, and scrolls back from there.
        let lines = if pane == Pane::Now { -lines } else { lines };
        self.select(pane, self.line(pane).saturating_add_signed(lines), None);
    }

    pub fn turn_page(&mut self, pages: isize) {
        let lines = pages * self.frame.active_height.saturating_sub(1).max(1) as isize;
        match self.active() {
            pane @ (Pane::Hypothesis | Pane::Automaton)
                if self.shown_view() == GraphView::Drawing =>
            {
                self.pan(pane, (0, lines))
            }
            _ => self.go_down(lines),
        }
    }

    pub fn go_right(&mut self, columns: isize) {
        match (self.active(), &self.snapshot.table) {
            (Pane::Table, Some(table)) => {
                let column = &mut self.cursors[Pane::Table as usize].column;
                *column = column.saturating_add_signed(columns).min(table.columns() - 1);
            }
            (Pane::Now, _) => self.act(Action::Timeline(columns)),
            (pane, _) => self.pan(pane, (columns * PAN_COLUMNS, 0)),
        }
    }

    fn pan(&mut self, pane: Pane, (across, down): (isize, isize)) {
        let ([least, most], pan) = (self.frame.pan_limits, &mut self.cursors[pane as usize].pan);
        *pan = ((pan.0 + across).clamp(least.0, most.0), (pan.1 + down).clamp(least.1, most.1));
    }

    /// Keeps the cursors within their panes. Those that the person is not using go to the action.
    pub fn follow(&mut self) {
        let (snapshot, state) = (&self.snapshot, &self.snapshot.state);
        if let Some((line, column)) = self.cell_at_hand().filter(|_| self.focus != Pane::Table) {
            self.cursors[Pane::Table as usize] = Cursor { line, column, pan: (0, 0) };
        }
        if self.focus != Pane::Counterexamples {
            let in_view = self.timeline.and_then(|round| {
                state.examples.iter().position(|example| example.round == round + 1)
            });
            self.cursors[Pane::Counterexamples as usize].line = in_view.unwrap_or(usize::MAX);
        }
        let columns = snapshot.table.as_ref().map_or(1, view::Table::columns);
        for pane in [Pane::Table, Pane::Counterexamples] {
            let Cursor { line, column, pan } = self.cursor(pane);
            self.cursors[pane as usize] = Cursor {
                line: line.min(self.length(pane).saturating_sub(1)),
                column: column.min(columns - 1),
                pan,
            };
        }
    }

    /// A drawing that would be a tangle is shown as a neighbourhood.
    pub fn shown_view(&self) -> GraphView {
        let is_drawable = self.graph.as_ref().is_none_or(view::Graph::is_drawable);
        if self.view == GraphView::Drawing && !is_drawable {
            GraphView::Neighbourhood
        } else {
            self.view
        }
    }
}
