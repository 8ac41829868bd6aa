//! The observation table as CSV, Markdown and LaTeX.

use super::csv::text_field;
use super::latex;
use crate::session::State;
use crate::view::pictures::{EXTENSION, Table, observations};

impl Table {
    pub fn to_csv(&self, state: &State) -> String {
        self.records(state, ["1", "0", ""], text_field)
            .map(|record| record.join(",") + "\n")
            .collect()
    }

    pub fn to_markdown(&self, state: &State) -> String {
        let mut lines: Vec<_> = self
            .records(state, ["✓", "·", "?"], str::to_owned)
            .map(|record| format!("| {} |\n", record.join(" | ").replace('_', "\\_")))
            .collect();
        lines.insert(1, format!("|{}\n", "---|".repeat(self.columns() + 3)));
        lines.concat()
    }

    pub fn to_latex(&self, state: &State) -> String {
        let mut records = self.records(state, ["1", "0", "?"], str::to_owned);
        let header = records.next().unwrap_or_default();
        let rows = records.map(|record| latex::Row {
            is_extension: record[1] == EXTENSION,
            cells: record[2..record.len() - 1].to_vec(),
            state: record[record.len() - 1].clone(),
            word: record[0].clone(),
        });
        latex::table(&header[2..header.len() - 1], &rows.collect::<Vec<_>>())
    }

    fn records(
        &self,
        state: &State,
        [yes, no, unknown]: [&'static str; 3],
        as_field: fn(&str) -> String,
    ) -> impl Iterator<Item = Vec<String>> {
        let (notation, suffixes) = (&state.file.notation, observations(state).suffixes());
        let header = ["word".to_owned(), "kind".to_owned()]
            .into_iter()
            .chain(suffixes.iter().map(move |suffix| as_field(&notation.spell(suffix))));
        let records = (0..self.len()).map(move |line| {
            let prefix = self.prefix(state, line);
            let answers = suffixes.iter().map(|suffix| {
                state.answers.knowledge.of_cells().get(&[&prefix[..], suffix].concat())
            });
            let cells = answers.map(|answer| {
                answer.map_or(unknown, |member| if member { yes } else { no }).to_owned()
            });
            let kind = if line < self.upper { "row" } else { EXTENSION };
            let verdict =
                self.verdict(state, line, &prefix).text().trim_start_matches("= ").to_owned();
            [as_field(&notation.spell(&prefix)), kind.to_owned()]
                .into_iter()
                .chain(cells)
                .chain([verdict])
                .collect()
        });
        std::iter::once(header.chain(["state".to_owned()]).collect()).chain(records)
    }
}
