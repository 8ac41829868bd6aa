//! How a selection in one pane shows in the others.

use super::app::{App, Cursor, Pane, Tab};
use crate::arena::Proof;
use crate::automata::{Dfa, Word};
use crate::learning::Defect;
use crate::session::{Actor, Pending};
use crate::view::{Highlights, Marks};

impl App {
    /// The word that the focused pane points at. The narration points at the word in question.
    pub fn selected_word(&self) -> Option<Word> {
        let (snapshot, state) = (&self.snapshot, &self.snapshot.state);
        let Cursor { line, column, .. } = self.cursor(self.focus);
        match (self.focus, &snapshot.table, &state.pending) {
            (Pane::Table, Some(table), _) => Some(table.cell_word(state, line, column)),
            (Pane::Table, None, _) => snapshot.items.get(line)?.word.clone(),
            (Pane::Counterexamples, ..) => snapshot.counterexamples.get(line)?.word.clone(),
            (Pane::Hypothesis, ..) => self.automaton()?.access_word(self.selected_state()?),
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

    /// The word that the person picked in a pane other than the narration.
    pub fn picked_word(&self) -> Option<Word> {
        self.selected_word().filter(|_| self.focus != Pane::Now)
    }

    pub fn marks(&self) -> Marks {
        match (self.tab, self.automaton().zip(self.selected_word())) {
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

    pub fn hypothesis(&self) -> Option<&Proof> {
        Some(&self.snapshot.state.rounds[self.round()?].hypothesis.proof)
    }

    pub fn automaton(&self) -> Option<&Dfa> {
        self.hypothesis()?.set.automaton()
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
            self.automaton()?,
            self.snapshot.state.learner.observations()?,
        );
        (0..rows.row_count()).find(|&row| hypothesis.run(rows.row(row)).index() == state)
    }

    /// The cell that is asked, or was just answered, or else the row that is to be added.
    pub fn cell_at_hand(&self) -> Option<(usize, usize)> {
        let (state, table) = (&self.snapshot.state, self.snapshot.table.as_ref()?);
        match (&state.pending, &self.snapshot.last_cell, &table.defect) {
            (Some(Pending::Membership(word, purpose)), ..) => {
                table.locate(state, word, purpose.as_ref()?.row_length()?)
            }
            (.., Some(Defect::Unclosed(word))) if state.roles.learner == Actor::Person => {
                table.locate(state, word, word.len())
            }
            (_, Some((word, prefix)), _) => table.locate(state, word, *prefix),
            _ => None,
        }
    }
}
