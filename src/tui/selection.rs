//! Moving about in the panes, and how a selection in one shows in the others.

use super::app::{App, Cursor, GraphView, Pane, Tab};
use crate::automata::{Dfa, Word};
use crate::session::Pending;
use crate::view::{self, Highlights, Item, Marks};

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

    fn line(&self, pane: Pane) -> usize {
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
            (Pane::Now, _) => self.act(super::keys::Action::Timeline(columns)),
            (pane, _) => self.pan(pane, (columns * PAN_COLUMNS, 0)),
        }
    }

    fn pan(&mut self, pane: Pane, (across, down): (isize, isize)) {
        let ([least, most], pan) = (self.frame.pan_limits, &mut self.cursors[pane as usize].pan);
        *pan = ((pan.0 + across).clamp(least.0, most.0), (pan.1 + down).clamp(least.1, most.1));
    }

    pub fn search(&mut self, text: String) {
        if !text.is_empty() {
            self.last_search = text.to_lowercase();
        }
        let pane = Some(self.active()).filter(|&pane| pane != Pane::Now).unwrap_or(Pane::Table);
        let (texts, start) = (self.searchable(pane), self.line(pane) + 1);
        let order = (start.min(texts.len())..texts.len()).chain(0..start.min(texts.len()));
        let exact = order
            .clone()
            .find(|&at| texts[at].eq_ignore_ascii_case(&self.last_search))
            .filter(|_| !text.is_empty());
        match exact.or_else(|| {
            order.into_iter().find(|&at| texts[at].to_lowercase().contains(&self.last_search))
        }) {
            Some(found) => self.select(pane, found, None),
            None => {
                self.notice =
                    vec![say![format!("Nothing in this pane holds \"{}\".", self.last_search)]]
            }
        }
    }

    fn searchable(&self, pane: Pane) -> Vec<String> {
        let (snapshot, state) = (&self.snapshot, &self.snapshot.state);
        let items = |items: &[Item]| items.iter().map(|item| item.lines[0].to_string()).collect();
        match (pane, &snapshot.table) {
            (Pane::Table, Some(table)) => (0..table.len())
                .map(|line| state.file.notation.spell(&table.prefix(state, line)))
                .collect(),
            (Pane::Table | Pane::Now, _) => items(&snapshot.items),
            (Pane::Counterexamples, _) => items(&snapshot.counterexamples),
            (Pane::Hypothesis | Pane::Automaton, _) => self
                .graph
                .iter()
                .flat_map(|graph| &graph.states)
                .map(|state| format!("q{state}"))
                .collect(),
            (Pane::Source, _) => self.source_text().lines().map(str::to_owned).collect(),
            (Pane::Findings, _) => self
                .findings
                .iter()
                .flatten()
                .map(|finding| finding.problem.code().to_owned())
                .collect(),
            (Pane::Moves, _) => snapshot
                .play
                .iter()
                .flat_map(|play| &play.listed)
                .map(ToString::to_string)
                .collect(),
            (Pane::Picker, _) => self
                .picker
                .iter()
                .flat_map(|picker| &picker.choices)
                .map(|choice| choice.label.to_string())
                .collect(),
            (Pane::Page, _) => self
                .page
                .iter()
                .flat_map(|page| &page.lines)
                .flat_map(|line| line.wrapped(self.frame.active_width))
                .map(|line| line.to_string())
                .collect(),
        }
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

    /// The cell that is asked, or was just answered, or else the row that is to be added.
    fn cell_at_hand(&self) -> Option<(usize, usize)> {
        let (state, table) = (&self.snapshot.state, self.snapshot.table.as_ref()?);
        match (&state.pending, &self.snapshot.last_cell, &table.defect) {
            (Some(Pending::Membership(word, purpose)), ..) => {
                table.locate(state, word, purpose.as_ref()?.row_length()?)
            }
            (.., Some(crate::learning::Defect::Unclosed(word)))
                if state.roles.learner == crate::session::Actor::Person =>
            {
                table.locate(state, word, word.len())
            }
            (_, Some((word, prefix)), _) => table.locate(state, word, *prefix),
            _ => None,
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

    pub fn hypothesis(&self) -> Option<&Dfa> {
        Some(&self.snapshot.state.rounds[self.round()?].hypothesis.set)
    }

    pub fn selected_state(&self) -> Option<usize> {
        let states = &self.graph.as_ref()?.states;
        matches!(self.focus, Pane::Hypothesis | Pane::Automaton)
            .then(|| states[self.cursor(self.focus).line.min(states.len() - 1)])
    }

    /// The first row that leads to the selected state.
    pub fn row_of_state(&self) -> Option<usize> {
        let (state, hypothesis, rows) = (
            self.selected_state()?,
            self.hypothesis()?,
            self.snapshot.state.learner.observations()?,
        );
        (0..rows.row_count()).find(|&row| hypothesis.run(rows.row(row)).index() == state)
    }

    /// The word that the focused pane points at. The narration points at the word in question.
    pub fn selected_word(&self) -> Option<Word> {
        let (snapshot, state) = (&self.snapshot, &self.snapshot.state);
        let Cursor { line, column, .. } = self.cursor(self.focus);
        match (self.focus, &snapshot.table, &state.pending) {
            (Pane::Table, Some(table), _) => Some(table.cell_word(state, line, column)),
            (Pane::Table, None, _) => snapshot.items.get(line)?.word.clone(),
            (Pane::Counterexamples, ..) => snapshot.counterexamples.get(line)?.word.clone(),
            (Pane::Hypothesis, ..) => self.hypothesis()?.access_word(self.selected_state()?),
            (Pane::Findings, ..) => self.findings.as_ref()?.get(line)?.witness.clone(),
            (Pane::Now, _, Some(Pending::Membership(word, _))) if self.timeline.is_none() => {
                Some(word.clone())
            }
            (Pane::Now, ..) => {
                let refuting = state
                    .examples
                    .iter()
                    .position(|example| Some(example.round - 1) == self.round())?;
                Some(state.counterexamples[refuting].word.clone())
            }
            _ => None,
        }
    }

    pub fn marks(&self) -> Marks {
        match (self.tab, self.hypothesis().zip(self.selected_word())) {
            (Tab::Learn, Some((hypothesis, word))) => Marks::of_run(hypothesis, &word),
            _ => Marks { selected: self.selected_state(), ..Marks::default() },
        }
    }

    pub fn highlights(&self) -> Highlights<'_> {
        let (state, cursor, row) =
            (&self.snapshot.state, self.cursor(Pane::Table), self.row_of_state());
        Highlights {
            selected: if self.focus == Pane::Table {
                Some((cursor.line, cursor.column))
            } else {
                self.cell_at_hand().filter(|_| self.focus == Pane::Now)
            },
            lit_line: row,
            lit_columns: self
                .snapshot
                .table
                .as_ref()
                .zip(row)
                .map(|(table, row)| table.telling_columns(state, row))
                .unwrap_or_default(),
            fresh: self.fresh,
            later: self.timeline.and_then(|round| state.rounds[round].table_size),
            wrong: &self.snapshot.wrong,
        }
    }
}
