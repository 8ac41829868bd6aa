//! The observation table: the rows, then below a rule each row followed by each symbol.

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::csv::text_field;
use super::phrases::{count, spelled};
use super::{Line, Span, Text, Tone, hints, latex};
use crate::automata::{Symbol, Word};
use crate::learning::{Defect, Entry, Observations};
use crate::session::{Pending, State};

const WIDEST_HEADER: usize = 24;
const WIDEST_LABEL: usize = 32;
/// The width of the last column, which says what state a row is.
const VERDICT_WIDTH: usize = 8;
const ROWS_IN_PAGE: usize = 60;
const EXTENSION: &str = "extension";

/// What is worked out once for a state, so that any part of its table is drawn at once.
pub struct Table {
    entries: Vec<Entry>,
    /// How many of `entries` are rows.
    pub upper: usize,
    /// For each class, its state and its first row.
    states: FxHashMap<usize, (usize, usize)>,
    pub defect: Option<Defect>,
    headers: Vec<Line>,
    label_width: usize,
}

/// A table at some width.
pub struct Grid<'a> {
    table: &'a Table,
    width: usize,
    label_width: usize,
}

/// What to set apart.
#[derive(Clone, Debug, Default)]
pub struct Highlights<'a> {
    /// A line and a column.
    pub selected: Option<(usize, usize)>,
    pub lit_line: Option<usize>,
    pub lit_columns: Vec<usize>,
    /// The answers, rows and columns from these numbers on are new.
    pub fresh: Option<[usize; 3]>,
    /// The rows and columns from these numbers on came after the hypothesis in view.
    pub later: Option<(usize, usize)>,
    /// Answers that the automatic teacher disagrees with.
    pub wrong: &'a [Word],
}

impl Table {
    /// `None` unless the learner has a table.
    pub fn new(state: &State) -> Option<Table> {
        let table = state.learner.observations().filter(|observations| observations.is_table())?;
        let rows = (0..table.row_count()).map(|row| table.entry_of_row(row));
        let mut states = FxHashMap::default();
        for (row, class) in
            rows.clone().enumerate().filter_map(|(row, entry)| Some((row, table.class(entry)?)))
        {
            let next = states.len();
            states.entry(class).or_insert((next, row));
        }
        let width = |word: &[Symbol]| row![spelled(&state.file, word)].width();
        let widest_symbol = state
            .file
            .notation
            .alphabet
            .symbols()
            .map(|symbol| width(&[symbol]))
            .max()
            .unwrap_or(0);
        let widest_row = (0..table.row_count()).map(|row| width(table.row(row))).max().unwrap_or(0);
        let header = |suffix: &Word| {
            row![spelled(&state.file, suffix)].fitted(width(suffix).min(WIDEST_HEADER))
        };
        Some(Table {
            entries: rows.chain(table.extensions()).collect(),
            upper: table.row_count(),
            states,
            defect: table.defect(),
            headers: table.suffixes().iter().map(header).collect(),
            label_width: (widest_row + 1 + widest_symbol).min(WIDEST_LABEL),
        })
    }

    pub fn len(&self) -> usize {
        self.entries.len()
    }

    pub fn columns(&self) -> usize {
        self.headers.len()
    }

    pub fn prefix(&self, state: &State, line: usize) -> Word {
        observations(state).word(self.entries[line])
    }

    pub fn cell_word(&self, state: &State, line: usize, column: usize) -> Word {
        [self.prefix(state, line), observations(state).suffixes()[column].clone()].concat()
    }

    /// The line and column of a word that is cut after `prefix` symbols.
    pub fn locate(&self, state: &State, word: &[Symbol], prefix: usize) -> Option<(usize, usize)> {
        let entry = observations(state).find(&word[..prefix])?;
        let column =
            observations(state).suffixes().iter().position(|suffix| *suffix == word[prefix..])?;
        Some((self.entries.iter().position(|&other| other == entry)?, column))
    }

    /// The first column that tells a row from each other row, until it is told from all.
    pub fn telling_columns(&self, state: &State, row: usize) -> Vec<usize> {
        let table = observations(state);
        let mut columns: Vec<_> = self.entries[..self.upper]
            .iter()
            .filter_map(|&other| table.parting_test(self.entries[row], other))
            .collect();
        columns.sort_unstable();
        columns.dedup();
        columns
    }

    /// Laid out for a width; the labels give way first.
    pub fn narrowed_to(&self, width: usize) -> Grid<'_> {
        Grid { table: self, width, label_width: self.label_width.min((width * 2 / 5).max(4)) }
    }

    fn verdict(&self, state: &State, line: usize, prefix: &Word) -> Span {
        let Some(class) = observations(state).class(self.entries[line]) else {
            return Tone::Plain.on("");
        };
        match (self.states.get(&class), &self.defect) {
            (_, Some(Defect::Inconsistent { rows, .. })) if rows.contains(prefix) => {
                Tone::Warn.on("clashes")
            }
            (Some((number, first)), _) if *first == line => Tone::Strong.on(format!("q{number}")),
            (Some((number, _)), _) => Tone::Dim.on(format!("= q{number}")),
            (None, _)
                if self.entries[..self.upper]
                    .iter()
                    .all(|&row| observations(state).class(row).is_some()) =>
            {
                Tone::Warn.on("unclosed")
            }
            (None, _) => Tone::Plain.on(""),
        }
    }

    /// One page for a terminal that scrolls, and whether more follow. Columns that do not fit
    /// continue below.
    pub fn page(
        &self,
        state: &State,
        page: usize,
        width: usize,
        highlights: &Highlights,
    ) -> (Text, bool) {
        let first = (page - 1).saturating_mul(ROWS_IN_PAGE).min(self.len());
        let lines = first..self.len().min(first + ROWS_IN_PAGE);
        let mut text = vec![row![
            Tone::Strong.on("Observation table"),
            format!(": {} and {}", count(self.upper, "row"), count(self.columns(), "column"))
        ]];
        let (grid, mut next) = (self.narrowed_to(width), 0);
        while next < self.columns() {
            let columns = grid.columns_within(next);
            let header = grid.header(columns.clone(), highlights);
            let rule = row![Tone::Dim.on("─".repeat(header.width()))];
            text.push(header);
            for line in lines.clone() {
                text.extend((line == self.upper).then(|| rule.clone()));
                text.push(grid.line(state, line, columns.clone(), highlights).trimmed());
            }
            next = columns.end;
        }
        text.push(say![
            Tone::Dim.on(
                "✓ yes   · no   ? not asked. Below the rule: each row followed by each symbol."
            )
        ]);
        text.extend(self.defect.iter().map(|defect| hints::defect(&state.file, defect)));
        (text, lines.end < self.len())
    }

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
            let answers =
                suffixes.iter().map(|suffix| state.knowledge.get(&[&prefix[..], suffix].concat()));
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

impl std::ops::Deref for Grid<'_> {
    type Target = Table;

    fn deref(&self) -> &Table {
        self.table
    }
}

impl Grid<'_> {
    /// The columns from `first` on that fit beside the labels; at least one.
    pub fn columns_within(&self, first: usize) -> Range<usize> {
        let mut room = self.width.saturating_sub(self.label_width + 3 + VERDICT_WIDTH);
        let fitting = self.headers[first..].iter().take_while(|header| {
            room.checked_sub(header.width() + 2).map(|left| room = left).is_some()
        });
        first..first + fitting.count().max(1)
    }

    /// Each column with its distance from the left.
    pub fn column_starts(&self, columns: Range<usize>) -> impl Iterator<Item = (usize, usize)> {
        columns.scan(self.label_width + 3, |x, column| {
            Some((column, std::mem::replace(x, *x + self.headers[column].width() + 2)))
        })
    }

    pub fn header(&self, columns: Range<usize>, highlights: &Highlights) -> Line {
        let more = |any: bool, arrow: &str| Tone::Dim.on(if any { arrow } else { " " });
        let start = row![" ".repeat(self.label_width + 1), more(columns.start > 0, "◀"), " "];
        let headers = columns.clone().map(|column| {
            let tone = match highlights {
                _ if highlights.lit_columns.contains(&column) => Tone::Lit,
                Highlights { later: Some((_, later)), .. } if column >= *later => Tone::Dim,
                Highlights { fresh: Some([_, _, fresh]), .. } if column >= *fresh => Tone::Fresh,
                _ => Tone::Word,
            };
            self.headers[column].clone().toned(tone).and(if tone == Tone::Lit {
                "◀ "
            } else {
                "  "
            })
        });
        headers.fold(start, Line::and).and(Tone::Dim.on(if columns.end < self.columns() {
            "▶ state"
        } else {
            "state"
        }))
    }

    pub fn line(
        &self,
        state: &State,
        line: usize,
        columns: Range<usize>,
        highlights: &Highlights,
    ) -> Line {
        let prefix = self.prefix(state, line);
        let is_row_from = |first: usize| (first..self.upper).contains(&line);
        let tone = match highlights {
            _ if highlights.lit_line == Some(line) => Tone::Lit,
            Highlights { later: Some((later, _)), .. } if is_row_from(*later) => Tone::Dim,
            Highlights { fresh: Some([_, fresh, _]), .. } if is_row_from(*fresh) => Tone::Fresh,
            _ => Tone::Word,
        };
        let is_pointed_at =
            tone == Tone::Lit || highlights.selected.is_some_and(|(selected, _)| selected == line);
        let label = row![spelled(&state.file, &prefix)].toned(tone).fitted(self.label_width);
        let cells = columns.map(|column| {
            let word = [&prefix[..], &observations(state).suffixes()[column]].concat();
            let mut cell = cell(state, &word, highlights);
            if highlights.selected == Some((line, column)) {
                cell.tone = Tone::Selected;
            }
            row![cell, Tone::Warn.on(if highlights.wrong.contains(&word) { "!" } else { "" })]
                .padded(self.headers[column].width() + 2)
        });
        cells
            .fold(row![if is_pointed_at { "▸" } else { " " }, label, "  "], Line::and)
            .and(self.verdict(state, line, &prefix))
    }
}

fn observations(state: &State) -> &Observations {
    state.learner.observations().expect("a table is drawn with the state that it was made from")
}

fn cell(state: &State, word: &[Symbol], highlights: &Highlights) -> Span {
    let is_fresh =
        || highlights.fresh.is_some_and(|[first, ..]| state.knowledge.number(word) >= Some(first));
    match state.knowledge.get(word) {
        Some(member) if is_fresh() => Tone::Fresh.on(if member { "✓" } else { "·" }),
        Some(true) => Tone::Yes.on("✓"),
        Some(false) => Tone::Plain.on("·"),
        None if matches!(&state.pending, Some(Pending::Membership(asked, _)) if asked == word) => {
            Tone::Warn.on("?")
        }
        None => Tone::Dim.on("?"),
    }
}
