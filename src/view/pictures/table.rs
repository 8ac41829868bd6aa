//! The observation table: the rows, then below a rule each row followed by each symbol.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::arena::table::{Defect, Entry, Observations};
use crate::automata::{Symbol, Word};
use crate::file::GameFile;
use crate::session::State;
use crate::view::phrases::{spelled, values};
use crate::view::text::{Line, Span, Tone};

pub const ROWS_IN_PAGE: usize = 60;
pub const EXTENSION: &str = "extension";

/// What is worked out once for a state, so that any part of its table is drawn at once.
pub struct Table {
    entries: Vec<Entry>,
    /// How many of `entries` are rows.
    pub upper: usize,
    /// For each class, its state and its first row.
    states: FxHashMap<usize, (usize, usize)>,
    pub defect: Option<Defect>,
    pub(super) headers: Vec<Line>,
    pub(super) label_widths: [usize; 2],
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
        let header = |suffix: &Word| row![spelled(&state.file, suffix)];
        Some(Table {
            entries: rows.chain(table.extensions()).collect(),
            upper: table.row_count(),
            states,
            defect: table.defect(),
            headers: table.suffixes().iter().map(header).collect(),
            label_widths: label_widths(state),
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

    /// A line's word in full.
    pub fn label(&self, state: &State, line: usize) -> String {
        spelled(&state.file, &self.prefix(state, line)).text().to_owned()
    }

    /// Those that keep the table from being closed and consistent.
    pub fn flawed_lines(&self, state: &State) -> Vec<usize> {
        let table = observations(state);
        let clashing = match &self.defect {
            Some(Defect::Inconsistent { rows, .. }) => {
                rows.iter().filter_map(|row| table.find(row)).collect()
            }
            _ => Vec::new(),
        };
        let has_states = self.has_states(state);
        self.lines_where(|entry| {
            let is_new = table.class(entry).is_some_and(|class| !self.states.contains_key(&class));
            (has_states && is_new) || clashing.contains(&entry)
        })
    }

    /// The rows and answers that came after there were so many answers and rows.
    pub fn changed_lines(&self, state: &State, [answers, rows, _]: [usize; 3]) -> Vec<usize> {
        let table = observations(state);
        let prefixes =
            state.answers.knowledge.of_cells().iter().skip(answers).flat_map(|(word, _)| {
                table.suffixes().iter().filter_map(|suffix| word.strip_suffix(&suffix[..]))
            });
        let new_rows = self.entries[rows.min(self.upper)..self.upper].iter().copied();
        let changed: FxHashSet<usize> = prefixes
            .filter_map(|prefix| table.find(prefix))
            .chain(new_rows)
            .map(|entry| entry.0)
            .collect();
        self.lines_where(|entry| changed.contains(&entry.0))
    }

    fn lines_where(&self, is_wanted: impl Fn(Entry) -> bool) -> Vec<usize> {
        (0..self.len()).filter(|&line| is_wanted(self.entries[line])).collect()
    }

    /// Whether every row has all its answers.
    fn has_states(&self, state: &State) -> bool {
        self.entries[..self.upper].iter().all(|&row| observations(state).class(row).is_some())
    }

    pub fn verdict(&self, state: &State, line: usize, prefix: &Word) -> Span {
        let Some(class) = observations(state).class(self.entries[line]) else {
            return Tone::Plain.on("");
        };
        match (self.states.get(&class), &self.defect) {
            (_, Some(Defect::Inconsistent { rows, .. })) if rows.contains(prefix) => {
                Tone::Warn.on("clashes")
            }
            (Some((number, first)), _) if *first == line => Tone::Strong.on(format!("q{number}")),
            (Some((number, _)), _) => Tone::Dim.on(format!("= q{number}")),
            (None, _) if self.has_states(state) => Tone::Warn.on("unclosed"),
            (None, _) => Tone::Plain.on(""),
        }
    }
}

/// Of the widest line that a row or its extensions have, in full and with bare values.
fn label_widths(state: &State) -> [usize; 2] {
    let (file, table) = (&state.file, observations(state));
    let notation = &file.notation;
    let plain = notation.alphabet.symbols().filter(|&symbol| !notation.is_column(symbol));
    let widest = plain.max_by_key(|&symbol| row![notation.alphabet.name(symbol)].width());
    let columns = notation.alphabet.symbols().filter(|&symbol| notation.is_column(symbol));
    // Zeros add `bits=`, and ones make the numbers largest.
    let extremes = [columns.clone().next(), columns.clone().next_back()];
    let ends: Vec<Symbol> = [widest].into_iter().chain(extremes).flatten().collect();
    let rows = (0..table.row_count()).map(|row| table.row(row));
    let words: Vec<Word> =
        rows.flat_map(|row| ends.iter().map(|&end| [&row[..], &[end]].concat())).collect();
    let width = |write: fn(&GameFile, &[Symbol]) -> Span| {
        words.iter().map(|word| row![write(file, word)].width()).max().unwrap_or(1)
    };
    let full = width(spelled);
    [full, if notation.variables().is_empty() { full } else { width(values) }]
}

pub fn observations(state: &State) -> &Observations {
    state.learner.observations().expect("a table is drawn with the state that it was made from")
}
