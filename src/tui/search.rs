//! Finding a text in the active pane.

use super::app::{App, Pane};
use super::draw::wrapped;
use crate::view::Item;

impl App {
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
                .flat_map(|page| wrapped(&page.lines, self.frame.active_width as u16))
                .map(|line| line.to_string())
                .collect(),
        }
    }
}
