//! The observation table laid out for a width. No two rows or columns ever get the same label.

use std::ops::Range;

use super::table::{ROWS_IN_PAGE, Table, observations};
use crate::arena::Position;
use crate::automata::Symbol;
use crate::session::{Pending, State, Teller};
use crate::view::dialogue;
use crate::view::phrases::{count, spelled, values, variables};
use crate::view::text::{Line, Span, Text, Tone};

const WIDEST_HEADER: usize = 24;
const WIDEST_LABEL: usize = 48;
/// The width of the last column, which says what state a row is.
const VERDICT_WIDTH: usize = 8;

pub struct Grid<'a> {
    table: &'a Table,
    state: &'a State,
    width: usize,
    label_width: usize,
    /// Whether the names of variables stand once above the labels, instead of in each.
    has_bare_values: bool,
    /// Whether the columns go by numbers, which a legend explains.
    is_numbered: bool,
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
    pub wrong: &'a [Position],
}

impl<'a> Grid<'a> {
    /// The labels give way first, and then the headers.
    pub fn new(table: &'a Table, state: &'a State, width: usize) -> Grid<'a> {
        let [full, bare] = table.label_widths;
        let headers: usize = table.headers.iter().map(|header| header.width() + 2).sum();
        let spare = width.saturating_sub(headers + 3 + VERDICT_WIDTH);
        let least = table.len().to_string().len() + 3;
        // Whole labels are worth a few columns.
        let share = if bare <= width / 2 { bare } else { 0 }.max(width * 2 / 5);
        let room = spare.max(share).clamp(least, WIDEST_LABEL);
        let has_bare_values = full > room && bare < full;
        let label_width = (if has_bare_values { bare } else { full }).min(room);
        let is_numbered = label_width > spare
            || table.headers.iter().any(|header| header.width() > WIDEST_HEADER);
        Grid { table, state, width, label_width, has_bare_values, is_numbered }
    }

    /// With the air after it.
    fn column_width(&self, column: usize) -> usize {
        match self.is_numbered {
            true => (column + 1).to_string().len() + 1,
            false => self.table.headers[column].width() + 2,
        }
    }

    /// The columns from `first` on that fit beside the labels; at least one.
    pub fn columns_within(&self, first: usize) -> Range<usize> {
        let mut room = self.width.saturating_sub(self.label_width + 3 + VERDICT_WIDTH);
        let fitting = (first..self.table.columns()).take_while(|&column| {
            room.checked_sub(self.column_width(column)).map(|left| room = left).is_some()
        });
        first..first + fitting.count().max(1)
    }

    /// Those that are shown together with one.
    pub fn columns_around(&self, column: usize) -> Range<usize> {
        let mut columns = self.columns_within(0);
        while columns.end <= column {
            columns = self.columns_within(columns.end);
        }
        columns
    }

    /// Each column with its distance from the left.
    pub fn column_starts(&self, columns: Range<usize>) -> impl Iterator<Item = (usize, usize)> {
        columns.scan(self.label_width + 3, |x, column| {
            Some((column, std::mem::replace(x, *x + self.column_width(column))))
        })
    }

    pub fn header(&self, columns: Range<usize>, highlights: &Highlights) -> Line {
        let names = self.has_bare_values.then(|| variables(&self.state.file, self.label_width));
        let names = row![Tone::Dim.on(names.unwrap_or_default())].fitted(self.label_width);
        let signs = [(columns.start > 0, "◀"), (self.is_numbered, "#")];
        let signs = signs.map(|(holds, sign)| if holds { sign } else { " " }).concat();
        let end = if columns.end < self.table.columns() { "▶ state" } else { "state" };
        let headers = columns.map(|column| {
            let tone = self.tone(column, highlights);
            let name = match self.is_numbered {
                true => row![(column + 1).to_string()],
                false => self.table.headers[column].clone(),
            };
            let pointer = if tone == Tone::Lit { "◀" } else { "" };
            name.toned(tone).and(pointer).padded(self.column_width(column))
        });
        headers.fold(row![" ", names, Tone::Dim.on(signs)], Line::and).and(Tone::Dim.on(end))
    }

    /// What the numbers of these columns stand for, if they have any.
    pub fn legend(&self, columns: Range<usize>, highlights: &Highlights) -> Option<Line> {
        let entries = columns.filter(|_| self.is_numbered).map(|column| {
            let is_selected = highlights.selected.is_some_and(|(_, selected)| selected == column);
            let number = (if is_selected { Tone::Strong } else { Tone::Dim })
                .on(format!("#{}:", column + 1));
            row![number, self.table.headers[column].clone().toned(self.tone(column, highlights))]
        });
        Some(entries.reduce(|legend, entry| row![legend, "  ", entry])?.prose().after(" "))
    }

    fn tone(&self, column: usize, highlights: &Highlights) -> Tone {
        match highlights {
            _ if highlights.lit_columns.contains(&column) => Tone::Lit,
            Highlights { later: Some((_, later)), .. } if column >= *later => Tone::Dim,
            Highlights { fresh: Some([_, _, fresh]), .. } if column >= *fresh => Tone::Fresh,
            _ => Tone::Word,
        }
    }

    pub fn line(&self, line: usize, columns: Range<usize>, highlights: &Highlights) -> Line {
        let (table, state) = (self.table, self.state);
        let prefix = table.prefix(state, line);
        let is_row_from = |first: usize| (first..table.upper).contains(&line);
        let tone = match highlights {
            _ if highlights.lit_line == Some(line) => Tone::Lit,
            Highlights { later: Some((later, _)), .. } if is_row_from(*later) => Tone::Dim,
            Highlights { fresh: Some([_, fresh, _]), .. } if is_row_from(*fresh) => Tone::Fresh,
            _ => Tone::Word,
        };
        let is_pointed_at =
            tone == Tone::Lit || highlights.selected.is_some_and(|(selected, _)| selected == line);
        let cells = columns.map(|column| {
            let word =
                Position::Word([&prefix[..], &observations(state).suffixes()[column]].concat());
            let mut cell = cell(state, &word, highlights);
            if highlights.selected == Some((line, column)) {
                cell.tone = Tone::Selected;
            }
            row![cell, Tone::Warn.on(if highlights.wrong.contains(&word) { "!" } else { "" })]
                .padded(self.column_width(column))
        });
        let start = row![if is_pointed_at { "▸" } else { " " }, self.label(line, &prefix, tone)];
        cells.fold(start.and("  "), Line::and).and(table.verdict(state, line, &prefix))
    }

    /// Neighbours differ at their ends, so a long label loses its start, and gets its line's number.
    fn label(&self, line: usize, prefix: &[Symbol], tone: Tone) -> Line {
        let write = if self.has_bare_values { values } else { spelled };
        let label = row![write(&self.state.file, prefix)].toned(tone);
        if label.width() <= self.label_width {
            return label.padded(self.label_width);
        }
        let number = row![Tone::Dim.on(format!("{} …", line + 1))];
        let kept = self.label_width.saturating_sub(number.width());
        number.and(label.window(label.width() - kept, kept))
    }
}

fn cell(state: &State, word: &Position, highlights: &Highlights) -> Span {
    let is_fresh = || {
        highlights
            .fresh
            .is_some_and(|[first, ..]| state.answers.knowledge.number(word) >= Some(first))
    };
    match state.answers.knowledge.get(word) {
        Some(member) if matches!(state.answers.get(word), Some((_, Teller::Guess))) => {
            (if is_fresh() { Tone::Fresh } else { Tone::Warn }).on(if member { "y" } else { "n" })
        }
        Some(member) if is_fresh() => Tone::Fresh.on(if member { "✓" } else { "·" }),
        Some(true) => Tone::Yes.on("✓"),
        Some(false) => Tone::Plain.on("·"),
        None if matches!(&state.pending, Some(Pending::Membership(asked, _)) if asked == word) => {
            Tone::Warn.on("?")
        }
        None => Tone::Dim.on("?"),
    }
}

impl Table {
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
        let (grid, mut next) = (Grid::new(self, state, width), 0);
        while next < self.columns() {
            let columns = grid.columns_within(next);
            let header = grid.header(columns.clone(), highlights);
            let rule = row![Tone::Dim.on("─".repeat(header.width()))];
            text.push(header);
            for line in lines.clone() {
                text.extend((line == self.upper).then(|| rule.clone()));
                text.push(grid.line(line, columns.clone(), highlights).trimmed());
            }
            text.extend(grid.legend(columns.clone(), highlights));
            next = columns.end;
        }
        text.push(say![
            Tone::Dim.on(
                "✓ yes   · no   ? not asked. Below the rule: each row followed by each symbol."
            )
        ]);
        if state.answers.such_that(|_, by| by == Teller::Guess).next().is_some() {
            text.push(say![Tone::Dim.on("y and n are guesses, which the teacher may take back.")]);
        }
        text.extend(self.defect.iter().map(|defect| dialogue::defect(&state.file, defect)));
        (text, lines.end < self.len())
    }
}
